import shutil

import pytest
from playwright.sync_api import expect

from notebooks import NOTEBOOKS
from samples import CHATTY

MAIN_JOB = ["1 2 union 1 3 union", "2 4 union 4 find"]


def assert_main_job_shown(output):
    picture = output.get_by_role("img", name="4 is under 2 (changed)")
    expect(picture).to_be_visible()
    assert picture.evaluate("image => image.decode().then(() => image.naturalHeight)") > 100
    expect(output).to_contain_text("front ← 2★ ← back", use_inner_text=True)


def test_the_main_job(lab):
    output = lab.new(*MAIN_JOB).run(0, 1)
    expect(output.locator(".jupyter-widgets").get_by_role("group", name="queue")).to_be_visible()
    assert_main_job_shown(output)
    expect(lab.output(0).get_by_role("group", name="queue")).to_have_text("queue empty")
    lab.screenshot("main-job")
    lab.theme("Dark")
    lab.screenshot("main-job-dark")
    lab.theme("Light")


@pytest.mark.long
@pytest.mark.parametrize("trusted", [True, False])
def test_a_reopened_notebook_shows_its_states(lab, trusted):
    lab.new(*MAIN_JOB).run(0, 1)
    expect(lab.output(1).locator(".jupyter-widgets").first).to_be_visible()
    saved = lab.save()
    assert "application/vnd.jupyter.widget-view+json" in saved.cells[1].outputs[1].data
    lab.open_copy(trusted)
    assert lab.page.evaluate("jupyterapp.shell.currentWidget.model.cells.get(1).trusted") == trusted
    assert_main_job_shown(lab.output(1))
    assert "not found" not in lab.output(1).inner_text()
    assert "Loading" not in lab.output(1).inner_text()


@pytest.mark.long
def test_a_long_queue_has_pages(lab):
    output = lab.new(" ".join(map(str, range(100, 200)))).run(0)
    output.get_by_role("button", name="next").click()
    expect(output.locator(".jupyter-widgets").first).to_contain_text("items 25 to 48 of 100")
    expect(output.get_by_role("group", name="queue")).to_contain_text("124")
    lab.screenshot("paging")


@pytest.mark.long
def test_any_register_can_be_reached(lab):
    output = lab.new("9=(97.5); 24=(3); ?(4) ?; 2999997=(10.5);", kernel="eso-confusion").run(0)
    expect(output.get_by_role("row", name="r12 = 2.0")).to_contain_text("false")
    lab.screenshot("confusion")
    output.get_by_role("spinbutton").fill("500000")
    lab.page.keyboard.press("Enter")
    expect(output.get_by_role("row", name="r500000")).to_contain_text("1000000")


@pytest.mark.long
def test_qbal_prompts_and_shows_codes_as_characters(lab):
    lab.new(
        "'out = \"Name?\"\nQ name\nname = 'in\nQQ rows = {{1,2},{3}}\nF f\n  in -> out\nF", kernel="eso-qbal"
    )
    lab.start(0)
    output = lab.output(0)
    expect(output).to_contain_text("Name?")
    output.locator(".jp-Stdin-input").fill("<b>$x$")
    lab.page.keyboard.press("Enter")
    output.get_by_role("checkbox", name="show codes as characters").click()
    expect(output.get_by_role("group", name="name")).to_contain_text("<★ b★ >★ $★ x★ $★")
    lab.screenshot("qbal")


@pytest.mark.long
def test_udl_pages_a_long_strip(lab):
    code = 'g = grid(["12+3@", "x y"])\nlong = space([g, "@", ' + "7, " * 60 + "])\nlong"
    output = lab.new(code, kernel="eso-udl").run(0)
    expect(output.get_by_role("img", name="g is held by long")).to_be_visible()
    expect(output.get_by_role("cell", name="prev")).to_have_count(2)
    lab.screenshot("udl")
    output.get_by_role("button", name="next").first.click()
    expect(output.get_by_role("cell", name="prev")).to_have_count(1)


@pytest.mark.long
def test_watch_follows_later_cells(lab):
    lab.new("%set display=off\n%watch", "1 2 union", "%%qbal\nQ watched = {5}").run(0)
    lab.command("notebook:create-output-view")
    docked = lab.page.locator(".jp-LinkedOutputView")
    expect(docked).to_be_visible()
    lab.run(1)
    expect(docked.get_by_role("img", name="2 is under 1")).to_be_visible()
    lab.screenshot("watch")
    lab.run(2)
    expect(docked.get_by_role("group", name="watched")).to_contain_text("5")


@pytest.mark.long
def test_an_endless_printer_pauses_and_the_page_goes_on(lab):
    lab.new("1 -> out\n0 -> ;", CHATTY["qbal"], "6 \\ 7 -> out", kernel="eso-qbal")
    for index in (0, 1):
        expect(lab.run(index)).to_contain_text("Paused")
    expect(lab.run(2)).to_contain_text("42")


SIZE = "%reset\n%set union.strategy=size\n"
PROJECTED = {
    "compare": "%compare\n%sites 400\n%random 1000 seed=1",
    "compare-small": "%compare\n%sites 8\n1 0 union 2 0 union 3 0 union 5 4 union 6 4 union 4 0 union",
    "array": f"{SIZE}%sites 10\n%random 8 seed=1",
    "48-nodes": f"{SIZE}%sites 48\n%random 150 seed=1",
    "chain": "%reset\n%set union.strategy=link\n" + " ".join(f"{n} {n + 1} union" for n in range(19)),
    "outline": "%reset\n%set union.strategy=quick-union\n%sites 400\n%random 1000 seed=1\n%show outline",
    "profile": f"{SIZE}%sites 20000\n%random 20000 seed=1\n%show outline",
    "graph": f"{SIZE}%pairs roads.csv sort=weight\n%show graph",
    "grid": f"{SIZE}%sites 25x25\n%random 660 seed=1",
}


@pytest.mark.long
def test_still_pictures_fit_a_projector(projector):
    lab = projector.new(*PROJECTED.values())
    shutil.copy(NOTEBOOKS[0].with_name("roads.csv"), (lab.server.root / lab.name).parent)
    lab.page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    pane = lab.page.locator(".jp-WindowedPanel-outer").bounding_box()
    for theme in ("Light", "Dark"):
        lab.theme(theme)
        for index, name in enumerate(PROJECTED):
            lab.page.evaluate(f"jupyterapp.shell.currentWidget.content.scrollToItem({index}, 'start')")
            cell = lab.page.locator(f".jp-Cell[data-windowed-list-index='{index}']")
            output = cell.locator(".esokernel", has=lab.page.get_by_role("img")).first
            output.evaluate("output => output.scrollIntoView()")
            lab.screenshot(f"projector-{name}-{theme.lower()}")
            assert output.evaluate("output => output.scrollWidth <= output.clientWidth"), name
            # Beneath 48 nodes there is no room for their array.
            fitting = output.get_by_role("img") if name == "48-nodes" else output
            assert fitting.bounding_box()["height"] <= pane["height"], name
