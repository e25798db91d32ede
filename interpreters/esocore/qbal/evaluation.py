"""Finds what names stand for, and works out expressions."""

from dataclasses import replace
from itertools import chain

from esocore.errors import RunError, suggest
from esocore.qbal import gcd
from esocore.qbal.arithmetic import calculate
from esocore.qbal.devices import Device
from esocore.qbal.objects import Frame, Item, Object, OpenFile, QbalFunction, QbalQueue, describe, type_of
from esocore.qbal.state import STDERR, STDIN, STDOUT
from esocore.qbal.transaction import Transaction
from esocore.qbal.tree import Chain, Expression, Operand, Statement, Unary


def side(holder: Object, operand: Operand) -> QbalQueue:
    """The queue by which an object is entered, or read."""
    if isinstance(holder, QbalQueue):
        return holder
    return holder.input if operand.by_input else holder.output


def enter(holder: Object, operand: Operand, times: int) -> Object | None:
    """Go in through the item at the operand's end, as often as asked. None if there is none."""
    for _ in range(times):
        items = side(holder, operand).items
        if not items:
            return None
        holder = items[-1 if operand.by_bottom else 0]
        if not isinstance(holder, QbalQueue | QbalFunction):
            raise RunError(f"{describe(holder)} stands where a queue or a function is needed", operand.span)
    return holder


def first_function(holder: Item, operand: Operand) -> QbalFunction | None:
    """The object itself, or the function that is reached through its top items."""
    while isinstance(holder, QbalQueue) and holder.items:
        holder = holder.items[-1 if operand.by_bottom else 0]
    return holder if isinstance(holder, QbalFunction) else None


def actual_type(holder: Object, operand: Operand, like: str = "") -> str:
    """A source's type, in which X is the type of the top item; or with no item, what is most like `like`."""
    outer = ""
    while holder.type.endswith("X"):
        known = holder.type[:-1]
        innermost = enter(holder, operand, len(known) - 1)
        items = side(innermost, operand).items if innermost else None
        outer += known
        if not items:
            return like.removesuffix("X") if like.startswith(outer) else outer
        holder = items[0]
        if not isinstance(holder, QbalQueue | QbalFunction):
            return outer
    return outer + holder.type


class Evaluation:
    def __init__(self, change: Transaction, frame: Frame) -> None:
        self._change = change
        self._frame = frame

    def resolve(self, operand: Operand, pops: bool = False) -> tuple[Object | Device, Operand]:
        """What an operand stands for, and the operand as it then acts: `in?` may be `&` of an object."""
        if not operand.name:
            return self._literal(operand, pops and not operand.keep), operand
        frame = self._frame
        for _ in range(operand.up):
            if frame.function.scope is None:
                raise RunError("`:` looks outside a function, and there is nothing further out", operand.span)
            frame = frame.function.scope
        found: Object | Device
        if operand.name != "?" and operand.name.endswith("?"):
            found = self._on_handle(frame, operand)
            operand = replace(operand, way=operand.way or ("&" if "in" in operand.name else "@"))
        else:
            found = self._predefined(frame, operand.name) or self._declared(frame, operand)
        if not operand.code:
            return found, operand
        function = None if isinstance(found, Device) else first_function(found, operand)
        if function is None:
            raise RunError(f"`~` needs a function, and `{operand.name}` is none", operand.span)
        return function.code, operand

    def _predefined(self, frame: Frame, name: str) -> QbalQueue | Device | None:
        function = frame.function
        if name == ";":
            return frame.counter
        if name == "?":
            self._change.store.may_listen |= function.scope is not None
            return function.handles
        if name in ("in", "out") and function.scope:
            return function.input if name == "in" else function.output
        if name in ("in", "out", "'in", "'out"):
            return Device(STDIN if "in" in name else STDOUT, characters=name[0] == "'")
        return function.code if name == "code" else None

    def _declared(self, frame: Frame, operand: Operand) -> Object:
        store = self._change.store
        found = frame.find(operand.name) or store.built_ins.get(operand.name)
        if found is None:
            known = chain(frame.names, store.main.names, store.built_ins, store.macros, ("in", "out", "code"))
            standard = operand.name in ("STDIN", "STDOUT", "STDERR")
            advice = '`.I "io.qbi"` defines it.' if standard else f"`Q {operand.name}` declares it."
            raise RunError(
                f"`{operand.name}` is not declared", operand.span, suggest(operand.name, known, advice)
            )
        return found

    def _on_handle(self, frame: Frame, operand: Operand) -> Object | Device:
        handles = frame.function.handles.items
        if not handles:
            raise RunError(f"`{operand.name}` needs a handle at the top of `?`, which is empty", operand.span)
        if handles[0] in (STDIN, STDOUT, STDERR):
            return Device(handles[0], characters=operand.name[0] == "'")
        held = self._change.store.handles.get(handles[0])
        if held is None:
            raise RunError(f"{describe(handles[0])}, at the top of `?`, is no handle", operand.span)
        return Device(handles[0], characters=True) if isinstance(held, OpenFile) else held

    def _literal(self, operand: Operand, pops: bool) -> QbalQueue:
        if operand.is_string:
            return QbalQueue("Q", operand.items)
        items: list[Item] = []
        for part in operand.items:
            nests = isinstance(part, Operand) and not (part.name or part.count or part.keep or part.diminish)
            items.append(
                self._literal(part, pops) if nests and isinstance(part, Operand) else self.value(part, pops)
            )
        # `{}` is a queue of anything, and so fits beside whatever else is here.
        types = {
            type_of(item)
            for item in items
            if not isinstance(item, QbalQueue) or item.items or item.type != "QX"
        }
        if items and not types:
            types = {"QX"}
        uniform = len(types) == 1 and not ("" in types and any(map(type_of, items)))
        return QbalQueue("Q" + (types.pop() if uniform else "X"), items)

    def value(self, expression: Expression, pops: bool) -> int | Statement:
        """In an attachment names pop, from left to right. In an assignment they only read."""
        if isinstance(expression, int):
            return self._change.number(expression)
        if isinstance(expression, Operand):
            item = self.top(expression, pops)
            if item is None:
                raise RunError(f"`{expression.span.text}` is empty, and a number is needed", expression.span)
            return item
        if isinstance(expression, Unary):
            return calculate(
                "negate" if expression.sign == "-" else "!", self.value(expression.operand, pops)
            )
        if isinstance(expression, Chain):
            return self._chain(expression, pops)
        return expression

    def _chain(self, chain: Chain, pops: bool) -> int:
        result = self.value(chain.operands[0], pops)
        if chain.signs[0] == "^":
            values = [result]
            for operand in chain.operands[1:]:
                values.append(self.value(operand, pops))
            result = values.pop()
            while values:
                result = calculate("^", values.pop(), result)
        else:
            for sign, operand in zip(chain.signs, chain.operands[1:], strict=True):
                result = calculate(sign, result, self.value(operand, pops))
        assert isinstance(result, int)
        return self._change.number(result)

    def top(self, operand: Operand, pops: bool) -> int | Statement | None:
        """An operand's count, or its innermost top number."""
        found, operand = self.resolve(operand, pops)
        if isinstance(found, Device):
            if operand.count or operand.diminish:
                raise RunError(f"`{operand.name}` can be read, but not counted or diminished", operand.span)
            return next(iter(found.read(self._change, line=False, keep=operand.keep)), None)
        depth = len(actual_type(found, operand)) - 1
        if operand.diminish > depth and not (found.type.endswith("X") and not side(found, operand).items):
            raise gcd.below_numbers()
        holder = enter(found, operand, operand.diminish if operand.count else depth)
        queue = side(holder, operand) if holder else QbalQueue("Q")
        if operand.count:
            return len(queue.items)
        item = self._change.pop(queue) if pops and not operand.keep else next(iter(queue.items), None)
        if isinstance(item, QbalQueue | QbalFunction):
            raise RunError(f"{describe(item)} stands where a number is needed", operand.span)
        return item
