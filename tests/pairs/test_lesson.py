"""The union-find lesson: its cells in any order, its exercises, and the figures in its prose."""

import random
import re
from pathlib import Path

import nbformat
import pytest

from desk import Desk

LESSON = Path(__file__).parents[2] / "notebooks/union-find.ipynb"
CELLS = {cell.id: cell for cell in nbformat.read(LESSON, 4).cells}
CODE = {name: cell.source for name, cell in CELLS.items() if cell.cell_type == "code"}
PLACE = "# Your answer goes here."
WRONG_ANSWERS = {
    "a": [
        "0 1 union  2 3 union  0 2 union  0 4 union  0 5 union",
        "0 1 union  2 3 union  0 2 union  4 5 union",
        "1 0 union  2 0 union  3 0 union",
    ],
    "b": ["0 find", "3 find", "3 find  4 find", "4 0 union"],
    "c": ["0 1 union  0 2 union  3 4 union  0 3 union", "3 0 union  0 1 union  0 2 union  3 4 union"],
    "d": ["%expect weight 18", "%expect weight 21"],
    "e": ["%expect sets 1", "%expect height 5"],
}


@pytest.fixture
def desk(monkeypatch):
    monkeypatch.chdir(LESSON.parent)
    return Desk()


def fenced(name):
    """The code in a hidden answer."""
    return re.search(r"(?s)<details>.*```\w*\n(.*)\n```\s*</details>", CELLS[name].source)[1]


def answered(exercise, answer):
    """The cell as a student leaves it, with the answer in and the checks uncovered."""
    return CODE[f"exercise-{exercise}-code"].replace(PLACE, answer).replace("# %", "%")


def shown(desk, name):
    outputs = desk.run(CODE[name])
    return outputs.messages, re.sub(r"(?m)^Running for .*\n", "", outputs.text)


@pytest.mark.long
def test_no_cell_is_spoilt_by_a_second_run_or_by_another_order(desk):
    first = {name: shown(desk, name) for name in CODE}
    for name in random.Random(1).sample(list(CODE), len(CODE)):
        assert shown(desk, name) == shown(desk, name) == first[name], name
    for messages, _ in first.values():
        assert re.fullmatch(r"(Notice: (Read `|A path first joins).*\n)*", messages)


@pytest.mark.parametrize("exercise", WRONG_ANSWERS)
def test_the_checks_pass_the_given_answer_and_fail_wrong_ones(desk, exercise):
    desk.run("%set display=off", answered(exercise, fenced(f"exercise-{exercise}-answer")))
    for answer in WRONG_ANSWERS[exercise]:
        assert "Not as expected" in desk.error(answered(exercise, answer))


def test_the_python_program_gives_what_the_checks_expect(desk, capsys):
    program = fenced("exercise-e-program").replace('open("cables.txt").read()', "text")
    exec(program, {"text": Path("cables.txt").read_text(encoding="utf-8")})
    sets, height = re.findall(r"\d+", capsys.readouterr().out)
    assert fenced("exercise-e-answer") == f"%expect sets {sets}\n%expect height {height}"


@pytest.mark.parametrize("name", ["many-finds-code", "tournament-code"])
def test_compression_clearly_wins_its_experiments(desk, name):
    rows = re.findall(r"(?m)^ *([a-z+-]+) +[\d,]+ +\d+ +[\d.]+ +([\d,]+) +([\d,]+)$", shown(desk, name)[1])
    without, *compressing = (sum(int(cost.replace(",", "")) for cost in costs) for _, *costs in rows)
    assert len(compressing) == 2
    assert without > 1.5 * max(compressing)


def test_the_prose_has_the_union_at_which_the_water_gets_through(desk):
    union = re.search(
        r"at union (\d+)", desk.run(CODE["percolation-trace-code"].replace("%trace", "")).messages
    )[1]
    assert f"after {union} of 60" in CELLS["percolation-threshold"].source


def test_the_prose_has_kruskals_total(desk):
    total = re.search(r"(\d+) km in all", CELLS["kruskal-graph"].source)[1]
    desk.run(CODE["kruskal-graph-code"], f"%expect weight {total}")


def test_each_thing_has_one_word():
    text = " ".join(cell.source for cell in CELLS.values()).replace("%sites", "")
    assert re.findall(r"(?i)\b(?:sites?|fathers?|components?|clusters?|vertex|vertices)\b", text) == []
