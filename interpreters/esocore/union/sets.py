"""The textbook's union and find, with a count of every entry of the parent array that is read or written."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from operator import ne
from typing import Any, Protocol

from esocore.interrupts import paced
from esocore.union.numbers import Number
from esocore.union.parents import ParentArray
from esocore.union.words import Rules

#: The most entries of which a witness hears one by one, when quick-find scans the array.
_LONGEST_TOLD_SCAN = 5_000


@dataclass
class Costs:
    reads: int = 0
    writes: int = 0


class Witness(Protocol):
    """Told of each stage of an operation, just after it. The costs have moved by that one read or write."""

    def added(self, node: Number) -> None: ...

    def searching(self, node: Number) -> None: ...

    def climbed(self, node: Number, parent: Number) -> None:
        """A read on the way to the root. In quick-find it is the only one."""

    def looked_ahead(self, parent: Number, grandparent: Number) -> None:
        """A read for halving or splitting."""

    def revisited(self, node: Number, parent: Number) -> None:
        """A read in the second pass of full compression."""

    def compressed(self, node: Number, was: Number, now: Number) -> None:
        """A write."""

    def found(self, node: Number, root: Number) -> None: ...

    def already_joined(self, root: Number) -> None: ...

    def chose(self, top: Number, under: Number) -> None: ...

    def scanned(self, node: Number, parent: Number) -> None:
        """A read in quick-find's scan. In a large array, only that of an entry which is about to change."""

    def linked(self, node: Number, was: Number, top: Number) -> None:
        """A write."""


class Sets:
    """The operations on one forest. Inside they work on its slots."""

    def __init__(
        self, forest: ParentArray, rules: Rules, costs: Costs, witness: Witness | None = None
    ) -> None:
        self._forest = forest
        self._parents = forest.parents
        self._node = forest.node
        self._costs = costs
        self._witness = witness
        self._by_size, self._by_rank = rules.strategy == "size", rules.strategy == "rank"
        self._is_quick_find = rules.strategy == "quick-find"
        self._second_on_top = rules.top == "second"
        self._compresses_fully, self._halves = rules.compress == "full", rules.compress == "halving"
        self._in_one_pass = rules.compress in ("halving", "splitting")
        self._only_climbs = rules.compress == "none" and not self._is_quick_find and not witness
        #: The slot of the root that last went under another.
        self.last_linked = 0

    def find(self, node: Number) -> Number:
        slot = self._forest.slot(node)
        if slot is not None:
            return self._node(self._root(slot))
        if self._witness:
            self._witness.searching(node)
        self._costs.reads += 1
        if self._witness:
            self._witness.climbed(node, node)
            self._witness.found(node, node)
        return node

    def union(self, x: Number, y: Number) -> bool:
        """Whether it linked two sets."""
        return bool(self.union_all((x, y))[0])

    def union_all(self, ends: Sequence[Any], among: range | None = None) -> bytearray:
        """For each pair in these ends, whether it linked two sets. It is quicker if their range is known."""
        if self._is_quick_find:
            self._members()
        sites = self._forest.sites
        if among is not None and among.start == sites.start and among.stop <= sites.stop:
            return self._join([end - sites.start for end in ends] if sites.start else ends)
        return self._join(list(map(self._slot, ends)))

    def _slot(self, node: Number) -> int:
        slot = self._forest.slot(node)
        if slot is None:
            slot = self._forest.add(node)
            if self._witness:
                self._witness.added(node)
        return slot

    # Searching.

    def _root(self, start: int) -> int:
        witness = self._witness
        if witness:
            witness.searching(self._node(start))
        if self._in_one_pass:
            root = self._root_in_one_pass(start)
        else:
            parents, root, reads = self._parents, start, 1
            while (above := parents[root]) != root:
                root = above
                reads += 1
            # Quick-find trusts what it reads, where the others read a root's own entry to know it for one.
            if self._is_quick_find and reads > 1:
                reads -= 1
            if witness:
                self._tell_climb(witness, start, reads)
            else:
                self._costs.reads += reads
            if self._compresses_fully and start != root:
                self._compress_fully(start, root)
        if witness:
            witness.found(self._node(start), self._node(root))
        return root

    def _tell_climb(self, witness: Witness, slot: int, reads: int) -> None:
        for _ in range(reads):
            above = self._parents[slot]
            self._costs.reads += 1
            witness.climbed(self._node(slot), self._node(above))
            slot = above

    def _compress_fully(self, slot: int, root: int) -> None:
        while True:
            above = self._parents[slot]
            self._costs.reads += 1
            if self._witness:
                self._witness.revisited(self._node(slot), self._node(above))
            if above == root:
                return
            self._shorten(slot, above, root)
            slot = above

    def _root_in_one_pass(self, slot: int) -> int:
        parents, costs, witness = self._parents, self._costs, self._witness
        while True:
            above = parents[slot]
            costs.reads += 1
            if witness:
                witness.climbed(self._node(slot), self._node(above))
            if above == slot:
                return slot
            grandparent = parents[above]
            costs.reads += 1
            if witness:
                witness.looked_ahead(self._node(above), self._node(grandparent))
            if grandparent != above:
                self._shorten(slot, above, grandparent)
            slot = grandparent if self._halves else above

    def _shorten(self, slot: int, was: int, now: int) -> None:
        self._forest.point(slot, now)
        self._costs.writes += 1
        if self._witness:
            self._witness.compressed(self._node(slot), self._node(was), self._node(now))

    # Linking.

    def _join(self, slots: Sequence[int]) -> bytearray:
        """Millions of pairs pass through this loop, so it keeps what it needs at hand."""
        forest, costs, witness, parents = self._forest, self._costs, self._witness, self._parents
        weights, link = forest.weights, forest.link
        by_size, by_rank, second_on_top = self._by_size, self._by_rank, self._second_on_top
        only_climbs, is_quick_find = self._only_climbs, self._is_quick_find
        linked, ends, reads = bytearray(), iter(slots), 0
        for top, under in zip(ends, ends, strict=True):
            if only_climbs:
                reads += 2
                while (above := parents[top]) != top:
                    top = above
                    reads += 1
                while (above := parents[under]) != under:
                    under = above
                    reads += 1
            else:
                top, under = self._root(top), self._root(under)
            if top == under:
                linked.append(False)
                if witness:
                    witness.already_joined(self._node(top))
                continue

            linked.append(True)
            if second_on_top:
                top, under = under, top
            high, low = weights[top], weights[under]
            if high < low:
                top, under, high, low = under, top, low, high
            self.last_linked = under
            if witness:
                witness.chose(self._node(top), self._node(under))
            if is_quick_find:
                self._relabel(under, top)
                continue
            if by_size:
                high += low
            elif by_rank and high == low:
                high += 1
            link(under, top, high)
            costs.writes += 1
            if witness:
                witness.linked(self._node(under), self._node(under), self._node(top))
        costs.reads += reads
        return linked

    def _relabel(self, root: int, top: int) -> None:
        """The textbook finds the members by reading the whole array, so that is what is counted."""
        below, members = self._members(), [root]
        for member in members:
            members += below.pop(member, ())
        below.setdefault(top, []).extend(members)
        if self._witness:
            self._tell_scan(self._witness, set(members), top)
            return
        for member in members:
            self._forest.point(member, top)
        self._costs.reads += len(self._forest)
        self._costs.writes += len(members)

    def _tell_scan(self, witness: Witness, members: set[int], top: int) -> None:
        forest, costs = self._forest, self._costs
        told = range(len(forest)) if len(forest) <= _LONGEST_TOLD_SCAN else members
        costs.reads += len(forest) - len(told)
        for slot in sorted(told, key=self._node):
            node, was = self._node(slot), self._node(self._parents[slot])
            costs.reads += 1
            witness.scanned(node, was)
            if slot in members:
                forest.point(slot, top)
                costs.writes += 1
                witness.linked(node, was, self._node(top))

    def _members(self) -> dict[int, list[int]]:
        """The first call reads the whole forest and can be interrupted, so it comes before any change."""
        if self._forest.members is None:
            members: dict[int, list[int]] = {}
            slots = range(len(self._parents))
            for slot in compress(paced(slots), map(ne, slots, self._parents)):
                members.setdefault(self._parents[slot], []).append(slot)
            self._forest.members = members
        return self._forest.members
