"""What `%expect` can check in Union."""

import re

from esocore.errors import UsageError, shorten
from esocore.language import Fact
from esocore.source import Span
from esocore.union import numbers
from esocore.union.census import take_census
from esocore.union.machine import UnionMachine
from esocore.union.reports import nodes_named, share_a_root


def queue(machine: UnionMachine, argument: Span) -> tuple[str, str]:
    wanted = []
    for word in argument.words():
        number = numbers.parse_number(word.text)
        if number is None:
            raise UsageError(f"`{shorten(word.text)}` is not a number", word)
        wanted.append(numbers.text(number))
    return " ".join(wanted) or "empty", " ".join(map(numbers.text, machine.queue.values)) or "empty"


def father(machine: UnionMachine, argument: Span) -> tuple[str, str]:
    child, wanted = nodes_named(machine, argument, 2, "%expect father CHILD FATHER")
    found = machine.forest.father.get(child, child)
    if found == wanted:
        return machine.name(wanted), machine.name(found)
    return numbers.text(wanted), "no father" if found == child else numbers.text(found)


def connected(machine: UnionMachine, argument: Span) -> tuple[str, str]:
    return "connected", _relation(machine, argument, "%expect connected X Y")


def apart(machine: UnionMachine, argument: Span) -> tuple[str, str]:
    return "not connected", _relation(machine, argument, "%expect apart X Y")


def sets(machine: UnionMachine, argument: Span) -> tuple[str, str]:
    return _whole(argument), str(take_census(machine.forest).sets)


def height(machine: UnionMachine, argument: Span) -> tuple[str, str]:
    return _whole(argument), str(take_census(machine.forest).height)


def _relation(machine: UnionMachine, argument: Span, usage: str) -> str:
    return (
        "connected" if share_a_root(machine, *nodes_named(machine, argument, 2, usage)) else "not connected"
    )


def _whole(argument: Span) -> str:
    if not re.fullmatch(r"[0-9]{1,18}", argument.text):
        raise UsageError("a whole number is needed here", argument)
    return str(int(argument.text))


FACTS = (
    Fact("queue", "queue [VALUE …]", "The whole queue, from the front.", queue),
    Fact("father", "father CHILD FATHER", "A node's newest father. A root is its own.", father),
    Fact("connected", "connected X Y", "Two nodes share a root.", connected),
    Fact("apart", "apart X Y", "Two nodes share no root.", apart),
    Fact("sets", "sets N", "The number of trees.", sets),
    Fact("height", "height N", "The most edges between any node and its root.", height),
)
