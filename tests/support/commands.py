"""Other people's tools, run in the working folder and away from this user's Jupyter settings."""

import os
import socket
import subprocess
import sys
import sysconfig
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import requests


def tool(*words, check=True):
    """Runs a Python module."""
    command = [sys.executable, "-m", *words]
    done = subprocess.run(command, env=_variables(), capture_output=True, encoding="utf-8")
    assert not (check and done.returncode), done.stderr
    return done


@contextmanager
def tool_serving(address, *words):
    """Runs a Python module that is a server, and waits until it answers at this address."""
    log = Path(f"{words[0]}.log").resolve()
    with log.open("w") as file:
        process = subprocess.Popen([sys.executable, "-m", *words], env=_variables(), stdout=file, stderr=file)
    try:
        while not _answers(address):
            assert process.poll() is None, f"the server has stopped; see {log}"
            time.sleep(0.2)
        yield
    finally:
        # It ends what it has started on the way out.
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(90)
        process.kill()
        process.wait()


def free_ports(how_many):
    with ExitStack() as stack:
        servers = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(how_many)]
        return [server.getsockname()[1] for server in servers]


def _answers(address):
    with requests.Session() as http, suppress(requests.ConnectionError):
        http.trust_env = False
        return http.get(address).ok
    return False


def _variables():
    return os.environ | {
        "JUPYTER_CONFIG_DIR": str(Path("../jupyter/config").resolve()),
        "JUPYTER_DATA_DIR": str(Path("../jupyter/data").resolve()),
        "PATH": os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]]),
    }
