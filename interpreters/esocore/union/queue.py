"""Union's queue, which also knows which of its values are new and which an earlier cell left."""

import copy
from collections import deque

from esocore.union.numbers import Number

_MOST_NAMED = 5
_WATCHED_STEPS = 10_000


class NumberQueue:
    """A value's position counts from the first value that was ever in the queue."""

    def __init__(self) -> None:
        self.values: deque[Number] = deque()
        #: The position of the front.
        self.taken = 0
        #: The first few leftovers that words have used up since the last mark.
        self.consumed: list[Number] = []
        self._end_at_mark = 0
        self._leftovers_end = 0
        self._rotated_leftovers: set[int] = set()
        self._watch = 0

    def mark(self) -> None:
        self._end_at_mark = self.taken + len(self.values)
        self.consumed = []

    def begin_cell(self) -> None:
        self._leftovers_end = self._end_at_mark
        self._rotated_leftovers = set()
        self._watch = _WATCHED_STEPS

    def is_new(self, index: int) -> bool:
        return self.taken + index >= self._end_at_mark

    @property
    def watching(self) -> bool:
        """Whether `take` must see the next steps, to notice the first use of a leftover."""
        remain = self.taken < self._leftovers_end or bool(self._rotated_leftovers)
        return remain and self._watch > 0 and not self.consumed

    def take(self, count: int, rotating: bool) -> None:
        self._watch -= 1
        for _ in range(count):
            if self.taken < self._leftovers_end or self.taken in self._rotated_leftovers:
                self._rotated_leftovers.discard(self.taken)
                if rotating:
                    self._rotated_leftovers.add(self.taken + len(self.values))
                elif len(self.consumed) < _MOST_NAMED:
                    self.consumed.append(self.values[0])
            self.values.popleft()
            self.taken += 1

    def clear(self) -> None:
        self.taken += len(self.values)
        self.values.clear()

    def copy(self) -> "NumberQueue":
        twin = copy.copy(self)
        twin.values, twin.consumed = self.values.copy(), self.consumed.copy()
        twin._rotated_leftovers = self._rotated_leftovers.copy()
        return twin
