"""Chooses the part of a forest that is drawn, and folds the rest into counts."""

import zlib
from collections import Counter
from collections.abc import Iterable
from itertools import chain, islice

from esocore import shapes
from esocore.errors import count, shorten
from esocore.union.census import SMALL, Census
from esocore.union.numbers import Number, brief
from esocore.union.state import Store

_DRAWN_WHOLE = 48
_MOST_TOUCHED = 4
_MOST_TREES = 6
_MOST_CHILDREN = 3
_MOST_FATHERS = 5
_PATH_ENDS = 4  # nodes kept at each end of a long path
_LONGEST_CLIMB = 500


def draw(store: Store, census: Census | None, title: str = "forest", budget: int = 24) -> shapes.Forest:
    """The whole forest if it is small enough, and otherwise about `budget` of its nodes."""
    forest = store.forest
    outline = _Outline(store)
    if len(forest) <= min(_DRAWN_WHOLE, 2 * budget):
        outline.shown = dict.fromkeys(forest)
    else:
        outline.choose(census, budget)
    nodes = outline.nodes()
    notes = []
    if len(outline.shown) < len(forest):
        notes.append(f"{len(outline.shown)} of {len(forest):,} nodes are drawn.")
        if any(node.fold for node in nodes):
            notes.append(f"Boxes count the {'nodes' if outline.below else 'children'} left out there.")
        roots = sum(forest.father(node) == node for node in outline.shown)
        if roots < forest.root_count:
            notes.append(f"{count(forest.root_count - roots, 'root')} not drawn.")
    if any(len(forest.fathers(node)) > _MOST_FATHERS for node in outline.shown):
        notes.append(f"Only a node's {_MOST_FATHERS} newest fathers are drawn.")
    return shapes.Forest(title, nodes, " ".join(notes))


class _Outline:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._forest = store.forest
        self.shown: dict[Number, None] = {}
        #: Each node's children, and the size of its subtree. Known only in a small forest.
        self._children: dict[Number, list[Number]] = {}
        self.below: Counter[Number] = Counter()

    def choose(self, census: Census | None, budget: int) -> None:
        store, forest = self._store, self._forest
        if len(forest) <= SMALL and census:
            self._measure(census)
        recent = chain(reversed(store.visited), reversed(store.touched), forest.recent())
        touched = list(dict.fromkeys(node for node in islice(recent, 100) if node in forest))
        if census and census.deepest is not None:
            touched.insert(2, census.deepest)
        for node in touched[:_MOST_TOUCHED] or islice(forest, 1):
            if len(self.shown) < budget:
                path = list(islice(forest.path(node), _LONGEST_CLIMB))
                top = path[-_PATH_ENDS:] if len(path) < _LONGEST_CLIMB else []
                self.shown.update(dict.fromkeys(path[: _PATH_ENDS + (len(path) == 2 * _PATH_ENDS + 1)] + top))
        if census:
            self.shown.update((root, None) for root, _ in census.sizes.most_common(_MOST_TREES))
        waiting = sorted(self.shown, key=lambda node: -self.below[node])
        for node in waiting:
            for child in self._children.get(node, [])[:_MOST_CHILDREN]:
                if child not in self.shown and len(self.shown) < budget:
                    self.shown[child] = None
                    waiting.append(child)

    def _measure(self, census: Census) -> None:
        for child in self._forest:
            if child not in census.sizes:
                self._children.setdefault(self._forest.father(child), []).append(child)
        downward = list(census.sizes)
        for node in downward:
            downward += self._children.get(node, ())
        for node in reversed(downward):
            children = self._children.get(node, [])
            children.sort(key=lambda child: (-self.below[child], child))
            self.below[node] = 1 + sum(self.below[child] for child in children)

    def nodes(self) -> list[shapes.Node]:
        store, forest = self._store, self._forest
        keys = {node: _key(node) for node in self.shown}
        nodes: list[shapes.Node] = []
        folds: list[shapes.Node] = []
        #: For each drawn node, its children that are drawn or that begin a folded chain.
        accounted: dict[Number, set[Number]] = {node: set() for node in self.shown}
        for node in sorted(self.shown):
            path = list(islice(forest.path(node), _LONGEST_CLIMB))
            group = _group(forest.father(path[-1]), path)
            *older, newest = forest.fathers(node)[-_MOST_FATHERS:] or (None,)
            fathers = [keys[father] for father in older if father is not None and father in keys]
            if newest is not None and newest in keys:
                accounted[newest].add(node)
                if newest != node or not store.rules.textbook:
                    fathers.append(keys[newest])
            elif newest is not None:
                reached = next((i for i, above in enumerate(path) if i and above in keys), None)
                if reached:
                    accounted[path[reached]].add(path[reached - 1])
                label = f"{reached - 1:,} in a line" if reached else "more above"
                above = [keys[path[reached]]] if reached else []
                folds.append(shapes.Node(f"above {keys[node]}", label, above, group, fold=True))
                fathers.append(folds[-1].key)
            changed = forest.changed(node)
            label = shorten(store.name(node), 48)
            nodes.append(shapes.Node(keys[node], label, fathers, group, changed, node in store.visited))
        for drawn, node in zip(nodes, sorted(self.shown), strict=True):
            if hidden := self._hidden_under(node, accounted[node] - {node}):
                folds.append(
                    shapes.Node(f"under {drawn.key}", f"+{hidden:,}", [drawn.key], drawn.group, fold=True)
                )
        return nodes + folds

    def _hidden_under(self, node: Number, accounted: Iterable[Number]) -> int:
        if len(self.shown) == len(self._forest):
            return 0
        known = set(accounted)
        if self.below:
            return sum(self.below[child] for child in self._children.get(node, ()) if child not in known)
        return self._forest.child_count(node) - len(known)


def _key(node: Number) -> str:
    text = brief(node)
    return f"{text} {hash(node)}" if "…" in text else text


def _group(beyond: Number, path: list[Number]) -> int:
    """The same for all nodes that climb to one root or cycle, and for all that are too deep to tell."""
    if len(path) == _LONGEST_CLIMB:
        return 0
    root = min(path[path.index(beyond) :])
    return root if isinstance(root, int) else zlib.crc32(_key(root).encode())
