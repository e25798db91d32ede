"""The player's sentences, and the cells that each is about."""

from typing import NamedTuple

from esocore.udl.state import Store
from esocore.udl.titles import titles
from esocore.udl.values import Space, Value
from esocore.udl.writing import brief

Place = tuple[Space, Value]
_READ_BEHIND = frozenset("+-dorwWs")
_READ_AHEAD = frozenset("+-S")


class Before(NamedTuple):
    """What a step will overwrite or leave behind."""

    space: Space
    outer: Space | None
    pointer: Value
    prev: Value
    is_gap: bool
    cell: Value
    behind: Value


class Stage(NamedTuple):
    sentence: str = ""
    #: The spaces that the sentence speaks of.
    spaces: tuple[Space, ...] = ()
    #: The cells that the step read, besides its own.
    read: tuple[Place, ...] = ()


def before_step(store: Store) -> Before:
    space, cells = store.entered[-1], store.entered[-1].cells
    outer = store.entered[-2] if len(store.entered) > 1 else None
    is_gap = space.pointer not in cells
    return Before(
        space, outer, space.pointer, space.prev, is_gap, cells.get(space.pointer), cells.get(space.prev)
    )


def stage(store: Store, before: Before) -> Stage:
    """What the step has just done."""
    space, outer, cell, behind = before.space, before.outer, before.cell, before.behind
    known = titles(store, [each for each in (space, outer, cell, behind) if type(each) is Space])
    if type(cell) is Space:
        return Stage(f"Entered {known[cell]}, at its pointer {brief(cell.pointer)}.", (space, cell))
    moved = f"moved to {brief(space.pointer)}"
    instruction = cell if type(cell) is str else ""
    if instruction == "@":
        if outer:
            return Stage(f"`@` {moved} and returned to {known[outer]}.", (space, outer))
        return Stage(f"`@` {moved} and ended the run.", (space,))
    spaces, read = [space], list[Place]()
    if instruction in _READ_BEHIND:
        read.append((space, before.prev))
    reaches_in = instruction in ("r", "w", "W") and type(behind) is Space
    if instruction in _READ_AHEAD or (reaches_in and instruction != "r"):
        read.append((space, space.pointer))
    if reaches_in:
        spaces.append(behind)
    if reaches_in and instruction == "r":
        read.append((behind, behind.pointer))
    return Stage(f"{_action(before, known)}; the pointer {moved}.", tuple(spaces), tuple(read))


def _action(before: Before, known: dict[Space, str]) -> str:
    cell, behind = before.cell, before.behind
    instruction = cell if type(cell) is str else ""
    if before.is_gap:
        return "A gap did nothing"
    if instruction in ("+", "-", "d", "S", "i", "r"):
        return f"`{instruction}` replaced itself with {brief(before.space.cells[before.pointer])}"
    if instruction == "o":
        return f"`o` printed {brief(behind)}"
    if instruction == "s":
        return f"`s` made {brief(behind)} the step"
    if instruction not in ("w", "W"):
        return f"{brief(cell)} is data and did nothing"
    if type(behind) is not Space:
        return f"`{instruction}` had no space behind it and did nothing"
    if instruction == "W":
        return f"`W` moved the pointer of {known[behind]} to {brief(behind.pointer)}"
    return f"`w` wrote {brief(behind.cells.get(behind.prev))} to {known[behind]} at {brief(behind.prev)}"
