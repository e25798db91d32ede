"""Registers one kernel for each language, and the JupyterLab extension, where Jupyter will find them."""

import json
import shutil
import sys
import tempfile
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager

from esocore import Language
from esokernel.workbench import registry

#: The specs that the wheel installs by itself, with their icons.
BUNDLED = Path(__file__).parents[1] / "specs"


def spec(language: Language, python: str, allowed: Sequence[Path] = ()) -> dict[str, Any]:
    argv = [python, "-P", "-m", "esokernel.launch", f"--EsoKernel.language_name={language.name}"]
    argv += [f"--EsoKernel.allowed_paths={path.resolve()}" for path in allowed]
    return {
        "argv": [*argv, "-f", "{connection_file}"],
        "display_name": language.title,
        "language": language.name,
        "metadata": {"debugger": True},
    }


def install(prefix: Path | None, allowed: Sequence[Path]) -> list[Path]:
    """Under a prefix, or else for this user. Returns the folders that were written."""
    manager, written = KernelSpecManager(), []
    for language in registry.languages():
        name = f"eso-{language.name}"
        with tempfile.TemporaryDirectory() as scratch:
            # A folder of its own, since the scratch one is private and its mode would be copied.
            staging = Path(scratch, name)
            staging.mkdir()
            for icon in (BUNDLED / name).glob("logo-*"):
                shutil.copyfile(icon, staging / icon.name)
            text = json.dumps(spec(language, sys.executable, allowed), indent=1)
            (staging / "kernel.json").write_text(text, encoding="utf-8")
            where = manager.install_kernel_spec(
                str(staging), name, user=not prefix, prefix=str(prefix) if prefix else None
            )
        written.append(Path(where))
    extension, copy = _installed_extension(), _extension_beside(written[0])
    if extension and extension != copy.resolve():
        shutil.rmtree(copy, ignore_errors=True)
        written.append(Path(shutil.copytree(extension, copy)))
    return written


def uninstall() -> list[Path]:
    """Remove our kernels from wherever Jupyter looks, and the copies of the extension that came with them."""
    removed = []
    for folder in map(Path, KernelSpecManager().kernel_dirs):
        for file in sorted(folder.glob("eso-*/kernel.json")):
            if "esokernel.launch" in file.read_text(encoding="utf-8"):
                shutil.rmtree(file.parent)
                removed.append(file.parent)
                copy = _extension_beside(file.parent)
                if copy.is_dir() and copy.resolve() != _installed_extension():
                    shutil.rmtree(copy)
                    removed.append(copy)
    return removed


def _extension_beside(kernel: Path) -> Path:
    return kernel.parents[1] / "labextensions" / "esokernel"


def _installed_extension() -> Path | None:
    """Where pip put it."""
    files = metadata.files("esokernel") or []
    marker = next(
        (file for file in files if file.parts[-3:] == ("labextensions", "esokernel", "package.json")), None
    )
    return Path(str(marker.locate())).resolve().parent if marker else None
