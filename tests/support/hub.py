"""A real JupyterHub on loopback. Its users share this account, and each has a home folder of their own."""

import json
from contextlib import contextmanager
from pathlib import Path

from commands import free_ports, tool_serving
from server import OFFLINE, write_settings

PASSWORD = "union-find"


@contextmanager
def hub(python):
    """Yields the hub's address. The users' servers are run by `python`. All is kept in the working folder."""
    public, proxy_api, hub_api = (f"http://127.0.0.1:{port}" for port in free_ports(3))
    settings = Path("settings").resolve()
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
        "SimpleLocalProcessSpawner": {"home_dir_template": str(Path("home/{username}").resolve())},
        "Spawner": {
            "cmd": [str(python), "-m", "jupyterhub.singleuser"],
            "args": ["--allow-root", "--LabApp.expose_app_in_browser=True", *OFFLINE],
            "environment": {"JUPYTERLAB_SETTINGS_DIR": str(settings)},
            "http_timeout": 180,
        },
    }
    Path("hub.json").write_text(json.dumps(config))
    with tool_serving(f"{public}/hub/login", "jupyterhub", "-f", "hub.json"):
        yield public
