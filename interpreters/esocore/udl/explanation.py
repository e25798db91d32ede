"""The player's sentences, the pointer's path for `%explain`, and Shift-Tab."""

from typing import TYPE_CHECKING

from esocore import running
from esocore.errors import EsoError
from esocore.shapes import Cell, Table
from esocore.udl import picture
from esocore.udl.recipes import Line
from esocore.udl.values import Space, Value, brief
from esocore.udl.words import SYNTAX
from esocore.world import World

if TYPE_CHECKING:
    from esocore.udl.machine import UdlMachine

_LONGEST_PATH = 60


def narrated_step(machine: "UdlMachine", world: World) -> str:
    space, outer = machine.entered[-1], machine.entered[-2:-1]
    pointer, behind = space.pointer, space.cells.get(space.prev)
    is_gap, cell = pointer not in space.cells, space.cells.get(pointer)
    machine.step(world)
    if type(cell) is Space:
        return f"Entered {cell.label}, at its pointer {brief(cell.pointer)}."
    moved = f"moved to {brief(space.pointer)}"
    if type(cell) is str and cell == "@":
        return f"`@` {moved} and " + (f"returned to {outer[0].label}." if outer else "ended the run.")
    action = "A gap did nothing" if is_gap else _action(cell, behind, space.cells[pointer])
    return f"{action}; the pointer {moved}."


def _action(cell: Value, behind: Value, now: Value) -> str:
    instruction = cell if type(cell) is str else ""
    if instruction in ("+", "-", "d", "S", "i", "r"):
        return f"`{instruction}` replaced itself with {brief(now)}"
    if instruction == "o":
        return f"`o` printed {brief(behind)}"
    if instruction == "s":
        return f"`s` made {brief(behind)} the step"
    if instruction not in ("w", "W"):
        return f"{brief(cell)} is data and did nothing"
    if type(behind) is not Space:
        return f"`{instruction}` had no space behind it and did nothing"
    if instruction == "W":
        return f"`W` moved the pointer of {behind.label} to {brief(behind.pointer)}"
    return f"`w` wrote {brief(behind.cells.get(behind.prev))} to {behind.label} at {brief(behind.prev)}"


def pointer_path(spare: "UdlMachine", program: list[Line]) -> Table:
    """Where the pointer goes depends on what the cells do, so a spare machine walks the path."""
    world = World()
    rows: list[list[Cell]] = []
    caption = "Found on a copy, with no input. "
    try:
        running.start(spare, program, world)
        while spare.running and len(rows) < _LONGEST_PATH:
            space = spare.entered[-1]
            cell = picture.cell_text(space.cells[space.pointer]) if space.pointer in space.cells else ""
            where = ["  " * min(10, spare.depth() - 1) + space.label, brief(space.pointer), cell]
            rows.append([Cell(text) for text in (str(len(rows) + 1), *where, narrated_step(spare, world))])
        caption += "The path goes on." if spare.running else "" if rows else "No space is run."
    except EsoError as error:
        caption += f"It ends in an error: {error.message}."
    columns = ["step", "space", "pointer", "cell", "what happens"]
    return Table("The path of the pointer", columns, rows, prose=[4], caption=caption.strip())


def describe(machine: "UdlMachine", text: str, offset: int) -> str | None:
    token = SYNTAX.token_at(text, offset)
    if not token or token.text not in machine.values:
        return None
    value = machine.values[token.text]
    return f"{token.text} is {picture.summary(value) if type(value) is Space else brief(value, 500)}"
