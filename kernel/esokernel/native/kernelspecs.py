"""Registers one kernel for each language, and the JupyterLab extension, where Jupyter will find them.

pip installs both for its own environment's Jupyter. Those files are never changed here.
"""

import json
import os
import shutil
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_data_dir, jupyter_path

from esocore import Language, UsageError
from esokernel.workbench import registry

#: The specs that the wheel installs by itself, with their icons.
BUNDLED = Path(__file__).parents[1] / "specs"

_LAUNCHER = "esokernel.launch"
# Jupyter reads this as its own Python, which is the one that the wheel was installed for.
_JUPYTERS_PYTHON = "python"
# Holds the options for pip's kernels, and lies beside their folders.
_OPTIONS = "esokernel_config.json"
# What a registered `kernel.json` is a link to.
_REGISTERED = "registered.json"


def bundled_spec(language: Language) -> dict[str, Any]:
    return _spec(language, _JUPYTERS_PYTHON, [f"--config={{resource_dir}}/../{_OPTIONS}"])


def _spec(language: Language, python: str, options: Sequence[str]) -> dict[str, Any]:
    command = [python, "-P", "-m", _LAUNCHER, f"--EsoKernel.language_name={language.name}"]
    return {
        "argv": [*command, *options, "-f", "{connection_file}"],
        "display_name": language.title,
        "language": language.name,
        "metadata": {"debugger": True},
    }


def kernels_folder(prefix: Path | None) -> Path:
    """Under a prefix, or else this user's."""
    data = prefix / "share/jupyter" if prefix else Path(jupyter_data_dir())
    return data.resolve() / "kernels"


def searched_folders() -> list[Path]:
    """Where this environment's Jupyter looks for kernels. The first find wins."""
    return [Path(data).resolve() / "kernels" for data in jupyter_path()]


def install(kernels: Path, allowed: Sequence[Path]) -> Iterator[str]:
    """Tells what it does, a line at a time."""
    paths = [str(path.resolve()) for path in allowed]
    folders = {kernels / f"eso-{language.name}": language for language in registry.languages()}
    for folder in folders:
        if _python_of(folder) == _JUPYTERS_PYTHON and not _is_pips(folder):
            raise UsageError(
                f"`{folder}` belongs to another installation of Esokernel",
                hint="Remove that one with its own pip, or choose another place.",
            )
    for folder in _registered_in(kernels):
        if folder not in folders:  # its language has been uninstalled
            yield _remove(folder)
    for folder, language in folders.items():
        yield _register(folder, language, paths)
    yield from _register_extension(kernels)
    if kernels in searched_folders():
        started = [_first_found(folder.name) for folder in folders]
        for place in {folder.parent for folder in started if _is_pips(folder)}:
            yield from _set_options(place / _OPTIONS, paths)


def preferred_to(kernels: Path, allowed: Sequence[Path]) -> list[Path]:
    """What this environment's Jupyter starts in their place, if that has another Python or other paths."""
    wanted = [str(path.resolve()) for path in allowed]
    started = [_first_found(f"eso-{language.name}") for language in registry.languages()]
    return [
        folder
        for folder in started
        if folder.parent != kernels
        and not ((_is_pips(folder) or _is_ours(folder)) and _allowed_by(folder) == wanted)
    ]


def uninstall(places: Sequence[Path]) -> Iterator[str]:
    """Undoes what `install` did from this environment, and tells of that and of what it leaves."""
    for kernels in dict.fromkeys(places):
        registered = _registered_in(kernels)
        yield from map(_remove, registered)
        others = [folder for folder in sorted(kernels.glob("eso-*")) if _python_of(folder)]
        extension = _extension_beside(kernels)
        if registered and not others and os.path.lexists(extension) and extension != _pips_extension():
            yield _remove(extension)
        if any(map(_is_pips, others)):
            yield from _set_options(kernels / _OPTIONS, [])
            yield f"Left pip's own kernels in {kernels}: `pip uninstall esokernel` removes them"
        for folder in others:
            if not _is_pips(folder):
                yield f"Left {folder}, which belongs to {_python_of(folder)}"


def _register(folder: Path, language: Language, paths: Sequence[str]) -> str:
    if _is_pips(folder):
        return f"Kept {folder}, which pip installed"
    earlier = None if _is_ours(folder) else _python_of(folder)
    _remove(folder)
    folder.mkdir(parents=True)
    for icon in (BUNDLED / folder.name).glob("logo-*"):
        shutil.copyfile(icon, folder / icon.name)
    spec = _spec(language, sys.executable, [f"--EsoKernel.allowed_paths={path}" for path in paths])
    _write(folder / _REGISTERED, spec)
    if not _link_while_installed(folder / "kernel.json", folder / _REGISTERED):
        (folder / _REGISTERED).rename(folder / "kernel.json")
    return f"Installed {folder}, in place of the kernel of {earlier}" if earlier else f"Installed {folder}"


def _register_extension(kernels: Path) -> Iterator[str]:
    original, copy = _pips_extension(), _extension_beside(kernels)
    if original and copy != original:
        _remove(copy)
        copy.parent.mkdir(exist_ok=True)
        if not _link_while_installed(copy, original):
            shutil.copytree(original, copy)
        yield f"Installed {copy}"


def _link_while_installed(link: Path, target: Path) -> bool:
    """Make a link whose way leads through one of pip's folders. Returns whether that could be done.

    pip tells nobody when it uninstalls, and nor does the deleting of an environment. Either breaks such a
    link, and so Jupyter stops offering a kernel that could no longer start.
    """
    waypoint = _pips_extension()
    if waypoint is None or os.name == "nt":  # Windows cancels `..` without looking at the folder
        return False
    try:
        link.symlink_to(waypoint / os.path.relpath(target.resolve(), waypoint.resolve()))
    except OSError:
        return False
    return True


def _set_options(file: Path, paths: Sequence[str]) -> Iterator[str]:
    if paths:
        _write(file, {"EsoKernel": {"allowed_paths": paths}})
        yield f"Installed {file}, since this environment's Jupyter starts pip's kernels"
    elif file.exists():
        yield _remove(file)


def _allowed_by(folder: Path) -> list[str]:
    """The paths that a kernel is started with."""
    argv = _argv(folder / "kernel.json")
    options = folder.parent / _OPTIONS
    if any(word.endswith(_OPTIONS) for word in argv) and options.exists():
        return list(json.loads(options.read_bytes())["EsoKernel"]["allowed_paths"])
    return [word.partition("=")[2] for word in argv if word.startswith("--EsoKernel.allowed_paths=")]


def _first_found(name: str) -> Path:
    return next(place / name for place in searched_folders() if (place / name / "kernel.json").is_file())


def _registered_in(kernels: Path) -> list[Path]:
    return [folder for folder in sorted(kernels.glob("eso-*")) if _is_ours(folder) and not _is_pips(folder)]


def _is_ours(folder: Path) -> bool:
    """Whether a kernel is tied to this environment. The Pythons of several may be links to one file."""
    python, own = Path(_python_of(folder) or ""), Path(sys.executable)
    is_beside = python.is_absolute() and python.parent.resolve() == own.parent.resolve()
    return is_beside and python.resolve() == own.resolve()


def _python_of(folder: Path) -> str | None:
    """Unless the folder holds no kernel of Esokernel's."""
    argv = _argv(folder / "kernel.json") or _argv(folder / _REGISTERED)
    return argv[0] if _LAUNCHER in argv else None


def _argv(file: Path) -> list[str]:
    try:
        return [str(word) for word in json.loads(file.read_bytes())["argv"]]
    except (OSError, ValueError, LookupError, TypeError):
        return []


def _is_pips(folder: Path) -> bool:
    return folder / "kernel.json" in _pips_files() and (folder / "kernel.json").exists()


def _pips_extension() -> Path | None:
    ending = ("labextensions", "esokernel", "package.json")
    return next((file.parent for file in _pips_files() if file.parts[-3:] == ending), None)


@cache
def _pips_files() -> set[Path]:
    """Those directly in a kernel's folder or the extension's."""
    files = [Path(str(file.locate())) for file in metadata.files("esokernel") or []]
    shared = [file for file in files if file.parts[-5:-3] == ("share", "jupyter")]
    return {file.parents[2].resolve().joinpath(*file.parts[-3:]) for file in shared}


def _extension_beside(kernels: Path) -> Path:
    return kernels.parent / "labextensions" / "esokernel"


def _write(file: Path, content: object) -> None:
    file.write_text(json.dumps(content, indent=1), encoding="utf-8")


def _remove(path: Path) -> str:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
    return f"Removed {path}"
