import pytest

from driver import LANGUAGES
from samples import COUNTING

FOREST = "1 2 union 2 4 union 7 7 union 1 0.5"
QUEUES = '%%qbal\nQQ a = {{1,2},{}}\nQ s = "hi"\nout = {1, 2}'
SPACE = '%%udl\nn = (1, 2)\na = space([1, "+", 2, "@"])\na'


@pytest.mark.parametrize(
    ("code", "hit", "miss", "both"),
    [
        (FOREST, "queue 1 0.5", "queue 1", "expected 1, but found 1 1/2"),
        (FOREST, "father 4 2", "father 4 1", "expected 1, but found 2"),
        (FOREST, "connected 1 4", "connected 1 7", "expected connected, but found not connected"),
        (FOREST, "apart 1 7", "apart 2 4", "expected not connected, but found connected"),
        (FOREST, "sets 2", "sets 3", "expected 3, but found 2"),
        (FOREST, "height 2", "height 5", "expected 5, but found 2"),
        (QUEUES, "output 1  2", "output 12", 'expected "12", but found "1 2\\n"'),
        (QUEUES, 'output "1 2"', 'output "1  2"', 'expected "1  2", but found "1 2\\n"'),
        (QUEUES, "queue a {1, 2} {}", "queue a", "expected empty, but found {1 2} {}"),
        (QUEUES, "text s hi", "text s ho", "expected 'ho', but found 'hi'"),
        (QUEUES, "length a 2", "length a 3", "expected 3, but found 2"),
        (SPACE, "cell a 1 3", "cell a 9 3", "expected 3, but found a gap"),
        (SPACE, "pointer a 4", "pointer a 0", "expected 0, but found 4"),
        (SPACE, "value n (1,2)", "value n 1", "expected 1, but found (1, 2)"),
        ("%%confusion\n4=(3);", "register 2 2", "register 2 3", "expected 3.0, but found 2.0"),
    ],
)
def test_a_hit_is_brief_and_a_miss_shows_both_values(desk, code, hit, miss, both):
    assert desk.run(code, f"%expect {hit}").text == f"✓ {hit}"
    assert both in desk.error(f"%expect {miss}")


def test_expect_below_code_checks_that_code(desk):
    assert "✓ queue 3" in desk.run("1 2 add\n%expect queue 3").text


@pytest.mark.parametrize("line", ["", "hight 2", "sets", "sets x", "father 1", "queue one", "connected a b"])
def test_a_check_that_makes_no_sense_is_no_miss_and_no_hit(desk, line):
    assert desk.error(f"%expect {line}").startswith("Usage error")


@pytest.mark.parametrize(
    ("cell", "meanings"),
    [
        ("%%confusion\n%explain\n4=(150); /(0,4,9); :>(4) on(4); <;", ["r2 = 100", "r0 = r3 - r2", "while"]),
        ("%%qbal\n%explain\nQQ a\nQQ b\na -> b\n; - 2 -> ;", ["GCD", "statement 3"]),
        ("%explain\n1 2 union", ["takes", "gives"]),
        ('%%udl\n%explain\nspace(["@", "o", "x"], pointer=2, step=lambda p: p - 1)', ["'x'", "print"]),
    ],
)
def test_explain(desk, cell, meanings):
    outputs = desk.run(cell)
    assert not outputs.stdout
    assert [meaning for meaning in meanings if meaning not in outputs.text] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_explain_changes_nothing(desk, language):
    desk.run(f"%lang {language}")
    before = desk.state
    desk.run(f"%explain\n{COUNTING[language]}")
    assert desk.state == before
