"""Likely slips that can be seen by reading a program."""

from collections.abc import Iterable

from esocore.errors import ParseError, shorten
from esocore.integers import brief_integer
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


def unset_label(name: str) -> str:
    """For a jump to an empty queue."""
    return (
        f"the label `{shorten(name)}` is not set yet, so there is nowhere to jump. "
        f"`{shorten(name)} = ;` sets it only when it runs; to jump forward, add to the counter: `; + 2 -> ;`"
    )


def jump_below_one(target: int) -> str:
    """For a jump after which statement `target` would be next."""
    return (
        f"this jump lands on statement {brief_integer(target)}, and so ends its thread. "
        "The first statement is 1, and `0 -> ;` goes there; `; ->` is the way to stop"
    )
