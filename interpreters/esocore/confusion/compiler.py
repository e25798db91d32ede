"""Makes Python of the statements' templates: a function for each single step, and one for each hot loop."""

from collections.abc import Callable
from functools import cache
from typing import Any

from esocore.confusion import doubles
from esocore.confusion.parser import BLOCKS, Statement
from esocore.confusion.words import CONDITION, INPUT_OUTPUT, OPERATORS, TEMPLATES
from esocore.generated import MOST_DEPTH, FunctionWriter, Unfit

_NAMES = vars(doubles) | {"UNWRITTEN": float("0")}
_MOST_STATEMENTS = 1_000
_FUEL_WITH_PRINTING = 5_000


@cache
def single_step(kind: str) -> Callable[..., Any]:
    """A function of `registers, world, statement`. For a condition it returns whether that is true."""
    function = FunctionWriter("registers, world, statement", _NAMES)
    fields = {name: f"registers.get(statement.reads[{index}], 0.0)" for index, name in enumerate("ab")}
    if kind in BLOCKS:
        guard = "(registers.get(x + GUARD, 0.0) if x + GUARD < REGISTERS else missing_guard(x))"
        function.add("x = statement.reads[0]", "return " + CONDITION.format(guard=guard, x="x", **fields))
    else:
        with function.block("for target, value in enumerate(statement.values, statement.target):"):
            function.add(TEMPLATES[kind].format(r="registers[target]", v="value", **fields))
    return function.build()


def hot_loop(statements: list[Statement], head: int) -> Callable[..., Any] | None:
    """The loop at `head`, with its registers in local variables, if it can be compiled.

    It takes `machine, registers, world, fuel`, makes at most `fuel` steps, and leaves the machine after them.
    """
    body = statements[head : statements[head].end]
    if sum(len(statement.values) for statement in body) > _MOST_STATEMENTS:
        return None
    try:
        return _Loop(statements, body).build(head)
    except Unfit:
        return None


class _Loop:
    def __init__(self, statements: list[Statement], body: list[Statement]) -> None:
        self._statements = statements
        self._out = FunctionWriter("machine, registers, world, fuel", _NAMES)
        self._prints = any(statement.kind in INPUT_OUTPUT for statement in body)
        self._written = {
            statement.target + offset
            for statement in body
            if "{r}" in TEMPLATES.get(statement.kind, "")
            for offset in range(len(statement.values))
        }
        self._local = self._written | {register for statement in body for register in statement.reads}
        self._local |= {statement.reads[0] + doubles.GUARD for statement in body if statement.kind in BLOCKS}
        # Between two checks of the fuel no statement runs twice, and as many again may be uncounted yet.
        self._reserve = 2 * len(body)

    def build(self, head: int) -> Callable[..., Any]:
        if max(self._local) >= doubles.REGISTERS:
            raise Unfit
        out = self._out
        if self._prints:
            out.add(f"fuel = min(fuel, {_FUEL_WITH_PRINTING})")
        out.add(f"allowed = fuel; {self._stand(head, 0)}")
        out.extend(f"r{register} = registers.get({register}, UNWRITTEN)" for register in sorted(self._local))
        with out.block("try:"):
            self._while(head, uncounted=0, depth=1)
            out.add(self._stand(self._statements[head].skip, 1))
        with out.block("finally:"):
            out.extend(f"if r{r} is not UNWRITTEN: registers[{r}] = r{r}" for r in sorted(self._written))
            out.add("machine.index = index", "machine.steps += allowed - fuel + uncounted")
        return out.build()

    def _while(self, head: int, uncounted: int, depth: int) -> None:
        """Leaves the test that ends the loop for the caller to count."""
        with self._out.block("while True:"):
            self._out.add(f"if fuel < {self._reserve}: {self._stand(head, uncounted)}; return")
            self._out.add(f"if not ({self._condition(head)}): break")
            self._out.add(f"fuel -= {1 + self._body(head, uncounted + 1, depth)}")

    def _body(self, head: int, uncounted: int, depth: int) -> int:
        """Returns the steps that every pass through the body makes, which it has not counted."""
        if depth > MOST_DEPTH:
            raise Unfit
        index, steps = head + 1, 0
        while index < self._statements[head].end:
            statement = self._statements[index]
            if statement.kind == ":>":
                self._while(index, uncounted + steps, depth + 1)
            elif statement.kind == "?":
                with self._out.block(f"if {self._condition(index)}:"):
                    self._out.add(f"fuel -= {self._body(index, uncounted + steps + 1, depth + 1)}")
            else:
                self._plain(statement, self._stand(index, uncounted + steps))
            index, steps = statement.end, steps + 1
        return steps

    def _plain(self, statement: Statement, stand: str) -> None:
        out = self._out
        fields = {name: f"r{register}" for name, register in zip("ab", statement.reads, strict=False)}
        template = TEMPLATES[statement.kind]
        if statement.kind not in (*OPERATORS, "store", "copy"):
            out.add(stand)  # it may raise
        if statement.kind == "dne_eht":
            out.add("return")
        if statement.kind.startswith("pointed"):
            out.add(f"target = pointed_register({fields['a']})")
            out.add(f"if target in {out.constant(frozenset(self._local))}: return")
            template = template.replace("pointed_register({a})", "target")
        for target, value in enumerate(statement.values, statement.target):
            out.add(template.format(r=f"r{target}", v=out.constant(value), **fields))

    def _condition(self, index: int) -> str:
        x = self._statements[index].reads[0]
        return CONDITION.format(a=f"r{x}", guard=f"r{x + doubles.GUARD}", x=f"{x}.0")

    @staticmethod
    def _stand(index: int, uncounted: int) -> str:
        return f"index = {index}; uncounted = {uncounted}"
