"""Lines and expressions, as the parser makes them. Each knows where it starts and ends in its source."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

from esocore.source import Source, Span


@dataclass(slots=True, eq=False)
class Node:
    start: int
    end: int

    def span(self, source: Source) -> Span:
        return Span(source, self.start, self.end)

    def children(self) -> Iterable["Node"]:
        return ()


@dataclass(slots=True, eq=False)
class Constant(Node):
    """A number or a string; in a function also a tuple or a look-up table of those."""

    value: Any


@dataclass(slots=True, eq=False)
class Name(Node):
    name: str


@dataclass(slots=True, eq=False)
class Sequence(Node):
    items: tuple[Node, ...]
    is_tuple: bool

    def children(self) -> Iterable[Node]:
        return self.items


@dataclass(slots=True, eq=False)
class Mapping(Node):
    """A space; in a function, a look-up table."""

    keys: tuple[Node, ...]
    values: tuple[Node, ...]

    def children(self) -> Iterable[Node]:
        return chain(self.keys, self.values)


@dataclass(slots=True, eq=False)
class Builder(Node):
    """A call of `space` or `grid`."""

    name: str
    #: By their parameters' names, in the order written.
    arguments: dict[str, Node]

    def children(self) -> Iterable[Node]:
        return self.arguments.values()


@dataclass(slots=True, eq=False)
class Lambda(Node):
    text: str
    parameter: str
    body: Node
    #: The other names that it uses, each once.
    captures: tuple[Name, ...]

    def children(self) -> Iterable[Node]:
        return (self.body,)


# Only in a function.


@dataclass(slots=True, eq=False)
class Operation(Node):
    operands: list[Node]

    def children(self) -> Iterable[Node]:
        return self.operands


@dataclass(slots=True, eq=False)
class Arithmetic(Operation):
    """Worked out from left to right, so that a long sum nests nothing."""

    signs: list[str]


@dataclass(slots=True, eq=False)
class Comparison(Operation):
    signs: list[str]


@dataclass(slots=True, eq=False)
class Logic(Operation):
    #: "and" or "or".
    word: str


@dataclass(slots=True, eq=False)
class Choice(Operation):
    """The operands of `a if b else c`, in that order."""


@dataclass(slots=True, eq=False)
class Index(Operation):
    """The operands of `a[b]`."""


@dataclass(slots=True, eq=False)
class Call(Operation):
    """A built-in function, or a prefix: `-`, `+` or `not`."""

    name: str


@dataclass(slots=True, eq=False)
class Line:
    """A value, and the names that it is given. With none, it is run or shown."""

    names: tuple[str, ...]
    value: Node
    span: Span

    def possible_cells(self) -> Iterator[Node]:
        """What its lists and mappings hold. Any list may become a space."""
        waiting = [self.value]
        for node in waiting:
            if isinstance(node, Mapping):
                yield from node.values
            elif isinstance(node, Sequence) and not node.is_tuple:
                yield from node.items
            if not isinstance(node, Lambda):
                waiting += node.children()
