"""Walks over all the spaces that some values reach, however they share or hold each other."""

import copy
from collections.abc import Iterable, Iterator
from itertools import chain

from esocore import integers
from esocore.limits import Count
from esocore.udl.values import SEQUENCES, SPACE_ITEMS, Space, Value, within

_HOLDERS = {Space, *SEQUENCES}


def held(values: Iterable[Value], seen: set[int] | None = None) -> Iterator[Space]:
    """The spaces among these values or in their lists, but not those inside the spaces."""
    holders = (value for value in values if type(value) in _HOLDERS)
    return (value for value in within(holders, set() if seen is None else seen) if type(value) is Space)


def reachable(roots: Iterable[Value]) -> Iterator[Space]:
    """Each root's space, and then those that it holds."""
    seen: set[int] = set()
    for root in held(roots, seen):
        family = [root]
        for space in family:
            yield space
            family += held(space.cells.values(), seen)


def count(roots: list[Value]) -> Count:
    spaces = list(reachable(roots))
    contents = (chain(space.cells.values(), (space.pointer, space.prev)) for space in spaces)
    items = effort = sum(SPACE_ITEMS + len(space.cells) for space in spaces)
    items += sum(len(space.cells) for space in spaces if type(space.pointer) is tuple)
    for value in within(chain(roots, *contents), set()):
        if type(value) is str or type(value) in SEQUENCES:
            items += len(value)
            effort += 1 if type(value) is str else len(value)
        elif type(value) is int:
            items += integers.extra_items(value)
    return Count(items, effort)


def duplicate(roots: list[Value]) -> list[Value]:
    """Copies that share spaces among themselves as the originals do. Plain data is not copied."""
    twins: dict[int, Value] = {}
    unfilled: list[Space] = []

    def twin_of(value: Value) -> Value:
        if type(value) not in _HOLDERS or (
            type(value) is not Space and _HOLDERS.isdisjoint(map(type, value))
        ):
            return value
        if id(value) not in twins:
            if type(value) is tuple:
                twins[id(value)] = tuple(map(twin_of, value))
                return twins[id(value)]
            twin = twins[id(value)] = copy.copy(value)
            if type(value) is Space:
                unfilled.append(twin)
            else:
                twin[:] = map(twin_of, value)
        return twins[id(value)]

    copies = list(map(twin_of, roots))
    for space in unfilled:
        space.cells, space.rewritten = space.cells.copy(), space.rewritten.copy()
        if not _HOLDERS.isdisjoint(map(type, space.cells.values())):
            space.cells.update(
                [(name, twin_of(cell)) for name, cell in space.cells.items() if type(cell) in _HOLDERS]
            )
    return copies
