"""Declaration, attachment and assignment: what one statement does."""

from collections.abc import Sequence

from esocore.errors import RunError
from esocore.qbal import devices, gcd
from esocore.qbal.devices import Device
from esocore.qbal.evaluation import Evaluation, actual_type, enter, first_function, side
from esocore.qbal.objects import (
    QUEUE_ITEMS,
    Counter,
    Frame,
    Item,
    Object,
    QbalFunction,
    QbalQueue,
    describe,
    duplicate,
    new_object,
    weigh,
)
from esocore.qbal.transaction import Transaction
from esocore.qbal.tree import Expression, Operand, Statement


def execute(
    change: Transaction, frame: Frame, statement: Statement, ends_line: bool = False
) -> QbalFunction | None:
    """Do what the statement says, and return the function that it calls, if any."""
    return _Execution(change, frame, statement, ends_line).run()


class _Execution:
    def __init__(self, change: Transaction, frame: Frame, statement: Statement, ends_line: bool) -> None:
        self._change = change
        self._frame = frame
        self._statement = statement
        self._ends_line = ends_line
        self._evaluation = Evaluation(change, frame)
        self._plain = Operand(statement.span)

    def run(self) -> QbalFunction | None:
        statement, to = self._statement, self._statement.destination
        if to is None:
            if statement.kind == "attach" and statement.source is not None:
                self._drop(statement.source)
            return None
        if statement.kind == "declare":
            return self._declare(to)
        target, to = self._evaluation.resolve(to)
        if statement.source is None:
            return self._from_null(target, to)
        if isinstance(target, QbalFunction) and target.scope is None and not to.way:
            self._to_built_in(statement.source, target)
            return None
        if statement.kind == "attach":
            return self._attach(statement.source, target, to)
        return self._assign(statement.source, target, to)

    def _declare(self, to: Operand) -> QbalFunction | None:
        statement = self._statement
        made = new_object(statement.type, to.name, self._frame, statement.body)
        self._change.store.charge(weigh(made))
        self._tell(f"declared {to.name} as {statement.type}")
        # The value comes first, so that it can be that of an outer or an earlier object of this name.
        called = None if statement.source is None else self._assign(statement.source, made, to)
        self._change.bind(self._frame.names, to.name, made)
        return called

    def _from_null(self, target: Object | Device, to: Operand) -> QbalFunction | None:
        if self._statement.kind == "attach":
            return None if isinstance(target, Device) or to.way else first_function(target, to)
        if isinstance(target, Device):
            target.write(self._change, (), line=True)
        else:
            self._change.overwrite(_receiving(target, to))
            self._tell(f"emptied {to.span.text}")
        return None

    def _source(self, expression: Expression, whole_line: bool = False) -> tuple[Object, Operand, bool]:
        """The source as an object with its prefixes, and whether it is new: no part of the store."""
        pops = self._statement.kind == "attach"
        if not isinstance(expression, Operand) or expression.count:
            return QbalQueue("Q", [self._evaluation.value(expression, pops)]), self._plain, True
        if expression.keep and not pops and not expression.strings:
            top = self._evaluation.top(expression, pops)
            return QbalQueue("Q", [] if top is None else [top]), self._plain, True
        found, operand = self._evaluation.resolve(expression, pops)
        if isinstance(found, Device):
            line = whole_line or not pops or bool(operand.strings)
            return QbalQueue("Q", found.read(self._change, line, operand.keep)), operand, True
        return found, operand, not operand.name

    def _take(self, source: Object, operand: Operand, plan: gcd.Plan) -> Sequence[Item]:
        """What an attachment takes from its source: items whose type is the GCD."""
        if plan.level == len(plan.source):
            if isinstance(source, QbalFunction) or operand.keep:
                return self._copies([source])
            return [QbalQueue(source.type, self._change.overwrite(source))]
        holder = enter(source, operand, len(plan.source) - plan.level - 1)
        if holder is None:
            return []
        queue = side(holder, operand)
        if operand.keep:
            return self._copies(queue.items if plan.every else [queue.items[0]] if queue.items else [])
        if plan.every:
            return self._change.overwrite(queue)
        top = self._change.pop(queue)
        return [] if top is None else [top]

    def _copies(self, items: Sequence[Item]) -> Sequence[Item]:
        if set(map(type, items)) <= {int, Statement}:
            self._change.store.charge(len(items))
            return list(items)
        self._change.store.charge(sum(map(weigh, items)))
        return [duplicate(item) for item in items]

    def _drop(self, expression: Expression) -> None:
        source, operand, _ = self._source(expression)
        kind = actual_type(source, operand)
        taken = self._take(source, operand, gcd.attachment(kind, kind, operand.strings, operand.diminish))
        self._change.story.append(lambda: f"dropped {_listed(taken)}")

    def _attach(self, expression: Expression, target: Object | Device, to: Operand) -> QbalFunction | None:
        change = self._change
        source, operand, is_new = self._source(expression)
        kind = "Q" if isinstance(target, Device) else target.type
        plan = gcd.attachment(actual_type(source, operand, kind), kind, operand.strings, operand.diminish)
        items = self._take(source, operand, plan)
        spills = plan.level == len(plan.destination)
        if isinstance(target, Device):
            for line in [_contents(item) for item in items] if spills else [items] if items else []:
                target.write(change, line, line=spills)
            return None
        if is_new and not operand.keep:
            change.store.charge(sum(map(weigh, items)) if plan.level else len(items))
        elif plan.level == len(plan.source):
            change.store.charge(QUEUE_ITEMS)
        if type(target) is not Counter:
            change.story.append(lambda: f"attached {_listed(items)} to {to.span.text}")
        if spills:
            for item in items:
                self._spill(item, target)
            return None
        holder = self._reach(target, to, plan, create=bool(items))
        if type(holder) is Counter and items and not operand.strings and not self._ends_line:
            self._jump(holder, items[0])
        elif holder:
            change.append(_receiving(holder, to), items)
        return holder if isinstance(holder, QbalFunction) and not to.way else None

    def _jump(self, counter: Counter, line: Item) -> None:
        """The running thread stays on top, whether or not the source popped it."""
        if counter.owes and counter.items:
            self._change.replace(counter, 0, line)
        else:
            self._change.prepend(counter, line)

    def _spill(self, item: Item, target: Object) -> None:
        """Append what one item holds to an object of the item's own type."""
        if isinstance(target, QbalQueue):
            self._change.append(target, _contents(item))
            return
        function = duplicate(item, target.type)
        for name in ("input", "output", "code"):
            self._change.append(getattr(target, name), getattr(function, name).items)

    def _reach(self, target: Object, to: Operand, plan: gcd.Plan, create: bool) -> Object | None:
        """The part of a destination that holds items of the GCD's type, made if it is not there."""
        holder: Object | None = target
        for depth in range(1, len(plan.destination) - plan.level):
            if holder and create and not (queue := side(holder, to)).items:
                kind = plan.destination[depth:] if queue.type == "QX" else queue.type[1:]
                made = new_object(kind, to.name, self._frame)
                self._change.store.charge(weigh(made))
                self._change.append(queue, [made])
            holder = holder and enter(holder, to, 1)
        return holder

    def _assign(self, expression: Expression, target: Object | Device, to: Operand) -> QbalFunction | None:
        change = self._change
        source, operand, _ = self._source(expression)
        kind = "Q" if isinstance(target, Device) else target.type
        source_kind = actual_type(source, operand, kind)
        plan = gcd.assignment(source_kind, kind, operand.diminish, bool(operand.way or to.way))
        called = None
        if plan.source != source_kind:
            source = side(source, operand)
        if isinstance(target, QbalFunction) and plan.destination == "Q":
            called, target = None if to.way else target, _receiving(target, to)
        value: Item | None = enter(source, operand, len(plan.source) - max(1, plan.level))
        if value is not None and not plan.level:
            assert isinstance(value, QbalQueue | QbalFunction)
            value = next(iter(side(value, operand).items), None)
        if isinstance(target, Device):
            target.write(
                change, [] if value is None else _contents(value) if plan.level else [value], line=True
            )
            return None
        if plan.level == len(plan.destination):
            self._overwrite(target, value)
        elif value is not None:
            self._replace_end(target, to, plan, self._copies([value])[0])
        if type(target) is not Counter:
            part = "" if plan.level == len(plan.destination) else "an item of "
            change.story.append(
                lambda: f"set {part}{to.span.text} to {'nothing' if value is None else describe(value)}"
            )
        return called

    def _overwrite(self, target: Object, value: Item | None) -> None:
        change = self._change
        if isinstance(target, QbalQueue):
            contents = [] if value is None else _contents(value)
            if value is not target:
                change.overwrite(target)  # first, so that the old items no longer count
                change.overwrite(target, self._copies(contents))
        elif value is not None:
            if target.scope is None:
                raise RunError(f"`{target.name}` is built in, and can't be replaced")
            change.store.charge(weigh(value))
            function = duplicate(value, target.type)
            for name in ("input", "output", "code"):
                change.overwrite(getattr(target, name), getattr(function, name).items)
            change.set(target.code, "end_of_line", function.code.end_of_line)

    def _replace_end(self, target: Object, to: Operand, plan: gcd.Plan, value: Item) -> None:
        holder = self._reach(target, to, plan, create=True)
        assert holder
        queue = side(holder, to)
        if queue.items:
            self._change.replace(queue, -1 if to.by_bottom else 0, value)
        else:
            self._change.append(queue, [value])

    def _to_built_in(self, expression: Expression, function: QbalFunction) -> None:
        """A built-in takes a whole string, with or without `$`."""
        source, operand, _ = self._source(expression, whole_line=True)
        kind = actual_type(source, operand)
        plan = gcd.Plan(kind, "QQ", min(1, len(kind) - 1), every=len(kind) == 1 or bool(operand.strings))
        if self._statement.kind == "assign":
            source = duplicate(source)
        taken = self._take(source, operand, plan)
        strings = [_contents(item) for item in taken] if plan.level else [taken]
        devices.call_built_in(self._change, function, list(map(devices.as_text, strings)))

    def _tell(self, phrase: str) -> None:
        self._change.story.append(lambda: phrase)


def _receiving(holder: Object, to: Operand) -> QbalQueue:
    """As a destination a function is its input queue, unless a prefix says otherwise."""
    return holder.input if isinstance(holder, QbalFunction) and not to.way else side(holder, to)


def _contents(item: Item) -> Sequence[Item]:
    if not isinstance(item, QbalQueue):
        raise RunError(f"{describe(item)} stands where a queue is needed")
    return item.items


def _listed(items: Sequence[Item]) -> str:
    return describe(QbalQueue("QX", (items[i] for i in range(min(9, len(items))))))[1:-1] or "nothing"
