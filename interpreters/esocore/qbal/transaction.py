"""The changes of one step, which stand all together or not at all."""

from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from types import TracebackType
from typing import Any, Self

from esocore import integers
from esocore.errors import RunError
from esocore.qbal.objects import Code, Counter, Item, QbalQueue, fitted
from esocore.qbal.state import Store
from esocore.world import World


class Transaction:
    """Changes are made at once and noted, so that they can be taken back. Effects wait for the end."""

    def __init__(self, store: Store, world: World) -> None:
        self.store = store
        self.world = world
        self.printed = ""
        self.effects: list[Callable[[], object]] = []
        #: What happened, as phrases for the player.
        self.story: list[Callable[[], str]] = []
        self._undo: list[Callable[[], object]] = [partial(world.rewind, world.bookmark())]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        done = False
        try:
            if error is None:
                if self.printed or self.effects:
                    self.world.write(self.printed)
                for effect in self.effects:
                    effect()
                done = True
        finally:
            while self._undo and not done:
                self._undo.pop()()

    def on_failure(self, undo: Callable[[], object]) -> None:
        self._undo.append(undo)

    def set(self, holder: object, attribute: str, value: object) -> None:
        self._undo.append(partial(setattr, holder, attribute, getattr(holder, attribute)))
        setattr(holder, attribute, value)

    def bind(self, table: dict[Any, Any], key: object, value: object) -> None:
        self._undo.append(
            partial(table.__setitem__, key, table[key]) if key in table else partial(table.pop, key)
        )
        table[key] = value

    def number(self, value: int) -> int:
        """Admit a number that was just made."""
        if value.bit_length() > integers.SHORT_BITS:
            self.store.has_long = True
            self.store.charge(integers.extra_items(value))
        return value

    def pop(self, queue: QbalQueue) -> Item | None:
        self._changing(queue, emptying=True)
        if not queue.items:
            return None
        item: Item = queue.items.popleft()
        self._undo.append(partial(queue.items.appendleft, item))
        return item

    def append(self, queue: QbalQueue, items: Iterable[Item]) -> None:
        """The items must have been charged for, unless they come from elsewhere in the store."""
        added = self._admitted(queue, items)
        if added:
            self._changing(queue, emptying=False)
            self._undo.append(partial(_drop_last, queue.items, len(added)))
            queue.items.extend(added)

    def prepend(self, queue: QbalQueue, item: Item) -> None:
        (admitted,) = self._admitted(queue, [item])
        self._changing(queue, emptying=False)
        self._undo.append(queue.items.popleft)
        queue.items.appendleft(admitted)

    def replace(self, queue: QbalQueue, index: int, item: Item) -> None:
        (admitted,) = self._admitted(queue, [item])
        self._changing(queue, emptying=False)
        self._undo.append(partial(queue.items.__setitem__, index, queue.items[index]))
        queue.items[index] = admitted

    def overwrite(self, queue: QbalQueue, items: Iterable[Item] = ()) -> deque[Item]:
        """Returns what the queue held."""
        was, now = queue.items, deque(self._admitted(queue, items))
        self._changing(queue, emptying=not now)
        self.set(queue, "items", now)
        return was

    def _admitted(self, queue: QbalQueue, items: Iterable[Item]) -> list[Item]:
        if queue.type != "Q":
            return [fitted(item, queue) for item in items]
        admitted = list(items)
        if not set(map(type, admitted)) <= {int}:
            if type(queue) is Counter:
                raise RunError("the program counter holds only numbers")
            return [fitted(item, queue) for item in admitted]
        return admitted

    def _changing(self, queue: QbalQueue, emptying: bool) -> None:
        if type(queue) is Counter:
            self.set(queue, "owes", not emptying)
        elif type(queue) is Code:
            queue.body, queue.unchanged_for = None, 0


def _drop_last(items: deque[Item], count: int) -> None:
    for _ in range(count):
        items.pop()
