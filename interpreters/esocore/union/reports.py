"""The magics that look at a forest and answer with shapes."""

import copy

from esocore.errors import UsageError, shorten, suggest
from esocore.language import Rehearse, ReportCommand
from esocore.shapes import Cell, Group, Note, Plot, Shape, Table
from esocore.source import Span
from esocore.union import folding
from esocore.union.census import SMALL, take_census
from esocore.union.machine import UnionMachine
from esocore.union.numbers import Number
from esocore.union.state import Store, nodes_named
from esocore.union.words import COMPRESS, STRATEGY, Rules

_PROGRESSION = ("quick-find", "quick-union", "size", "rank+full")
_MOST_COMPARED = 8
_MOST_POINTS = 60
_PATH_ENDS = 6


def connected(machine: UnionMachine, argument: Span, rehearse: Rehearse) -> list[Shape]:
    store = machine.store
    x, y = nodes_named(store, argument, 2, "%connected X Y")
    paths = [list(store.forest.path(node)) for node in (x, y)]
    rows = [[Cell(store.name(path[0])), Cell(_path_text(store, path))] for path in paths]
    both = f"{store.name(x)} and {store.name(y)}"
    top = paths[0][-1]
    if not store.share_a_root(x, y):
        verdict = f"No: {both} are not connected."
    elif store.forest.father(top) == top:
        verdict = f"Yes: {both} are connected. They share the root {store.name(top)}."
    else:
        verdict = f"Yes: {both} are connected. They climb to the same cycle."
    strangers = [f" {store.name(node)} is not a node." for node in (x, y) if node not in store.forest]
    lit = copy.copy(store)
    lit.touched, lit.visited = (x, y), (*paths[0][99::-1], *paths[1][99::-1])
    census = take_census(store.forest) if len(store.forest) <= SMALL else None
    diagram = folding.draw(lit, census)
    return [Note(verdict + "".join(strangers)), Table("", ["node", "path to its root"], rows), diagram]


def _path_text(store: Store, path: list[Number]) -> str:
    if len(path) <= 2 * _PATH_ENDS + 1:
        return " → ".join(map(store.name, path))
    middle = f"({len(path) - 2 * _PATH_ENDS:,} more)"
    return f"{_path_text(store, path[:_PATH_ENDS])} → {middle} → {_path_text(store, path[-_PATH_ENDS:])}"


def compare(machine: UnionMachine, argument: Span, rehearse: Rehearse) -> list[Shape]:
    words = {word.text: word for word in argument.words()} or dict.fromkeys(_PROGRESSION, argument)
    if len(words) > _MOST_COMPARED:
        raise UsageError(f"at most {_MOST_COMPARED} strategies fit side by side", argument)
    contenders = [_rules(machine.store.rules, text, span) for text, span in words.items()]
    forests, rows, lines = [], [], {}
    for rules in contenders:
        spare = machine.under(rules)
        lines[str(rules)] = _costs(spare, rehearse)
        spare.mark()
        census = take_census(spare.store.forest)
        forests.append(folding.draw(spare.store, census, str(rules), budget=10))
        measures = [census.sets, census.height, census.mean_depth, spare.store.reads, spare.store.writes]
        texts = [f"{m:,.2f}" if isinstance(m, float) else f"{m:,}" for m in measures]
        rows.append([Cell(text) for text in (str(rules), *texts)])
    table = Table("costs", ["strategy", "sets", "height", "mean depth", "reads", "writes"], rows)
    plot = Plot("cost against operations", "operations", "reads + writes", lines)
    return [Group("", forests, side_by_side=True), Group("", [table, plot], side_by_side=True)]


def _rules(present: Rules, text: str, span: Span) -> Rules:
    strategy, plus, compress = text.lower().partition("+")
    compress = compress if plus else "none"
    for value, choices, what in (
        (strategy, STRATEGY.choices[1:], "strategy"),
        (compress, COMPRESS.choices, "compression"),
    ):
        if value not in choices:
            hint = suggest(value, choices, f"There are: {', '.join(choices)}.")
            raise UsageError(f"`{shorten(value)}` is no {what} that can be compared", span, hint)
    return present._replace(strategy=strategy, compress=compress)


def _costs(spare: UnionMachine, rehearse: Rehearse) -> list[tuple[int, int]]:
    """The cost so far after each of some operations. Declaring sites is no operation."""
    costs = {0: 0}
    operations, milestones, cost = 0, spare.milestones, 0

    def note() -> None:
        nonlocal operations, milestones, cost
        now = spare.store.reads + spare.store.writes
        if now != cost and now:
            operations += spare.milestones - milestones
            costs[operations] = now
        milestones, cost = spare.milestones, now

    rehearse(spare, note)
    points, spacing = [(0, 0)], operations / _MOST_POINTS
    for point in costs.items():
        if point[0] > points[-1][0] + spacing or point[0] == operations > 0:
            points.append(point)
    return points


REPORTS = (
    ReportCommand(
        "connected", "%connected X Y", "Says whether two nodes share a root, and shows the paths.", connected
    ),
    ReportCommand(
        "compare",
        "%compare [STRATEGY[+COMPRESSION] …]",
        "Runs the code or `%pairs` below under several strategies, each on a copy, and sets the forests and "
        f"their costs side by side. With none named: {', '.join(_PROGRESSION)}.",
        compare,
        takes_code=True,
    ),
)
