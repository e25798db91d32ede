"""The Q-BAL machine: single steps, and compiled regions where the code is hot."""

import copy
from collections import deque
from collections.abc import Callable, Iterable
from time import perf_counter
from typing import Any, Self

from esocore.errors import Call, ParseError
from esocore.machine import SLICE_SECONDS, Machine
from esocore.qbal import compiler, control, explanation, habits, hints, narration, parser, picture
from esocore.qbal.objects import Code, Counter, Frame
from esocore.qbal.parser import Program
from esocore.qbal.state import Store
from esocore.qbal.transaction import Transaction
from esocore.qbal.tree import Body, Statement
from esocore.shapes import Focus, Shape
from esocore.source import Source, Span
from esocore.world import World

_HOT = 12  # visits to a line before code is compiled from it
_LEAST_FUEL = 32
_MOST_FUEL = 25_000


class QbalMachine(Machine[Program]):
    def __init__(self) -> None:
        self.store = Store()
        self._before = picture.Before()

    def parse(self, source: Source) -> Program:
        try:
            return parser.parse(source, self.store.macros)
        except ParseError as error:
            error.hint = habits.hint_for(error, source, self.store.macros)
            raise

    def is_open(self, program: Program) -> bool:
        return program.is_open

    def load(self, program: Program, world: World) -> None:
        store, main = self.store, self.store.main
        store.macros, store.last = program.macros, program.start
        store.has_long = store.has_long and store.holds_long_number()
        main.function.code = Code(program.body)
        main.end_of_line, main.plain = program.body.end_of_line, program.body.end_of_line is None
        main.line, main.threads = None, Counter([1])
        store.tally.charged += len(program.body.statements)
        store.frames, store.listeners, store.events = [main], [], deque()
        with Transaction(store, world) as change:
            control.move_on(change, None)

    @property
    def running(self) -> bool:
        return bool(self.store.frames)

    def stop(self) -> None:
        self.store.frames, self.store.listeners, self.store.events = [], [], deque()
        self.store.main.counter.items.clear()

    def place(self) -> Span:
        return self._place_in(self.store.frames[-1])

    def _place_in(self, frame: Frame) -> Span:
        statement = control.item_at(frame)
        span = statement.span if isinstance(statement, Statement) else self.store.last
        assert span
        return span

    def calls(self) -> list[Call]:
        frames = [frame for frame in self.store.frames[::-1] if frame.lines or frame is not self.store.main]
        return [Call(frame.function.name, self._place_in(frame)) for frame in frames]

    def depth(self) -> int:
        return len(self.store.frames)

    def step(self, world: World) -> None:
        self._step(world)

    def _step(self, world: World) -> Transaction:
        with Transaction(self.store, world) as change:
            control.step(change)
        self.steps += 1
        return change

    def advance(self, world: World, most: int) -> None:
        store, goal, deadline = self.store, self.steps + most, perf_counter() + SLICE_SECONDS
        while store.frames and self.steps < goal:
            fuel = min(goal - self.steps, store.tally.room // compiler.MOST_GROWTH, _MOST_FUEL)
            is_hot = fuel >= _LEAST_FUEL and not store.has_long and self._warm(store.frames[-1])
            if not is_hot or self._run_compiled(world, fuel) == fuel:
                self._step(world)
            if perf_counter() > deadline:
                return

    def _warm(self, frame: Frame) -> bool:
        """Count a visit to the frame's line, and return whether there is compiled code to run from it."""
        code, threads = frame.function.code, frame.threads
        if code.body is None:
            code.unchanged_for += 1
            if code.unchanged_for > 100 + len(code.items):
                code.body = Body(tuple(code.items))
        if code.body is None or not frame.plain or (threads and len(threads.items) != 1):
            return False
        body, (line,) = code.body, frame.lines
        if line not in body.regions:
            body.heat[line] = body.heat.get(line, 0) + 1
            if body.heat[line] < _HOT:
                return False
            body.regions[line] = compiler.region(body, frame, line)
        if body.regions[line]:
            frame.line, frame.threads = line, None
        return body.regions[line] is not None

    def _run_compiled(self, world: World, fuel: int) -> int:
        """Go from region to region, through calls and returns, and return the fuel that is left."""
        store, frames, allowed = self.store, self.store.frames, fuel
        while True:
            frame: Any = frames[-1]
            body = frame.function.code.body
            if body is None or not frame.plain:
                break
            if region := body.regions.get(frame.line):
                left = region(frame, store, world, fuel)
                if left == fuel:
                    break
                fuel = left
            elif 0 < frame.line <= len(body.statements) or len(frames) == 1 or frames[-2].line is None:
                break
            else:
                frames.pop()
                frames[-1].line += 1  # type: ignore[operator]
        self.steps += allowed - fuel
        store.tally.charged += allowed - fuel
        if control.item_at(frames[-1]) is None:
            with Transaction(store, world) as change:
                control.move_on(change, None)
        return fuel

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.store, twin._before = self.store.copy(), picture.Before()
        return twin

    def size(self) -> int:
        return self.store.count().items

    def mark(self) -> None:
        self._before = picture.Before(self.store)

    def snapshot(self, focus: Focus) -> list[Shape]:
        return picture.Picture(self._before, focus).of_store(self.store)

    def locals(self, level: int) -> list[Shape]:
        frame = self.store.frames[-1 - level]
        return [] if frame is self.store.main else picture.Picture(self._before, Focus()).of_call(frame)

    def state(self) -> dict[str, Any]:
        return picture.state(self.store)

    def names(self) -> Iterable[str]:
        return [*self.store.visible_names(), *self.store.macros]

    def narrate(self, world: World, tell: Callable[[str], None]) -> None:
        frame = self.store.frames[-1]
        line = frame.lines[0]
        tell(narration.sentence(self._step(world), frame, line))

    def explain(self, program: Program) -> list[Shape]:
        return [explanation.listing(self.store, program)]

    def hints(self, program: Program) -> Iterable[tuple[str, Span]]:
        return hints.in_program(self.store, program)

    def describe(self, text: str, offset: int) -> str | None:
        return explanation.describe_name(self.store, text, offset)
