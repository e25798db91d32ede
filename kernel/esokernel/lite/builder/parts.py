"""The parts that a site is made of. The author's own pip and npm fetch each once, and it is then cached."""

import base64
import hashlib
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Literal, NamedTuple

import platformdirs

from esocore import UsageError
from esokernel.lite.builder import programs


class Part(NamedTuple):
    client: Literal["npm", "pip"]
    name: str
    version: str
    #: As its registry gives it: SHA-512 in base 64 for npm, and SHA-256 in hexadecimal for pip.
    checksum: str

    def matches(self, data: bytes) -> bool:
        if self.client == "npm":
            return base64.b64encode(hashlib.sha512(data).digest()).decode() == self.checksum
        return hashlib.sha256(data).hexdigest() == self.checksum


PYODIDE = Part(
    "npm",
    "pyodide",
    "314.0.8",
    "74Wq1kXOC+CCEzAfxuRAO701nAcCMLjf8NrwvWpu8S41dVMXwXmLQ05dYB+F4e46AdnGo0oq7YHSVUpHsoarLQ==",
)
VIZ = Part(
    "npm",
    "@viz-js/viz",
    "3.31.0",
    "r7zlQdRvcwvIpjHGgs+KNWHeE/P5/Dq7k8ZAKaMCbZqomxCBJV78gVuQYaHzFVca+kB0mX0fMW9UFevCOBG50A==",
)
#: What every kernel loads. A newer ipywidgets may need more of IPython than `lite.imports` stands in for.
WHEELS = [
    Part("pip", "comm", "0.2.3", "c615d91d75f7f04f095b30d1c1711babd43bdc6419c1be9886a85f2f4e489417"),
    Part("pip", "graphviz", "0.21", "54f33de9f4f911d7e84e4191749cac8cc5653f815b06738c54db9a15ab8b1e42"),
    Part("pip", "ipywidgets", "8.1.9", "f2b8cbcaae10252b809fbe4d7470db75c09b769a32cbf816d20e5ca6d3c5a79d"),
    Part("pip", "traitlets", "5.16.1", "f775618166caa0396c8e337099240f2bd3e5e917d203b2e6fbe21a58d3cb1f6b"),
]
#: The readers of graph files and workbooks, which a browser fetches on their first import.
ON_DEMAND = [
    Part("pip", "defusedxml", "0.7.1", "a352e7e428770286cc899e2542b6cdaedb2b4953ff269a210103ec58f6198a61"),
    Part("pip", "et_xmlfile", "2.0.0", "7a91720bc756843502c3b7504c77b8fe44217c85c537d85037f0f536151b2caa"),
    Part("pip", "networkx", "3.6.1", "d47fbf302e7d9cbbb9e2555a0d267983d2aa476bac30e90dfbe5669bd57f3762"),
    Part("pip", "openpyxl", "3.1.5", "5282c12b107bffeef825f4617dc029afaf41d0ea60823bbb665ef3079dc79de2"),
]
ALL = [PYODIDE, VIZ, *WHEELS, *ON_DEMAND]


def cache() -> Path:
    return platformdirs.user_cache_path("esokernel", appauthor=False, ensure_exists=True)


def fetch(part: Part, tell: Callable[[str], None]) -> Path:
    """The part's archive, checked each time."""
    title = f"{part.name} {part.version}"
    ending = {"npm": "tgz", "pip": "whl"}[part.client]
    path = cache() / f"{part.name.rpartition('/')[2]}-{part.version}.{ending}"
    if path.is_file() and part.matches(path.read_bytes()):
        return path
    tell(f"Fetching {title} with {part.client}")
    with tempfile.TemporaryDirectory(dir=cache()) as scratch:
        hint = (
            f"It comes from the registry that {part.client} is configured for. Check that, and the network."
        )
        programs.run(f"{title} can't be fetched", *_command(part, scratch), hint=hint)
        for archive in Path(scratch).iterdir():
            if part.matches(archive.read_bytes()):
                return archive.replace(path)
    raise UsageError(f"{part.client} fetched a {title} with the wrong checksum, so it is not used")


def _command(part: Part, folder: str) -> list[str]:
    if part.client == "npm":
        options = ["--ignore-scripts", "--loglevel=error", f"--pack-destination={folder}"]
        return [*programs.NPM, "pack", *options, f"{part.name}@{part.version}"]
    options = ["--quiet", "--no-deps", "--no-input", "--disable-pip-version-check", f"--dest={folder}"]
    options += ["--only-binary=:all:", "--python-version=3.14", "--platform=any"]
    return [*programs.PYTHON, "pip", "download", *options, f"{part.name}=={part.version}"]
