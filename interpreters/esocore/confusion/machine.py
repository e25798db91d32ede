"""The Confusion machine: a million registers, of which only the written ones take up room."""

import copy
from collections.abc import Callable
from time import perf_counter
from typing import Any, Self

from esocore.confusion import compiler, explanation, parser, picture
from esocore.confusion.doubles import java_text
from esocore.confusion.parser import BLOCKS, Program
from esocore.machine import SLICE_SECONDS, Machine
from esocore.shapes import Focus, Shape
from esocore.source import Source, Span
from esocore.world import World

_HOT = 12  # tests of a loop before it is compiled


class ConfusionMachine(Machine[Program]):
    def __init__(self) -> None:
        self.registers: dict[int, float] = {}
        #: The registers that any program has used as a condition.
        self.conditions: frozenset[int] = frozenset()
        self.program = Program()
        self.index = 0
        self._at_mark: dict[int, float] = {}

    def parse(self, source: Source) -> Program:
        return parser.parse(source)

    def load(self, program: Program, world: World) -> None:
        self.program, self.index = program, 0
        self.conditions |= {
            statement.reads[0] for statement in program.statements if statement.kind in BLOCKS
        }
        for message, span in program.warnings:
            world.warn(message, span)

    @property
    def running(self) -> bool:
        return self.index < len(self.program.statements)

    def stop(self) -> None:
        self.program, self.index = Program(), 0

    def place(self) -> Span:
        return self.program.statements[self.index].span

    def step(self, world: World) -> None:
        self.advance(world, 1)

    def advance(self, world: World, most: int) -> None:
        statements, deadline, goal = (
            self.program.statements,
            perf_counter() + SLICE_SECONDS,
            self.steps + most,
        )
        while self.steps < goal and self.index < len(statements):
            if statements[self.index].kind == ":>" and goal - self.steps > 1 and (loop := self._hot_loop()):
                loop(self, self.registers, world, goal - self.steps - 1)
                if self.index == len(statements):
                    return
            statement = statements[self.index]
            holds = compiler.single_step(statement.kind)(self.registers, world, statement)
            self.index = statement.skip if holds is False else statement.next
            self.steps += 1
            if perf_counter() > deadline:
                return

    def _hot_loop(self) -> Callable[..., Any] | None:
        program, head = self.program, self.index
        if head not in program.compiled:
            program.heat[head] = program.heat.get(head, 0) + 1
            if program.heat[head] >= _HOT:
                program.compiled[head] = compiler.hot_loop(program.statements, head)
        return program.compiled.get(head)

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.registers = self.registers.copy()
        return twin

    def size(self) -> int:
        return 4 * len(self.registers)

    def mark(self) -> None:
        self._at_mark = self.registers.copy()

    def changed(self, register: int) -> bool:
        was, now = self._at_mark.get(register), self.registers.get(register)
        return was is not now and repr(was) != repr(now)

    def snapshot(self, focus: Focus) -> list[Shape]:
        return [picture.register_table(self, focus)]

    def state(self) -> dict[str, Any]:
        return {"registers": {str(r): java_text(self.registers[r]) for r in sorted(self.registers)}}

    def narrate(self, world: World, tell: Callable[[str], None]) -> None:
        statement = self.program.statements[self.index]
        values = [self.registers.get(register, 0.0) for register in statement.reads]
        self.step(world)
        tell(explanation.sentence(self, statement, values))

    def explain(self, program: Program) -> list[Shape]:
        return [explanation.pseudocode(program)]

    def describe(self, text: str, offset: int) -> str | None:
        return explanation.describe(self, text, offset)
