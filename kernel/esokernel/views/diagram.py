"""A forest as a Graphviz graph."""

import math
from collections import Counter
from itertools import pairwise

import graphviz

from esocore import Forest, Node
from esocore.errors import shorten
from esokernel.views import colours
from esokernel.views.drawing import text_width
from esokernel.views.pictures import father_of

_FONT_SIZE = 16
_CIRCLE = 32  # points across, as are the next two
_SPACE = 8
#: A forest this wide can still be read when it is shrunk to fit a projector.
_WIDEST = 790
_LONGEST = 930
_STEP = 14  # between the levels of a tall forest
_MOST_TIERS = 8
_TALL = 7  # levels
_TALLEST = 9  # levels that fit a projector; a thin forest with more lies on its side, if it fits so
_POINTS_TO_THE_INCH = 72


def graph_of(forest: Forest, fills: colours.Fills) -> graphviz.Digraph:
    # Users' text goes only into labels, never into names.
    names = {node.key: f"n{index}" for index, node in enumerate(forest.nodes)}
    plan = _Plan(forest)
    graph = graphviz.Digraph(
        graph_attr={"bgcolor": "transparent", "pad": "0.06", **plan.spacing()},
        node_attr={
            "fontname": "Helvetica",
            "fontsize": str(_FONT_SIZE),
            "fontcolor": colours.INK,
            "color": colours.LINE,
            "shape": "circle",
            "style": "filled",
            "width": _inches(_CIRCLE),
            "fixedsize": "true",
        },
        edge_attr={"color": colours.LINE, "penwidth": "1.5", "arrowsize": "0.7"},
    )
    for node in forest.nodes:
        label = literal(_label(node))
        graph.node(names[node.key], label, fillcolor=fills[node.group], **_look(node, forest.holding))
    for node in forest.nodes:
        for age, father in enumerate(reversed(node.fathers)):
            # Graphviz puts an edge's tail on top, so each edge runs from the father and is drawn reversed.
            look = {} if forest.holding else {"dir": "back"}
            if age and not forest.holding:
                look |= {"style": "dashed", "constraint": "false"}
            elif node.changed and not forest.holding:
                look |= {"color": colours.CHANGE, "penwidth": "3.2"}
            if plan.tiers > 1:
                look |= {"minlen": str(plan.tiers + 1 + plan.tier.get(node.key, 0))}
            graph.edge(names[father], names[node.key], **look)
    if len(plan.rows) > 1:
        # Unseen edges make one component of each row, and the components are stacked.
        graph.graph_attr |= {"pack": "14", "packmode": "array_il1"}
        for row in plan.rows:
            for left, right in pairwise(row):
                graph.edge(names[left], names[right], style="invis", minlen="0")
    return graph


def literal(text: str) -> str:
    """A label that Graphviz will take as it stands."""
    label: str = graphviz.escape(text.replace("&", "&amp;"))
    return label


class _Plan:
    """Keeps a wide forest narrow: its trees wrap into rows, and the leaves of a wide tree stand in tiers."""

    def __init__(self, forest: Forest) -> None:
        fathers = {node.key: father_of(node) for node in forest.nodes}
        paths = {key: _path(key, fathers) for key in fathers}
        self._levels = max(map(len, paths.values()), default=0)
        inner = set(fathers.values())
        leaves = [node for node in forest.nodes if node.key not in inner]
        widths: Counter[str] = Counter({key: 0 for key, father in fathers.items() if father is None})
        for leaf in leaves:
            widths[paths[leaf.key][-1]] += _width(leaf, forest.holding) + _SPACE
        self.tiers = min(_MOST_TIERS, math.ceil(max(widths.values(), default=0) / _WIDEST))
        crowded = [leaf.key for leaf in leaves if widths[paths[leaf.key][-1]] > _WIDEST]
        crowded.sort(key=lambda key: paths[key][:0:-1])
        self.tier = {key: index % self.tiers for index, key in enumerate(crowded)}
        widest = max((_width(node, forest.holding) for node in forest.nodes), default=0)
        is_thin = len(leaves) < _TALLEST
        self._lies_down = is_thin and _TALLEST < self._levels <= _LONGEST / (widest + _STEP)
        self.rows: list[list[str]] = []
        used = 0
        for root, width in sorted(widths.items(), key=lambda tree: tree[1] <= _WIDEST):
            if not self.rows or used + width > _WIDEST:
                self.rows.append([])
                used = 0
            self.rows[-1].append(root)
            used += width

    def spacing(self) -> dict[str, str]:
        if self.tiers > 1:
            return {"nodesep": _inches(2), "ranksep": _inches(10)}
        spacing = {"nodesep": _inches(_SPACE), "ranksep": _inches(_STEP if self._levels > _TALL else 22)}
        return spacing | {"rankdir": "LR"} if self._lies_down else spacing


def _path(key: str, fathers: dict[str, str | None]) -> list[str]:
    """Up to the root, or once round a cycle."""
    path = {key: None}
    while (father := fathers[key]) is not None and father not in path:
        path[father], key = None, father
    return list(path)


def _label(node: Node) -> str:
    return shorten(node.label, 80)


def _is_box(node: Node, holding: bool) -> bool:
    return node.fold or holding or len(node.label) > 3 or not node.label.isascii()


def _width(node: Node, holding: bool) -> int:
    if not _is_box(node, holding):
        return _CIRCLE
    return max(_CIRCLE, round(text_width(_label(node), _FONT_SIZE)) + _SPACE)


def _look(node: Node, holding: bool) -> dict[str, str]:
    look = {}
    if _is_box(node, holding):
        look = {"shape": "box", "style": "filled,rounded", "fixedsize": "false", "margin": "0.07,0.03"}
        look |= {"height": _inches(28)}
    if not node.label.isascii():
        look |= {"width": _inches(_width(node, holding))}  # Graphviz has no measures for most scripts
    if node.fold:
        look |= {"style": "filled,dashed", "fontsize": "14", "height": _inches(24)}
    if node.changed:
        look |= {"peripheries": "2", "color": colours.CHANGE, "penwidth": "1.8"}
    if node.visited or node.present:
        look |= {"color": colours.VISITED, "penwidth": "2.2" if node.changed else "3.5"}
    if node.present and not node.changed:
        look |= {"penwidth": "6"}
    return look


def _inches(points: float) -> str:
    return f"{points / _POINTS_TO_THE_INCH:.3f}"
