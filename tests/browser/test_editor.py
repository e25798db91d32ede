import shutil
from pathlib import Path

from playwright.sync_api import expect


def colour(lab, index, text):
    """The colour of a token, which must be an element of its own."""
    token = lab.cell(index).locator(".cm-line span").get_by_text(text, exact=True).first
    return token.evaluate("token => getComputedStyle(token).color")


def test_colours_follow_a_cells_language(lab):
    lab.new(
        "%set display=off\n# note\n1 if 2 union end",
        '%%qbal\n` note\nQ a = "hi"\n7 -> out',
        '%%udl\n# note\nspace([7, "hi", "@"])',
        "%%confusion\n// note\n:>(7) on(7); <;",
    )
    tokens = [
        ["%set", "# note", "1", "if", "union"],
        ["%%qbal", "` note", '"hi"', "7", "out"],
        ["# note", "space", "7", '"hi"', '"@"'],
        ["// note", ":>", "on"],
    ]
    for index, texts in enumerate(tokens):
        assert len({colour(lab, index, text) for text in texts}) == len(texts), texts
    lab.screenshot("colours")


def test_completion_and_shift_tab(lab):
    lab.new("1 2 union", "").run(0)
    lab.cell(1).locator(".cm-content").click()
    keyboard = lab.page.keyboard
    keyboard.type("# é→\n2 s")
    keyboard.press("Tab")
    expect(lab.page.locator(".jp-Completer-item")).to_have_text(["setfather", "sub", "swap"])
    keyboard.press("Enter")
    expect(lab.cell(1).locator(".cm-line").last).to_have_text("2 setfather")
    expect(lab.page.locator(".jp-Completer")).to_be_hidden()
    keyboard.type(" 2")
    expect(lab.cell(1).locator(".cm-line").last).to_have_text("2 setfather 2")
    keyboard.press("Shift+Tab")
    expect(lab.page.locator(".jp-Tooltip")).to_contain_text("father: 1")
    lab.screenshot("shift-tab")


def test_the_tour_in_notebook_7(lab):
    shutil.copy(Path(__file__).parents[2] / "notebooks/tour.ipynb", lab.server.root)
    lab.open("tour.ipynb", app="notebooks")
    expect(lab.output(1).get_by_role("img", name="4 is under 2")).to_be_visible()
    assert colour(lab, 1, "union") != colour(lab, 1, "2")
    lab.command("notebook:run-all-cells")
    lab.output(3).get_by_role("button", name="Forward").click()
    expect(lab.output(3).get_by_role("group", name="Player")).to_contain_text("step 1 of 8")
    expect(lab.output(8).locator(".jupyter-widgets").first).to_contain_text("42.0")
    expect(lab.page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    lab.screenshot("notebook-7")
