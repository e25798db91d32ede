"""Titles, marks, and the player's frames."""

import pytest
from hypothesis import given

from driver import Driver
from esocore import Focus, Grid, Table
from strategies import udl


def cells_of(shape):
    """By their names, as text."""
    if isinstance(shape, Table):
        return {name.text: cell for name, cell in shape.rows}
    rows = zip(shape.row_labels or [None], shape.rows, strict=True)
    return {
        x if y is None else f"({x}, {y})": cell
        for y, row in rows
        for x, cell in zip(shape.columns, row, strict=True)
        if cell
    }


def spaces_in(shapes):
    return {each.title: cells_of(each) for each in shapes if isinstance(each, Grid | Table)}


def frames(program, most=40):
    driver, found = Driver("udl", "text").load(program), []

    def tell(sentence):
        found.append((sentence, spaces_in(driver.machine.snapshot(Focus(for_player=True)))))

    while driver.machine.running and len(found) < most:
        driver.machine.mark()
        if driver.attempt(lambda: driver.machine.narrate(driver.world, tell)):
            break
    return found


def test_only_the_mark_of_prev_is_weak():
    cells = spaces_in(Driver("udl").run("a = space([1, 2, 3])\na", 1).snapshot())["a"]
    assert [(cell.marks, cell.weak) for cell in cells.values()] == [
        (("prev",), True),
        (("pointer",), False),
        ((), False),
    ]


def test_a_space_keeps_its_title_when_its_name_passes_on():
    driver = Driver("udl").run('inner = space(["old", "@"])\nouter = space([inner, "@"])')
    driver.run('inner = space(["new", "@"])')
    (notice,) = driver.stream("notice")
    assert "`outer` still holds the earlier `inner`" in notice
    assert "`inner (2)`" in notice
    for cell in ["x = 1", "outer", "inner"]:
        spaces = spaces_in(driver.run(cell).snapshot())
        assert spaces["inner"]["0"].text == "'old'"
        assert spaces["inner (2)"]["0"].text == "'new'"
        assert spaces["outer"]["0"].text == "<inner>"
    assert list(spaces_in(driver.snapshot("inner"))) == ["inner (2)"]


@pytest.mark.parametrize(
    "again",
    ['inner = space(["@"])\nouter = space([inner, "@"])', "outer = space([outer])", "inner = inner"],
)
def test_no_notice_when_nothing_is_left_stale(again):
    driver = Driver("udl").run('inner = space(["@"])\nouter = space([inner, "@"])').run(again)
    assert not driver.stream("notice")


def test_a_name_is_found_however_it_is_spelt():
    driver = Driver("udl").run("µ = 3\nﬁ = space([µ])")
    assert "3" in [cell.text for cell in driver.snapshot("µ")[0].rows[0]]
    assert driver.fact("value µ 3") == driver.fact("cell ﬁ 0 3") == ("3", "3")
    assert driver.machine.describe("µ", 0) == "µ is 3"


@pytest.mark.parametrize(
    ("line", "typed"), [('["', ""), ("x = [1, 'W", "W"), ('["a", "', ""), ('["a"', None), ('# "', None)]
)
def test_in_a_string_completion_offers_the_instructions(line, typed):
    found = Driver("udl").machine.complete(line)
    assert (found and (found.typed, set(found.choices))) == (
        None if typed is None else (typed, set("@+-dSiorwWs"))
    )


def test_a_frame_holds_what_the_step_read_however_far_apart():
    cells = ", ".join(["40", *["0"] * 49, '"+"', *["0"] * 49, "2", '"@"'])
    sentence, spaces = frames(f"a = space([{cells}], step=lambda p: p + 50 if p < 100 else p + 1)\na")[1]
    assert sentence == "`+` replaced itself with 42; the pointer moved to 100."
    assert {name: cell.text for name, cell in spaces["a"].items() if cell.visited} == {"0": "40", "100": "2"}
    assert [name for name, cell in spaces["a"].items() if cell.changed] == ["50"]
    assert len(spaces["a"]) <= 8


def test_a_frame_holds_the_space_that_is_read_among_many():
    others = "".join(f"x{number} = space([{number}])\n" for number in range(60))
    _, spaces = frames(f'g = {{"a": "@", "b": 7}}\ng = space(g, step=lambda p: "b")\n{others}[g, "r", "@"]')[
        2
    ]
    assert spaces["g"]["'b'"].visited
    assert len(spaces) == 2


@given(udl.programs)
def test_a_frame_is_small_and_shows_where_the_pointer_went(program):
    for sentence, spaces in frames(program):
        assert len(spaces) <= 2
        pointers = [
            name for cells in spaces.values() for name, cell in cells.items() if "pointer" in cell.marks
        ]
        assert len(pointers) == len(spaces)
        assert any(f"to {name}" in sentence or f"pointer {name}" in sentence for name in pointers)


def test_points_far_apart_are_listed_and_not_lost_in_a_grid():
    (shape,) = Driver("udl").run('a = {(0, 0): 1, (100, 5000): "@"}').snapshot()
    assert list(cells_of(shape)) == ["(0, 0)", "(100, 5000)"]
