"""tests/stored/format-1.ipynb was saved in JupyterLab with its widgets live. It must never be made anew."""

import shutil
import uuid
from pathlib import Path

import pytest
from playwright.sync_api import expect

STORED = Path(__file__).parents[1] / "stored/format-1.ipynb"


@pytest.mark.long
@pytest.mark.parametrize("trusted", [True, False])
def test_a_notebook_of_the_first_format_shows_and_runs(lab, trusted):
    name = f"{uuid.uuid4().hex[:8]}.ipynb"
    shutil.copy(STORED, lab.server.root / name)
    lab.open(name)
    if trusted:
        lab.command("notebook:trust")
        lab.page.get_by_role("button", name="Confirm Trusting this notebook").click()
    cell = "jupyterapp.shell.currentWidget.model.cells.get(2)"
    lab.page.wait_for_function(f"trusted => {cell}.trusted === trusted", arg=trusted)
    expect(lab.output(0)).to_contain_text("`add` needed 2 values")
    for index in (0, 1):
        picture = lab.output(index).get_by_role("img", name="1 is under 0")
        assert picture.evaluate("image => image.decode().then(() => image.naturalHeight)") > 50
    expect(lab.output(2)).to_contain_text("2 is now the father of 7")
    expect(lab.output(3)).to_contain_text("42")
    expect(lab.page.locator(".jp-Notebook")).not_to_contain_text("not found")
    expect(lab.page.locator(".jp-Notebook")).not_to_contain_text("Loading")
    lab.start(3)
    expect(lab.cell(3).locator(".jp-InputPrompt")).to_have_text("[1]:")
    expect(lab.output(3)).to_contain_text("41")
