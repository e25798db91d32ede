"""An interrupt is noted, and acted on between steps. Only work that changes nothing is cut short."""

from collections.abc import Iterator
from contextlib import contextmanager


class Interrupts:
    def __init__(self) -> None:
        self._requested = False
        self._raising = False

    def handle(self, *_: object) -> None:
        """A handler for SIGINT."""
        self._requested = True
        if self._raising:
            self._raising = False
            raise KeyboardInterrupt

    def request(self) -> None:
        """Like `handle`, for another thread: it never raises."""
        self._requested = True

    def is_requested(self) -> bool:
        return self._requested

    def clear(self) -> None:
        self._requested = False

    @contextmanager
    def raising(self) -> Iterator[None]:
        """Within this, an interrupt raises `KeyboardInterrupt`."""
        try:
            self._raising = True
            if self._requested:
                self.handle()
            yield
        finally:
            self._raising = False
