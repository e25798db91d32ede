"""Hot Q-BAL code runs compiled. Single steps give the same results, so no other test would notice."""

import pytest

from driver import Driver
from esocore.qbal import control

TWICE = "F twice\n  in \\ 2 -> out\nF\nQ n = {0}\n"
MUTUAL = "F a\n  -> b\nF\nF b\n  in + 1 -> in\n  ; + (*in | 9 == 0) -> ;\n  -> a\nF\n0 -> &b\n-> a\n3 -> ;"
PROGRAMS = {
    "a label": "Q n = {0}\nQ again\nagain = ;\nn + 1 -> n\n; = again",
    "a call": TWICE + "*n -> twice\ntwice ->\n2 -> ;",
    "a call by assignment": TWICE + "twice = {1, *n}\ntwice ->\n2 -> ;",
    "a call with several items": TWICE + "${1, *n} -> twice\ntwice ->\n2 -> ;",
    "functions that call each other": MUTUAL,
}


@pytest.mark.parametrize("what", PROGRAMS)
def test_few_steps_are_made_singly(what, monkeypatch):
    singles = []
    monkeypatch.setattr(control, "step", lambda change, step=control.step: singles.append(step(change)))
    assert Driver("qbal").run(PROGRAMS[what], 50_000).machine.steps == 50_000
    assert 0 < len(singles) < 1_000
