"""An interrupt is noted and acted on between steps. Only work that changes nothing is cut short."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Interrupts:
    def __init__(self) -> None:
        self.requested = False
        self._raising = False

    def handle(self, *_: object) -> None:
        """A handler for SIGINT."""
        self.requested = True
        if self._raising:
            self._raising = False
            raise KeyboardInterrupt

    @contextmanager
    def raising(self) -> Iterator[None]:
        """Within this, an interrupt raises `KeyboardInterrupt`."""
        try:
            self._raising = True
            if self.requested:
                self.handle()
            yield
        finally:
            self._raising = False

    @contextmanager
    def installed(self) -> Iterator[None]:
        """Borrow SIGINT from the host program."""
        self.requested = False
        if threading.current_thread() is not threading.main_thread():
            yield
            return
        previous = signal.signal(signal.SIGINT, self.handle)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, previous)
