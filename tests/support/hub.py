"""A real JupyterHub on loopback. Its users share this account, and each has a home folder of their own."""

import json
import os
import socket
import subprocess
import sys
import sysconfig
import time
from contextlib import ExitStack, contextmanager, suppress

import requests

from server import OFFLINE, write_settings

PASSWORD = "union-find"


@contextmanager
def hub(folder, python, **variables):
    """Yields the hub's address. The users' servers are run by `python`, with these variables."""
    public, proxy_api, hub_api = (f"http://127.0.0.1:{port}" for port in _free_ports(3))
    settings = folder / "settings"
    write_settings(settings)
    config = {
        "JupyterHub": {
            "bind_url": public,
            "hub_bind_url": hub_api,
            "authenticator_class": "dummy",
            "spawner_class": "simple",
        },
        "ConfigurableHTTPProxy": {"api_url": proxy_api},
        "DummyAuthenticator": {"password": PASSWORD, "allow_all": True},
        "SimpleLocalProcessSpawner": {"home_dir_template": str(folder / "home/{username}")},
        "Spawner": {
            "cmd": [str(python), "-m", "jupyterhub.singleuser"],
            "args": ["--allow-root", "--LabApp.expose_app_in_browser=True", *OFFLINE],
            "environment": {"JUPYTERLAB_SETTINGS_DIR": str(settings)} | variables,
            "http_timeout": 180,
        },
    }
    (folder / "hub.json").write_text(json.dumps(config))
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    with (folder / "hub.log").open("w") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "jupyterhub", "-f", "hub.json"],
            cwd=folder,
            env=os.environ | {"PATH": path},
            stdout=log,
            stderr=log,
        )
    try:
        _wait_for(public, process)
        yield public
    finally:
        # The hub ends its proxy and its users' servers on the way out.
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(90)
        process.kill()
        process.wait()


def _free_ports(how_many):
    with ExitStack() as stack:
        servers = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(how_many)]
        return [server.getsockname()[1] for server in servers]


def _wait_for(address, process):
    with requests.Session() as http:
        http.trust_env = False
        for _ in range(600):
            assert process.poll() is None, "the hub has stopped; see hub.log"
            with suppress(requests.ConnectionError):
                if http.get(f"{address}/hub/login").ok:
                    return
            time.sleep(0.2)
    raise TimeoutError("the hub did not start")
