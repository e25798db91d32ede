"""How compiled code reaches queues and functions: each is fetched into a Python variable at the start.

A variable stays unbound if its name turns out to be of another type, and so raises when it is used.
"""

from collections.abc import Callable, Iterable, Iterator

from esocore.generated import Unfit
from esocore.qbal.objects import Frame, QbalFunction
from esocore.qbal.tree import Operand, Statement


class Variables:
    """The code has `function` and `frame`, which is None in a call that has needed none so far."""

    def __init__(self, constant: Callable[[object], str], sample: Frame, code: Iterable[object] = ()) -> None:
        """`sample` only shows what the names are likely to be."""
        self._constant = constant
        self._sample = sample
        self._variables: dict[tuple[str, int], tuple[str, str]] = {}
        self._functions: dict[int, QbalFunction] = {}
        self.needs_frame = False
        #: The variable and the type of each name that the code declares.
        self.locals: dict[str, tuple[str, str]] = {}
        for statement in code:
            if isinstance(statement, Statement) and statement.kind == "declare" and statement.destination:
                name = statement.destination.name
                self.locals.setdefault(name, (f"local{len(self.locals)}", statement.type))
        for name, (variable, _) in self.locals.items():
            if name in sample.names:
                self.locals[name] = (variable, sample.names[name].type)

    def named(self, operand: Operand) -> tuple[str, str]:
        """The variable for a queue's deque or for a function, and its type."""
        if not operand.up and operand.name in self.locals:
            return self.locals[operand.name]
        found = self._sample.outer(operand).find(operand.name)
        if found is None:
            raise Unfit
        key = (operand.name, operand.up)
        return self._variables.setdefault(key, (f"named{len(self._variables)}", found.type))

    def function(self, operand: Operand) -> tuple[str, QbalFunction]:
        """The variable for the running function or for one around it, and a function like that."""
        function = self._sample.outer(operand).function
        if not operand.up:
            return "function", function
        self._functions[operand.up] = function
        return f"function{operand.up}", function

    def fetches(self) -> Iterator[str]:
        if self.needs_frame:
            yield "frame = frame or objects.Frame(function)"
        if self.locals:
            yield "if frame:"
            for name, (variable, type) in self.locals.items():
                yield from _indented(self._fetch("frame", name, variable, type))
        if any(not up for _, up in self._variables):
            yield "scope = frame or function.scope"
            yield from self._level(0)
        for up in range(1, max([0, *self._functions, *(up for _, up in self._variables)]) + 1):
            yield "scope = function.scope" if up == 1 else "scope = scope and scope.function.scope"
            yield "if scope:"
            yield from _indented([*self._level(up)] or ["pass"])

    def _level(self, up: int) -> Iterator[str]:
        for (name, level), (variable, type) in self._variables.items():
            if level == up:
                yield from self._fetch("scope", name, variable, type)
        if like := self._functions.get(up):
            is_alike = f"found.scope and found.type == {self._constant(like.type)}"
            yield "found = scope.function"
            yield f"if {is_alike if like.scope else 'not found.scope'}: function{up} = found"

    def _fetch(self, scope: str, name: str, variable: str, type: str) -> Iterator[str]:
        key = self._constant(name)
        yield f"found = {scope}.names.get({key}) or {scope}.find({key})"
        value = "found.items" if type[0] == "Q" else "found"
        yield f"if found and found.type == {self._constant(type)}: {variable} = {value}"


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"    {line}" for line in lines)
