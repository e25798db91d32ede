"""Gives each node of a traced run a column of its own, so that nothing jumps about between frames."""

from collections.abc import Iterable, Iterator

from esocore import Forest, Group, Node, Shape

_MOST_SEATS = 48


def forests_in(shapes: Iterable[Shape]) -> Iterator[Forest]:
    for shape in shapes:
        if isinstance(shape, Forest):
            yield shape
        elif isinstance(shape, Group):
            yield from forests_in(shape.shapes)


def father_of(node: Node) -> str | None:
    return node.fathers[-1] if node.fathers and node.fathers[-1] != node.key else None


def depths(forest: Forest) -> dict[str, int]:
    fathers = {node.key: father_of(node) for node in forest.nodes}
    found: dict[str, int] = {}
    for key in fathers:
        path: list[str] = []
        above: str | None = key
        while above is not None and above not in found and above not in path:
            path.append(above)
            above = fathers[above]
        found |= {below: depth for depth, below in enumerate(reversed(path), found.get(above or "", -1) + 1)}
    return found


class Seating:
    """A node keeps its column, and changes rows only when its depth changes."""

    def __init__(self, forests: list[Forest]) -> None:
        # First fathers, so that a tree stays together even after compression has flattened it.
        fathers: dict[str, str | None] = {}
        joined: dict[str, int] = {}
        for moment, forest in enumerate(forests):
            for node in forest.nodes:
                if not fathers.get(node.key):
                    fathers[node.key], joined[node.key] = father_of(node), moment
        fits = len(fathers) <= _MOST_SEATS and not any(n.fold for forest in forests for n in forest.nodes)
        self.columns: dict[str, int] = {}
        self.rows = 1 + max((depth for forest in forests for depth in depths(forest).values()), default=0)
        self.widest = max((len(node.label) for forest in forests for node in forest.nodes), default=1)
        placed: set[str] = set()

        def seat(key: str) -> None:
            placed.add(key)
            children = [child for child, father in fathers.items() if father == key and child not in placed]
            # Those that join later sit further out, so that no tree ever stands within another.
            children.sort(key=joined.__getitem__)
            together = all(joined[child] == joined[children[0]] for child in children)
            left = children[: len(children) // 2] if together else children[::2][::-1]
            for child in left:
                seat(child)
            self.columns[key] = len(self.columns)
            for child in (child for child in children if child not in left):
                seat(child)

        for key in sorted(fathers, key=lambda key: fathers[key] is not None) if fits else ():
            if key not in placed:
                seat(key)

    def seats(self, forest: Forest) -> dict[str, tuple[int, int]] | None:
        """Each node's column and row, unless the run has too many nodes for a column each."""
        unseen = [node.key for node in forest.nodes if node.key not in self.columns]
        if not self.columns or len(self.columns) + len(unseen) > _MOST_SEATS:
            return None
        self.columns |= {key: column for column, key in enumerate(unseen, len(self.columns))}
        return {key: (self.columns[key], depth) for key, depth in depths(forest).items()}
