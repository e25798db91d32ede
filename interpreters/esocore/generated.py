"""Python that we write at run time, to make hot code fast.

Its text is made of our own templates and of integers. Users' values reach it only through `names`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

#: The deepest nesting that is compiled. CPython allows 20 nested blocks.
MOST_DEPTH = 15


class Unfit(Exception):
    """This code can't be compiled, and is left to single steps."""


class FunctionWriter:
    """The lines of one function, as they are written."""

    def __init__(self, parameters: str, names: Mapping[str, object] | None = None) -> None:
        self.lines = [f"def generated({parameters}):"]
        self._names = dict(names or {})
        self._depth = 1

    def add(self, *lines: str) -> None:
        self.extend(lines)

    def extend(self, lines: Iterable[str]) -> None:
        self.lines += ["    " * self._depth + line for line in lines]

    @contextmanager
    def block(self, header: str) -> Iterator[None]:
        """Indent what is added under a header such as `while x:`."""
        self.add(header)
        self._depth += 1
        length = len(self.lines)
        yield
        if len(self.lines) == length:
            self.add("pass")
        self._depth -= 1

    def constant(self, value: object) -> str:
        """An expression for a value."""
        if type(value) is int and value.bit_length() < 64:
            return f"({value})"
        name = f"constant{len(self._names)}"
        self._names[name] = value
        return name

    def build(self) -> Callable[..., Any]:
        exec(compile("\n".join(self.lines), "<generated>", "exec"), self._names)
        function: Any = self._names["generated"]
        return function  # type: ignore[no-any-return]
