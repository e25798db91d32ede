"""What a cell can hold: Python's plain data, spaces, functions, and from Python any object at all."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from esocore import integers, limits
from esocore.errors import shorten
from esocore.source import Span

Value = Any
#: Where the cell with a name was written, if that is known.
Origins = Callable[[Value], Span | None]
SPACE_ITEMS = 8  # what an empty space counts for


class WrittenList(list[Value]):
    """A list that knows where its items were written, in case it becomes a space."""

    spans: list[Span]


SEQUENCES = (list, WrittenList, tuple)


@dataclass(eq=False)
class Function:
    """It can't change and it holds only data, so copies of a machine share it."""

    text: str
    apply: Callable[[Value], Value]
    #: As a step: the pointers it has given, for each type of pointer.
    moves: dict[type, dict[Value, Value]] = field(default_factory=dict)


class Space:
    __slots__ = ("born", "cells", "label", "moves", "origins", "pointer", "prev", "rewritten", "span", "step")

    def __init__(
        self, cells: dict[Value, Value], pointer: Value, step: Function, span: Span, origins: Origins
    ) -> None:
        self.cells = cells
        self.pointer = self.prev = pointer
        self.span = span
        self.origins = origins
        #: Set by the machine: its first name, or a number; and the mark since which it has existed.
        self.label = ""
        self.born = 0
        #: For each cell that a step wrote, the mark since which it did.
        self.rewritten: dict[Value, int] = {}
        self.take_step(step)

    def take_step(self, step: Function) -> None:
        self.step = step
        self.moves = step.moves.setdefault(type(self.pointer), {})

    def place(self) -> Span:
        """The source of the cell under the pointer, or of the last one, or of the whole space."""
        return self.origins(self.pointer) or self.origins(self.prev) or self.span


def kind(value: Value) -> str:
    """The type of a value, as a message says it."""
    names = {
        int: "an integer",
        float: "a float",
        str: "a string",
        bool: "a truth value",
        WrittenList: "a list",
    }
    names |= {Space: "a space", Function: "a function", dict: "a look-up table"}
    return names.get(type(value)) or f"a {type(value).__name__}"


def weigh(value: Value, known: dict[int, tuple[int, int]] | None = None, depth: int = 0) -> tuple[int, int]:
    """The items in a value and its depth, were it written out in full. Either may pass its limit here."""
    if type(value) is str:
        return max(1, len(value)), 0
    if type(value) is int:
        return 1 + integers.extra_items(value), 0
    if type(value) not in SEQUENCES:
        return 1, 0
    known = {} if known is None else known
    if id(value) not in known and depth < limits.NESTING:
        items, deepest = 0, 0
        if set(map(type, value)) <= {float, bool, Space, Function}:
            items = len(value)
        else:
            for part in value:
                weight, below = (
                    (1, 0) if type(part) is int and not part >> 64 else weigh(part, known, depth + 1)
                )
                items, deepest = items + weight, max(deepest, below)
        known[id(value)] = (max(1, items), deepest + 1)
    items, deepest = known.get(id(value), (1, 1))
    if depth + deepest > limits.NESTING:
        raise limits.exceeded("nesting")
    if items > limits.ITEMS:
        raise limits.exceeded("items")
    return items, deepest


def within(values: Iterable[Value], seen: set[int]) -> Iterator[Value]:
    """Each of these values, and all that their lists and tuples hold. A shared thing comes once."""
    waiting = [iter(values)]
    while waiting:
        for value in waiting.pop():
            if type(value) is float or (type(value) is int and not value >> 64) or id(value) in seen:
                continue
            seen.add(id(value))
            yield value
            if type(value) in SEQUENCES:
                waiting.append(iter(value))


def is_data(value: Value) -> bool:
    return all(type(part) in (int, str, bool, *SEQUENCES) for part in within([value], set()))


def is_name(value: Value) -> bool:
    """Whether it can name a cell."""
    if type(value) is tuple:
        return all(map(is_name, value))
    return type(value) in (int, str, bool) or (type(value) is float and value == value)


def written(value: Value) -> str:
    """A value as the notation would write it. A space inside it goes by its label."""
    return "".join(_pieces(value))


def brief(value: Value, most: int = 40) -> str:
    text = ""
    for piece in _pieces(value, most):
        text += piece
        if len(text) > most:
            break
    return shorten(text, most)


def printed(value: Value) -> str:
    """What `o` prints."""
    if type(value) is Space:
        return (
            "{" + ", ".join(f"{written(name)}: {written(cell)}" for name, cell in value.cells.items()) + "}"
        )
    return written(value) if type(value) in (int, Function, *SEQUENCES) else str(value)


def _pieces(value: Value, most: int | None = None) -> Iterator[str]:
    if type(value) in SEQUENCES:
        yield "(" if type(value) is tuple else "["
        for index, part in enumerate(value):
            yield ", " if index else ""
            yield from _pieces(part, most)
        yield "]" if type(value) is not tuple else ",)" if len(value) == 1 else ")"
    elif type(value) is dict:
        yield "{…}"
    elif type(value) is int:
        yield integers.brief_integer(value) if most else integers.integer_text(value)
    elif type(value) is Space:
        yield f"<{value.label}>"
    elif type(value) is Function:
        yield value.text
    else:
        yield repr(value[:most] if type(value) is str else value)
