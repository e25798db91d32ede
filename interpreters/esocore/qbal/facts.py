"""What `%expect` can check in Q-BAL."""

import re

from esocore import integers
from esocore.errors import UsageError, shorten, suggest
from esocore.language import Fact
from esocore.qbal.devices import as_text
from esocore.qbal.machine import QbalMachine
from esocore.qbal.objects import Item, QbalFunction, QbalQueue
from esocore.source import Span


def queue(machine: QbalMachine, argument: Span) -> tuple[str, str]:
    found, rest = _named_queue(machine, argument)
    words = re.findall(r"-?[0-9]+|\[[^\]]*\]|[^\s,]", rest)
    wanted = " ".join(words).replace("{ ", "{").replace(" }", "}")
    return wanted or "empty", " ".join(map(_written, found.items)) or "empty"


def text(machine: QbalMachine, argument: Span) -> tuple[str, str]:
    found, rest = _named_queue(machine, argument)
    return repr(rest[1:-1] if re.fullmatch('".*"', rest) else rest), repr(as_text(found.items))


def length(machine: QbalMachine, argument: Span) -> tuple[str, str]:
    found, rest = _named_queue(machine, argument)
    return rest, str(len(found.items))


def _named_queue(machine: QbalMachine, argument: Span) -> tuple[QbalQueue, str]:
    """A function stands for its output queue, or with `&` or `~` for one of the others."""
    parts = re.fullmatch(r"([&@~]?)(\w+)\s*(.*)", argument.text)
    if not parts:
        raise UsageError("the name of a queue is needed here", argument)
    prefix, name, rest = parts.groups()
    names = machine.store.main.names
    if name not in names:
        raise UsageError(f"`{shorten(name)}` is not declared", argument, suggest(name, names))
    held = names[name]
    return (
        {"&": held.input, "~": held.code}.get(prefix, held.output) if isinstance(held, QbalFunction) else held
    ), rest


def _written(item: Item) -> str:
    if isinstance(item, QbalQueue):
        return "{" + " ".join(map(_written, item.items)) + "}"
    if isinstance(item, QbalFunction):
        return item.name
    return integers.integer_text(item) if isinstance(item, int) else str(item)


FACTS = (
    Fact("queue", "queue NAME [ITEM …]", "A queue's items from the top; an inner queue is `{1 2}`.", queue),
    Fact("text", "text NAME TEXT", "A queue read as characters.", text),
    Fact("length", "length NAME N", "How many items a queue has.", length),
)
