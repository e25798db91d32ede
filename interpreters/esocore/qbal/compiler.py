"""Compiles the hot part of a program that one thread can reach from a line, up to its calls and returns.

Only statements that move short numbers between plain queues are compiled. Each first works out its value
by looking, and changes things last. So whatever goes wrong (an empty queue, a name of another type, a
division by 0) raises with nothing changed, and the statement is handed back to be run singly.
"""

from collections import deque
from collections.abc import Callable
from itertools import count
from typing import Any

from esocore import generated, limits
from esocore.characters import is_character
from esocore.errors import EsoError
from esocore.integers import SHORT_BITS
from esocore.qbal import arithmetic, jumps
from esocore.qbal.objects import FRAME_ITEMS, QUEUE_ITEMS, Frame, Function, Queue
from esocore.qbal.tree import Body, Chain, Expression, Operand, Statement, Unary, operands_of
from esocore.world import Pause

#: No compiled step adds more items than this.
MOST_GROWTH = 16
_MOST_OPERANDS = 6
_MOST_WORDS = 200  # characters in a statement, which also bounds the length of its results
_MOST_BLOCKS = 16
_LONGEST_BLOCK = 24


def _short_power(base: int, exponent: int) -> int:
    if base.bit_length() * exponent > 4 * SHORT_BITS:
        raise OverflowError
    return arithmetic.power(base, exponent)


def _character(code: int) -> str:
    if not is_character(code):
        raise OverflowError
    return chr(code)


_NAMES = {
    "Frame": Frame, "Queue": Queue, "deque": deque, "new": object.__new__,
    "quotient": arithmetic.quotient, "power": _short_power, "character": _character,
    "FAULTS": (IndexError, TypeError, AttributeError, ArithmeticError, EsoError, Pause),
}  # fmt: skip


def region(body: Body, frame: Frame, line: int) -> Callable[..., Any] | None:
    """A function of `frame, store, world, fuel`, or None if the statement on this line can't be compiled.

    It makes at most `fuel` steps, sets `frame.line`, pushes the frame of a call, and returns the fuel left.
    `frame` only shows what the names are likely to be.
    """
    return _Region(body, frame).build(line)


class _Unfit(Exception):
    """The statement is left to single steps."""


class _Region:
    def __init__(self, body: Body, frame: Frame) -> None:
        self._statements = body.statements
        self._frame = frame
        self._out = generated.Function("frame, store, world, fuel", _NAMES)
        declarations = [s for s in body.statements if isinstance(s, Statement) and s.kind == "declare"]
        self._declared = {s.destination.name for s in declarations if s.destination and s.type == "Q"}
        #: The variable of each queue and function, and the lines that fetch them at the start.
        self._variables: dict[tuple[str, int, str], str] = {}
        self._fetches: dict[str, list[str]] = {}
        self._distinct: set[tuple[str, str]] = set()
        self._temporaries = (f"t{number}" for number in count())
        self._leaders: list[int] = []
        self._backward: set[int] = set()
        # The statement in hand: its line, the steps of its block before it, its code, and what it pops.
        self._line = self._steps = 0
        self._code: list[str] = []
        self._pops: dict[str, int] = {}
        self._at_entry = True

    def build(self, entry: int) -> Callable[..., Any] | None:
        self._leaders = [entry]
        blocks = {}
        for leader in self._leaders:
            blocks[leader] = self._block(leader)
        if len(blocks[entry]) == 1 and blocks[entry][0][2] == self._exit(entry, 0):
            return None
        out, places = self._out, dict[int, tuple[int, int]]()
        out.add(f"line = {entry}", "names = frame.names")
        out.extend(line for fetch in self._fetches.values() for line in fetch)
        out.extend(
            f"if {a} is {b}: {a} = None" for a, b in sorted(self._distinct) if {a, b} <= {*self._fetches}
        )
        with out.block("try:"), out.block(f"while fuel >= {_LONGEST_BLOCK}:"):
            for leader in sorted(
                blocks, key=lambda leader: (leader not in self._backward, len(blocks[leader]))
            ):
                with out.block(f"if line == {leader}:"):
                    for line, steps, code in blocks[leader]:
                        out.extend(code)
                        places |= dict.fromkeys(
                            range(len(out.lines) - len(code), len(out.lines)), (line, steps)
                        )
            out.add("break")
        with out.block("except FAULTS as fault:"):
            out.add(
                f"line, steps = {out.constant(places)}[fault.__traceback__.tb_lineno - 1]", "fuel -= steps"
            )
        out.add("frame.line = line", "return fuel")
        return out.build()

    def _block(self, line: int) -> list[tuple[int, int, list[str]]]:
        """The code of a straight run of statements. A branch that is not taken runs on."""
        block = []
        for steps in range(_LONGEST_BLOCK):
            self._line, self._steps, self._code, self._pops = line, steps, [], {}
            try:
                runs_on = self._statement()
            except _Unfit:
                self._code, runs_on = self._exit(line, steps), False
            block.append((line, steps, self._code))
            if not runs_on:
                self._at_entry = False
                return block
            line += 1
        self._at_entry = False
        return [*block, (line, _LONGEST_BLOCK, [self._go(line, _LONGEST_BLOCK)])]

    @staticmethod
    def _exit(line: int, steps: int) -> list[str]:
        return [f"frame.line = {line}; return fuel - {steps}"]

    def _go(self, line: int, steps: int) -> str:
        self._lead(line)
        if line <= self._line:
            self._backward.add(line)
        return f"fuel -= {steps}; line = {line}; continue"

    def _lead(self, line: int) -> None:
        if (
            line not in self._leaders
            and 0 < line <= len(self._statements)
            and len(self._leaders) < _MOST_BLOCKS
        ):
            self._leaders.append(line)

    def _statement(self) -> bool:
        """Write the code of the statement in hand, and return whether the next line follows it."""
        statement = self._statements[self._line - 1] if self._line <= len(self._statements) else None
        if not isinstance(statement, Statement) or len(statement.words) > _MOST_WORDS:
            raise _Unfit
        source, to = statement.source, statement.destination
        counters = [operand for operand in operands_of(source) if operand.name == ";"]
        if len(counters) > 1:
            raise _Unfit
        pops_counter = statement.kind == "attach" and any(not c.keep and not c.count for c in counters)
        if to and to.is_counter:
            return self._jump(statement)
        if pops_counter and to is None and source is counters[0] and counters[0].is_counter:
            return self._end_thread()
        if pops_counter or (to is None and statement.kind == "assign"):
            raise _Unfit
        if statement.kind == "attach":
            return self._attach(source, to)
        assert to
        return self._assign(statement, to)

    def _end_thread(self) -> bool:
        if self._frame.function.scope is None:
            raise _Unfit
        self._code += self._exit(0, self._steps + 1)
        return False

    def _jump(self, statement: Statement) -> bool:
        source, pops, steps = statement.source, statement.kind == "attach", self._steps + 1
        if source is None:
            raise _Unfit
        self._at_entry = False
        fork = jumps.targets(source, self._line)
        if fork is None:
            values = [self._value(source, pops)] if pops else self._assigned(source)
            if len(values) != 1:
                raise _Unfit
            self._code.append(f"target = {values[0]} + 1")
            self._commit_pops()
            self._code.append(f"fuel -= {steps}; line = target; continue")
            for line, label in enumerate(self._statements[: 50 * _MOST_BLOCKS], 2):
                if isinstance(label, Statement) and label.words.endswith("= ;"):
                    self._lead(line)
            self._lead(self._line + 1)
            return False
        if fork.condition is None:
            self._code.append(self._go(fork.if_true, steps))
            return False
        test = self._formula(fork.condition, pops).removeprefix("1 if ").removesuffix(" else 0")
        test = f"not {test[5:-7]}" if test.startswith("0 if ") else test
        if self._pops:
            test = self._store(test)
            self._commit_pops()
        if fork.if_true == self._line + 1:
            self._code.append(f"if not ({test}): {self._go(fork.if_false, steps)}")
            return True
        self._code.append(f"if {test}: {self._go(fork.if_true, steps)}")
        if fork.if_false != self._line + 1:
            self._code.append(self._go(fork.if_false, steps))
        return fork.if_false == self._line + 1

    def _attach(self, source: Expression | None, to: Operand | None) -> bool:
        value = None if source is None else self._short(source, pops=True)
        calls = to is not None and not to.way and self._is_function(to)
        if calls:
            self._code.append(f"if len(store.frames) > {limits.CALLS}: raise OverflowError")
        if to and value and self._is_terminal(to):
            text = f"character({value})" if to.name == "'out" else f"'%d\\n' % {value}"
            self._code.append(f"world.write({text})")
        elif to and value:
            self._code.append(f"{self._queue(to, receiving=True)}.append({value})")
        elif to:
            self._code.append(f"len({self._queue(to, receiving=True)})")
        self._commit_pops()
        if to and calls:
            self._code.append(f"store.frames.append(Frame({self._variable(to, 'function')}))")
            self._code += [f"store.tally.charged += {FRAME_ITEMS}", *self._exit(self._line, self._steps + 1)]
        return not calls

    def _assign(self, statement: Statement, to: Operand) -> bool:
        values = [] if statement.source is None else self._assigned(statement.source)
        if statement.kind == "declare":
            if statement.type != "Q":
                raise _Unfit
            is_first_use = (to.name, 0, "queue") not in self._variables
            queue = self._queue(to)
            if is_first_use and self._at_entry:
                del self._fetches[queue]
            items = f"({', '.join(values)},)" if values else ""
            self._code.append(f"made = names[{self._out.constant(to.name)}] = new(Queue); made.type = 'Q'")
            self._code.append(f"made.items = {queue} = deque({items})")
        elif self._is_function(to):
            raise _Unfit
        else:
            queue = self._queue(to)
            self._code += [f"{queue}.clear()", *(f"{queue}.append({value})" for value in values)]
        if growth := QUEUE_ITEMS * (statement.kind == "declare") + len(values[1:]):
            self._code.append(f"store.tally.charged += {growth}")
        return True

    def _assigned(self, source: Expression) -> list[str]:
        """The items that an assignment's source gives."""
        if not isinstance(source, Operand) or source.keep or source.count or source.is_counter:
            return [self._short(source, pops=False)]
        if source.name:
            self._code.append(f"if len({self._queue(source)}) != 1: raise OverflowError")
            return [self._short(source, pops=False)]
        if source.strings or source.diminish or len(source.items) > _MOST_OPERANDS:
            raise _Unfit
        return [self._short(item, pops=False) for item in source.items]

    def _short(self, expression: Expression, pops: bool) -> str:
        value = self._value(expression, pops)
        if isinstance(expression, Chain):
            self._code.append(f"if {value}.bit_length() > {SHORT_BITS}: raise OverflowError")
        return value

    def _value(self, expression: Expression, pops: bool) -> str:
        """A constant or a variable."""
        formula = self._formula(expression, pops)
        return formula if isinstance(expression, int) else self._store(formula)

    def _formula(self, expression: Expression, pops: bool) -> str:
        if isinstance(expression, int) and expression.bit_length() <= SHORT_BITS:
            return self._out.constant(expression)
        if isinstance(expression, Operand):
            return self._operand(expression, pops)
        if isinstance(expression, Unary):
            sign = "negate" if expression.sign == "-" else "!"
            return arithmetic.TEMPLATES[sign].format(a=self._value(expression.operand, pops))
        if not isinstance(expression, Chain) or expression.signs[:2] == ("^", "^"):
            raise _Unfit
        formula = self._value(expression.operands[0], pops)
        for index, (sign, operand) in enumerate(zip(expression.signs, expression.operands[1:], strict=True)):
            left = self._store(formula) if index else formula
            formula = arithmetic.TEMPLATES[sign].format(a=left, b=self._value(operand, pops))
        return formula

    def _operand(self, operand: Operand, pops: bool) -> str:
        if operand.is_counter:
            return f"({self._line})"
        queue = self._queue(operand)
        self._distinct |= {(queue, other) for other in self._pops if other != queue}
        popped = self._pops.get(queue, 0)
        if operand.count:
            return f"len({queue}) - {popped}"
        if pops and not operand.keep:
            self._pops[queue] = popped + 1
        return f"{queue}[{popped}]"

    def _commit_pops(self) -> None:
        self._code += [f"{queue}.popleft()" for queue, times in self._pops.items() for _ in range(times)]

    def _store(self, formula: str) -> str:
        name = next(self._temporaries)
        self._code.append(f"{name} = {formula}")
        return name

    # Names. One that turns out to be of another type is None in the compiled code, and so raises when used.

    def _scope(self, operand: Operand) -> Frame:
        frame: Frame | None = self._frame
        for _ in range(operand.up):
            frame = frame and frame.function.scope
        if frame is None or operand.up > 1:
            raise _Unfit
        return frame

    def _is_terminal(self, operand: Operand) -> bool:
        in_main = self._scope(operand).function.scope is None
        return not (operand.code or operand.up) and (
            operand.name == "'out" or (operand.name == "out" and in_main)
        )

    def _is_function(self, operand: Operand) -> bool:
        local = not operand.up and operand.name in self._declared
        return not local and isinstance(self._scope(operand).find(operand.name), Function)

    def _queue(self, operand: Operand, receiving: bool = False) -> str:
        """The variable for the deque of a plain queue, or of one side of a plain function."""
        scope, name = self._scope(operand), operand.name
        if operand.strings or operand.diminish or operand.code or not name.isidentifier() or name == "code":
            raise _Unfit
        if name in ("in", "out"):
            if scope.function.scope is None or scope.function.type != "F":
                raise _Unfit
            return self._variable(operand, f"{name}put")
        found = scope.find(name)
        if (operand.up or name not in self._declared) and (found is None or found.type not in ("Q", "F")):
            raise _Unfit
        if not self._is_function(operand):
            return self._variable(operand, "queue")
        return self._variable(
            operand, "input" if operand.by_input or (receiving and not operand.way) else "output"
        )

    def _variable(self, operand: Operand, part: str) -> str:
        key = (operand.name, operand.up, part)
        if key not in self._variables:
            scope, name = "frame" + ".function.scope" * operand.up, self._out.constant(operand.name)
            if part == "queue":
                look_up = (
                    f"{scope}.find({name})" if operand.up else f"names.get({name}) or frame.find({name})"
                )
                fetch = [f"found = {look_up}", "{} = found.items if found and found.type == 'Q' else None"]
            elif part == "function":
                is_own = operand.name in ("in", "out")
                found = f"{scope}.function" if is_own else f"{scope}.find({name})"
                fetch = [
                    f"found = {found}",
                    "{} = found if found and found.type == 'F' and found.scope else None",
                ]
            else:
                function = self._variable(operand, "function")
                fetch = [f"{{}} = {function} and {function}.{part}.items"]
            variable = self._variables[key] = f"v{len(self._variables)}"
            self._fetches[variable] = [line.format(variable) for line in fetch]
        return self._variables[key]
