"""`%encode`, the inverse of `%explain`."""

import math

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from driver import Driver
from esocore import EsoError, Source, Span
from esocore.confusion.doubles import java_text
from esocore.confusion.encoder import encode
from strategies import confusion


def encoded(text):
    return "\n".join(encode(None, Span(Source("cell", text), 0, len(text)))[0].lines)


def explained(program):
    driver = Driver("confusion")
    table, listing = driver.machine.explain(driver.parse(program))
    assert [row[-1].text for row in table.rows] == listing.lines[:300]
    return "\n".join(listing.lines)


def behaviour(program, steps=1_000):
    driver = Driver("confusion", "3 4\n5\ntext\n")
    error = driver.attempt(lambda: driver.run(program, steps))
    return driver.output, driver.machine.state(), driver.machine.steps, error and error.message


@given(confusion.programs)
@example("?(2999997) ?; :>(0) ?(0) <=(0,0,0); ?; <; 5=(-0); [3]=(1e999); 3=(-1e999); 9=(4.9e-324);")
def test_encoding_an_explanation_gives_a_program_that_behaves_the_same(program):
    program += "on(0);"
    assert behaviour(encoded(explained(program))) == behaviour(program)
    assert explained(encoded(explained(program))) == explained(program)


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=20))
def test_every_direct_value_comes_back_exactly(values):
    program = f"->(3, {', '.join(map(repr, values))});"
    assert behaviour(encoded(explained(program)))[1] == behaviour(program)[1]


@given(st.floats(1e-300, 1e300) | st.integers(-(2**53), 2**53).map(float))
@example(math.nextafter(0.75, 1))
def test_any_number_is_stored_exactly_even_if_no_direct_value_gives_it(number):
    text = f"r1 = {number!r}\nr2 = 12\nthe register at address r2 = {number!r}\nprint r1\nprint r6"
    assert behaviour(encoded(text))[0] == f"{java_text(number)}\n" * 2


@given(st.text())
def test_any_text_is_printed(text):
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    assert behaviour(encoded(f'print "{escaped}"; stop'), 10_000)[0] == text


def test_the_result_is_written_as_a_person_would():
    text = "r0 = 3; r1 = 1\nwhile r0 != 0 or r10 != 0:  # count down\n    print r0\n    r0 = r0 - r1"
    assert encoded(text) == "->(0, 4.5, 1.5);\n:>(0)\n  on(0);\n  /(0, 3, 0);\n<;"


def test_constants_and_plain_conditions_need_no_registers_of_the_author():
    text = """
        r900000 = read a number
        while r900000 <= 6:
            r2 = r900000 % 2
            if r2:
                print "odd "
            if r2 == 0:
                print r900000 + 61 as a character
            r900000 = r900000 - -1
        print 10 / 4
    """
    assert behaviour(encoded(text))[0] == "odd Aodd C2.5\n"


@pytest.mark.parametrize(
    ("text", "words", "line", "column"),
    [
        ("r1 = 2\nx = 3", "a statement is needed here, not `x`", 2, 1),
        ("prnt r1", "Did you mean `print`?", 1, 1),
        ("r1 = r2 + r3 * r4", "one operator", 1, 14),
        ("r1 = (r2 + r3) * r4", "one operator", 1, 16),
        ("r1 = r2 +", "a register or a number is missing", 1, 9),
        ("r1000000 = 1", "the last is r999999", 1, 1),
        ("if r1 != 0 or r12 != 1:", "`or r11 != 1`", 1, 4),
        ("if r1 < 2 and r2 < 3:", "their product", 1, 4),
        ("while r1", "`:` is missing", 1, 7),
        ("if r1: stop", "on the lines below", 1, 8),
        ("if r1:\n  stop\nelse:", "no `else`", 3, 1),
        ("stop\n  stop", "indentation", 2, 3),
        ("if r1:\n    stop\n  stop", "indentation", 3, 3),
        ('print "abc', "not closed", 1, 7),
        (r'print "a\qb"', r"`\q` is no character", 1, 9),
        ("print “abc”", "left double quotation mark", 1, 7),
        ("r1 = the register at address r2", "can't be read", 1, 6),
        ("r1 = read a line", "`character` or `number`", 1, 13),
        ("r1 = 1.7e308", "no direct value stores 1.7E308", 1, 6),
        ("# nothing", "needs pseudocode", 1, 1),
    ],
)
def test_an_error_has_its_place_and_cause(text, words, line, column):
    with pytest.raises(EsoError) as caught:
        encoded(text)
    assert words in caught.value.report()
    assert (caught.value.span.line, caught.value.span.column) == (line, column)


_WORDS = [*'=01+-();:"\\#', "r1", "r11", "!=", "or", "if", "while", "print", "read a", "number", "1e999"]


@given(st.lists(st.sampled_from([*_WORDS, "\n", "\n  "]) | st.characters(), max_size=12).map(" ".join))
def test_any_text_gives_a_program_or_one_of_our_errors(text):
    try:
        program = encoded(text)
    except EsoError as error:
        assert "^" in error.report()
    else:
        assert not Driver("confusion").parse(program).warnings


def test_an_explanation_that_was_cut_short_is_refused():
    with pytest.raises(EsoError, match="…"):
        encoded(explained("on(0);" * 6_000))


def test_the_magic_shows_a_program_and_runs_nothing(desk):
    outputs = desk.run('%%confusion\n%encode\nr1 = 6  // six\nif r1 > 2:\n  print "%"')
    assert "3 = (9);" in outputs.text
    assert not outputs.stdout
    assert desk.run("%%confusion\n%show").text.count("None is written yet") == 1
    assert "line 4, column 6" in desk.error("%%confusion\n%encode\n\nr1 = x")


def test_an_explanation_is_copied_with_no_margin(desk):
    page = desk.run("%%confusion\n%explain\n?(0) on(0); ?; dne_eht;").html.partition("for %encode")[2]
    assert ">    print r0<" in page
    assert ">stop<" in page
