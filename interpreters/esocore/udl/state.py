"""All that a UDL machine holds: named values, and the chain of spaces that have entered each other."""

import copy

from esocore import limits
from esocore.udl import functions, heap
from esocore.udl.values import SPACE_ITEMS, Space, Value


class Store:
    def __init__(self) -> None:
        self.values: dict[str, Value] = {}
        #: The root first and the active space last.
        self.entered: list[Space] = []
        #: The root of the last run, which is drawn even if it has no name.
        self.root: Space | None = None
        #: The parts that a line has made so far. They have no name yet, but they count.
        self.unfinished: list[list[Value]] = []
        #: How often the machine was marked.
        self.epoch = 0
        self.spaces_made = 0
        self.default_step = functions.default_step()
        self._tally = limits.Tally()

    def name(self, name: str, value: Value) -> None:
        if type(value) is Space and value.label.startswith("space "):
            value.label = name
        self.values.pop(name, None)  # the newest are drawn first
        self.values[name] = value

    def write(self, space: Space, name: Value, value: Value) -> None:
        space.cells[name] = value
        space.rewritten[name] = self.epoch

    def adopt(self, space: Space) -> Space:
        self.charge(SPACE_ITEMS)
        self.spaces_made += 1
        space.number, space.label, space.born = self.spaces_made, f"space {self.spaces_made}", self.epoch
        return space

    def charge(self, items: int) -> None:
        self._tally.charge(items, self.count)

    def count(self) -> limits.Count:
        return heap.count(self.roots() + self.unfinished)

    def roots(self) -> list[Value]:
        """All that the machine holds directly, the most recent first."""
        return [*self.entered[::-1], self.root, *reversed(self.values.values())]

    def copy(self) -> "Store":
        twin = copy.copy(self)
        twin._tally, twin.unfinished = copy.copy(self._tally), []
        twin.root, *copies = heap.duplicate([self.root, *self.entered, *self.values.values()])
        twin.entered = copies[: len(self.entered)]
        twin.values = dict(zip(self.values, copies[len(self.entered) :], strict=True))
        return twin
