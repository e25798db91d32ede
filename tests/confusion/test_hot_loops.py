"""Hot loops are compiled, and must do just what single steps do."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from driver import Driver
from esocore.confusion import compiler
from esocore.confusion.words import OPERATORS

#: r0 to r4 are guarded, and r5 to r8 hold 1, 2, -3 and 0.5.
START = "->(20, 0, 1.5, 3, 4.5, 6); ->(15, 1.5, 3, -4.5, 0.75); 0=(4.5);"
_flag = st.sampled_from([0, 3, 4, 9])
_address = st.sampled_from([0, 3, 4, 9, 8, 15, 12, 21, 16])
_operation = st.builds("{}({},{},{});".format, st.sampled_from(list(OPERATORS)), _flag, _address, _address)
_other = st.sampled_from(["on(3);", "o(9);", "[4]=15;", "33=3;", "12=4;", "*(8,8,15);", "?(9) dne_eht; ?;"])


def _sequence(parts):
    return st.lists(parts, max_size=5).map(" ".join)


def _blocks(inner):
    shapes = st.sampled_from(["?({0}) {1} ?;", ":>({0}) {1} <;", "==({0},{2},{3}); {1} ?({0}) {1} ?;"])
    loops = st.just(":>({0}) {1} /(8,15,8); !=({0},8,{2}); <;")
    return st.builds(str.format, shapes | loops, _flag, _sequence(inner), _address, _address)


_body = _sequence(st.recursive(_operation | _operation | _other, _blocks, max_leaves=8))


def outcome(program, strides):
    driver = Driver("confusion").load(program)
    error = driver.attempt(lambda: [driver.go(stride) for stride in strides])
    machine = driver.machine
    return machine.state(), machine.steps, machine.index, driver.output, error and error.report()


@given(body=_body, stop=st.integers(300, 900))
def test_a_compiled_loop_stops_where_single_steps_do(body, stop):
    program = f"{START} :>(15) {body} 8=(9); <;"
    assert outcome(program, [stop, 200]) == outcome(program, [1] * (stop + 200))


@pytest.mark.parametrize("change", ["12=(0);", "12=(-3);", "33=(9);"])
def test_a_loop_is_compiled_anew_when_a_steady_register_changes(change, monkeypatch):
    inner = "8=(60); :>(8) %(9,8,12); +(4,8,12); ==(3,9,4); ?(3) *(40,40,9); ?; /(8,15,8); <;"
    # A guard past the last register keeps the outer loop from being compiled.
    program = f"{START} 2999997=15; :>(0) {inner} {change} /(0,15,0); ?(2999997) ?; <;"
    singly = outcome(program, [1] * 2_000)
    singles = []
    monkeypatch.setattr(compiler, "single_step", lambda k, f=compiler.single_step: singles.append(k) or f(k))
    assert outcome(program, [2_000]) == singly
    assert len(singles) < singly[1] / 4
