"""The layout program. Whatever goes wrong with it costs only the picture."""

import os
import shutil
import subprocess
import tempfile
from contextlib import suppress
from functools import cache, lru_cache
from importlib import metadata
from pathlib import Path
from time import monotonic

from esocore import interrupts
from esokernel.views.layout import LayoutError

_SECONDS = 4
_LISTENING_SECONDS = 0.15
_REST_AFTER_HANGING = 60
_hung_at: dict[str, float] = {}


@lru_cache(maxsize=64)
def lay_out(dot: str, format: str) -> bytes:
    programs = [program for program in _programs() if program]
    reason = "no layout program was found"
    for program in programs:
        if monotonic() - _hung_at.get(program, -_REST_AFTER_HANGING) < _REST_AFTER_HANGING:
            reason = "the layout program hangs"
            continue
        try:
            picture = _run(program, dot, format)
        except subprocess.TimeoutExpired:
            _hung_at[program], reason = monotonic(), "the layout program hangs"
        except OSError:
            reason = "the layout program can't be started"
        else:
            if (b"</svg>" if format == "svg" else b"PNG") in picture:
                return picture
            reason = "the layout program failed"
    raise LayoutError(f"{reason}. Install `graphviz-pure` with pip, or put Graphviz's `dot` on PATH")


def _run(program: str, dot: str, format: str) -> bytes:
    """What it writes, or nothing if it fails. One that takes long can be interrupted."""
    deadline = monotonic() + _SECONDS
    # A file, since `communicate` sends no more input after its first timeout.
    with tempfile.TemporaryFile() as graph:
        graph.write(dot.encode(errors="replace"))
        graph.seek(0)
        with subprocess.Popen(
            [program, f"-T{format}"],
            stdin=graph,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            # Jupyter interrupts the kernel's whole process group, and a paused run is still to be drawn.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as process:
            try:
                while monotonic() < deadline:
                    with suppress(subprocess.TimeoutExpired):
                        picture = process.communicate(timeout=_LISTENING_SECONDS)[0]
                        return b"" if process.returncode else picture
                    interrupts.check()
            finally:
                process.kill()
    raise subprocess.TimeoutExpired(program, _SECONDS)


def _programs() -> list[str | None]:
    chosen = os.environ.get("ESOKERNEL_DOT")
    return [chosen] if chosen else [_bundled(), _system()]


@cache
def _bundled() -> str | None:
    """It lies in the scripts folder of whichever environment has it, and that may not be on PATH."""
    try:
        files = metadata.files("graphviz-pure") or []
    except metadata.PackageNotFoundError:
        return None
    return next((str(file.locate()) for file in files if file.stem == "graphviz-pure"), None)


@cache
def _system() -> str | None:
    # Windows looks in the working folder first, and a notebook's neighbours must never be run.
    found = shutil.which("dot")
    return found if found and Path(found).is_absolute() else None
