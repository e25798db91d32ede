"""Nodes' names, numbered in the order in which they come."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from esocore import interrupts, limits
from esocore.interrupts import paced
from esocore.union.pairs.values import check_formula, is_numeric

_MOST_COMPARED = 20_000
# One dictionary of millions would take a second to grow or to free, and hear no interrupt meanwhile.
_DICTIONARIES = 61


class Names:
    def __init__(self, sides: tuple[str, str] | None = None) -> None:
        """`sides` go before the two ends, where each side numbers its own nodes."""
        self.in_order: list[str] = []
        self._indexes: list[dict[str, int]] = [{} for _ in range(_DICTIONARIES)]
        self._sides = sides

    @classmethod
    def of_nodes(cls, labels: Sequence[str], first: int) -> "Names":
        """Two nodes stay two though they share a label, so each then has its number added."""
        tidy = [" ".join(label.split()) for label in paced(labels)]
        names, uses = cls(), Counter(paced(tidy))
        for number, name in enumerate(paced(tidy), first):
            if not name or uses[name] > 1:
                name = f"{name} #{number}".lstrip()
                while name in uses:
                    name += "'"
            names.in_order.append(name)
        return names

    def indexes(self, ends: list[str]) -> list[int]:
        """The place of each in `in_order`, to which new ones are added."""
        if self._sides:
            ends = [f"{self._sides[place % 2]} {end}" for place, end in enumerate(ends)]
        indexes = []
        for name in map(" ".join, map(str.split, paced(ends, 500))):
            known = self._indexes[hash(name) % _DICTIONARIES]
            index = known.get(name)
            if index is None:
                check_formula(name)
                index = known[name] = len(self.in_order)
                self.in_order.append(name)
            indexes.append(index)
        if len(self.in_order) > limits.ITEMS:
            raise limits.exceeded("items")
        return indexes

    def __contains__(self, name: str) -> bool:
        return name in self._indexes[hash(name) % _DICTIONARIES]

    def finish(self) -> list[str]:
        for known in self._indexes:
            interrupts.check()
            known.clear()
        return self.in_order

    def look_alikes(self) -> tuple[str, str] | None:
        """Two names that differ only in case, width or punctuation, and so may be meant as one."""
        seen: dict[str, str] = {}
        for name in paced(self.in_order[:_MOST_COMPARED]):
            # Punctuation between digits tells addresses and coordinates apart.
            letters = re.sub(r"(?<!\d)\W|\W(?!\d)", "", unicodedata.normalize("NFKC", name)).casefold()
            if letters and seen.setdefault(letters, name) != name:
                return seen[letters], name
        return None


def names_for(ends: Sequence[str]) -> Names | None:
    """None if these first ends are numbers. A word or two among numbers is a slip, and will be refused."""
    values = [end for end in ends if end]
    words = [value for value in values if not is_numeric(value)]
    has_long_ids = any(value.isdecimal() and len(value) > 18 for value in values)
    has_words = len(set(words)) > 2 or 2 * len(words) > len(values) or not all(map(is_numeric, values[:2]))
    return Names() if has_long_ids or has_words else None
