"""Which files Python might import. A program that could write one could run anything."""

import os
import site
import sys
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

_CODE_ENDINGS = (
    ".py", ".pyc", ".pyw", ".pyd", ".so", ".dll", ".dylib", ".exe", ".pth", "._pth", ".zip", ".egg",
    ".egg-link", ".egg-info", ".dist-info",
)  # fmt: skip
_ENVIRONMENT_PARTS = ("pyvenv.cfg", "conda-meta", "bin", "scripts", "lib", "lib64", "share", "etc")


def is_importable(path: Path, roots: Iterable[Path]) -> bool:
    """Whether a real path lies in a Python environment, or in a folder from which this process imports.

    One of `roots`, where people work, may itself lie in such a folder. Only code is then out of bounds.
    """
    roots = [root for root in roots if path.is_relative_to(root)]
    folders = [(folder, False) for folder in _import_folders(path)]
    folders += [(folder, True) for folder in _environments(path)]
    for folder, is_environment in folders:
        inner = _parts_below(path, folder)
        if inner is None:
            continue
        if not any(_parts_below(root, folder) is not None for root in roots):
            return True
        if any(part.endswith(_CODE_ENDINGS) for part in inner):
            return True
        if is_environment and inner and inner[0] in _ENVIRONMENT_PARTS:
            return True
    return False


def _import_folders(path: Path) -> Iterator[Path]:
    for entry in (*sys.path, site.getusersitepackages(), sys.pycache_prefix):
        if entry is not None:
            yield Path(os.path.realpath(entry))
    # An editable install may be found through a hook, and not through `sys.path`.
    for place in (path, *path.parents):
        if place.stem.isidentifier():
            yield from (Path(os.path.realpath(each)) for each in _places_of(place.stem))


def _places_of(module: str) -> list[str]:
    try:
        spec = find_spec(module)
    except (ImportError, ValueError):
        return []
    if spec is None or not spec.has_location or not spec.origin:
        return []
    return list(spec.submodule_search_locations or [spec.origin])


def _environments(path: Path) -> Iterator[Path]:
    yield from (Path(os.path.realpath(prefix)) for prefix in (sys.prefix, sys.base_prefix))
    for folder in path.parents:
        if (folder / "pyvenv.cfg").exists() or (folder / "conda-meta").is_dir():
            yield folder


def _parts_below(path: Path, folder: Path) -> list[str] | None:
    """In lower case, since many file systems ignore case. None if the path lies elsewhere."""
    parts = [part.casefold() for part in path.parts]
    depth = len(folder.parts)
    return parts[depth:] if parts[:depth] == [part.casefold() for part in folder.parts] else None
