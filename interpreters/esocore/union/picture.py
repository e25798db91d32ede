"""A snapshot of the machine: the forest, what a teacher wants beside it, and the queue."""

from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from esocore.shapes import Cell, Focus, Grid, Group, Note, Queue, Shape, Table
from esocore.union import folding
from esocore.union.batch import Batch
from esocore.union.census import SMALL, Census, take_census
from esocore.union.numbers import Number, brief

if TYPE_CHECKING:
    from esocore.union.machine import UnionMachine

_QUEUE_PAGE = 24
_ARRAY_PAGE = 16
_LARGEST_SETS = 5


def snapshot(machine: "UnionMachine", focus: Focus) -> list[Shape]:
    parts = focus.choose(["forest", "parents", "queue"])
    shapes: list[Shape] = []
    if "forest" in parts and (machine.forest or focus.names):
        shapes += _forest(machine, focus)
    if "parents" in focus.names:
        shapes.append(_parent_array(machine, focus))
    if "queue" in parts:
        shapes += _queue(machine, focus)
    return shapes


def _forest(machine: "UnionMachine", focus: Focus) -> list[Shape]:
    small = len(machine.forest) <= SMALL
    just_loaded = isinstance(machine.program, Batch) and not machine.running
    census = take_census(machine.forest) if small or just_loaded else None
    diagram = folding.draw(machine, census)
    beside: list[Shape] = []
    if machine.rules.textbook:
        beside = [_measures(machine, census), *([_parent_array(machine, focus)] if small else [])]
    if census and just_loaded and diagram.caption:
        # All of it is new, so marks would say nothing.
        diagram = replace(diagram, nodes=[replace(node, changed=False) for node in diagram.nodes])
        beside.append(_largest_sets(machine, census))
    return [Group("", [diagram, Group("", beside)], side_by_side=True) if beside else diagram]


def _parent_array(machine: "UnionMachine", focus: Focus) -> Grid:
    forest, strategy = machine.forest, machine.rules.strategy
    nodes = sorted(forest)
    latest = next((node for node in reversed(forest.marks) if node in forest), None)
    around = 0 if latest is None else nodes.index(latest)
    page, paging = focus.page("parents", len(nodes), _ARRAY_PAGE, "node", around)
    nodes = nodes[page.start : page.stop]
    rows: dict[str, list[Cell | None]] = {
        "parent": [Cell(brief(forest.father.get(node, node)), forest.changed(node)) for node in nodes]
    }
    if strategy in ("size", "rank"):
        rows[strategy] = [
            Cell(str(machine.sets.weight(node)), _weight_changed(machine, node))
            if forest.father[node] == node
            else None
            for node in nodes
        ]
    return Grid("parent array", list(map(brief, nodes)), list(rows), list(rows.values()), paging=paging)


def _weight_changed(machine: "UnionMachine", root: Number) -> bool:
    forest = machine.forest
    return root in forest.marks and forest.marks[root].weight != forest.weight.get(root)


def _measures(machine: "UnionMachine", census: Census | None) -> Table:
    measures = {"nodes": len(machine.forest), "sets": machine.forest.root_count}
    measures |= {"height": census.height} if census else {}
    measures |= {"reads": machine.sets.reads, "writes": machine.sets.writes}
    return Table(
        f"strategy: {machine.rules}", list(measures), [[Cell(f"{value:,}") for value in measures.values()]]
    )


def _largest_sets(machine: "UnionMachine", census: Census) -> Table:
    largest = census.sizes.most_common(_LARGEST_SETS)
    rows = [[Cell(machine.name(root)), Cell(f"{size:,}")] for root, size in largest]
    return Table("largest sets" if machine.rules.textbook else "largest trees", ["root", "nodes"], rows)


def _queue(machine: "UnionMachine", focus: Focus) -> list[Shape]:
    queue = machine.queue
    page, paging = focus.page("queue", len(queue.values), _QUEUE_PAGE)
    values = islice(queue.values, page.start, page.stop)
    items = [Cell(brief(value), queue.is_new(index)) for index, value in zip(page, values, strict=True)]
    shapes: list[Shape] = [Queue("queue", items, len(queue.values), paging=paging)]
    if queue.consumed:
        used = ", ".join(map(brief, queue.consumed))
        advice = "Begin a cell with `%reset queue` to start from an empty queue."
        shapes.append(Note(f"This cell used {used}, which an earlier cell left on the queue. {advice}", True))
    return shapes
