"""The UDL machine: named values, and the chain of spaces that have entered each other."""

import copy
from collections.abc import Callable, Iterable
from time import perf_counter
from typing import Any, Self

from esocore import limits
from esocore.errors import Call, EsoError, RunError, UsageError
from esocore.machine import SLICE_SECONDS, Machine
from esocore.shapes import Focus, Shape
from esocore.source import Source, Span
from esocore.udl import explanation, heap, picture, recipes, spaces
from esocore.udl.instructions import ACTIONS, next_name
from esocore.udl.recipes import Line
from esocore.udl.values import SPACE_ITEMS, Space, Value, brief, printed, weigh, written
from esocore.world import World

MOST_GAPS = 100_000
_GAP = object()
_LONGEST_SHOWN = 2_000


class UdlMachine(Machine[list[Line]]):
    def __init__(self) -> None:
        self.values: dict[str, Value] = {}
        #: The root first and the active space last.
        self.entered: list[Space] = []
        #: The root of the last run, which is drawn even if it has no name.
        self.root: Space | None = None
        #: How often `mark` was called.
        self.epoch = 0
        self._lines: list[Line] = []
        self._next_line = 0
        self._gaps = 0
        self._spaces_made = 0
        self._tally = limits.Tally()

    def parse(self, source: Source) -> list[Line]:
        return recipes.parse(source)

    def load(self, program: list[Line], world: World) -> None:
        self._lines, self._next_line, self.root = program, 0, None
        self._enter_next_root(world)

    def _enter_next_root(self, world: World) -> None:
        """Naming and showing values are no steps."""
        while not self.entered and self._next_line < len(self._lines):
            line = self._lines[self._next_line]
            self._next_line += 1
            try:
                self._follow(line, world)
            except EsoError as error:
                error.span = error.span or line.span
                raise

    def _follow(self, line: Line, world: World) -> None:
        value = line.recipe(self)
        if line.names:
            for name in line.names:
                self._name(name, value)
        elif type(value) is Space or isinstance(value, list):
            self.root = (
                value
                if type(value) is Space
                else self.adopt(spaces.from_cells(value, line.span, self.charge))
            )
            self.entered, self._gaps = [self.root], 0
        else:
            world.show(brief(value, _LONGEST_SHOWN))

    def _name(self, name: str, value: Value) -> None:
        if type(value) is Space and value.label.startswith("space "):
            value.label = name
        self.values.pop(name, None)  # the newest are drawn first
        self.values[name] = value

    @property
    def running(self) -> bool:
        return bool(self.entered)

    def stop(self) -> None:
        self.entered, self._lines = [], []

    def place(self) -> Span:
        return self.entered[-1].place()

    def calls(self) -> list[Call]:
        return [
            Call(f"{space.label} at {brief(space.pointer)}", space.place()) for space in self.entered[::-1]
        ]

    def depth(self) -> int:
        return len(self.entered)

    def step(self, world: World) -> None:
        self.advance(world, 1)

    def advance(self, world: World, most: int) -> None:
        try:
            self._walk(world, most)
        except EsoError as error:
            space = self.entered[-1]
            error.message = f"in {space.label}, at {brief(space.pointer)}: {error.message}"
            raise
        self._enter_next_root(world)

    def _walk(self, world: World, most: int) -> None:
        """Step until the root ends, or `most` steps are made, or costly ones have used up the time."""
        entered, actions, gap, deadline = self.entered, ACTIONS, _GAP, perf_counter() + SLICE_SECONDS
        space = entered[-1]
        made, gaps, last_gap = 0, self._gaps, -1
        try:
            for made in range(most):
                cell = space.cells.get(space.pointer, gap)
                if type(cell) is str:
                    if cell in actions:
                        actions[cell](self, space, world)
                        if perf_counter() > deadline:
                            self._move(space)
                            break
                    elif cell == "@":
                        self._move(space)
                        entered.pop()
                        if not entered:
                            break
                        space = entered[-1]
                elif type(cell) is Space:
                    if len(entered) > limits.CALLS:
                        raise limits.exceeded("spaces")
                    entered.append(space := cell)
                    continue
                elif cell is gap:
                    gaps, last_gap = gaps + 1 if last_gap == made - 1 else 1, made
                    if gaps >= MOST_GAPS:
                        hint = "Is an `@` missing?"
                        raise RunError(
                            f"the pointer has left the map, with {MOST_GAPS:,} gaps in a row", hint=hint
                        )
                pointer = space.pointer
                try:
                    space.pointer = space.moves[pointer]
                    space.prev = pointer
                except KeyError:
                    self._move(space)
                    if perf_counter() > deadline:
                        break
            made += 1
        finally:
            self.steps += made
            self._gaps = gaps if last_gap == made - 1 else 0

    @staticmethod
    def _move(space: Space) -> None:
        pointer = space.pointer
        try:
            space.pointer = space.moves[pointer]
        except KeyError:
            space.pointer = next_name(space, pointer)
        space.prev = pointer

    def write(self, space: Space, name: Value, value: Value) -> None:
        space.cells[name] = value
        space.rewritten[name] = self.epoch

    def adopt(self, space: Space) -> Space:
        self.charge(SPACE_ITEMS)
        self._spaces_made += 1
        space.label, space.born = f"space {self._spaces_made}", self.epoch
        return space

    def charge(self, items: int) -> None:
        self._tally.charge(items, lambda: heap.count(self.roots()))

    def roots(self) -> list[Value]:
        """All that the machine holds directly, the most recent first."""
        return [*self.entered[::-1], self.root, *reversed(self.values.values())]

    def define(self, name: str, value: object) -> None:
        if not name.isidentifier():
            raise UsageError(f"`{name}` is not a name")
        self._name(name, self._from_python(value, Source("Python", name).line_span(1), 0))

    def _from_python(self, value: Value, span: Span, depth: int) -> Value:
        if depth > limits.NESTING:
            raise limits.exceeded("nesting", span)
        if type(value) is dict:
            for name in value:
                spaces.check_name(name, next(iter(value)), span)
            self.charge(len(value))
            cells = {name: self._from_python(cell, span, depth + 1) for name, cell in value.items()}
            return self.adopt(spaces.from_mapping(cells, span))
        if type(value) in (list, tuple):
            value = type(value)(self._from_python(part, span, depth + 1) for part in value)
        self.charge(weigh(value)[0])
        return value

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin._tally = copy.copy(self._tally)
        twin.root, *copies = heap.duplicate([self.root, *self.entered, *self.values.values()])
        twin.entered = copies[: len(self.entered)]
        twin.values = dict(zip(self.values, copies[len(self.entered) :], strict=True))
        return twin

    def size(self) -> int:
        return heap.count(self.roots()).items

    def mark(self) -> None:
        self.epoch += 1

    def snapshot(self, focus: Focus) -> list[Shape]:
        return picture.snapshot(self, focus)

    def locals(self, level: int) -> list[Shape]:
        return [picture.as_table(self, self.entered[-1 - level], Focus())]

    def state(self) -> dict[str, Any]:
        described = [
            {
                "label": space.label,
                "cells": {written(name): written(cell) for name, cell in space.cells.items()},
                "pointer": written(space.pointer),
                "prev": written(space.prev),
                "step": printed(space.step),
            }
            for space in heap.reachable(self.roots())
        ]
        names = {name: written(value) for name, value in self.values.items()}
        return {"names": names, "spaces": described, "entered": [space.label for space in self.entered]}

    def names(self) -> Iterable[str]:
        return self.values

    def narrate(self, world: World, tell: Callable[[str], None]) -> None:
        tell(explanation.narrated_step(self, world))

    def explain(self, program: list[Line]) -> list[Shape]:
        return [explanation.pointer_path(self.copy(), program)]

    def describe(self, text: str, offset: int) -> str | None:
        return explanation.describe(self, text, offset)
