"""Runs the programs in tests/programs/LANGUAGE/*.toml, which carry their own expected results.

A case has a `name`, and a `source` or a list of `cells`. It may give `input`, `files`, `set` and `steps`.
It expects `output` (default: none), `error` (part of the message) with `line` and `column`, `warning`
(part of one; default: none), `paused`, `steps_made`, `state` (those keys of the machine's state) and `facts`
(as `%expect` takes them).
"""

import tomllib
from pathlib import Path

import pytest

from driver import Driver

MOST_STEPS = 5_000_000  # so that a program which should end, and does not, fails
KEYS = {"name", "source", "cells", "input", "files", "set", "steps", "output", "error", "line", "column"}
KEYS |= {"warning", "paused", "steps_made", "state", "facts"}
CASES = [
    pytest.param(path.parent.name, case, id=f"{path.parent.name}/{path.stem}: {case['name']}")
    for path in sorted(Path(__file__).parents[1].glob("programs/*/*.toml"))
    for case in tomllib.loads(path.read_text(encoding="utf-8"))["case"]
]


@pytest.mark.parametrize(("language", "case"), CASES)
def test_program(language, case, folder):
    assert case.keys() <= KEYS
    for name, text in case.get("files", {}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    driver = Driver(language, case.get("input", ""), **case.get("set", {}))
    *earlier, last = case.get("cells") or [case["source"]]
    for cell in earlier:
        assert not driver.run(cell, MOST_STEPS).machine.running
    error = driver.attempt(lambda: driver.run(last, case.get("steps", MOST_STEPS)))

    if "error" in case:
        assert error is not None
        assert case["error"] in error.report()
        assert error.span.line == case.get("line", error.span.line)
        assert error.span.column == case.get("column", error.span.column)
    else:
        assert error is None, error.report()
    assert driver.output == case.get("output", "")
    assert driver.machine.running == case.get("paused", False)
    assert driver.machine.steps == case.get("steps_made", driver.machine.steps)
    warnings = "\n".join(driver.stream("warning"))
    assert case["warning"] in warnings if "warning" in case else not warnings
    state = driver.machine.state()
    assert {key: state[key] for key in case.get("state", {})} == case.get("state", {})
    for fact in case.get("facts", []):
        wanted, found = driver.fact(fact)
        assert found == wanted, fact
