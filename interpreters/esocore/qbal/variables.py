"""How compiled code reaches queues and functions: each is fetched into a Python variable at the start.

A name that turns out to be of another type is fetched as None, and so raises when it is used.
"""

from collections.abc import Callable, Iterator

from esocore.generated import Unfit
from esocore.qbal.objects import Frame, QbalFunction
from esocore.qbal.tree import Body, Operand, Statement


class Variables:
    """`frame` only shows what the names are likely to be."""

    def __init__(self, body: Body, frame: Frame, constant: Callable[[object], str]) -> None:
        self._frame = frame
        self._constant = constant
        declarations = (s for s in body.statements if isinstance(s, Statement) and s.type == "Q")
        #: The plain queues that the code declares.
        self.declared = {s.destination.name: s.destination for s in declarations if s.destination}
        self._variables: dict[tuple[str, int, str], str] = {}
        self._fetches: dict[str, list[str]] = {}
        self._used: set[str] = set()
        self._distinct: set[tuple[str, str]] = set()

    def fetches(self) -> Iterator[str]:
        for lines in self._fetches.values():
            yield from lines
        for one, other in sorted(self._distinct):
            if one in self._fetches and other in self._fetches:
                yield f"if {one} is {other}: {one} = None"

    def must_differ(self, one: str, other: str) -> None:
        """Two names for one queue, in one expression, would upset the count of what it has popped."""
        if one != other:
            self._distinct.add((one, other))

    def declare(self, operand: Operand, at_entry: bool) -> str:
        """The variable for a declaration. One that comes before any use needs no fetch."""
        variable = self._variable(operand, "queue")
        if at_entry and variable not in self._used:
            self._fetches.pop(variable, None)
        return variable

    def is_terminal(self, operand: Operand) -> bool:
        in_main = self._scope(operand).function.scope is None
        return not (operand.code or operand.up) and operand.name in ("'out", "out" if in_main else "")

    def function(self, operand: Operand) -> QbalFunction | None:
        is_local = not operand.up and operand.name in self.declared
        found = None if is_local else self._scope(operand).find(operand.name)
        return found if isinstance(found, QbalFunction) else None

    def callee(self, operand: Operand) -> str:
        return self._variable(operand, "function")

    def queue(self, operand: Operand, receiving: bool = False) -> str:
        """The variable for the deque of a plain queue, or of one side of a plain function."""
        scope, name = self._scope(operand), operand.name
        if operand.strings or operand.diminish or operand.code or not name.isidentifier() or name == "code":
            raise Unfit
        if name in ("in", "out"):
            if scope.function.scope is None or scope.function.type != "F":
                raise Unfit
            return self._variable(operand, f"{name}put")
        found = scope.find(name)
        if (operand.up or name not in self.declared) and (found is None or found.type not in ("Q", "F")):
            raise Unfit
        if self.function(operand):
            return self._variable(
                operand, "input" if operand.by_input or (receiving and not operand.way) else "output"
            )
        variable = self._variable(operand, "queue")
        self._used.add(variable)
        return variable

    def _scope(self, operand: Operand) -> Frame:
        frame = self._frame.function.scope if operand.up else self._frame
        if frame is None or operand.up > 1:
            raise Unfit
        return frame

    def _variable(self, operand: Operand, part: str) -> str:
        key = (operand.name, operand.up, part)
        if key not in self._variables:
            if part == "queue":
                fetch = [
                    f"found = {self._look_up(operand)}",
                    "{} = found.items if found and found.type == 'Q' else None",
                ]
            elif part == "function":
                fetch = [
                    f"found = {self._look_up(operand)}",
                    "{} = found if found and found.type == 'F' and found.scope else None",
                ]
            else:
                function = self.callee(operand)
                fetch = [f"{{}} = {function} and {function}.{part}.items"]
            variable = self._variables[key] = f"v{len(self._variables)}"
            self._fetches[variable] = [line.format(variable) for line in fetch]
        return self._variables[key]

    def _look_up(self, operand: Operand) -> str:
        """`Frame.find`, with its first steps written out."""
        name, outer = self._constant(operand.name), "frame.function.scope"
        if operand.name in ("in", "out"):
            return f"{outer} and {outer}.function" if operand.up else "frame.function"
        if operand.up:
            return f"{outer} and {outer}.find({name})"
        return f"names.get({name}) or ({outer} and ({outer}.names.get({name}) or {outer}.find({name})))"
