"""Nodes' names, numbered in the order in which they come."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import islice

from esocore import interrupts
from esocore.errors import LimitError
from esocore.union.pairs.content import NOTHING_APPLIED
from esocore.union.pairs.values import check_formula, is_numeric

MOST_NAMES = 5_000_000
_MOST_COMPARED = 20_000


class Names(dict[str, int]):
    """Each spelling of a name, with its index in `in_order`. Looking a new name up adds it."""

    def __init__(self, sides: tuple[str, str] | None = None) -> None:
        """`sides` go before the two ends, where each side numbers its own nodes."""
        self.in_order: list[str] = []
        self._sides = sides

    @classmethod
    def of_nodes(cls, labels: Sequence[str], first: int) -> "Names":
        """Two nodes stay two though they share a label, so each then has its number added."""
        names, uses = cls(), Counter(" ".join(label.split()) for label in labels)
        for number, label in enumerate(labels, first):
            interrupts.check()
            name = " ".join(label.split())
            while not name or uses[name] > 1 or name in names:
                name = f"{name} #{number}".lstrip()
            names._append(name)
        return names

    def indexes(self, ends: list[str]) -> list[int]:
        if self._sides:
            ends = [f"{self._sides[place % 2]} {end}" for place, end in enumerate(ends)]
        return list(map(self.__getitem__, ends))

    def look_alikes(self) -> tuple[str, str] | None:
        """Two names that differ only in case, width or punctuation, and so may be meant as one."""
        seen: dict[str, str] = {}
        for name in islice(self.in_order, _MOST_COMPARED):
            interrupts.check()
            # Punctuation between digits tells addresses and coordinates apart.
            letters = re.sub(r"(?<!\d)\W|\W(?!\d)", "", unicodedata.normalize("NFKC", name)).casefold()
            if letters and seen.setdefault(letters, name) != name:
                return seen[letters], name
        return None

    def __missing__(self, spelling: str) -> int:
        name = " ".join(spelling.split())
        if name != spelling:
            return self[name]
        check_formula(spelling)
        return self._append(spelling)

    def _append(self, name: str) -> int:
        index = self[name] = len(self.in_order)
        if index >= MOST_NAMES:
            advice = "Number the nodes: numbers take far less memory."
            message = f"this passes the limit of {MOST_NAMES:,} names in a file of pairs"
            raise LimitError(message, hint=f"{advice} {NOTHING_APPLIED}")
        self.in_order.append(name)
        return index


def names_for(ends: Sequence[str]) -> Names | None:
    """None if these first ends are numbers. A word or two among numbers is a slip, and will be refused."""
    values = [end for end in ends if end]
    words = [value for value in values if not is_numeric(value)]
    has_long_ids = any(value.isdecimal() and len(value) > 18 for value in values)
    has_words = len(set(words)) > 2 or 2 * len(words) > len(values) or not all(map(is_numeric, values[:2]))
    return Names() if has_long_ids or has_words else None
