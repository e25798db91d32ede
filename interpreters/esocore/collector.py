"""Python's garbage collector, which is deaf to an interrupt while it scans.

A large state is millions of objects, and one scan of them takes seconds. In a process of our own they are
set aside as they pile up, so that no scan is long. Only cycles among them then wait to be freed.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from time import perf_counter

_THRESHOLDS = (20_000, 2, 2)
_LONG_SCAN = 0.03  # seconds
_LONG_SCAN_OBJECTS = 100_000
#: A little more than the largest machine has. When this many more are set aside, all are scanned again.
_MOST_SET_ASIDE = 2_800_000


class _Watcher:
    """The collector calls it before and after each scan."""

    def __init__(self) -> None:
        self._began = 0.0
        #: At most so many objects are set aside. Counting them takes nearly as long as a short scan.
        self._estimate = 0
        self._kept_by_last_whole_scan = 0
        self._awaits_whole_scan = False

    def __call__(self, phase: str, scan: dict[str, int]) -> None:
        if phase == "start":
            self._began = perf_counter()
            self._estimate += _THRESHOLDS[0]
        elif not self._awaits_whole_scan:
            if perf_counter() - self._began > _LONG_SCAN:
                self._set_aside()
        elif scan["generation"] == 2:
            gc.freeze()
            self._estimate = self._kept_by_last_whole_scan = gc.get_freeze_count()
            self._awaits_whole_scan = False

    def _set_aside(self) -> None:
        gc.freeze()
        if self._estimate > self._kept_by_last_whole_scan + _MOST_SET_ASIDE:
            self._estimate = gc.get_freeze_count()
            self._kept_by_last_whole_scan = min(self._kept_by_last_whole_scan, self._estimate)
        if self._estimate > self._kept_by_last_whole_scan + _MOST_SET_ASIDE:
            gc.unfreeze()
            self._awaits_whole_scan = True


_watcher = _Watcher()


def keep_scans_short() -> None:
    """This changes the whole process, so it is not for a guest in someone else's."""
    if gc.get_threshold()[2] == 0:  # this Python scans in increments by itself
        gc.set_threshold(_THRESHOLDS[0])
    elif _watcher not in gc.callbacks:
        gc.set_threshold(*_THRESHOLDS)
        gc.callbacks.append(_watcher)


def free_all_garbage() -> None:
    if _watcher in gc.callbacks:
        gc.unfreeze()
    gc.collect()


@contextmanager
def not_collecting() -> Iterator[None]:
    """For work that keeps all that it makes, which the collector would only scan again and again."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if _watcher in gc.callbacks and gc.get_count()[0] > _LONG_SCAN_OBJECTS:
            gc.freeze()
        if was_collecting:
            gc.enable()
