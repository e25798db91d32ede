"""Ctrl+C, for whoever runs inside another program."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from esokernel.workbench.interrupts import Interrupts


@contextmanager
def borrowing_sigint(interrupts: Interrupts) -> Iterator[None]:
    interrupts.clear()
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, interrupts.handle)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
