"""All that a Q-BAL machine holds, and the walks that count and copy it."""

import copy
from collections import deque
from collections.abc import Iterator
from typing import Any

from esocore import integers, limits
from esocore.qbal.lexer import Macros
from esocore.qbal.objects import (
    BUILT_INS,
    FRAME_ITEMS,
    Code,
    Counter,
    Frame,
    Object,
    OpenFile,
    QbalFunction,
    QbalQueue,
    descend,
    own_items,
    queues_of,
)
from esocore.source import Span

STDIN, STDOUT, STDERR = range(3)
_SLOTS: dict[type, tuple[str, ...]] = {kind: kind.__slots__ for kind in (Frame, QbalFunction, QbalQueue)}
_SLOTS |= {kind: QbalQueue.__slots__ + kind.__slots__ for kind in (Code, Counter)}


class Store:
    def __init__(self) -> None:
        self.main = Frame(QbalFunction("F", "main", None))
        self.main.counter.items.clear()
        self.built_ins = {name: QbalFunction("F", name, None) for name in BUILT_INS}
        #: The main frame first and the running one last. Empty when nothing runs.
        self.frames: list[Frame] = []
        self.macros: Macros = {}
        self.handles: dict[int, OpenFile | Object] = {}
        #: After the main program has run off its end: who may be waiting for input, and the calls still due.
        self.listeners: list[QbalFunction] = []
        self.events: deque[tuple[QbalFunction, int]] = deque()
        self.may_listen = False
        #: Whether any number may be too long for compiled code.
        self.has_long = False
        self.tally = limits.Tally()
        #: The last statement that was run singly, for an error that has no statement of its own.
        self.last: Span | None = None

    def charge(self, items: int) -> None:
        self.tally.charge(items, self.count)

    def visible_names(self) -> dict[str, Object]:
        """What each name means where the run stands: a call's own names hide those further out."""
        frame: Frame | None = self.frames[-1] if self.frames else self.main
        names: dict[str, Object] = {}
        while frame:
            names = frame.names | names
            frame = frame.function.scope
        return names

    def objects(self) -> Iterator[Object]:
        for reached in self._reach():
            if not isinstance(reached, Frame):
                yield reached

    def _reach(self) -> Iterator[Frame | Object]:
        """Objects hold each other as trees. Only frames are shared, by the functions declared in them."""
        waiting: list[Frame | Object] = [self.main, *self.frames, *self.built_ins.values(), *self.listeners]
        waiting += [held for held in self.handles.values() if not isinstance(held, OpenFile)]
        seen = set()
        for root in waiting:
            if id(root) in seen:
                continue
            if isinstance(root, Frame):
                seen.add(id(root))
                yield root
                waiting += [root.function, *root.names.values()]
                continue
            for holder, _ in descend(root):
                if id(holder) not in seen:
                    seen.add(id(holder))
                    yield holder
                    if isinstance(holder, QbalFunction) and holder.scope:
                        waiting.append(holder.scope)

    def count(self) -> limits.Count:
        items, effort = len(self.handles), 0
        for reached in self._reach():
            effort += 1
            if isinstance(reached, Frame):
                items += FRAME_ITEMS + len(reached.threads.items if reached.threads else ())
                continue
            items += own_items(reached)
        if not self.has_long:
            return limits.Count(items, effort)
        distinct = {id(number): number for number in self._long_numbers()}
        return limits.Count(items + sum(map(integers.extra_items, distinct.values())), items)

    def holds_long_number(self) -> bool:
        return any(self._long_numbers())

    def _long_numbers(self) -> Iterator[int]:
        for holder in self.objects():
            for queue in queues_of(holder):
                yield from (n for n in queue.items if type(n) is int and n.bit_length() > integers.SHORT_BITS)

    def copy(self) -> "Store":
        twins = {id(reached): _shallow(reached) for reached in self._reach()}

        def twin_of(original: Any) -> Any:
            return twins.get(id(original), original)

        def refill(queue: Any) -> Any:
            queue.items = queue.items.copy() if queue.type == "Q" else deque(map(twin_of, queue.items))
            return queue

        for twin in twins.values():
            if isinstance(twin, Frame):
                twin.function = twin_of(twin.function)
                twin.names = {name: twin_of(named) for name, named in twin.names.items()}
                twin.threads = twin.threads and refill(_shallow(twin.threads))
            elif isinstance(twin, QbalFunction):
                twin.scope = twin_of(twin.scope)
                twin.input, twin.output = refill(_shallow(twin.input)), refill(_shallow(twin.output))
                twin.code, twin.handles = refill(_shallow(twin.code)), refill(_shallow(twin.handles))
            else:
                refill(twin)
        store = copy.copy(self)
        store.main, store.frames = twin_of(self.main), list(map(twin_of, self.frames))
        store.built_ins = {name: twin_of(function) for name, function in self.built_ins.items()}
        store.handles = {handle: twin_of(held) for handle, held in self.handles.items()}
        store.listeners = list(map(twin_of, self.listeners))
        store.events = deque((twin_of(function), character) for function, character in self.events)
        store.tally = copy.copy(self.tally)
        return store


def _shallow(original: Any) -> Any:
    """`copy.copy` is several times slower on slots, and a deep recursion has 100,000 frames."""
    kind = type(original)
    twin = object.__new__(kind)
    for slot in _SLOTS[kind]:
        setattr(twin, slot, getattr(original, slot))
    return twin
