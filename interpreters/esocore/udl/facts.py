"""What `%expect` can check in UDL."""

import ast
import re

from esocore.errors import UsageError, shorten, suggest
from esocore.language import Fact
from esocore.source import Span
from esocore.udl.machine import UdlMachine
from esocore.udl.values import Space, Value, is_data, is_name, written

_LITERAL = r"""\([^)]*\)|"[^"]*"|'[^']*'|\S+"""


def cell(machine: UdlMachine, argument: Span) -> tuple[str, str]:
    space, name, wanted = _parts(rf"(\S+)\s+({_LITERAL})\s+(.+)", argument, "cell SPACE NAME VALUE")
    cells, key = _space(machine, space, argument).cells, _literal(name, argument)
    return written(_literal(wanted, argument)), written(cells[key]) if is_name(
        key
    ) and key in cells else "a gap"


def pointer(machine: UdlMachine, argument: Span) -> tuple[str, str]:
    space, wanted = _parts(r"(\S+)\s+(.+)", argument, "pointer SPACE NAME")
    return written(_literal(wanted, argument)), written(_space(machine, space, argument).pointer)


def value(machine: UdlMachine, argument: Span) -> tuple[str, str]:
    name, wanted = _parts(r"(\S+)\s+(.+)", argument, "value NAME VALUE")
    return written(_literal(wanted, argument)), written(
        machine.values[name]
    ) if name in machine.values else "none"


def _parts(pattern: str, argument: Span, usage: str) -> tuple[str, ...]:
    parts = re.fullmatch(pattern, argument.text)
    if not parts:
        raise UsageError(f"this is written `%expect {usage}`", argument)
    return parts.groups()


def _space(machine: UdlMachine, name: str, argument: Span) -> Space:
    spaces = {name: value for name, value in machine.values.items() if type(value) is Space}
    if name not in spaces:
        raise UsageError(f"no space is called `{shorten(name)}`", argument, suggest(name, spaces))
    return spaces[name]


def _literal(text: str, argument: Span) -> Value:
    try:
        datum = ast.literal_eval(text)
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        datum = None
    if not is_data(datum):
        raise UsageError(f"`{shorten(text)}` is not data", argument, "A string needs its quotation marks.")
    return datum


FACTS = (
    Fact("cell", "cell SPACE NAME VALUE", "One cell of a named space.", cell),
    Fact("pointer", "pointer SPACE NAME", "Where a named space's pointer stands.", pointer),
    Fact("value", "value NAME VALUE", "The data that a name holds.", value),
)
