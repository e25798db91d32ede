"""Statements and expressions, as the parser makes them. They never change."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal, Union

from esocore.source import Span

Expression = Union[int, "Statement", "Operand", "Unary", "Chain"]


@dataclass(frozen=True, slots=True)
class Operand:
    """A name or a literal queue, with its prefixes."""

    span: Span
    #: A name, or a predefined one such as `;` or `'out`. Empty for a literal, which has `items`.
    name: str = ""
    items: tuple[Expression, ...] = ()
    is_string: bool = False
    up: int = 0  # `:`
    code: bool = False  # `~`
    way: str = ""  # `&` and `@`
    keep: bool = False  # `*`
    count: bool = False  # `#`
    strings: int = 0  # `$`
    diminish: int = 0  # `%`

    @property
    def by_bottom(self) -> bool:
        return self.way.startswith("&")

    @property
    def by_input(self) -> bool:
        return self.way.endswith("&")

    @property
    def is_counter(self) -> bool:
        """Whether this is the running code's own `;`, with at most a `*`."""
        return self.name == ";" and not (self.up or self.code or self.count or self.strings or self.diminish)


@dataclass(frozen=True, slots=True)
class Unary:
    sign: str
    operand: Expression


@dataclass(frozen=True, slots=True)
class Chain:
    """Operands with signs of one precedence between them."""

    signs: tuple[str, ...]
    operands: tuple[Expression, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Statement:
    kind: Literal["attach", "assign", "declare"]
    span: Span
    #: Its words, by which two statements are compared.
    words: str
    #: None is the null queue.
    source: Expression | None = None
    destination: Operand | None = None
    type: str = ""
    body: "Body | None" = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Statement) and self.words == other.words

    def __hash__(self) -> int:
        return hash(self.words)

    def __str__(self) -> str:
        return f"[{self.span.text}]"


@dataclass(eq=False)
class Body:
    """A list of statements. Whatever runs the same list shares the code compiled for it."""

    statements: tuple[Any, ...] = ()
    #: None is the default, `; + 1 -> ;`.
    end_of_line: Statement | None = None
    #: How often each line was reached, and the compiled code that starts at a line.
    heat: dict[int, int] = field(default_factory=dict)
    regions: dict[int | None, Callable[..., Any] | None] = field(default_factory=dict)


def operands_of(expression: Expression | None) -> list[Operand]:
    """Every name and literal in an expression, from left to right."""
    found, waiting = [], [expression]
    while waiting:
        node = waiting.pop()
        if isinstance(node, Operand):
            found.append(node)
            waiting += reversed(node.items)
        elif isinstance(node, Unary):
            waiting.append(node.operand)
        elif isinstance(node, Chain):
            waiting += reversed(node.operands)
    return found
