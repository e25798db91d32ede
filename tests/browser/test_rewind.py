"""`rerun=rewind` with the ids that JupyterLab really sends."""

import pytest
from playwright.sync_api import expect

SET = "%set rerun=rewind"


def edit(lab, index, text):
    cell = f"jupyterapp.shell.currentWidget.model.cells.get({index})"
    lab.page.evaluate(f"text => {cell}.sharedModel.setSource(text)", text)


@pytest.mark.long
def test_a_cell_twice_and_after_it_failed_or_paused(lab):
    lab.new(SET, "1 2 add\n%expect queue 3").run(0, 1)
    expect(lab.run(1)).to_contain_text("✓ queue 3")
    for text, ending in [("5 1 0 div div 0 div", "Run-time error"), ("%step\n8 9", "Paused after 1 step")]:
        edit(lab, 1, text)
        expect(lab.run(1)).to_contain_text(ending)
        edit(lab, 1, "4\n%expect queue 4")
        expect(lab.run(1)).to_contain_text("✓ queue 4")
        expect(lab.output(1)).not_to_contain_text("drops")


@pytest.mark.long
def test_an_earlier_cell_after_run_all_and_then_a_deleted_cell(lab):
    lab.new(SET, "1 2 union\n%expect sets 1", "3 4 union", "5 6 union\n%expect sets 3")
    lab.command("notebook:run-all-cells")
    expect(lab.output(3)).to_contain_text("✓ sets 3")
    expect(lab.run(1)).to_contain_text("drops cells 3 and 4")
    expect(lab.output(1)).to_contain_text("✓ sets 1")
    lab.screenshot("rewind")
    expect(lab.run(2, 3)).to_contain_text("✓ sets 3")

    lab.cell(2).locator(".cm-content").click()
    lab.command("notebook:delete-cell")
    expect(lab.page.locator(".jp-Notebook .jp-CodeCell")).to_have_count(3)
    expect(lab.run(2)).to_contain_text("What the deleted cell 6 did stays")
    edit(lab, 2, "5 6 union\n%expect sets 2")
    expect(lab.run(1, 2)).to_contain_text("✓ sets 2")
