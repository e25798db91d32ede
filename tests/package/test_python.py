import pytest

import esokernel
from client import WIDGET, started
from esocore.qbal.machine import QbalMachine


def test_a_machine_runs_keeps_its_state_and_displays_itself():
    machine = esokernel.Machine("union", strategy="size")
    machine.run("1 2 union")
    assert machine.run("3 2 union 3 find") == esokernel.Result("", 5, finished=True)
    assert machine.state == {"queue": ["1"], "fathers": {"1": [], "2": ["1"], "3": ["1"]}}
    assert "└── 3" in repr(machine)
    assert "<img" in machine._repr_html_()


def test_input_steps_and_resume():
    machine = esokernel.Machine("qbal")
    assert machine.run("in -> out\nin -> out", input="4 5", steps=1) == esokernel.Result("4\n", 1, False)
    assert machine.resume() == esokernel.Result("5\n", 1, True)


def test_an_error_has_its_place_and_the_output_so_far():
    with pytest.raises(esokernel.ProgramError, match=r"\^") as caught:
        esokernel.Machine("qbal").run("1 -> out\n1 / 0 -> out")
    assert (caught.value.line, caught.value.output) == (2, "1\n")
    with pytest.raises(esokernel.ProgramError, match="Did you mean `union`"):
        esokernel.Machine("onion")


def test_no_copy_is_kept_since_nothing_could_undo(monkeypatch):
    machine = esokernel.Machine("qbal")
    monkeypatch.setattr(QbalMachine, "checkpoint", lambda self: pytest.fail("a checkpoint was made"))
    assert machine.run("1 -> out").output == "1\n"


def test_a_udl_map_may_hold_any_object():
    class Loud(str):
        def __add__(self, other):
            return f"{self}{other}!".upper()

    machine = esokernel.Machine("udl")
    machine.define("shout", {0: Loud("he"), 1: "+", 2: "y", 3: "@"})
    machine.run("shout")
    assert machine.state["spaces"][0]["cells"]["1"] == "'HEY!'"


def test_the_extension_in_a_python_kernel():
    with started("python3") as kernel:
        assert kernel.run("%load_ext esokernel").status == "ok"
        kernel.run("%%union\n1 2 union")
        tree, queue, _ = kernel.run("%%union\n2 find\n%expect queue 1").displays
        assert "<img" in tree["text/html"]
        assert WIDGET in queue
        request = kernel.send("%%qbal\nin \\ 2 -> out")
        kernel.prompt()
        kernel.client.input("21")
        assert kernel.finish(request).stream("stdout") == "42\n"
        assert kernel.run("%%confusion\n<;").error.startswith("Syntax error")
        reply = kernel.run("%%union\noops")
        assert f"cell {reply.content['execution_count']}, line 2" in reply.error
        assert kernel.run("x = 1\n%reset -f\nprint('x' in dir())").stream("stdout") == "False\n"
