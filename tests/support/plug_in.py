"""Tally, the example in docs/adding-a-language.md."""

import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs/adding-a-language.md"


def install_tally(folder):
    """With pip. Returns the environment variables under which a Python finds it."""
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.S))
    (folder / "tally.py").write_text(blocks["python"], encoding="utf-8")
    (folder / "pyproject.toml").write_text(blocks["toml"], encoding="utf-8")
    options = ["--quiet", "--no-index", "--no-build-isolation", "--target", folder / "site"]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, folder], check=True)
    return {"PYTHONPATH": str(folder / "site")}
