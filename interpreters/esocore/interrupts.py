"""How work that takes long hears an interrupt, at moments of its own choosing."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

_is_requested: ContextVar[Callable[[], bool]] = ContextVar("is_requested", default=lambda: False)


class Pause(Exception):
    """The work can't go on yet. A machine must leave its step unmade, and let this pass."""

    def __init__(self, reason: Literal["output", "prompt", "interrupt"]) -> None:
        self.reason = reason


def check() -> None:
    """Raise `Pause` if the user has interrupted. Call it only where nothing is half changed."""
    if _is_requested.get()():
        raise Pause("interrupt")


@contextmanager
def listening(is_requested: Callable[[], bool]) -> Iterator[None]:
    """Within this, `check` asks that function."""
    token = _is_requested.set(is_requested)
    try:
        yield
    finally:
        _is_requested.reset(token)
