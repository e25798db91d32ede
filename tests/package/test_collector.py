"""What is set aside from Python's collector is not kept for ever. Each test changes a process of its own."""

import gc
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(gc.get_threshold()[2] == 0, reason="this Python scans in increments")

SCRIPT = """
import gc, weakref
from esocore import collector

class Cycle:
    def __init__(self):
        self.itself = self

collector._LONG_SCAN, collector._MOST_SET_ASIDE = -1, 200_000
collector.keep_scans_short()
cycle = Cycle()
watched = weakref.ref(cycle)
gc.collect()
del cycle
gc.collect()
assert watched(), "it was not set aside"
{}
assert not watched()
"""


@pytest.mark.parametrize("then", ["kept = [[] for _ in range(900_000)]", "collector.free_all_garbage()"])
def test_a_cycle_that_was_set_aside_is_freed_in_the_end(then):
    assert subprocess.run([sys.executable, "-c", SCRIPT.format(then)], capture_output=True).stderr == b""
