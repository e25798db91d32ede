#!/usr/bin/env python3
"""Set Esokernel up, with nothing but Python.

python3 install.py               install it, and register the kernels
python3 install.py lab           and then open JupyterLab on the tour
python3 install.py site          build the notebooks' static site in _site, and open it
python3 install.py test          install the development tools too, and run the quick tests
python3 install.py test --all    and the long ones, with the tools that they need

Whatever follows `lab`, `site` or `test` is passed on to JupyterLab, `esokernel site` or pytest.
The active environment is used, and if there is none, one is made in .venv.
"""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
EXTRAS = {"": "files", "lab": "files,lab", "site": "site", "test": "dev"}


def environment_python() -> Path:
    active = os.environ.get("VIRTUAL_ENV")
    in_conda = Path(os.environ.get("CONDA_PREFIX", ROOT)) == Path(sys.prefix)
    if sys.prefix != sys.base_prefix or (in_conda and not active):
        return Path(sys.executable)
    home = Path(active) if active else ROOT / ".venv"
    python = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        print(f"Making an environment in {home}", flush=True)
        run(sys.executable, "-m", "venv", home)
    return python


def run(*command: object) -> None:
    try:
        code = subprocess.call([str(word) for word in command], cwd=ROOT)
    except KeyboardInterrupt:
        code = 130
    if code:
        sys.exit(code)


def main(task: str = "", *passed_on: str) -> None:
    if task not in EXTRAS:
        print(__doc__)
        sys.exit(0 if task in ("-h", "--help") else 2)
    if sys.version_info < (3, 11):  # noqa: UP036 - this is the one file that an older Python may meet
        sys.exit("Esokernel needs Python 3.11 or later.")
    python = environment_python()
    if subprocess.call([str(python), "-m", "pip", "--version"], stdout=subprocess.DEVNULL):
        run(python, "-m", "ensurepip")
    print("Installing Esokernel and what it needs", flush=True)
    extras = "long-tests" if task == "test" and "--all" in passed_on else EXTRAS[task]
    run(python, "-m", "pip", "install", "--quiet", "--editable", f".[{extras}]")
    if task == "test":
        run(python, "-m", "pytest", "--numprocesses=2", *passed_on)
        return
    if task == "site":
        run(python, "-m", "esokernel", "site", "notebooks", "--title=Esokernel", "--serve", *passed_on)
        return
    # For the user, so that a Jupyter from another environment finds the kernels too.
    run(python, "-m", "esokernel", "install", "--user")
    if task == "lab":
        as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        # The whole clone is served, so that the manual and the sample course are at hand.
        tour = [f"--ServerApp.root_dir={ROOT}", ROOT / "notebooks" / "tour.ipynb"]
        run(python, "-m", "jupyterlab", *as_root, *passed_on, *tour)


if __name__ == "__main__":
    main(*sys.argv[1:])
