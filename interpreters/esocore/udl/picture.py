"""Each space as a strip, a grid or a table, and a diagram of which holds which."""

from collections import Counter
from itertools import islice
from typing import TYPE_CHECKING

from esocore.errors import count, shorten
from esocore.shapes import Cell, Focus, Forest, Grid, Node, Note, Shape, Table
from esocore.udl import heap
from esocore.udl.instructions import ACTIONS
from esocore.udl.values import Function, Space, Value, brief

if TYPE_CHECKING:
    from esocore.udl.machine import UdlMachine

_MOST_DRAWN = 8
_MOST_NODES = 24
_STRIP = 16
_GRID_WIDTH, _GRID_HEIGHT = 20, 12
_TABLE = 16
_FARTHEST = 10**9


def snapshot(machine: "UdlMachine", focus: Focus) -> list[Shape]:
    if focus.names:
        named = {name: machine.values[name] for name in focus.choose(machine.values)}
        spaces = {name: value for name, value in named.items() if type(value) is Space}
        return [
            *(_space(machine, space, name, focus) for name, space in spaces.items()),
            *_data(named, focus),
        ]
    found = list(islice(heap.reachable(machine.roots()), _MOST_NODES + 1))
    titles = _titles(found[:_MOST_NODES])
    shapes = _holdings(machine, titles, more=len(found) > _MOST_NODES)
    shapes += [_space(machine, space, titles[space], focus) for space in found[:_MOST_DRAWN]]
    if len(found) > _MOST_DRAWN:
        shapes.append(
            Note(f"Only the {_MOST_DRAWN} most recent spaces are drawn. `%show NAME` draws another.")
        )
    return shapes + _data(machine.values, focus) or [Note("There is no space yet.")]


def _titles(spaces: list[Space]) -> dict[Space, str]:
    """A space keeps its label when its name passes to another, so labels may repeat."""
    times = Counter[str]()
    titles = {}
    for space in spaces:
        times[space.label] += 1
        titles[space] = shorten(space.label, 30) + (
            f" ({times[space.label]})" if times[space.label] > 1 else ""
        )
    return titles


def _holdings(machine: "UdlMachine", titles: dict[Space, str], more: bool) -> list[Shape]:
    holders: dict[Space, list[str]] = {space: [] for space in titles}
    for space, title in titles.items():
        for inner in heap.held(space.cells.values()):
            if inner in holders:
                holders[inner].append(title)
    if not any(holders.values()):
        return []
    active = machine.entered[-1] if machine.entered else None
    nodes = [
        Node(title, title, holders[space][:6], changed=space.born == machine.epoch, visited=space is active)
        for space, title in titles.items()
    ]
    return [Forest("which space holds which", nodes, f"The {_MOST_NODES} most recent spaces." * more, True)]


def _space(machine: "UdlMachine", space: Space, title: str, focus: Focus) -> Shape:
    names = [*space.cells, space.pointer]
    if space.cells and all(type(name) is int and abs(name) < _FARTHEST for name in names):
        if max(space.cells) - min(space.cells) < 2 * len(space.cells) + 4:
            return _strip(machine, space, title, focus)
    elif space.cells and all(map(_is_point, names)):
        return _grid(machine, space, title, focus)
    return as_table(machine, space, focus, title)


def _is_point(name: Value) -> bool:
    return type(name) is tuple and len(name) == 2 and all(type(n) is int and abs(n) < _FARTHEST for n in name)


def _extent(coordinates: list[int], pointer: int) -> range:
    """From the first cell to the last, and to the pointer when that is just beyond them."""
    low, high = min(coordinates), max(coordinates)
    return range(low - (pointer == low - 1), high + 1 + (pointer == high + 1))


def _nearest(extent: range, pointer: int) -> int:
    return max(0, min(pointer - extent.start, len(extent) - 1))


def _strip(machine: "UdlMachine", space: Space, title: str, focus: Focus) -> Grid:
    extent = _extent(list(space.cells), space.pointer)
    page, paging = focus.page(title, len(extent), _STRIP, "cell", _nearest(extent, space.pointer))
    names = extent[page.start : page.stop]
    row = [_cell(machine, space, name) for name in names]
    return Grid(title, list(map(str, names)), [], [row], _caption(machine, space), paging)


def _grid(machine: "UdlMachine", space: Space, title: str, focus: Focus) -> Grid:
    xs, ys = (_extent([name[axis] for name in space.cells], space.pointer[axis]) for axis in (0, 1))
    across, by_column = focus.page(
        f"{title} x", len(xs), _GRID_WIDTH, "column", _nearest(xs, space.pointer[0])
    )
    down, by_row = focus.page(f"{title} y", len(ys), _GRID_HEIGHT, "row", _nearest(ys, space.pointer[1]))
    xs, ys = xs[across.start : across.stop], ys[down.start : down.stop]
    rows = [[_cell(machine, space, (x, y)) for x in xs] for y in ys]
    caption = _caption(machine, space) + (f"; {by_column.caption}" if by_column and by_row else "")
    return Grid(title, list(map(str, xs)), list(map(str, ys)), rows, caption, by_row or by_column)


def as_table(machine: "UdlMachine", space: Space, focus: Focus, title: str = "") -> Table:
    names = list(dict.fromkeys([*space.cells, space.pointer]))
    page, paging = focus.page(title, len(names), _TABLE, "cell", names.index(space.pointer))
    rows = [
        [Cell(brief(name)), _cell(machine, space, name) or Cell("")] for name in names[page.start : page.stop]
    ]
    return Table(
        title or space.label, ["name", "cell"], rows, caption=_caption(machine, space), paging=paging
    )


def _cell(machine: "UdlMachine", space: Space, name: Value) -> Cell | None:
    marks = ("pointer",) * (name == space.pointer) + ("prev",) * (name == space.prev)
    if name not in space.cells:
        return Cell("", marks=marks) if marks else None
    return Cell(cell_text(space.cells[name]), space.rewritten.get(name) == machine.epoch, marks)


def cell_text(value: Value) -> str:
    """An instruction stands bare, so that it is not taken for a string."""
    if type(value) is str and (value == "@" or value in ACTIONS):
        return value
    return brief(value, 28).replace("lambda ", "λ", type(value) is Function)


def _caption(machine: "UdlMachine", space: Space) -> str:
    active = "active; " if machine.entered[-1:] == [space] else ""
    step = "step " * space.step.text.startswith("lambda") + shorten(space.step.text)
    return f"{active}pointer {brief(space.pointer)}, prev {brief(space.prev)}; {step}"


def _data(values: dict[str, Value], focus: Focus) -> list[Shape]:
    data = [(name, value) for name, value in values.items() if type(value) is not Space]
    page, paging = focus.page("other names", len(data), _TABLE, "name")
    rows = [[Cell(shorten(name)), Cell(brief(value, 70))] for name, value in data[page.start : page.stop]]
    return [Table("other names", ["name", "value"], rows, paging=paging)] if rows else []


def summary(space: Space) -> str:
    cells = ", ".join(f"{brief(name)}: {brief(cell)}" for name, cell in islice(space.cells.items(), 20))
    return (
        f"a space of {count(len(space.cells), 'cell')}\n{{{cells}{', …' * (len(space.cells) > 20)}}}\n"
        f"pointer {brief(space.pointer)}, prev {brief(space.prev)}, step: {shorten(space.step.text, 200)}"
    )
