"""Hints for what a valid Q-BAL program can hide, and silence on ordinary idioms."""

import json
import tomllib
from pathlib import Path

import pytest

from driver import Driver

ROOT = Path(__file__).parents[2]


def hints(*cells):
    driver = Driver("qbal")
    for cell in cells[:-1]:
        driver.run(cell)
    return [(message, span.line) for message, span in driver.machine.hints(driver.parse(cells[-1]))]


@pytest.mark.parametrize(
    ("program", "words", "line"),
    [
        ("Q done\n; = done\n2 -> out\ndone = ;", "the label `done` is not set yet", 2),
        ("F f\n  Q done\n  *done -> ;\n  done = ;\nF", "the label `done` is not set yet", 3),
        ('"Hello" -> \'out', '`$"Hello" -> \'out` attaches every character, and `\'out = "Hello"`', 1),
        ("Q x\n{1,2,3} -> x", "`${1,2,3} -> x` attaches every item, and `x = {1,2,3}`", 2),
        ("Q x\nx <- {1,2}", "the rest is lost", 2),
        ("QQ x\n{1,2} -> x", "`${1,2} -> x` moves all of it", 2),
        ("Q x\n{{1,2}} -> x", "the rest is lost", 2),
        ("Q x\n${{1},{2}} -> x", "the rest is lost", 2),
        ("{1,3} -> ;", "`; = {1,3}`", 1),
        ('F f\n  "ab" -> later\nF', "the rest is lost", 2),
        ('F f\n["ab" -> \'out] -> ~f', "the rest is lost", 2),
        ("` a comment\n1 -> out\n; - 3 -> ;", "lands on statement 0", 3),
        ("Q n = {1}\n; - 5 \\ (*n > 0) -> ;", "lands on statement -2", 2),
        ("; = {-1}", "lands on statement 0", 1),
        ("F double\n  in \\ 2 -> out\n21 -> double", "`double` has no closing `F`", 1),
        ("F double\nin \\ 2 -> out\n21 -> double", "`double` has no closing `F`", 1),
        ("F double\nin \\ 2 -> out", "`double` has no closing `F`", 1),
        ("Q a\nFQ f\n\t1 -> a\nF g\n\t2 -> a\nF", "`f` has no closing `FQ`", 2),
    ],
)
def test_a_slip_gets_one_hint(program, words, line):
    ((message, found),) = hints(program)
    assert words in message
    assert found == line


def test_the_types_of_earlier_cells_count():
    assert hints("Q x", "{{1,2}} -> x")
    assert not hints("QQ x", "{{1,2}} -> x")


@pytest.mark.parametrize(
    "program",
    [
        '"a" -> \'out $"ab" -> \'out \'out = "ab" "" -> \'out',
        '"name" -> FILE "FQ" -> ALLOC #"abc" -> out',
        "QQ x ${1,2} -> x {{1,2}} -> x ${{1},{2}} -> x",
        "Q a Q b {a, b} ->",
        "0 -> ;",
        "9 -> ;",
        ".P ; + 2 -> ;\n-1 -> ;",
        "Q done = {3}\n; = done\ndone = ;",
        "Q done\n3 -> done\n; = done\ndone = ;",
        "Q back\n; + 1 -> ;\n; = back\nback = ;",
        "F f\n1 -> out\n[in -> out] -> ~f\n2 -> f",
        "F f\nF g\n  in -> out\nF\n1 -> f",
        "F g\n  in -> out\nF\nF f\n1 -> out\nf = g\n1 -> f",
        "F store\n1 -> @store\nstore -> out",
    ],
)
def test_an_idiom_gets_none(program):
    assert hints(program) == []


def _our_programs():
    for path in sorted(ROOT.glob("tests/programs/qbal/*.toml")):
        for case in tomllib.loads(path.read_text(encoding="utf-8"))["case"]:
            if "error" not in case:
                yield case["name"], case.get("cells") or [case["source"]], case
    for path in sorted(ROOT.glob("benchmarks/workloads/*.qbl")):
        yield path.name, [path.read_text(encoding="utf-8")], {"input": "9\n"}


def test_our_programs_get_none_but_those_that_show_a_slip(folder):
    hinted = set()
    for name, cells, case in _our_programs():
        for file, text in case.get("files", {}).items():
            (folder / file).parent.mkdir(exist_ok=True)
            (folder / file).write_text(text, encoding="utf-8")
        driver = Driver("qbal", case.get("input", ""))
        for cell in cells:
            if any(driver.machine.hints(driver.parse(cell))) or driver.run(cell, 2_000).stream("hint"):
                hinted.add(name)
    assert hinted == {"a number outside the code ends a thread"}


def test_the_notebooks_show_a_hint_only_where_they_say_so():
    for path in ROOT.glob("notebooks/*.ipynb"):
        for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
            is_hinted = "Hint: " in json.dumps(cell.get("outputs", []))
            assert is_hinted == ("slip" in cell["metadata"].get("tags", [])), cell["source"]
