"""The largest programs and states of UDL and Confusion, each in a process that has 2 GB."""

import subprocess
import sys

import pytest

pytestmark = [
    pytest.mark.long,
    pytest.mark.skipif(sys.platform != "linux", reason="caps its memory as Linux does"),
]

SCRIPT = """
import resource, sys, esokernel
resource.setrlimit(resource.RLIMIT_DATA, (2 * 1024**3,) * 2)
try:
    print(esokernel.Machine(sys.argv[1]).run(sys.stdin.read()).output, end="")
except esokernel.ProgramError as error:
    print(error.message, end="")
"""


def outcome(language, program):
    command = [sys.executable, "-c", SCRIPT, language]
    return subprocess.run(command, input=program, stdout=subprocess.PIPE, text=True, check=True).stdout


def grid_of(rows):
    """Each row counts for 4,000 items."""
    return f"row = '7o@{'x' * 1_997}'\ngrid([{'row, ' * rows}])"


@pytest.mark.timeout(900)
def test_one_udl_statement_of_ten_megabytes():
    assert outcome("udl", "['whole', 'o', '@'" + ",1" * 4_999_000 + "]") == "whole"


@pytest.mark.timeout(900)
def test_ten_megabytes_of_confusion():
    assert outcome("confusion", "3=(3);" + "1=3;" * 2_499_000 + "on(0);") == "2.0\n"


def test_udl_cells_just_below_and_just_above_the_limit():
    assert outcome("udl", grid_of(2_495)) == "7"
    assert "10,000,000 items" in outcome("udl", grid_of(2_501))


def test_spaces_count_while_their_line_is_still_being_made():
    program = f"row = '{'x' * 2_000}'\ng = grid([{'row, ' * 50}])\nall = [{'space(g), ' * 2_000}]"
    assert "10,000,000 items" in outcome("udl", program)
