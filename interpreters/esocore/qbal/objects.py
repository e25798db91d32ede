"""Queues, functions and the frames in which code runs."""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, Union

from esocore import integers, limits
from esocore.errors import RunError, shorten
from esocore.qbal.tree import Body, Statement

Object = Union["QbalQueue", "QbalFunction"]
Item = Union[int, Statement, "QbalQueue", "QbalFunction"]

# What each counts for against the limit on items, beside what it holds.
QUEUE_ITEMS = 8
FRAME_ITEMS = 4
BUILT_INS = ("FILE", "DELETE", "ALLOC")


class QbalQueue:
    __slots__ = ("items", "type")

    def __init__(self, type: str, items: Iterable[Any] = ()) -> None:
        self.type = type
        self.items: deque[Any] = deque(items)


class Counter(QbalQueue):
    __slots__ = ("owes",)

    def __init__(self, lines: Iterable[int]) -> None:
        super().__init__("Q", lines)
        #: Whether the end-of-line statement is due. Popping the counter cancels it, until it is refilled.
        self.owes = True


class Code(QbalQueue):
    """An instruction queue. `body` lists the same statements, except for a while after a change."""

    __slots__ = ("body", "end_of_line", "unchanged_for")

    def __init__(self, body: Body) -> None:
        super().__init__("Q", body.statements)
        self.body: Body | None = body
        self.end_of_line = body.end_of_line
        self.unchanged_for = 0

    def copy(self) -> "Code":
        twin = Code(self.body or Body(tuple(self.items)))
        twin.end_of_line = self.end_of_line
        return twin


class QbalFunction:
    __slots__ = ("code", "handles", "input", "name", "output", "scope", "type")

    def __init__(self, type: str, name: str, scope: "Frame | None", body: Body | None = None) -> None:
        self.type = type
        self.name = name
        #: Where it was declared. A built-in has no such place.
        self.scope = scope
        self.input = QbalQueue("Q" + type[1:])
        self.output = QbalQueue("Q" + type[1:])
        self.code = Code(body or Body())
        self.handles = QbalQueue("Q")


class Frame:
    """The main program or one call. `function` holds its `in`, `out`, `code` and `?`."""

    __slots__ = ("end_of_line", "function", "line", "names", "plain", "threads")

    def __init__(self, function: QbalFunction, caller_is_plain: bool = True) -> None:
        self.function = function
        self.names: dict[str, Object] = {}
        #: Compiled code keeps a lone thread's line here. Otherwise it is None, and `threads` is set.
        self.line: int | None = 1
        self.threads: Counter | None = None
        self.end_of_line = function.code.end_of_line
        #: Whether this frame and all of its callers have the default end-of-line statement.
        self.plain = caller_is_plain and self.end_of_line is None

    @property
    def counter(self) -> Counter:
        if self.threads is None:
            self.threads, self.line = Counter([self.line or 0]), None
        return self.threads

    @property
    def lines(self) -> list[int]:
        return [self.line or 0] if self.threads is None else list(self.threads.items)

    def find(self, name: str) -> Object | None:
        frame: Frame | None = self
        while frame is not None:
            if name in frame.names:
                return frame.names[name]
            frame = frame.function.scope
        return None


class OpenFile(NamedTuple):
    path: str
    offset: int = 0


def new_object(type: str, name: str, scope: Frame, body: Body | None = None) -> Object:
    return QbalQueue(type) if type[0] == "Q" else QbalFunction(type, name, scope, body)


def type_of(item: Item) -> str:
    return item.type if isinstance(item, QbalQueue | QbalFunction) else ""


def queues_of(holder: Object) -> tuple[QbalQueue, ...]:
    return (
        (holder,)
        if isinstance(holder, QbalQueue)
        else (holder.input, holder.output, holder.code, holder.handles)
    )


def inner_objects(queue: QbalQueue) -> list[Object]:
    return (
        []
        if queue.type == "Q"
        else [item for item in queue.items if isinstance(item, QbalQueue | QbalFunction)]
    )


def descend(holder: Object) -> Iterator[tuple[Object, int]]:
    """An object and all that it holds, each with its depth."""
    waiting = [(holder, 1)]
    while waiting:
        holder, depth = waiting.pop()
        yield holder, depth
        waiting += [(inner, depth + 1) for queue in queues_of(holder) for inner in inner_objects(queue)]


def own_items(holder: Object) -> int:
    return sum(QUEUE_ITEMS + len(queue.items) for queue in queues_of(holder))


def weigh(item: Item) -> int:
    if isinstance(item, QbalQueue | QbalFunction):
        return sum(own_items(holder) for holder, _ in descend(item))
    return 1


def duplicate(item: Item, as_type: str = "X") -> Any:
    """A deep copy, made to fit a type. A function's copy has its three queues, and an empty `?`."""
    if as_type == "X":
        as_type = type_of(item)
    if as_type[:1] != type_of(item)[:1]:
        raise RunError(
            f"{describe(item)} can't stand where {as_type and 'a '}{as_type or 'a number'} belongs"
        )
    if isinstance(item, QbalQueue):
        if item.type == "Q" and as_type in ("Q", "QX"):
            return QbalQueue(as_type, item.items)
        return QbalQueue(as_type, [duplicate(inner, as_type[1:]) for inner in item.items])
    if isinstance(item, QbalFunction):
        if item.scope is None:
            raise RunError(f"`{item.name}` is built in, and can't be copied")
        twin = QbalFunction(as_type, item.name, item.scope)
        twin.input, twin.output = (
            duplicate(item.input, twin.input.type),
            duplicate(item.output, twin.output.type),
        )
        twin.code = item.code.copy()
        return twin
    return item


def fitted(item: Item, queue: QbalQueue) -> Item:
    """The item as this queue can hold it. Only with an X on either side can there be anything to do."""
    wanted = queue.type[1:]
    nested = descend(item) if wanted.endswith("X") and isinstance(item, QbalQueue | QbalFunction) else ()
    if any(depth >= limits.NESTING for _, depth in nested):
        raise limits.exceeded("nesting")
    fits: Item = item if wanted in ("X", type_of(item)) else duplicate(item, wanted)
    return fits


def describe(item: Item, room: int = 8) -> str:
    """An item in a few words."""
    if isinstance(item, int):
        return integers.brief_integer(item)
    if isinstance(item, Statement):
        return shorten(str(item))
    if isinstance(item, QbalFunction):
        return f"the function {item.name}"
    shown = [describe(item.items[index], room // 2) for index in range(min(room, len(item.items)))]
    return "{" + ", ".join(shown + ["…"] * (len(item.items) > room)) + "}"
