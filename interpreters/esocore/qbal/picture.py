"""The store as shapes."""

from dataclasses import replace
from itertools import islice

from esocore import shapes
from esocore.characters import legible
from esocore.errors import shorten
from esocore.qbal.objects import (
    Code,
    Frame,
    Item,
    Object,
    OpenFile,
    QbalFunction,
    QbalQueue,
    describe,
    queues_of,
)
from esocore.qbal.state import Store
from esocore.qbal.tree import Statement
from esocore.shapes import Cell, Focus, Group, Note, Shape, Table

_ENDS = ("top", "bottom")
_NAMES_PAGE = 12
_PAGE = 20
_INNER_PAGE = 10
_DEEPEST = 3
_MOST_CELLS = 600
_MOST_REMEMBERED = 300  # queues, and items of each
_LONGEST_TEXT = 200


class Before:
    """What the queues that may be drawn held at a mark. Steps keep no record of what they change."""

    def __init__(self, store: Store | None = None) -> None:
        self._queues: dict[QbalQueue, tuple[int, list[Item]]] = {}
        self._complete = False
        #: The step that has been narrated since, if one has.
        self.step: tuple[Frame, Statement] | None = None
        if store is None:
            return
        frames = [*store.frames[-2:], store.main]
        waiting = [held for frame in frames for held in (frame.function, *frame.names.values())]
        waiting += [
            held
            for held in islice(store.handles.values(), _MOST_REMEMBERED)
            if not isinstance(held, OpenFile)
        ]
        for holder in islice(waiting, _MOST_REMEMBERED):
            for queue in queues_of(holder):
                self._queues[queue] = (len(queue.items), list(islice(queue.items, _MOST_REMEMBERED)))
                waiting += [
                    item for item in islice(queue.items, _PAGE) if isinstance(item, QbalQueue | QbalFunction)
                ]
        self._complete = len(waiting) <= _MOST_REMEMBERED

    def kept(self, queue: QbalQueue) -> int:
        """How many items at the top were there before: items leave at the top and join at the bottom."""
        if queue not in self._queues:
            return 0 if self._complete else len(queue.items)
        length, was = self._queues[queue]
        now = list(islice(queue.items, _MOST_REMEMBERED))
        for popped in range(len(was)):
            if length - popped <= len(queue.items) and was[popped:] == now[: len(was) - popped]:
                return length - popped
        return 0

    def changed(self, queue: QbalQueue) -> bool:
        if queue not in self._queues:
            return self._complete
        return not self.kept(queue) == self._queues[queue][0] == len(queue.items)


class Picture:
    def __init__(self, before: Before, focus: Focus) -> None:
        self._before = before
        self._focus = focus
        self._cells_left = _MOST_CELLS

    def of_store(self, store: Store) -> list[Shape]:
        main = store.main
        if self._focus.names:
            return [self._object(main.names[name], name, name) for name in self._focus.choose(main.names)]
        drawn: list[Shape] = []
        if store.frames:
            drawn.append(self._counter(main))
        if len(store.frames) > 1:
            call = store.frames[-1]
            drawn.append(
                Group(f"inside {call.function.name}", self.of_call(call), f"depth {len(store.frames) - 1:,}")
            )
        named: dict[str, Object] = {**main.names, "?": main.function.handles}
        named |= {f"handle {n}": held for n, held in store.handles.items() if not isinstance(held, OpenFile)}
        if not main.function.handles.items:
            del named["?"]
        return drawn + self._named(named, "names") or [Note("No queue is declared yet.")]

    def of_call(self, frame: Frame) -> list[Shape]:
        own = {"in": frame.function.input, "out": frame.function.output, **frame.names}
        return [self._counter(frame), *self._named(own, "locals")]

    def _counter(self, frame: Frame) -> Shape:
        lines = frame.lines
        return shapes.Queue(
            ";", [Cell(describe(line)) for line in lines[:_PAGE]], len(lines), _ENDS, "counter"
        )

    def _named(self, named: dict[str, Object], key: str) -> list[Shape]:
        objects = list(named.items())
        changed = (
            i for i, (_, held) in enumerate(objects) if any(map(self._before.changed, queues_of(held)))
        )
        page, paging = self._focus.page(key, len(objects), _NAMES_PAGE, "name", next(changed, 0))
        drawn: list[Shape] = [
            self._object(held, name, f"{key} {name}") for name, held in objects[page.start : page.stop]
        ]
        return [*drawn, Table("", [], [], paging=paging)] if paging else drawn

    def _object(self, holder: Object, title: str, key: str, depth: int = 0) -> shapes.Queue | Group:
        title = shorten(title, 40)
        if isinstance(holder, QbalQueue):
            return self._queue(holder, title, key, depth)
        parts = {"input": holder.input, "output": holder.output, "code": holder.code}
        parts |= {"?": holder.handles} if holder.handles.items else {}
        queues = [
            replace(self._queue(queue, part, f"{key} {part}", depth), kind="")
            for part, queue in parts.items()
        ]
        return Group(title or holder.name, queues, holder.type)

    def _queue(self, queue: QbalQueue, title: str, key: str, depth: int) -> shapes.Queue:
        page, paging = self._focus.page(key, len(queue.items), _INNER_PAGE if depth else _PAGE)
        kept = self._before.kept(queue)
        items: list[Cell | shapes.Queue | Group] = []
        for index, item in zip(page, islice(queue.items, page.start, page.stop), strict=True):
            self._cells_left -= 1
            if isinstance(item, QbalQueue | QbalFunction) and depth < _DEEPEST and self._cells_left > 0:
                inner = self._object(item, "", f"{key} {index}", depth + 1)
                items.append(replace(inner, changed=index >= kept))
            elif isinstance(queue, Code) and isinstance(item, Statement):
                items.append(Cell(shorten(item.span.text, 40), index >= kept and kept > 0))
            else:
                items.append(Cell(describe(item, 4), index >= kept))
        return shapes.Queue(
            title,
            items,
            len(queue.items),
            _ENDS,
            queue.type,
            _as_text(queue, page.start),
            changed=not depth and not isinstance(queue, Code) and self._before.changed(queue),
            paging=None if depth else paging,
        )


def _as_text(queue: QbalQueue, start: int) -> str | None:
    codes = list(islice(queue.items, start, start + _LONGEST_TEXT))
    characters = [legible(code) if type(code) is int else None for code in codes]
    # A lone number is far more often a count than a character.
    if len(queue.items) < 2 or None in characters or set(codes) <= {9, 10}:
        return None
    return "".join(filter(None, characters)) + "…" * (start + _LONGEST_TEXT < len(queue.items))
