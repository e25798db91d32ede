"""The folder that a site goes into. Nothing is ever removed from it but what an earlier build put there."""

import shutil
from pathlib import Path

from esocore import UsageError

#: Lists what the last build wrote, a name on each line.
MANIFEST = ".esokernel-site"
_ELSEWHERE = "Name another folder with --out."


def check(out: Path, folder: Path) -> None:
    """Refuse, before any work is done, a place where the site must not go."""
    if folder.resolve().is_relative_to(out.resolve()):
        raise UsageError(f"the notebooks are in `{out}`, so the site can't go there", hint=_ELSEWHERE)
    if out.exists() and not out.is_dir():
        raise UsageError(f"`{out}` is a file", hint=_ELSEWHERE)
    if out.exists() and not (out / MANIFEST).is_file() and any(out.iterdir()):
        raise UsageError(f"`{out}` is not empty, and `esokernel site` did not make it", hint=_ELSEWHERE)


def replace(out: Path, built: Path) -> None:
    """Move a finished site in. What the author has added, such as `CNAME` or `.git`, stays."""
    out.mkdir(parents=True, exist_ok=True)
    manifest = out / MANIFEST
    ours = set(manifest.read_text(encoding="utf-8").splitlines()) if manifest.exists() else set()
    new = {path.name for path in built.iterdir()}
    for name in sorted(new - ours):
        if (out / name).exists():
            raise UsageError(f"`{out / name}` is in the way, and no earlier build made it", hint=_ELSEWHERE)
    # First, so that a build that is cut short here can be made again.
    _write_manifest(manifest, ours | new)
    for path in [path for path in out.iterdir() if path.name in ours]:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()
    for name in new:
        shutil.move(built / name, out / name)
    _write_manifest(manifest, new)


def _write_manifest(manifest: Path, names: set[str]) -> None:
    manifest.write_text("".join(f"{name}\n" for name in sorted(names)), encoding="utf-8")
