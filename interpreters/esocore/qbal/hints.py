"""Likely slips that can be seen by reading a program."""

from collections.abc import Iterable

from esocore.errors import ParseError
from esocore.qbal.lexer import Macros
from esocore.qbal.parser import Program
from esocore.qbal.state import Store
from esocore.source import Source, Span


def in_program(store: Store, program: Program) -> Iterable[tuple[str, Span]]:
    """Each slip in a valid program, with its place. The store is as it stands before the program runs."""
    return ()


def for_error(error: ParseError, source: Source, macros: Macros) -> str:
    """The hint for a syntax error. The macros are those from before this source."""
    return error.hint
