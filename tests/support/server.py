"""A real Jupyter Server on loopback, with JupyterLab and Notebook."""

import json
import os
import secrets
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

SETTINGS = {
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
    "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
}
# Nothing may be fetched from outside.
OFFLINE = [
    "--LabApp.extension_manager=readonly",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]


@dataclass
class Server:
    url: str
    token: str
    root: Path
    pid: int


def write_settings(settings):
    for plugin, values in SETTINGS.items():
        file = settings / (plugin.replace(":", "/") + ".jupyterlab-settings")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))


@contextmanager
def serving(home):
    root, runtime, settings = home / "notebooks", home / "runtime", home / "settings"
    for folder in (root, runtime):
        folder.mkdir()
    write_settings(settings)
    # Each page would otherwise have the server start Node, to see whether JupyterLab needs building.
    (home / "config/labconfig").mkdir(parents=True)
    (home / "config/labconfig/page_config.json").write_text(json.dumps({"buildCheck": False}))
    token = secrets.token_hex(16)
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        f"--IdentityProvider.token={token}",
    ]
    options += ["--expose-app-in-browser", "--JupyterNotebookApp.expose_app_in_browser=True"]
    environment = {
        "JUPYTER_RUNTIME_DIR": runtime,
        "JUPYTER_CONFIG_DIR": home / "config",
        "JUPYTER_DATA_DIR": home / "data",
        "JUPYTERLAB_SETTINGS_DIR": settings,
        "JUPYTERLAB_WORKSPACES_DIR": home / "workspaces",
    }
    with (home / "server.log").open("w") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "jupyterlab", *options, *OFFLINE],
            cwd=root,
            env=os.environ | {name: str(path) for name, path in environment.items()},
            stdout=log,
            stderr=log,
        )
    try:
        yield Server(_address(runtime, process), token, root, process.pid)
    finally:
        process.terminate()
        # A server has been seen to hang on its way out, after it has ended its kernels.
        with suppress(subprocess.TimeoutExpired):
            process.wait(30)
        process.kill()
        process.wait()


def _address(runtime, process):
    for _ in range(1200):
        assert process.poll() is None, "the server has stopped; see server.log"
        for file in runtime.glob("jpserver-*.json"):
            if text := file.read_text().strip():
                return f"http://127.0.0.1:{json.loads(text)['port']}"
        time.sleep(0.1)
    raise TimeoutError("the server did not start")
