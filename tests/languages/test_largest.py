"""The largest programs and states, each in a process whose memory is capped."""

import subprocess
import sys

import pytest

from samples import LARGE_SOURCES

pytestmark = [
    pytest.mark.long,
    pytest.mark.skipif(sys.platform != "linux", reason="caps its memory as Linux does"),
]

MEMORY = 2 * 1024**3
IDLE_MEMORY = 20 * 1024**2
SCRIPT = """
import resource, sys, esokernel
resource.setrlimit(resource.RLIMIT_DATA, (int(sys.argv[2]),) * 2)
try:
    print(esokernel.Machine(sys.argv[1]).run(sys.stdin.read()).output, end="")
except esokernel.ProgramError as error:
    print(error.message, end="")
"""


def outcome(language, program, memory=MEMORY):
    command = [sys.executable, "-c", SCRIPT, language, str(memory)]
    return subprocess.run(command, input=program, stdout=subprocess.PIPE, text=True, check=True).stdout


def grid_of(rows):
    """Each row counts for 4,000 items."""
    return f"row = '7o@{'x' * 1_997}'\ngrid([{'row, ' * rows}])"


@pytest.mark.parametrize("what", LARGE_SOURCES)
def test_a_tenth_of_the_largest_source_runs_in_a_tenth_of_the_memory(what):
    """The whole takes minutes, and is left to the benchmark."""
    language, source = LARGE_SOURCES[what]
    assert outcome(language, source(1_000_000), MEMORY // 10 + IDLE_MEMORY).strip() == "2.0"


def test_udl_cells_just_below_and_just_above_the_limit():
    assert outcome("udl", grid_of(2_495)) == "7"
    assert "10,000,000 items" in outcome("udl", grid_of(2_501))


def test_spaces_count_while_their_line_is_still_being_made():
    program = f"row = '{'x' * 2_000}'\ng = grid([{'row, ' * 50}])\nall = [{'space(g), ' * 2_000}]"
    assert "10,000,000 items" in outcome("udl", program)
