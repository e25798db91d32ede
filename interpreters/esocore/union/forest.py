"""The fathers of the nodes, kept so that undo and drawing cost what changed, and not what is there.

A writer calls `touch` on a node before it first changes it, which notes what the node was.
`settle` then brings the counts, the marks and the undo journal up to date from those notes.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, compress, filterfalse, islice, repeat
from operator import eq, ne
from typing import NamedTuple

from esocore.union.numbers import Number

_MOST_MARKS = 5_000


class Record(NamedTuple):
    """All that the forest knows of one node."""

    fathers: tuple[Number, ...] = ()
    weight: int | None = None
    place: Number | None = None


NO_RECORD = Record()
Journal = dict[Number, Record]


class Forest:
    def __init__(self) -> None:
        self.father: dict[Number, Number] = {}
        #: The other fathers, oldest first, of the nodes that have any.
        self.older: dict[Number, dict[Number, None]] = {}
        #: The sizes or ranks of roots, where those differ from a lone node's.
        self.weight: dict[Number, int] = {}
        #: For the `examples` reading of `swap`: whose first place each moved node holds, and the reverse.
        self.place: dict[Number, Number] = {}
        self.occupant: dict[Number, Number] = {}
        self.unsettled: Journal = {}
        #: What the nodes changed most lately were, at the last mark.
        self.marks: Journal = {}
        self.journal: Journal | None = None
        #: How many edges from other nodes each father has.
        self.child_count: Counter[Number] = Counter()
        self.fatherless: set[Number] = set()
        self._own_fathers = 0
        self._older_edges = 0
        self._children: dict[Number, set[Number]] | None = None

    def fathers(self, node: Number) -> tuple[Number, ...]:
        if node not in self.father:
            return ()
        return (*self.older[node], self.father[node]) if node in self.older else (self.father[node],)

    def record(self, node: Number) -> Record:
        if node not in self.father and node not in self.place:
            return NO_RECORD
        return Record(self.fathers(node), self.weight.get(node), self.place.get(node))

    def path(self, node: Number) -> Iterator[Number]:
        """The node and its newest fathers, up to the root, or once round a cycle."""
        seen = set()
        while node not in seen:
            seen.add(node)
            yield node
            node = self.father.get(node, node)

    # These are true once the forest is settled.

    def __len__(self) -> int:
        return len(self.father) + len(self.fatherless)

    def __iter__(self) -> Iterator[Number]:
        return chain(self.father, self.fatherless)

    def __contains__(self, node: Number) -> bool:
        return node in self.father or node in self.fatherless

    @property
    def root_count(self) -> int:
        return self._own_fathers + len(self.fatherless)

    def roots(self) -> Iterator[Number]:
        return chain(compress(self.father, map(eq, self.father, self.father.values())), self.fatherless)

    @property
    def items(self) -> int:
        """What the forest counts for against the limit. A set of children weighs as much as two nodes."""
        return len(self) + 2 * (self._older_edges + len(self.place) + len(self._children or ()))

    def changed(self, node: Number) -> bool:
        return node in self.marks and self.marks[node].fathers != self.fathers(node)

    # Writing.

    def touch(self, node: Number) -> None:
        if node not in self.unsettled:
            self.unsettled[node] = self.record(node)

    def write(self, node: Number, record: Record) -> None:
        self.touch(node)
        for table in (self.father, self.older, self.weight):
            table.pop(node, None)
        if node in self.place and self.occupant.get(self.place[node]) == node:
            del self.occupant[self.place[node]]
        self.place.pop(node, None)
        if record.fathers:
            self.father[node] = record.fathers[-1]
        if len(record.fathers) > 1:
            self.older[node] = dict.fromkeys(record.fathers[:-1])
        if record.weight is not None:
            self.weight[node] = record.weight
        if record.place is not None and record.place != node:
            self.place[node], self.occupant[record.place] = record.place, node

    def add_lone(self, nodes: Iterable[Number]) -> None:
        """Make those that are no nodes yet their own fathers. The forest must be settled."""
        new = [node for node in nodes if node not in self.father and node not in self.fatherless]
        records = map(self.record, new) if self.place else repeat(NO_RECORD)
        self.unsettled.update(zip(new, records, strict=False))
        self.father.update(zip(new, new, strict=True))

    def add_father(self, child: Number, father: Number) -> None:
        self.touch(child)
        newest = self.father.get(child, father)
        if newest != father:
            older = self.older.setdefault(child, {})
            older.pop(father, None)
            older[newest] = None
        self.father[child] = father

    def swap(self, node: Number) -> None:
        above = self.father.get(node, node)
        if above == node:
            return
        other = {node: above, above: node}
        moved = {
            other.get(n, n): Record(
                tuple(other.get(f, f) for f in self.fathers(n)), None, self.place.get(n, n)
            )
            for n in {node, above, *self.children(node), *self.children(above)}
        }
        for n, record in moved.items():
            self.write(n, record)

    def children(self, node: Number) -> set[Number]:
        """The nodes that have this one as any of their fathers. The first call indexes the whole forest."""
        self.settle()
        if self._children is None:
            self._children = {}
            for child in self.father:
                for father in self.fathers(child):
                    if father != child:
                        self._children.setdefault(father, set()).add(child)
        return self._children.get(node, set())

    # Keeping the books.

    def settle(self) -> None:
        if not self.unsettled:
            return
        if len(self.unsettled) > max(_MOST_MARKS, len(self.father) // 2) and self._children is None:
            self._count_afresh()
        else:
            for node, was in self.unsettled.items():
                self._count_change(node, was.fathers, self.fathers(node))
        if self.journal:
            for node, was in self.unsettled.items():
                self.journal.setdefault(node, was)
        elif self.journal is not None:
            self.journal.update(self.unsettled)
        for node, was in reversed(list(islice(reversed(self.unsettled.items()), _MOST_MARKS))):
            self.marks[node] = self.marks.pop(node, was)
        if len(self.marks) > 2 * _MOST_MARKS:
            self.marks = dict(islice(self.marks.items(), len(self.marks) - _MOST_MARKS, None))
        self.unsettled.clear()

    def _count_change(self, node: Number, was: tuple[Number, ...], now: tuple[Number, ...]) -> None:
        self._own_fathers += (now[-1:] == (node,)) - (was[-1:] == (node,))
        self._older_edges += len(now[1:]) - len(was[1:])
        count = self.child_count
        for father in was:
            if father != node:
                count[father] -= 1
                if self._children is not None:
                    self._children[father].remove(node)
                if not count[father]:
                    count.pop(father)
                    self.fatherless.discard(father)
                    if self._children is not None:
                        del self._children[father]
        for father in now:
            if father != node:
                count[father] = count.get(father, 0) + 1
                if self._children is not None:
                    self._children.setdefault(father, set()).add(node)
                if father not in self.father:
                    self.fatherless.add(father)
        if now:
            self.fatherless.discard(node)
        elif node in count:
            self.fatherless.add(node)

    def _count_afresh(self) -> None:
        self.child_count = Counter(compress(self.father.values(), map(ne, self.father, self.father.values())))
        self._own_fathers = len(self.father) - self.child_count.total()
        self.child_count.update(f for node, fathers in self.older.items() for f in fathers if f != node)
        self._older_edges = sum(map(len, self.older.values()))
        self.fatherless = set(filterfalse(self.father.__contains__, self.child_count))

    def undo(self, journal: Journal) -> None:
        """Make the nodes what the journal says they were, and keep no journal of that."""
        self.settle()
        self.journal = None
        while journal:
            self.write(*journal.popitem())
            if len(self.unsettled) == _MOST_MARKS:
                self.settle()
        self.settle()

    def copy(self) -> "Forest":
        self.settle()
        twin = Forest()
        twin.father, twin.weight, twin.marks = self.father.copy(), self.weight.copy(), self.marks.copy()
        twin.older = {node: fathers.copy() for node, fathers in self.older.items()}
        twin.place, twin.occupant = self.place.copy(), self.occupant.copy()
        twin.child_count, twin.fatherless = self.child_count.copy(), self.fatherless.copy()
        twin._own_fathers, twin._older_edges = self._own_fathers, self._older_edges
        return twin
