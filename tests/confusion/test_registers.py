"""The register table, and the player's frames."""

import pytest
from hypothesis import given

from driver import Driver
from esocore import Focus
from strategies import confusion


def rows_of(table):
    return {row[0].text: dict(zip(table.columns, row, strict=True)) for row in table.rows}


def frames(program, most=60):
    driver, found = Driver("confusion", "3 4\n5\n").load(program), []

    def tell(sentence):
        found.append((sentence, driver.machine.snapshot(Focus(for_player=True))[0]))

    while driver.machine.running and len(found) < most:
        driver.machine.mark()
        if driver.attempt(lambda: driver.machine.narrate(driver.world, tell)):
            break
    return found


@pytest.mark.parametrize(
    ("setting", "guard", "reads"),
    [
        ("", "r12 = 0.0", "true"),
        ("24=(3);", "r12 = 2.0", "false"),
        ("24=(3); 4=(1.5);", "r12 = 2.0", "true"),
        ("24=(4.5);", "r12 = 3.0", "true"),
    ],
)
def test_the_table_says_how_a_condition_reads(setting, guard, reads):
    driver = Driver("confusion").run(f"{setting} ?(4) on(0); ?;")
    row = rows_of(driver.snapshot()[0])["r2"]
    assert (row["guard"].text, row["reads"].text) == (guard, reads)
    assert bool(driver.output) == (reads == "true")


def test_the_table_opens_at_the_first_change_among_many_registers():
    driver = Driver("confusion").run(
        "0=(180000); 3=(1.5); 9=(6); 8=(120); :>(0) [8]=0; *(8,8,9); /(0,3,0); <;"
    )
    (table,) = driver.run("400000=(3);").snapshot()
    assert [name for name, row in rows_of(table).items() if row["value"].changed] == ["r200000"]


def test_a_frame_marks_what_was_read_and_what_was_written():
    sentence, table = frames(f"->(0, {'3, ' * 40}3); *(60, 3, 80);")[-1]
    rows = rows_of(table)
    assert sentence == "r30 = r1 + r40: 2.0 + 2.0 is 4.0."
    assert [name for name, row in rows.items() if row["value"].visited] == ["r1", "r40"]
    assert [name for name, row in rows.items() if row["value"].changed] == ["r30"]


@given(confusion.programs)
def test_a_frame_is_short_and_holds_every_register_that_its_sentence_names(program):
    for sentence, table in frames(f"->(100, {'3, ' * 20}3); {program}"):
        named = {word.strip(":,;.()") for word in sentence.split()}
        assert {word for word in named if word[:1] == "r" and word[1:].isdigit()} <= rows_of(table).keys()
        assert len(table.rows) <= 8
