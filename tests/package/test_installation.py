"""Esokernel installed in an environment of its own, away from the checkout. This needs a package index."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from client import started

pytestmark = pytest.mark.long

ROOT = Path(__file__).parents[2]
MAIN_JOB = """
from jupyter_client.manager import run_kernel
with run_kernel(kernel_name="eso-union") as client:
    client.execute_interactive("1 2 union", output_hook=lambda m: print(*m["content"].get("data", ())))
"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("fresh é")
    subprocess.run([sys.executable, "-m", "venv", home], check=True)
    return home


def python(home, *words):
    """With nothing on PATH: no `dot`, and no scripts folder."""
    executable = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    bare = {"PATH": ""} if words[:2] != ("-m", "pip") else {}
    environment = os.environ | bare | {"JUPYTER_DATA_DIR": str(home / "user"), "PYTHONUTF8": "1"}
    return subprocess.check_output([executable, *words], cwd=home, env=environment, encoding="utf-8")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    where = tmp_path_factory.mktemp("wheel")
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", where], cwd=ROOT, check=True
    )
    return next(where.glob("*.whl"))


def install(home, source):
    python(home, "-m", "pip", "uninstall", "--quiet", "--yes", "esokernel")
    python(home, "-m", "pip", "install", "--quiet", source)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_alone_gives_kernels_diagrams_and_the_extension(home, wheel, source):
    if source == "git" and not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    install(home, wheel if source == "wheel" else f"git+{ROOT.as_uri()}")
    assert "image/svg+xml" in python(home, "-c", MAIN_JOB)
    assert (home / "share/jupyter/labextensions/esokernel/package.json").is_file()
    assert not list(home.glob("**/site-packages/kernel"))


def test_a_prefix_is_all_that_another_jupyter_needs(home, wheel, tmp_path, monkeypatch):
    install(home, wheel)
    (tmp_path / "work").mkdir()
    python(home, "-m", "esokernel", "install", "--prefix", tmp_path / "hub", "--allow-path", tmp_path)
    shared = tmp_path / "hub/share/jupyter"
    assert (shared / "labextensions/esokernel/package.json").is_file()
    assert (shared / "kernels/eso-qbal").stat().st_mode & 0o005 == 0o005
    assert Path(json.loads((shared / "kernels/eso-qbal/kernel.json").read_bytes())["argv"][0]).is_relative_to(
        home
    )
    monkeypatch.setenv("JUPYTER_PATH", str(shared))
    with started(cwd=tmp_path / "work") as kernel:
        assert kernel.run("1 2 union\n%save ../tree.svg").status == "ok"


def test_uninstall_removes_what_install_wrote(home, wheel):
    install(home, wheel)
    python(home, "-m", "esokernel", "install")
    assert len(list((home / "user/kernels").iterdir())) == 4
    python(home, "-m", "esokernel", "uninstall")
    assert not list((home / "user").glob("*/*"))
