"""The textbook's union and find, with a count of every pointer read and written."""

from array import array
from typing import Any, Protocol

from esocore.errors import UsageError
from esocore.union.census import take_census
from esocore.union.forest import Forest, Record
from esocore.union.numbers import Number, brief
from esocore.union.words import Rules


class Witness(Protocol):
    """Told of each stage of an operation, just after it."""

    def added(self, node: Number) -> None: ...
    def climbed(self, node: Number, father: Number) -> None: ...
    def compressed(self, node: Number, was: Number, now: Number) -> None: ...
    def already_joined(self, root: Number) -> None: ...
    def chose(self, top: Number, under: Number) -> None: ...
    def linked(self, node: Number, top: Number) -> None: ...


class Sets:
    """Under a strategy every node has exactly one father, and a root is its own."""

    def __init__(self, forest: Forest, rules: Rules, reads: int = 0, writes: int = 0) -> None:
        self.forest = forest
        self.rules = rules
        self.reads = reads
        self.writes = writes
        self.witness: Witness | None = None
        self._father: Any = forest.father
        self._is_mirrored = False
        self._strategy, self._compress = rules.strategy, rules.compress
        self._in_one_pass = rules.compress in ("halving", "splitting")
        self._is_quick_find = rules.strategy == "quick-find"
        self._is_weighted = rules.strategy in ("size", "rank")
        self._second_on_top = rules.top == "second"
        self._lone_weight = 1 if rules.strategy == "size" else 0

    def mirror(self, sites: int) -> None:
        """Read fathers from an array, which fits the processor's cache as a dict of a million does not.

        The nodes must be 0 to `sites` - 1, and only these sets may use or change them until `unmirror`.
        """
        if not self._is_mirrored:
            self._father, self._is_mirrored = array("i", map(self._father.get, range(sites))), True

    def unmirror(self) -> None:
        self._father, self._is_mirrored = self.forest.father, False

    def find(self, node: Number) -> Number:
        if node in self.forest.father:
            return self._root(node)
        self.reads += 1
        return node

    def weight(self, root: Number) -> int:
        return self.forest.weight.get(root, self._lone_weight)

    def _root(self, node: Number) -> Number:
        if self._in_one_pass:
            return self._root_in_one_pass(node)
        father, root, reads = self._father, node, 1
        while (above := father[root]) != root:
            root = above
            reads += 1
        # Quick-find trusts what it reads, where the others read a root's own pointer to know it for one.
        if self._is_quick_find and reads > 1:
            reads -= 1
        if self.witness:
            self._tell_climb(self.witness, node, reads)
        else:
            self.reads += reads
        if self._compress == "full" and node != root:
            self.reads += 1
            while (above := father[node]) != root:
                self.reads += 1
                self._shorten(node, above, root)
                node = above
        return root

    def _tell_climb(self, witness: Witness, node: Number, reads: int) -> None:
        for index, below in enumerate(self.forest.path(node)):
            self.reads += index < reads
            witness.climbed(below, self._father[below])

    def _root_in_one_pass(self, node: Number) -> Number:
        father, witness = self._father, self.witness
        while True:
            above = father[node]
            self.reads += 1
            if witness:
                witness.climbed(node, above)
            if above == node:
                return node
            grandfather = father[above]
            self.reads += 1
            if grandfather != above:
                self._shorten(node, above, grandfather)
            node = grandfather if self._compress == "halving" else above

    def _shorten(self, node: Number, was: Number, now: Number) -> None:
        self._point(node, now)
        if self.witness:
            self.witness.compressed(node, was, now)

    def _point(self, node: Number, father: Number) -> None:
        forest = self.forest
        # After `%sites` all nodes are touched already, and lengths are quicker to compare than keys to find.
        if len(forest.unsettled) < len(forest.father):
            forest.touch(node)
        forest.father[node] = self._father[node] = father
        self.writes += 1

    def join(self, x: Number, y: Number) -> None:
        witness = self.witness
        if not self._is_mirrored:
            for node in (x, y):
                if node not in self._father:
                    self._add(node)
        top, under = self._root(x), self._root(y)
        if top == under:
            if witness:
                witness.already_joined(top)
            return
        if self._second_on_top:
            top, under = under, top
        if self._is_weighted:
            weight = self.forest.weight
            high, low = weight.get(top, self._lone_weight), weight.get(under, self._lone_weight)
            if high < low:
                top, under, high, low = under, top, low, high
        if witness:
            witness.chose(top, under)
        if self._is_quick_find:
            self._relabel(under, top)
            return
        self._point(under, top)
        if self._is_weighted:
            if len(self.forest.unsettled) < len(self.forest.father):
                self.forest.touch(top)
            if low != self._lone_weight:
                del weight[under]
            weight[top] = high + low if self._strategy == "size" else high + (high == low)
        if witness:
            witness.linked(under, top)

    def _add(self, node: Number) -> None:
        self.forest.touch(node)
        self.forest.father[node] = node
        if self.witness:
            self.witness.added(node)

    def _relabel(self, root: Number, top: Number) -> None:
        members = [root]
        for member in members:
            members += self.forest.children(member)
        # The textbook finds the members by reading the whole array, so that is what is counted.
        self.reads += len(self.forest)
        for member in sorted(members):
            self._point(member, top)
            if self.witness:
                self.witness.linked(member, top)


def adopt(forest: Forest, strategy: str) -> None:
    """Give a forest the form and the weights that a textbook strategy needs, or refuse it."""
    plain = Forest()
    for node in forest:
        fathers = [father for father in forest.fathers(node) if father != node]
        if len(fathers) > 1:
            raise _refusal(strategy, f"{brief(node)} has several fathers")
        plain.add_father(node, fathers[0] if fathers else node)
    census = take_census(plain)
    if census.cycle is not None:
        raise _refusal(strategy, f"{brief(census.cycle)} is on a cycle")
    weights: dict[Number, int] = {}
    for node, (root, depth) in census.standing.items():
        if node in plain.child_count and strategy == "size":
            weights[root] = census.sizes[root]
        elif node in plain.child_count and strategy == "rank":
            weights[root] = max(weights.get(root, 0), depth + 1)
    for node, father in plain.father.items():
        record = Record((father,), weights.get(node), forest.place.get(node))
        if record != forest.record(node):
            forest.write(node, record)
    forest.settle()


def _refusal(strategy: str, reason: str) -> UsageError:
    return UsageError(
        f"the strategy `{strategy}` needs trees, and {reason}", hint="`%reset` clears the forest."
    )
