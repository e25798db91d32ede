"""The magics that stand for code."""

import re
from itertools import count as counting

from esocore.errors import UsageError
from esocore.language import ProgramCommand
from esocore.source import Span
from esocore.union.batch import Batch
from esocore.union.machine import UnionMachine
from esocore.union.numbers import Number
from esocore.union.pairs import read_pairs


def sites(machine: UnionMachine, argument: Span) -> Batch:
    digits = re.sub(r"(?<=[0-9])[,_](?=[0-9]{3}\b)", "", argument.text)
    if not re.fullmatch(r"[0-9]{1,18}", digits):
        raise UsageError("`%sites` takes a whole number, such as `%sites 10`", argument)
    return Batch(argument, int(digits), afresh=True)


def pairs(machine: UnionMachine, argument: Span) -> Batch:
    file = read_pairs(argument)
    notices = [file.reading] if file.reading else []
    if not file.names:
        return Batch(argument, len(file.sites), file.ends, notices=notices)
    # A name keeps the number that it has. A new one takes the lowest that is free.
    machine.forest.settle()
    known = {label: node for node, label in machine.labels.items() if isinstance(node, int)}
    free = (n for n in counting() if n not in machine.forest and n not in machine.labels)
    numbered = [known[name] if name in known else next(free) for name in file.names]
    labels: dict[Number, str] = dict(zip(numbered, file.names, strict=True))
    return Batch(argument, 0, [numbered[end] for end in file.ends], labels, notices=notices)


COMMANDS = (
    ProgramCommand("sites", "%sites N", "Makes 0 to N-1 lone nodes, cutting them loose if need be.", sites),
    ProgramCommand(
        "pairs",
        "%pairs FILE",
        "Unions every pair in a file: the textbook's format, or an edge list of numbers or names.",
        pairs,
    ),
)
