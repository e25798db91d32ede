"""The texts that the debugger knows by their paths, and the breakpoints in them."""

import os
import tempfile
from contextlib import suppress
from pathlib import Path
from weakref import WeakKeyDictionary

from ipykernel.compiler import get_tmp_hash_seed, murmur2_x86

from esocore import EsoError, Language, Source, Span
from esokernel.magics import table
from esokernel.workbench import registry
from esokernel.workbench.cell import Code, split

# JupyterLab shows a path as "Cell [3]" only if it holds "ipykernel_". No such file exists.
PREFIX = str(Path(tempfile.gettempdir(), f"ipykernel_{os.getpid()}")) + os.sep
SUFFIX = ".eso"


class Breakpoints:
    def __init__(self) -> None:
        self.texts: dict[str, str] = {}
        #: Replaced and never changed, since another thread reads it.
        self.lines: dict[str, set[int]] = {}
        self._paths: WeakKeyDictionary[Source, str] = WeakKeyDictionary()

    def path_of_cell(self, code: str) -> str:
        """JupyterLab works out the same path for itself."""
        path = f"{PREFIX}{murmur2_x86(code.encode(errors='replace').decode(), get_tmp_hash_seed())}{SUFFIX}"
        self.texts[path] = code
        return path

    def path_of(self, source: Source) -> str:
        if source not in self._paths:
            if source.path:
                self._paths[source] = str(source.path.absolute())
                self.texts[self._paths[source]] = source.text
            else:
                self._paths[source] = self.path_of_cell(source.cell or source.text)
        return self._paths[source]

    def has(self, span: Span) -> bool:
        return span.line in self.lines.get(self.path_of(span.source), ())

    def set(self, path: str, wanted: list[int], language: Language) -> list[int | None]:
        """Each goes on the first line from there down at which a run can stop, if there is one."""
        placed: list[int | None] = list(wanted)
        if wanted and path in self.texts:
            stops = _stops(self.texts[path], registry.language_of_file(Path(path)) or language)
            placed = [min((stop for stop in stops if stop >= line), default=None) for line in wanted]
        updated = self.lines | {path: {line for line in placed if line}}
        self.lines = {path: lines for path, lines in updated.items() if lines}
        return placed


def _stops(text: str, language: Language) -> set[int]:
    pieces = [part for part in split("", text, language, table.role) if isinstance(part, Code)]
    return {span.line for piece in pieces for span in _places(piece) if span.source is piece.source}


def _places(piece: Code) -> list[Span]:
    """A new machine reads the code, since a run may be using the real one."""
    with suppress(EsoError):
        machine = piece.language.machine()
        if places := list(machine.places(machine.parse(piece.source))):
            return places
    tokens = piece.language.syntax.tokens(piece.source.text)
    return [Span(piece.source, token.start, token.end) for token in tokens if token.kind != "comment"]
