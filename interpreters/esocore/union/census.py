"""The measures of a whole forest, along newest fathers."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import islice

from esocore.union.forest import Forest
from esocore.union.numbers import Number

#: A forest of up to this many nodes is measured whenever it is drawn.
SMALL = 5_000


@dataclass
class Census:
    sets: int = 0
    #: The size of each set, by its root. A cycle's least member stands for its root.
    #: Lone nodes may be left out, once there are more than `SMALL` roots.
    sizes: Counter[Number] = field(default_factory=Counter)
    height: int = 0
    mean_depth: float = 0.0
    #: A father of one of the deepest nodes, and a node on a cycle.
    lowest_father: Number | None = None
    cycle: Number | None = None
    #: The root and depth of every father.
    standing: dict[Number, tuple[Number, int]] = field(default_factory=dict)


def take_census(forest: Forest) -> Census:
    """Most nodes are leaves, so only the fathers are visited, each for all of its children."""
    forest.settle()
    father = forest.father
    children = forest.child_count
    if forest.older:
        children = Counter(above for node, above in father.items() if above != node)
    census = Census(forest.root_count)
    standing, total_depth = census.standing, 0
    for node in islice(forest.roots(), min(forest.root_count, SMALL)):
        standing[node], census.sizes[node] = (node, 0), 1
    for node, count in children.items():
        root, depth = standing.get(node) or _climb(forest, node, census)
        if census.cycle is not None and father.get(root, root) == node != root:
            count -= 1  # the edge that closes a cycle
        census.sizes[root] += count
        total_depth += count * (depth + 1)
        if count and depth >= census.height:
            census.height, census.lowest_father = depth + 1, node
    census.mean_depth = total_depth / max(1, len(forest))
    return census


def _climb(forest: Forest, node: Number, census: Census) -> tuple[Number, int]:
    standing, father = census.standing, forest.father
    path: dict[Number, None] = {}
    above = node
    while above not in standing:
        if father.get(above, above) == above:
            standing[above], census.sizes[above] = (above, 0), 1
            break
        if above in path:
            members = list(path)
            census.cycle = root = min(members[members.index(above) :])
            standing[root], census.sizes[root] = (root, 0), 1
            census.sets += 1
            return _climb(forest, node, census)
        path[above] = None
        above = father[above]
    root, depth = standing[above]
    for below in reversed(path):
        depth += 1
        standing[below] = (root, depth)
    return standing[node]
