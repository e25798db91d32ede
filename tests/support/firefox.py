"""Firefox, driven over WebDriver BiDi. Playwright can drive only a build of its own."""

import base64
import itertools
import json
import os
import shutil
import subprocess
import tempfile
import time
from contextlib import closing, contextmanager
from pathlib import Path

import websocket

#: WebDriver's codes for the keys that are no characters.
KEYS = {
    "Tab": "\ue004", "Enter": "\ue006", "Shift": "\ue008", "Control": "\ue009", "Escape": "\ue00c",
    "Space": " ", "PageUp": "\ue00e", "PageDown": "\ue00f", "End": "\ue010", "Home": "\ue011",
    "ArrowLeft": "\ue012", "ArrowRight": "\ue014",
}  # fmt: skip
#: Every host but this one is sent to a proxy that has no address, and so is never reached.
OFFLINE = {
    "network.proxy.type": 2,
    "network.proxy.autoconfig_url": "data:,function FindProxyForURL() { return 'PROXY proxy.invalid:1'; }",
    "network.proxy.failover_direct": False,
    "network.dns.disabled": True,
}
PATIENCE = 120  # seconds


def executable():
    return os.environ.get("FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")


@contextmanager
def firefox(preferences=None, width=1280, height=720):
    """A page in a new profile."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        chosen = OFFLINE | (preferences or {})
        lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in chosen.items()]
        Path(profile, "user.js").write_text("\n".join(lines))
        process = subprocess.Popen(
            [executable(), "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"],
            env=os.environ | {"HOME": profile},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        try:
            address = _address(Path(profile), process)
            socket = websocket.create_connection(address, PATIENCE, suppress_origin=True, http_no_proxy=["*"])
            with closing(socket):
                yield Page(socket, width, height)
        finally:
            process.terminate()
            process.wait()


def _address(profile, process):
    file = profile / "WebDriverBiDiServer.json"
    for _ in range(10 * PATIENCE):
        assert process.poll() is None, "Firefox has stopped"
        if file.exists() and (text := file.read_text()):
            return f"ws://127.0.0.1:{json.loads(text)['ws_port']}/session"
        time.sleep(0.1)
    raise TimeoutError("Firefox did not start")


class Page:
    def __init__(self, socket, width, height):
        self._socket = socket
        self._numbers = itertools.count(1)
        self.send("session.new", capabilities={"alwaysMatch": {"unhandledPromptBehavior": "accept"}})
        self.context = self.send("browsingContext.create", type="tab")["context"]
        viewport = {"width": width, "height": height}
        self.send("browsingContext.setViewport", context=self.context, viewport=viewport)

    def send(self, method, **parameters):
        number = next(self._numbers)
        self._socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while (reply := json.loads(self._socket.recv())).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, expression):
        """The value of a JavaScript expression, awaited and passed through JSON."""
        script = f"(async () => JSON.stringify((await ({expression})) ?? null))()"
        reply = self.send(
            "script.evaluate", expression=script, target={"context": self.context}, awaitPromise=True
        )
        assert reply["type"] == "success", reply["exceptionDetails"]["text"]
        return json.loads(reply["result"]["value"])

    def wait_for(self, condition, seconds=PATIENCE):
        deadline = time.monotonic() + seconds
        while not self.evaluate(f"Boolean(await ({condition}))"):
            assert time.monotonic() < deadline, f"this never came true: {condition}"
            time.sleep(0.2)

    def press(self, chord):
        """A key such as "a" or "Shift+ArrowRight"."""
        keys = [KEYS.get(name, name) for name in chord.split("+")]
        down = [{"type": "keyDown", "value": key} for key in keys]
        self._act("key", down + [{"type": "keyUp", "value": key} for key in reversed(keys)])

    def click(self, x, y):
        move = {"type": "pointerMove", "x": round(x), "y": round(y)}
        self._act("pointer", [move, {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}])

    def _act(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
        self.send("input.performActions", context=self.context, actions=[source])

    def screenshot(self, path):
        picture = self.send("browsingContext.captureScreenshot", context=self.context)["data"]
        Path(path).parent.mkdir(exist_ok=True)
        Path(path).write_bytes(base64.b64decode(picture))
