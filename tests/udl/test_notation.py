"""The notation is parsed and worked out by code of our own, and must agree with Python."""

import ast
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from driver import Driver
from esocore import EsoError, LimitError, ParseError, UnfinishedError
from esocore.udl import functions


def value_of(text):
    return Driver("udl").run(f"table = (2, 0, 1)\nx = {text}").machine.store.values["x"]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "0x_fF",
            "0o17",
            "0b1_0",
            "00",
            "1_000",
            "1.e3",
            ".5",
            "01.5",
            "1_0.0_1E-1_0",
            "- 1",
            "-(2.5)",
            "+3",
        ),
        *(
            r'"a\n\x41\N{DIGIT ONE}\q"',
            r"r'\n' u'x' 'y'",
            '"""a\n"b" """',
            "''''a'''",
            '""',
            "'a\\\nb'",
            "'#'",
        ),
        *("1, 2", "1,", "()", "(1)", "[[], (1,), ]", "[1,  # one\n  2]", "\\\n 1"),
    ],
)
def test_data_is_read_as_python_reads_it(text):
    with warnings.catch_warnings(action="ignore"):
        wanted = ast.literal_eval(text.removeprefix("\\\n "))
    assert repr(value_of(text)) == repr(wanted)


_leaf = st.sampled_from(["p", "p", "p", "0", "1", "3", "-2", "table[1]", "2.5", "'a'"])
_signs = ["+", "-", "*", "//", "<", "==", ">=", "!=", "and", "or", "in", "not in"]
_forms = [*(f"{{0}} {sign} {{1}}" for sign in _signs), "({0})", "-{0}", "(not {0})", "({0} if {1} else {2})"]
_forms += [
    "(0 + {0}) % {1}",
    "abs({0})",
    "min({0}, {1})",
    "({0}, {1})",
    "table[{0}]",
    "{{0: {0}, 1: {1}}}[{2}]",
]
_expressions = st.recursive(
    _leaf, lambda inner: st.builds(str.format, st.sampled_from(_forms), inner, inner, inner), max_leaves=9
)


def outcome(function, argument, errors):
    try:
        return repr(function(argument))
    except errors:
        return "an error"


@given(_expressions, st.booleans())
def test_a_function_gives_what_python_would_before_and_after_it_is_compiled(body, takes_pairs):
    text = "lambda p: " + (body.replace("p", "p[0]", 1) if takes_pairs else body)
    with warnings.catch_warnings(action="ignore"):
        python = eval(text, {"table": (2, 0, 1)})
    ours = value_of(text)
    for number in [*range(-2, 4)] * 6:
        argument = (number, 1) if takes_pairs else number
        found = outcome(ours.apply, argument, EsoError)
        # Python formats a string with `%`, and we refuse to.
        assert found == outcome(python, argument, Exception) or ("%" in text and found == "an error")


def test_a_hot_step_is_compiled(monkeypatch):
    evaluated = []
    monkeypatch.setattr(
        functions, "_Evaluation", lambda *a, e=functions._Evaluation: evaluated.append(a) or e(*a)
    )
    driver = Driver("udl").run("grid(['1'], step=lambda p: (p[0] + {0: 1, 1: 2}[p[1] % 2], p[1] + 1))", 1_000)
    assert driver.machine.state()["spaces"][0]["pointer"] == "(1500, 1000)"
    assert len(evaluated) < 30


@pytest.mark.parametrize("sign", ["+", "*", "<", "and"])
def test_a_long_chain_nests_nothing(sign):
    function = value_of("lambda p: " + f" {sign} ".join(["p"] * 5_000))
    assert {function.apply(1) for _ in range(25)} == {{"+": 5_000, "<": False}.get(sign, 1)}


NESTINGS = {
    "lists": lambda n: "[" * n + "1" + "]" * n,
    "spaces": lambda n: "{0: " * n + "1" + "}" * n,
    "calls": lambda n: "space(" * (n - 1) + "[]" + ")" * (n - 1),
    "sums": lambda n: "lambda p: " + "1 + (" * n + "p" + ")" * n,
    "signs": lambda n: "lambda p: " + "-" * n + "p",
    "nots": lambda n: "lambda p: " + "not " * n + "p",
    "choices": lambda n: "lambda p: " + "1 if p else " * n + "p",
    "indexes": lambda n: "lambda p: p" + "[0]" * n,
}


@pytest.mark.parametrize("what", NESTINGS)
def test_nesting_is_refused_by_name_however_deep(what):
    assert value_of(NESTINGS[what](100))
    for depth in (101, 20_000):
        with pytest.raises(LimitError, match="100 nested"):
            value_of(NESTINGS[what](depth))


def test_a_check_is_parsed_with_the_same_care():
    driver = Driver("udl").run("x = (1, [2])")
    assert driver.fact("value x 1, [+2]") == ("(1, [2])", "(1, [2])")
    assert driver.fact("value x True")[0] == "True"
    for text in ("1+" * 5_000 + "1", "[" * 5_000, "x", "{0: 1}"):
        with pytest.raises(EsoError, match="is not data"):
            driver.fact(f"value x {text}")


@pytest.mark.parametrize(
    ("text", "words", "column"),
    [
        (" x = 1", "indented only inside brackets", 1),
        ("x = [1 2]", "`,` or `]` is needed here, not `2`", 8),
        ("x = [1)", "can't close the `[`", 7),
        ("x = 1]", "no bracket to close", 6),
        ("x =", "a value is missing", 3),
        ("x = 'a", "not closed on its line", 5),
        (r"x = '\x4'", "wrong escape", 5),
        ("x = 012", "does not start with 0", 5),
        ("x = 1 + 2", "only inside a `lambda`", 7),
        ("x = {1, 2}", "a set", 6),
        ("x = True", "Data is integers", 5),
        ("x = a€", "euro sign", 6),
        ("x = lambda p: p[1:]", "a slice", 18),
        ("x = lambda p: p / 2", "`/` is no part", 17),
        ("x = spase([1])", "Did you mean `space`?", 5),
        ("x = space([1], stp=1)", "Did you mean `step`?", 16),
        ("x = space(step=1, [1])", "this is written", 19),
        ("1 = x", "Only a name", 1),
    ],
)
def test_a_syntax_error_has_its_place_and_cause(text, words, column):
    with pytest.raises(ParseError) as caught:
        Driver("udl").parse(text)
    assert type(caught.value) is ParseError
    assert words in caught.value.report()
    assert caught.value.span.column == column


@pytest.mark.parametrize("text", ["x = [1,", "x = [1, 2\ny = 3", "x = '''a\nb", "x = \\"])
def test_more_lines_could_finish_it(text):
    with pytest.raises(UnfinishedError) as caught:
        Driver("udl").parse(text)
    assert caught.value.span.line == 1


def test_a_breakpoint_can_stand_where_a_cell_is_written():
    driver = Driver("udl")
    program = driver.parse("n = 1\nf = lambda p: {0: 1}[p]\ng = grid([\n'1@'])\nm = {0:\n n}\ng")
    assert {span.line for span in driver.machine.places(program)} == {4, 6}
