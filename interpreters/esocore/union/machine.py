"""The Union machine: one queue, one forest, and a place in a program."""

import copy
from collections.abc import Callable, Mapping
from itertools import chain
from time import perf_counter
from typing import Any, Self

from esocore import integers, limits
from esocore.errors import RunError, count
from esocore.machine import SLICE_SECONDS, Checkpoint, Machine
from esocore.shapes import Focus, Shape
from esocore.source import Source, Span
from esocore.union import compiler, explanation, narration, numbers, parser, picture
from esocore.union.batch import Batch
from esocore.union.forest import Forest, Journal, Record
from esocore.union.numbers import Number
from esocore.union.parser import Code
from esocore.union.queue import NumberQueue
from esocore.union.sets import Sets, adopt
from esocore.union.words import Rules, templates
from esocore.world import World

_HOT = 12  # times round a loop before it is compiled
_MOST_TOUCHED = 8
_MANY = 1_000
_MOST_FUEL = 20_000  # what a compiled loop changes must be settled before an interrupt is heard
_NOTHING = Code(Source("", ""))


class UnionMachine(Machine[Code | Batch]):
    def __init__(self) -> None:
        self.queue = NumberQueue()
        self.sets = Sets(Forest(), Rules())
        #: The names that `%pairs` gave to nodes. Replaced and never changed, so that copies can share it.
        self.labels: Mapping[Number, str] = {}
        #: The numbers that forest words were last given, and the nodes that a narrated step has passed.
        self.touched: tuple[Number, ...] = ()
        self.visited: tuple[Number, ...] = ()
        self.program: Code | Batch = _NOTHING
        self.index = 0
        self._warned: set[int] = set()
        # What long numbers count for, at most, and what may be added to that before they are counted again.
        self._extra_items = 0
        self._grace = 0

    @property
    def forest(self) -> Forest:
        return self.sets.forest

    @property
    def rules(self) -> Rules:
        return self.sets.rules

    def configure(self, settings: Mapping[str, str]) -> None:
        rules = Rules(**settings)
        if rules.strategy == self.rules.strategy:
            self.sets = Sets(self.forest, rules, self.sets.reads, self.sets.writes)
            return
        self.forest.settle()
        if rules.textbook:
            adopt(self.forest, rules.strategy)
        else:
            for root in list(self.forest.weight):
                self.forest.write(root, self.forest.record(root)._replace(weight=None))
        self.sets = Sets(self.forest, rules)

    def parse(self, source: Source) -> Code:
        return parser.parse(source)

    def load(self, program: Code | Batch, world: World) -> None:
        self.program, self.index, self._warned = program, 0, set()
        self.queue.begin_cell()
        if isinstance(program, Code):
            self._extra_items += program.extra_items
            return
        if program.labels:
            self.labels = {**self.labels, **program.labels}
        if program.notices:
            world.warn("; ".join(program.notices), program.origin)
        if program.ends and not self.rules.textbook:
            advice = "`%set union.strategy=size` joins sets."
            world.warn(
                f"the strategy is `link`, which adds fathers and merges no sets. {advice}", program.origin
            )

    @property
    def running(self) -> bool:
        return self.index < len(self.program)

    def stop(self) -> None:
        self.program, self.index = _NOTHING, 0
        self.sets.unmirror()

    def place(self) -> Span:
        return self.program.span(self.index)

    def step(self, world: World) -> None:
        self.advance(world, 1)

    def advance(self, world: World, most: int) -> None:
        deadline = perf_counter() + SLICE_SECONDS
        if isinstance(self.program, Batch):
            self._advance_batch(self.program, most, deadline)
        else:
            self._advance_code(self.program, world, most, deadline)

    def _advance_code(self, code: Code, world: World, most: int, deadline: float) -> None:
        self.forest.settle()
        # No word adds more than one item, so this many steps can't pass the limit.
        room = limits.ITEMS - self.size() - self._extra_items
        goal = self.steps + max(1, min(most, room))
        while self.steps < goal and self.index < len(code.words):
            index = self.index
            self._word(code, world, crowded=room < 1)
            if self.index <= index:
                code.heat[index] += 1
                if code.heat[index] >= _HOT and self.steps < goal and not self.queue.watching:
                    self._loop(code, goal - self.steps, deadline)
            if perf_counter() > deadline or len(self.forest.unsettled) > _MANY:
                return

    def _word(self, code: Code, world: World, crowded: bool) -> None:
        word, operand, values = code.words[self.index], code.operands[self.index], self.queue.values
        template = templates(self.rules).get(word)
        if template is None:
            hint = "`%set union.strategy=link` brings back the plain language."
            raise RunError(f"`{word}` has no meaning under the strategy `{self.rules.strategy}`", hint=hint)
        found = min(template.takes, len(values))
        x, y = values[0] if found else 0, values[1] if found > 1 else 0
        if crowded and template.gives and not found:
            self._make_room(1)
        result = compiler.single_step(template)(self.sets, x, y, operand)
        if template.arithmetic:
            result = self._checked(result, x, found)
        if found < template.takes and word not in ("if", "loop", "front"):
            self._warn_of_short_queue(world, word, template.takes, found)
        self.queue.take(found, rotating=word == "front")
        if template.gives and (found or word != "front"):
            values.append(result)
        if template.milestone or word == "find":
            self.touched = (*self.touched, *(x, y)[: template.takes])[-_MOST_TOUCHED:]
        jumps = bool(values and values[0]) if word == "end" else word in ("if", "loop") and not x
        self.index = operand if jumps else self.index + 1
        self.steps += 1
        self.milestones += template.milestone

    def _loop(self, code: Code, fuel: int, deadline: float) -> None:
        loop = compiler.hot_loop(code, self.index, self.rules, len(self.queue.values))
        if loop:
            # Even looking up a long number is slow.
            fuel = min(fuel, 500 if self._extra_items else _MOST_FUEL)
            self.index, left, taken, milestones = loop(self.sets, self.queue.values, fuel, deadline)
            self.steps += fuel - left
            self.queue.taken += taken
            self.milestones += milestones

    def _checked(self, result: Number | None, x: Number, found: int) -> Number:
        if result is None:
            hint = "" if found == 2 else "The queue ran short, and an empty queue reads as 0."
            raise RunError(f"`div` can't divide {numbers.brief(x)} by 0", hint=hint)
        result = numbers.simplest(result)
        if extra := numbers.extra_items(result):
            integers.check_digits(max(abs(result.numerator), result.denominator))
            self._make_room(extra)
            self._extra_items += extra
        return result

    def _make_room(self, items: int) -> None:
        if self.size() + self._extra_items + items <= limits.ITEMS:
            return
        if self._extra_items and self._grace >= items:
            self._grace -= items
            return
        if self._extra_items:
            held = chain(self.queue.values, self.forest, self.forest.father.values())
            long = {id(n): n for n in held if type(n) is not int or n.bit_length() > integers.SHORT_BITS}
            self._extra_items = sum(map(numbers.extra_items, long.values()))
        if self.size() + self._extra_items + items > limits.ITEMS:
            raise limits.exceeded("items")
        self._grace = limits.SLACK

    def _warn_of_short_queue(self, world: World, word: str, needed: int, found: int) -> None:
        if self.index not in self._warned:
            self._warned.add(self.index)
            held = f"only {numbers.brief(self.queue.values[0])}" if found else "the queue empty"
            message = f"`{word}` needed {count(needed, 'value')} and found {held}; what is missing reads as 0"
            world.warn(message, self.place())

    def _advance_batch(self, batch: Batch, most: int, deadline: float) -> None:
        start = self.index
        if start < batch.declarations:
            self._declare(batch, batch.sites_at(start))
            self.index += 1
        else:
            join = self.sets.join if self.rules.textbook else lambda x, y: self.forest.add_father(y, x)
            if not batch.sites:
                self._make_room(2)
            elif self.rules.textbook and most > _MANY and len(self.forest.father) == batch.sites > _MANY:
                self.sets.mirror(batch.sites)
            # Only weighted trees are sure to be shallow, and so their unions quick.
            at_once = 200 if self.rules.strategy in ("size", "rank") else 5
            goal = min(len(batch), start + most)
            while self.index < goal:
                ends = batch.pairs(self.index, min(at_once, goal - self.index))
                for x, y in zip(ends[::2], ends[1::2], strict=True):
                    join(x, y)
                self.index += len(ends) // 2
                if perf_counter() > deadline:
                    break
            self.touched = (x, y)
        self.steps += self.index - start
        self.milestones += self.index - start

    def _declare(self, batch: Batch, sites: range) -> None:
        forest = self.forest
        if sites.start == 0:
            forest.settle()
            known = [node for node in forest if isinstance(node, int) and 0 <= node < batch.sites]
            self._make_room(batch.sites - len(known))
            if batch.afresh and known:
                self._cut_loose(set(known))
        forest.add_lone(sites)

    def _cut_loose(self, sites: set[Number]) -> None:
        forest = self.forest
        for node in list(forest):
            kept = () if node in sites else tuple(f for f in forest.fathers(node) if f not in sites)
            if node in sites or kept != forest.fathers(node):
                forest.write(node, Record(kept or (node,), None, forest.place.get(node)))
        forest.settle()
        if self.rules.textbook:
            adopt(forest, self.rules.strategy)
        self.labels = {node: label for node, label in self.labels.items() if node not in sites}
        self.sets = Sets(forest, self.rules)

    def clear(self, part: str) -> None:
        self.queue.clear()

    def size(self) -> int:
        return len(self.queue.values) + self.forest.items

    def copy(self) -> Self:
        return self._with(self.forest.copy())

    def _with(self, forest: Forest) -> Self:
        twin = copy.copy(self)
        twin.queue, twin._warned = self.queue.copy(), self._warned.copy()
        twin.sets = Sets(forest, self.rules, self.sets.reads, self.sets.writes)
        return twin

    def checkpoint(self) -> Checkpoint:
        """The forest is not copied. Its journal will tell how to take the changes back."""
        forest = self.forest
        forest.settle()
        saved, earlier = self._with(forest), forest.journal
        journal: Journal = {}
        forest.journal = journal

        def restore() -> UnionMachine:
            forest.undo(journal)
            forest.journal = earlier
            return saved

        return Checkpoint(restore, lambda: len(saved.queue.values) + saved._extra_items + 2 * len(journal))

    def mark(self) -> None:
        self.forest.settle()
        self.forest.marks = {}
        self.queue.mark()
        self.touched = self.visited = ()
        if not self.running:
            self.stop()

    def snapshot(self, focus: Focus) -> list[Shape]:
        self.forest.settle()
        return picture.snapshot(self, focus)

    def state(self) -> dict[str, Any]:
        forest, text = self.forest, numbers.text
        forest.settle()
        fathers = {node: forest.fathers(node) for node in sorted(forest)}
        if self.rules.textbook:
            fathers = {node: () if above == (node,) else above for node, above in fathers.items()}
        state = {
            "queue": list(map(text, self.queue.values)),
            "fathers": {text(node): list(map(text, above)) for node, above in fathers.items()},
        }
        labels = {text(node): label for node, label in self.labels.items()}
        return state | ({"labels": labels} if labels else {})

    def name(self, node: Number) -> str:
        """A node as a sentence or a diagram calls it."""
        label = self.labels.get(node)
        return f"{label} ({numbers.brief(node)})" if label else numbers.brief(node)

    def narrate(self, world: World, tell: Callable[[str], None]) -> None:
        narration.narrate(self, world, tell)

    def explain(self, program: Code | Batch) -> list[Shape]:
        return explanation.explain(self, program)

    def describe(self, text: str, offset: int) -> str | None:
        return explanation.describe(self, text, offset)
