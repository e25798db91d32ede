"""Python environments of a test's own, with a home folder of their own."""

import json
import os
import subprocess
import sys
import sysconfig
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
RUN_CELL = """
import json, sys
from jupyter_client.manager import run_kernel
with run_kernel(kernel_name=sys.argv[1]) as client:
    shown = []
    note = lambda message: shown.extend(message["content"].get("data", {}).values())
    reply = client.execute_interactive(sys.argv[2], output_hook=note, timeout=120)
print(json.dumps({"status": reply["content"]["status"], "shown": str(shown)}))
"""
LIST_KERNELS = """
import json
from jupyter_client.kernelspec import find_kernel_specs
print(json.dumps(find_kernel_specs()))
"""


def build_wheel(folder):
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(command, cwd=ROOT, check=True)
    return next(folder.glob("*.whl"))


@dataclass
class Environment:
    prefix: Path
    home: Path

    @classmethod
    def empty(cls, prefix, home):
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", prefix], check=True)
        (home / "work").mkdir(parents=True, exist_ok=True)
        return cls(prefix, home)

    @classmethod
    def borrowing(cls, prefix, home, wheel=None):
        """One that is quickly made, because it imports all but Esokernel from the tests' environment."""
        made = cls.empty(prefix, home)
        packages = Path(sysconfig.get_path("purelib", "venv", {"base": prefix}))
        (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
        if wheel:
            made.pip("install", "--no-deps", "--no-index", "--no-compile", "--ignore-installed", wheel)
        return made

    @property
    def python(self):
        return self.prefix / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

    @property
    def user_data(self):
        return self.home / "jupyter"

    def pip(self, *words):
        subprocess.run([sys.executable, "-m", "pip", "--python", self.python, "--quiet", *words], check=True)

    def run(self, *words, check=True, **variables):
        """With nothing on PATH: no `dot`, and no scripts folder."""
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("JUPYTER")}
        own = {
            "PATH": "",
            "PYTHONUTF8": "1",
            "JUPYTER_DATA_DIR": str(self.user_data),
            "IPYTHONDIR": str(self.home / "ipython"),
        }
        done = subprocess.run(
            [self.python, *words],
            cwd=self.home / "work",
            env=inherited | own | variables,
            capture_output=True,
            encoding="utf-8",
        )
        assert not (check and done.returncode), done.stderr
        return done

    def esokernel(self, *words, **options):
        return self.run("-m", "esokernel", *words, **options)

    def kernels(self):
        """The folders of those of ours that this environment's Jupyter offers, but for the machine's own."""
        found = map(Path, json.loads(self.run("-c", LIST_KERNELS).stdout).values())
        own = (self.prefix.resolve(), self.home.resolve())
        return [path for path in found if path.name.startswith("eso-") and any(map(path.is_relative_to, own))]

    def cell(self, code, kernel="eso-union", **variables):
        """Runs a cell in the kernel that this environment's Jupyter chooses."""
        return json.loads(self.run("-c", RUN_CELL, kernel, code, **variables).stdout)
