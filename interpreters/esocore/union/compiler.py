"""Makes Python of the words' templates: a function for each single step, and one for each hot loop.

A compiled loop handles only the ordinary case. At anything else (too few steps allowed, a short queue,
a limit that is near) it hands back just before that word, and the single step deals with it.
"""

from collections.abc import Callable
from functools import cache
from itertools import count
from time import perf_counter
from typing import Any

from esocore.generated import MOST_DEPTH, FunctionWriter, Unfit
from esocore.integers import SHORT_BITS
from esocore.interrupts import Pause
from esocore.union.numbers import divide
from esocore.union.parser import Code
from esocore.union.words import Rules, Template, prologue, templates

_NAMES = {"divide": divide, "now": perf_counter, "Pause": Pause}
_MOST_WORDS = 1_000
_MOST_LOCALS = 16


@cache
def single_step(word: str, rules: Rules) -> Callable[..., Any]:
    """A function of `store, sets, x, y, operand` that has the word's effect and returns what it gives."""
    template = templates(rules)[word]
    function = FunctionWriter("store, sets, x, y, operand", _NAMES)
    lines = [prologue(rules)] if template.effect or word == "find" else []
    lines += [*template.effect, f"return {template.gives}"]
    function.extend(line.format(x="x", y="y", operand="operand") for line in lines)
    return function.build()


def hot_loop(code: Code, start: int, rules: Rules, length: int) -> Callable[..., Any] | None:
    """The loop whose body begins at `start`, for a queue of this length, if it can be compiled.

    It takes `store, sets, fuel, deadline, admit`. It gives `admit` each result that is no short integer, and
    goes on with what that returns, unless it is None. It returns the next word's index, the fuel (steps) that
    is left, how many values it took from the queue, and how many milestones it passed.
    """
    for kept_in_locals in (length, None) if length <= _MOST_LOCALS else (None,):
        key = (start, rules, kept_in_locals)
        if key not in code.compiled:
            try:
                code.compiled[key] = _Loop(code, rules, kept_in_locals).build(start)
            except Unfit:
                code.compiled[key] = None
        if code.compiled[key]:
            return code.compiled[key]
    return None


class _Loop:
    """When the queue's length is the same every time round, it lives in local variables."""

    def __init__(self, code: Code, rules: Rules, length: int | None) -> None:
        self._code = code
        self._prologue, self._templates = prologue(rules), templates(rules)
        self._out = FunctionWriter("store, sets, fuel, deadline, admit", _NAMES)
        self._values = None if length is None else _slots(length)
        self._temporaries = (f"t{number}" for number in count())
        # What the words since the last branch have done, and the counters don't show yet.
        self._steps = self._taken = self._milestones = 0

    def build(self, start: int) -> Callable[..., Any]:
        end = self._code.operands[start - 1]
        if end - start > _MOST_WORDS:
            raise Unfit
        self._out.add(self._prologue, "queue = store.queue.values")
        self._out.add("take = queue.popleft; give = queue.append; taken = milestones = 0")
        if self._values:
            self._out.add(f"{', '.join(self._values)}, = queue", "queue.clear()")
        self._repeat(start, end, depth=1)
        self._out.add(self._leave(end))
        return self._out.build()

    def _repeat(self, start: int, end: int, depth: int) -> None:
        length = self._length()
        with self._out.block("while True:"):
            self._words(start, end - 1, depth, closes_loop=True)
            self._steps += 1
            self._join(length)
            if self._values is None:
                self._out.add("if not (queue and queue[0]): break")
            else:
                self._out.add("if not q0: break" if self._values else "break")

    def _words(self, index: int, end: int, depth: int, closes_loop: bool = False) -> None:
        if depth > MOST_DEPTH:
            raise Unfit
        while True:
            branch = next((i for i in range(index, end) if self._branches(i)), None)
            self._guard(index, end if branch is None else branch + 1, closes_loop and branch is None)
            for plain in range(index, end if branch is None else branch):
                self._word(plain)
            if branch is None:
                return
            self._out.add(f"condition = {self._word(branch)[0]}")
            length, index = self._length(), self._code.operands[branch]
            self._join(length)
            with self._out.block("if condition:"):
                if self._code.words[branch] == "loop":
                    self._repeat(branch + 1, index, depth + 1)
                else:
                    self._words(branch + 1, index, depth + 1)
                    self._join(length)

    def _branches(self, index: int) -> bool:
        return self._code.words[index] in ("if", "loop") and self._code.operands[index] > index + 1

    def _template(self, index: int) -> Template:
        if self._code.words[index] not in self._templates:
            raise Unfit
        return self._templates[self._code.words[index]]

    def _guard(self, start: int, end: int, closes_loop: bool) -> None:
        """Enter a straight run of words only with the fuel and the values for all of it."""
        needed = balance = 0
        for template in map(self._template, range(start, end)):
            needed = max(needed, template.takes - balance)
            balance += bool(template.gives) - template.takes
        short = f" or len(queue) < {needed}" if needed and self._values is None else ""
        if end > start or closes_loop:
            self._out.add(f"if fuel < {end - start + closes_loop}{short}: {self._leave(start)}")

    def _word(self, index: int) -> list[str]:
        word, template = self._code.words[index], self._template(index)
        if self._values == [] and word in ("if", "loop", "front"):
            self._steps += 1
            return ["0"]
        if template.costly:
            self._out.add(f"if now() > deadline: {self._leave(index)}")
        operands = [self._take() for _ in range(template.takes)]
        fields = dict(zip("xy", operands, strict=False))
        if not template.takes:
            fields["operand"] = self._out.constant(self._code.operands[index])
        effect = [line.format(**fields) for line in template.effect]
        if template.costly and effect:
            with self._out.block("try:"):
                self._out.extend(effect)
            self._out.add(f"except Pause: {self._leave(index, operands)}")
        else:
            self._out.extend(effect)
        if template.gives:
            result = template.gives.format(**fields)
            if result not in fields.values():
                result = self._keep(result)
            if template.arithmetic:
                with self._out.block(
                    f"if type({result}) is not int or {result}.bit_length() > {SHORT_BITS}:"
                ):
                    self._out.add(f"{result} = admit({result})")
                    self._out.add(f"if {result} is None: {self._leave(index, operands)}")
            self._give(result)
        self._steps += 1
        self._taken += template.takes
        self._milestones += template.milestone
        return operands

    def _keep(self, expression: str) -> str:
        name = next(self._temporaries)
        self._out.add(f"{name} = {expression}")
        return name

    def _take(self) -> str:
        if self._values is None:
            return self._keep("take()")
        if not self._values:
            raise Unfit
        return self._values.pop(0)

    def _give(self, value: str) -> None:
        if self._values is None:
            self._out.add(f"give({value})")
        else:
            self._values.append(value)

    def _length(self) -> int | None:
        return None if self._values is None else len(self._values)

    def _join(self, length: int | None) -> None:
        """Where paths meet, the counters are up to date and the queue is in its slots."""
        if self._length() != length:
            raise Unfit
        if self._values and self._values != _slots(len(self._values)):
            self._out.add(f"{', '.join(_slots(len(self._values)))} = {', '.join(self._values)}")
            self._values = _slots(len(self._values))
        owed = {"fuel -=": self._steps, "taken +=": self._taken, "milestones +=": self._milestones}
        self._out.extend(f"{update} {amount}" for update, amount in owed.items() if amount)
        self._steps = self._taken = self._milestones = 0

    def _leave(self, index: int, put_back: list[str] | None = None) -> str:
        values = [*(put_back or ()), *(self._values or ())]
        restore = f"queue.extendleft(({', '.join(reversed(values))},)); " if values else ""
        counters = f"fuel - {self._steps}, taken + {self._taken}, milestones + {self._milestones}"
        return f"{restore}return {index}, {counters}"


def _slots(length: int) -> list[str]:
    return [f"q{position}" for position in range(length)]
