"""Compiles what a kernel imports, which halves its start. This runs in Pyodide, whose Python is not ours.

It reads stdlib.zip and packages.zip in /build. Into /build/compiled it writes both again, and refused.json,
which says of each language that can't be loaded here why not.
"""

import json
import marshal
import pkgutil
import site
import sys
import zipfile
from importlib import import_module, util
from pathlib import Path

BUILD = Path("/build")
#: The flags of a .pyc file that is never compared with its source.
_UNCHECKED = (1).to_bytes(4, "little")


def import_everything() -> dict[str, str]:
    import_module("esokernel.lite.imports").stand_in_for_ipython()
    from esocore import EsoError
    from esokernel.workbench import registry

    refused = {}
    for name in registry.names():
        try:
            registry.language_named(name)
        except EsoError as error:
            refused[name] = f"loading it in Pyodide fails with {error.__context__!r}"
    for package in ("esocore", "esokernel.jupyter", "esokernel.lite", "esokernel.magics", "esokernel.views"):
        for module in pkgutil.walk_packages(import_module(package).__path__, f"{package}."):
            try:
                import_module(module.name)
            except ImportError:
                continue  # it needs IPython itself, or a file reader that is fetched on demand
    return refused


def rewrite(archive: str, home: str) -> None:
    """Each module that was loaded from `home` takes the place of its source."""
    loaded = {getattr(module, "__file__", None) for module in sys.modules.values()}
    with (
        zipfile.ZipFile(BUILD / archive) as old,
        zipfile.ZipFile(BUILD / "compiled" / archive, "w") as new,
    ):
        for name in old.namelist():
            data = old.read(name)
            if name.endswith(".py") and f"{home}/{name}" in loaded:
                code = compile(data, f"{home}/{name}", "exec", dont_inherit=True)
                name, data = f"{name}c", util.MAGIC_NUMBER + _UNCHECKED + bytes(8) + marshal.dumps(code)
            new.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, compresslevel=9)


if __name__ == "__main__":
    site_packages = site.getsitepackages()[0]
    with zipfile.ZipFile(BUILD / "packages.zip") as packages:
        packages.extractall(site_packages)
    (BUILD / "compiled").mkdir()
    (BUILD / "compiled/refused.json").write_text(json.dumps(import_everything()))
    rewrite("stdlib.zip", str(Path(json.__file__).parents[1]))
    rewrite("packages.zip", site_packages)
