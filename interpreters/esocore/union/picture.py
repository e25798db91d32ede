"""A snapshot of the machine: the forest, what a teacher wants beside it, and the queue."""

from bisect import bisect_left
from dataclasses import replace
from itertools import islice

from esocore.shapes import Cell, Focus, Grid, Group, Queue, Shape, Table
from esocore.union import folding
from esocore.union.batch import Batch
from esocore.union.census import SMALL, Census, take_census
from esocore.union.numbers import brief
from esocore.union.state import Store

#: What `%show` can name.
PARTS = ("forest", "parents", "queue")
_QUEUE_PAGE = 24
_ARRAY_PAGE = 16
_LARGEST_SETS = 5


def snapshot(store: Store, focus: Focus) -> list[Shape]:
    parts = focus.choose(PARTS)
    shapes: list[Shape] = []
    if "forest" in parts and (store.forest or focus.names):
        shapes += _forest(store, focus)
    if "parents" in focus.names:
        shapes.append(_parent_array(store, focus))
    if "queue" in parts:
        shapes += _queue(store, focus)
    return shapes


def _forest(store: Store, focus: Focus) -> list[Shape]:
    small = len(store.forest) <= SMALL
    just_loaded = isinstance(store.program, Batch) and not store.running
    census = take_census(store.forest) if small or just_loaded else None
    diagram = folding.draw(store, census)
    beside: list[Shape] = []
    if store.rules.textbook:
        beside = [_measures(store, census), *([_parent_array(store, focus)] if small else [])]
    if census and just_loaded and diagram.caption:
        # All of it is new, so marks would say nothing.
        diagram = replace(diagram, nodes=[replace(node, changed=False) for node in diagram.nodes])
        beside.append(_largest_sets(store, census))
    return [Group("", [diagram, Group("", beside)], side_by_side=True) if beside else diagram]


def _parent_array(store: Store, focus: Focus) -> Grid:
    forest, strategy = store.forest, store.rules.strategy
    nodes = forest.sorted_nodes()
    latest = next(forest.recent(), None)
    around = 0 if latest is None else bisect_left(nodes, latest)
    page, paging = focus.page("parents", len(nodes), _ARRAY_PAGE, "node", around)
    nodes = nodes[page.start : page.stop]
    rows: dict[str, list[Cell | None]] = {
        "parent": [Cell(brief(forest.father(node)), forest.changed(node)) for node in nodes]
    }
    if strategy in ("size", "rank"):
        rows[strategy] = [
            Cell(str(forest.weight(node)), forest.weight_changed(node))
            if forest.father(node) == node
            else None
            for node in nodes
        ]
    return Grid("parent array", list(map(brief, nodes)), list(rows), list(rows.values()), paging=paging)


def _measures(store: Store, census: Census | None) -> Table:
    measures = {"nodes": len(store.forest), "sets": store.forest.root_count}
    measures |= {"height": census.height} if census else {}
    measures |= {"reads": store.reads, "writes": store.writes}
    return Table(
        f"strategy: {store.rules}", list(measures), [[Cell(f"{value:,}") for value in measures.values()]]
    )


def _largest_sets(store: Store, census: Census) -> Table:
    largest = census.sizes.most_common(_LARGEST_SETS)
    rows = [[Cell(store.name(root)), Cell(f"{size:,}")] for root, size in largest]
    return Table("largest sets" if store.rules.textbook else "largest trees", ["root", "nodes"], rows)


def _queue(store: Store, focus: Focus) -> list[Shape]:
    queue = store.queue
    page, paging = focus.page("queue", len(queue.values), _QUEUE_PAGE)
    values = islice(queue.values, page.start, page.stop)
    items = [Cell(brief(value), queue.is_new(index)) for index, value in zip(page, values, strict=True)]
    return [Queue("queue", items, len(queue.values), paging=paging)]
