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
from esocore.generated import Unfit
from esocore.integers import SHORT_BITS
from esocore.interrupts import Pause
from esocore.qbal import arithmetic, jumps
from esocore.qbal.objects import FRAME_ITEMS, QUEUE_ITEMS, Frame, QbalQueue
from esocore.qbal.state import Store
from esocore.qbal.tree import Body, Chain, Expression, Operand, Statement, Unary, operands_of
from esocore.qbal.variables import Variables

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
    "Frame": Frame, "QbalQueue": QbalQueue, "deque": deque, "new": object.__new__,
    "quotient": arithmetic.quotient, "power": _short_power, "character": _character,
    "FAULTS": (IndexError, TypeError, AttributeError, ArithmeticError, EsoError, Pause),
}  # fmt: skip


def region(body: Body, frame: Frame, line: int) -> Callable[..., Any] | None:
    """A function of `frame, store, world, fuel`, or None if the statement on this line can't be compiled.

    It makes at most `fuel` steps, sets `frame.line`, pushes the frame of a call, and returns the fuel left.
    """
    return _Region(body, frame).build(line)


def _add_frames(frame: Frame, store: Store, names: tuple[str, ...], calls: list[tuple[Any, ...]]) -> None:
    """Make real frames of the calls that a function made to itself. The first has one already."""
    frame.line = calls[0][0] - 1
    for line, *queues in calls[1:]:
        frame = Frame(frame.function)
        frame.line = line - 1
        for name, items in zip(names, queues, strict=True):
            if items is not None:
                frame.names[name] = QbalQueue("Q", items)
                store.tally.charged += QUEUE_ITEMS + len(items)
        store.frames.append(frame)
    store.tally.charged += FRAME_ITEMS * len(calls)


class _Region:
    """A function that calls itself stays in its region, with its calls' lines and locals in `inner`."""

    def __init__(self, body: Body, frame: Frame) -> None:
        self._statements = body.statements
        self._function = frame.function
        self._out = generated.FunctionWriter(
            "frame, store, world, fuel", _NAMES | {"add_frames": _add_frames}
        )
        self._variables = variables = Variables(body, frame, self._out.constant)
        targets = (s.destination for s in body.statements if isinstance(s, Statement) and s.kind != "declare")
        self._recurses = len(variables.declared) <= _MOST_OPERANDS and any(
            to and not to.up and variables.function(to) is frame.function for to in targets
        )
        declared = variables.declared.values() if self._recurses else ()
        self._locals = "".join(f"{variables.declare(operand, at_entry=False)}, " for operand in declared)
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
        blocks = {leader: self._block(leader) for leader in self._leaders}  # a block may add leaders
        if blocks[entry][0][2] == self._exit(entry, 0):
            return None
        out, places = self._out, dict[int, tuple[int, int]]()
        names = out.constant(tuple(self._variables.declared))
        out.add(f"line = {entry}; names = frame.names; callee = None", *self._variables.fetches())
        if self._recurses:
            is_ordinary = f"names.keys() <= {out.constant(set(self._variables.declared))}"
            out.add(f"inner = []; room = {limits.CALLS} - len(store.frames)")
            out.add(f"own = {is_ordinary} and not frame.function.code.end_of_line and frame.function")
        hottest_first = sorted(blocks, key=lambda leader: (leader not in self._backward, len(blocks[leader])))
        with out.block("try:"), out.block(f"while fuel >= {_LONGEST_BLOCK}:"):
            for leader in hottest_first:
                with out.block(f"if line == {leader}:"):
                    for line, steps, code in blocks[leader]:
                        places |= {len(out.lines) + 1 + index: (line, steps) for index in range(len(code))}
                        out.extend(code)
            out.add("break")
        with out.block("except FAULTS as fault:"):
            out.add(f"line, steps = {out.constant(places)}[fault.__traceback__.tb_lineno]", "fuel -= steps")
        out.add("frame.line = line")
        if self._recurses:
            out.add(f"if inner: add_frames(frame, store, {names}, [*inner, (line + 1, {self._locals})])")
        out.add(f"if callee: store.frames.append(Frame(callee)); store.tally.charged += {FRAME_ITEMS}")
        out.add("return fuel")
        return out.build()

    def _block(self, line: int) -> list[tuple[int, int, list[str]]]:
        """The code of a straight run of statements. A branch that is not taken runs on."""
        block = []
        for steps in range(_LONGEST_BLOCK):
            self._line, self._steps, self._code, self._pops = line, steps, [], {}
            try:
                runs_on = self._statement()
            except Unfit:
                self._code, runs_on = self._exit(line, steps), False
            block.append((line, steps, self._code))
            if not runs_on:
                break
            line += 1
        else:
            block.append((line, _LONGEST_BLOCK, [self._go(line, _LONGEST_BLOCK)]))
        self._at_entry = False
        return block

    def _exit(self, line: int, steps: int) -> list[str]:
        leave = [f"fuel -= {steps}; line = {line}; break"]
        if not self._recurses or 0 < line <= len(self._statements):
            return leave
        return [f"if inner: fuel -= {steps}; line, {self._locals} = inner.pop(); continue", *leave]

    def _go(self, line: int, steps: int) -> str:
        self._lead(line)
        if line <= self._line:
            self._backward.add(line)
        return f"fuel -= {steps}; line = {line}; continue"

    def _lead(self, line: int) -> None:
        if (
            line not in self._leaders
            and 0 < line <= len(self._statements) + 1
            and len(self._leaders) < _MOST_BLOCKS
        ):
            self._leaders.append(line)

    def _statement(self) -> bool:
        """Write the code of the statement in hand, and return whether the next line follows it."""
        statement = self._statements[self._line - 1] if self._line <= len(self._statements) else None
        if not isinstance(statement, Statement) or len(statement.words) > _MOST_WORDS:
            raise Unfit
        source, to = statement.source, statement.destination
        counters = [operand for operand in operands_of(source) if operand.name == ";"]
        if len(counters) > 1:
            raise Unfit
        pops_counter = statement.kind == "attach" and any(not c.keep and not c.count for c in counters)
        if to and to.is_counter:
            return self._jump(statement)
        if pops_counter and to is None and source is counters[0] and counters[0].is_counter:
            return self._end_thread()
        if pops_counter or (to is None and statement.kind == "assign"):
            raise Unfit
        if statement.kind == "attach":
            return self._attach(source, to)
        assert to
        return self._assign(statement, to)

    def _end_thread(self) -> bool:
        if self._function.scope is None:
            raise Unfit
        self._code += self._exit(0, self._steps + 1)
        return False

    def _jump(self, statement: Statement) -> bool:
        source, pops, steps = statement.source, statement.kind == "attach", self._steps + 1
        if source is None:
            raise Unfit
        self._at_entry = False
        fork = jumps.targets(source, self._line)
        if fork is None:
            values = [self._value(source, pops)] if pops else self._assigned(source)
            if len(values) != 1:
                raise Unfit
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
        variables = self._variables
        prints = to is not None and variables.is_terminal(to)
        if isinstance(source, Operand) and source.strings == 1 and not source.name and not prints:
            values = self._literal(source, pops=True)
        else:
            values = [] if source is None else [self._short(source, pops=True)]
        calls = to is not None and self._makes_room_for_call(to)
        if to and values and prints:
            text = f"character({values[0]})" if to.name == "'out" else f"'%d\\n' % {values[0]}"
            self._code.append(f"world.write({text})")
        elif to and values:
            self._append(variables.queue(to, receiving=True), values)
        elif to:
            self._code.append(f"len({variables.queue(to, receiving=True)})")
        self._commit_pops()
        if to and calls:
            self._call(to)
        return not calls

    def _append(self, queue: str, values: list[str]) -> None:
        self._code += [f"{queue}.append({value})" for value in values]
        self._code += [f"store.tally.charged += {len(values)}"] * (len(values) > 1)

    def _makes_room_for_call(self, to: Operand) -> bool:
        """Whether this destination is a function that will run."""
        if to.way or not self._variables.function(to):
            return False
        is_full = "len(inner) > room" if self._recurses else f"len(store.frames) > {limits.CALLS}"
        self._code.append(f"if {is_full}: raise OverflowError")
        return True

    def _call(self, to: Operand) -> None:
        callee, steps = self._variables.callee(to), self._steps + 1
        if self._recurses and self._variables.function(to) is self._function:
            push = f"inner.append(({self._line + 1}, {self._locals}))"
            forget = self._locals.replace(",", " =") + "_ = None"
            self._code.append(f"if {callee} is own: {push}; {forget}; {self._go(1, steps)}")
            self._lead(self._line + 1)
        self._code += [f"callee = {callee}", *self._exit(self._line, steps)]

    def _assign(self, statement: Statement, to: Operand) -> bool:
        source = statement.source
        values = [] if source is None else self._assigned(source)
        if statement.type == "Q":
            queue = self._variables.declare(to, self._at_entry)
            self._code.append(f"{queue} = deque([{', '.join(values)}])" if values else f"{queue} = deque()")
            name = self._out.constant(to.name)
            bind = f"made = names[{name}] = new(QbalQueue); made.type = 'Q'; made.items = {queue}"
            charge = f"store.tally.charged += {QUEUE_ITEMS + len(values)}"
            self._code.append("if not inner: " * self._recurses + f"{bind}; {charge}")
            return True
        copies = isinstance(source, Operand) and self._variables.function(source)
        if statement.kind == "declare" or (self._variables.function(to) and (copies or not values)):
            raise Unfit
        calls, queue = self._makes_room_for_call(to), self._variables.queue(to, receiving=True)
        self._code.append(f"{queue}.clear()")
        self._append(queue, values)
        if calls:
            self._call(to)
        return not calls

    def _assigned(self, source: Expression) -> list[str]:
        """The items that an assignment's source gives."""
        if not isinstance(source, Operand) or source.keep or source.count or source.is_counter:
            return [self._short(source, pops=False)]
        if source.name:
            self._code.append(f"if len({self._variables.queue(source)}) != 1: raise OverflowError")
            return [self._short(source, pops=False)]
        if source.strings:
            raise Unfit
        return self._literal(source, pops=False)

    def _literal(self, literal: Operand, pops: bool) -> list[str]:
        if (
            literal.keep
            or literal.count
            or literal.diminish
            or literal.code
            or len(literal.items) > _MOST_OPERANDS
        ):
            raise Unfit
        return [self._short(item, pops) for item in literal.items]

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
            raise Unfit
        formula = self._value(expression.operands[0], pops)
        for index, (sign, operand) in enumerate(zip(expression.signs, expression.operands[1:], strict=True)):
            left = self._store(formula) if index else formula
            formula = arithmetic.TEMPLATES[sign].format(a=left, b=self._value(operand, pops))
        return formula

    def _operand(self, operand: Operand, pops: bool) -> str:
        if operand.is_counter:
            return f"({self._line})"
        queue = self._variables.queue(operand)
        for other in self._pops:
            self._variables.must_differ(queue, other)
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
