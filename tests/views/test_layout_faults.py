import os

import pytest

from esocore.interrupts import Pause, listening
from esokernel.native import layout

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-ins are shell scripts")


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        (None, "can't be started"),
        ("kill -SEGV $$", "failed"),
        ("echo nonsense", "failed"),
        ("exec sleep 600", "hangs"),
    ],
)
def test_a_faulty_layout_program_costs_only_the_picture(desk, folder, monkeypatch, script, reason):
    program = folder / "dot"
    if script:
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
    monkeypatch.setenv("ESOKERNEL_DOT", str(program))
    monkeypatch.setattr(layout, "_SECONDS", 1 if reason == "hangs" else 60)
    layout.lay_out.cache_clear()

    first, second = desk.run("1 2 union"), desk.run("%trace\n2 3 union")
    assert reason in first.messages
    assert not second.messages
    assert "<img" not in first.html + second.html
    assert "└── 3" in second.html
    assert reason in desk.error("%save tree.svg")
    desk.run("%save tree.dot", "%expect father 3 2")


def test_a_slow_layout_can_be_interrupted(folder, monkeypatch):
    program = folder / "dot"
    program.write_text("#!/bin/sh\nexec sleep 600\n")
    program.chmod(0o755)
    monkeypatch.setenv("ESOKERNEL_DOT", str(program))
    with listening(lambda: True), pytest.raises(Pause):
        layout.lay_out("digraph { slow }", "svg")
