"""What happens between two statements: the end-of-line statement, returns, ended threads and events."""

from collections import deque
from functools import partial

from esocore import limits
from esocore.errors import RunError
from esocore.qbal.devices import Device
from esocore.qbal.objects import FRAME_ITEMS, Frame, QbalFunction, QbalQueue, describe
from esocore.qbal.statements import execute
from esocore.qbal.transaction import Transaction
from esocore.qbal.tree import Statement


def item_at(frame: Frame) -> object:
    """The statement whose number is on top of the counter, if the code still has it."""
    code = frame.function.code
    line = frame.line if frame.threads is None else frame.threads.items[0] if frame.threads.items else 0
    items = code.body.statements if code.body else code.items
    return items[line - 1] if line and 0 < line <= len(items) else None


def step(change: Transaction) -> None:
    store = change.store
    frame = store.frames[-1]
    statement = item_at(frame)
    if not isinstance(statement, Statement):
        assert isinstance(statement, int)
        raise RunError(
            f"line {frame.lines[0]} of `{frame.function.name}` is {describe(statement)}, not a statement"
        )
    store.last = statement.span
    frame.counter.owes = True
    called = execute(change, frame, statement)
    if called:
        _call(change, called)
    move_on(change, None if called else frame)


def move_on(change: Transaction, finished: Frame | None) -> None:
    """Go to the next statement that can run. `finished` is the frame whose statement is done, if one is."""
    store = change.store
    while store.frames:
        frame, main = store.frames[-1], store.main.counter
        if not main.items and not main.owes:
            change.set(store, "frames", [])
        elif frame is finished:
            finished = None
            _end_line(change, frame)
        elif _has_thread(change, frame):
            return
        elif frame is not store.main:
            change.on_failure(partial(store.frames.append, store.frames.pop()))
            change.story.append(partial("{} returned".format, frame.function.name))
            finished = store.frames[-1]
        elif not _start_event(change):
            change.set(store, "frames", [])


def _end_line(change: Transaction, frame: Frame) -> None:
    counter = frame.counter
    if not (counter.owes and counter.items):
        return
    if frame.end_of_line is None:
        line = change.pop(counter)
        assert isinstance(line, int)
        change.append(counter, [line + 1])
        return
    called = execute(change, frame, frame.end_of_line, ends_line=True)
    if called:
        change.set(counter, "owes", False)
        _call(change, called)


def _has_thread(change: Transaction, frame: Frame) -> bool:
    """End the threads that stand outside the code."""
    counter = frame.counter
    while counter.items and item_at(frame) is None:
        change.pop(counter)
        counter.owes = True  # for the main program, this tells running off the end from `; ->`
        if frame is change.store.main and not counter.items:
            _gather_listeners(change)
    return bool(counter.items)


def _call(change: Transaction, function: QbalFunction) -> None:
    store = change.store
    if len(store.frames) > limits.CALLS:
        raise limits.exceeded("calls")
    store.charge(FRAME_ITEMS)
    store.frames.append(Frame(function, store.frames[-1].plain))
    change.on_failure(store.frames.pop)
    change.story.append(lambda: f"called {function.name}")


def _gather_listeners(change: Transaction) -> None:
    store = change.store
    if store.may_listen:
        functions = [held for held in store.objects() if isinstance(held, QbalFunction) and held.scope]
        change.set(store, "listeners", functions)


def _start_event(change: Transaction) -> bool:
    """Call the next function for which a character waits. All that listen to a device hear each one."""
    store = change.store
    events = deque(store.events)
    listening = [function for function in store.listeners if function.handles.items and function.code.items]
    for handle in dict.fromkeys(function.handles.items[0] for function in listening):
        device = Device(handle, characters=True)
        if not events and device.has_input(change):
            (character,) = device.read(change, line=False)
            events += [(function, character) for function in listening if function.handles.items[0] == handle]
    if not events:
        return False
    function, character = events.popleft()
    change.set(store, "events", events)
    queue = function.input
    store.charge(1)
    change.append(queue, [character if queue.type in ("Q", "QX") else QbalQueue("Q", [character])])
    _call(change, function)
    return True
