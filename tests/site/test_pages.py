"""The site as a reader finds it."""

import re
from urllib.parse import urlencode

import nbformat
import pytest
from playwright.sync_api import expect

from author import write_notebook
from reader import RUN_ALL, hosting

pytestmark = pytest.mark.long

EXERCISE = "week 1/übung.ipynb"
PHONE = {"viewport": {"width": 390, "height": 760}, "color_scheme": "dark"}


def test_the_build_tells_what_it_does_and_keeps_no_trace_of_this_machine(author):
    log = (author.folder / "build.log").read_text(encoding="utf-8")
    assert "Building the pages\nThe site is in _site." in log
    assert "The language `homebound` is left out" in log
    assert "No module named 'zmq'" in log
    for file in author.site.rglob("*.json"):
        assert str(author.folder) not in file.read_text(encoding="utf-8"), file
    extensions = author.folder / "environment/share/jupyter/labextensions"
    assert [path.name for path in extensions.glob("eso*")] == ["esokernel"]


def test_the_front_page_leads_to_notebooks_and_licences(reader):
    page = reader.visit("").page
    expect(page.get_by_role("heading", level=1)).to_have_text("Course")
    expect(page.get_by_role("link").first).to_contain_text("tour.ipynb")
    blank = page.get_by_role("list").last.get_by_role("link")
    expect(blank).to_have_text(["Confusion", "Fatal", "Q-BAL", "Tally", "UDL", "Union"])
    reader.screenshot("site-front")

    page.get_by_role("link", name="Licences").click()
    for part, words in {
        "Pyodide": "Mozilla Public License",
        "Python, in": "PYTHON SOFTWARE FOUNDATION",
        "Graphviz, in": "Eclipse Public License",
        "Expat": "Thai Open Source",
        "esokernel": "MIT License",
        "ipywidgets": "Project Jupyter",
        "networkx": "NetworkX Developers",
        "jupyterlite-core": "JupyterLite Contributors",
        "@codemirror/view": "Marijn Haverbeke",
    }.items():
        entry = page.locator("details", has=page.locator("summary", has_text=re.compile(f"^{part}")))
        expect(entry.first).to_contain_text(words)

    page.go_back()
    page.get_by_role("link", name="Sets & <trees>").click()
    reader.wait_for_kernel()
    page.get_by_role("link", name="Contents").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Course")


def test_a_blank_notebook_in_a_plugged_in_language(reader):
    reader.visit("").page.get_by_role("link", name="Tally", exact=True).click()
    reader.wait_for_kernel()
    reader.cell(0).locator(".cm-content").fill("41 42 say")
    expect(reader.run(0)).to_contain_text("42")
    reader.wait_until_saved()
    reader.reload()
    expect(reader.cell(0)).to_contain_text("41 42 say")
    expect(reader.output(0)).to_contain_text("42")


def test_saved_outputs_and_players_are_there_while_the_kernel_starts(new_reader, host):
    host.python_may_pass.clear()
    host.wasm_type = "application/octet-stream"  # as from a host that doesn't know it
    reader = new_reader(**PHONE).visit("notebooks/index.html?path=tour.ipynb")
    progress = reader.page.get_by_role("progressbar", name="Starting the Union kernel")
    expect(progress).to_be_visible(timeout=120_000)
    expect(reader.output(0).get_by_role("img").first).to_be_visible()
    reader.screenshot("site-starting")
    player = reader.page.get_by_role("group", name="Player").first
    sentence = player.get_by_role("status")
    before = sentence.inner_text()
    player.get_by_role("button", name="Forward").click()
    expect(sentence).not_to_have_text(before)

    index = reader.add("%reset\n4100 1 add")
    reader.start(index)
    host.python_may_pass.set()
    expect(reader.output(index)).to_contain_text("4101", timeout=120_000)
    expect(progress).to_have_count(0)


def test_a_kernel_that_cannot_start_says_so_and_tries_again(reader, host):
    host.missing.append("pyodide.asm.wasm")
    reader.visit(f"notebooks/index.html?path={EXERCISE}")
    expect(reader.page.locator(".eso-starting")).to_contain_text("wasm could not be fetched", timeout=120_000)
    reader.start(0)
    expect(reader.output(0)).to_contain_text("The kernel could not start")
    host.missing.clear()
    reader.start(0)
    expect(reader.output(0).get_by_role("img").first).to_be_visible(timeout=120_000)


def test_without_a_service_worker_cells_run_and_the_reader_is_told(new_reader):
    reader = new_reader(service_workers="block").open(EXERCISE)
    expect(reader.run(0)).to_contain_text("Cells will find no files")
    expect(reader.output(0).get_by_role("img").first).to_be_visible()
    expect(reader.enter("%%qbal\nin -> out")).to_contain_text("Give the input in the cell")


def test_a_link_carries_a_program(new_reader, tmp_path):
    reader = new_reader(permissions=["clipboard-read", "clipboard-write"]).open(EXERCISE)
    page = reader.page
    code = '%%qbal\nQ text = "a & b + c = 100%"\n$text -> \'out'
    reader.cell(reader.add(code)).locator(".cm-content").click(button="right")
    page.get_by_role("menuitem", name="Copy a Link to This Program").click()
    link = page.evaluate("navigator.clipboard.readText()")

    reader.wait_until_saved()
    (tmp_path / "post.html").write_text(f'<iframe src="{link}" width="700" height="450"></iframe>')
    with hosting(tmp_path) as blog:
        page.goto(f"{blog.url}post.html")
    printed = page.frame_locator("iframe").locator(".jp-OutputArea-output").first
    expect(printed).to_have_text("a & b + c = 100%", timeout=120_000)
    reader.screenshot("site-embedded")


def test_a_linked_program_reads_files_but_changes_none(reader):
    codes = ["%pairs week 1/excel.txt", '%%qbal\n"tour.ipynb" -> FILE\nFILE -> ?\n65 -> out?']
    reader.visit(f"repl/index.html?{urlencode({'kernel': 'eso-union', 'code': codes}, doseq=True)}")
    expect(reader.page.locator(".jp-CodeConsole")).to_contain_text("read-only", timeout=120_000)
    expect(reader.page.get_by_role("img", name="Zoë")).to_be_visible()


def test_edits_last_and_can_be_downloaded_and_reset(reader, author, host, tmp_path):
    page = reader.open(EXERCISE).page
    assert page.evaluate(RUN_ALL)[0]
    reader.wait_until_saved()
    reader.reload()
    expect(reader.output(0)).to_be_empty()  # a notebook that was only run is still the author's

    reader.cell(0).locator(".cm-content").fill("7 8 union")
    reader.wait_until_saved()
    write_notebook(tmp_path / "course" / EXERCISE, "3 4 union")
    author.publish(tmp_path / "course", "--out", tmp_path / "newer")
    host.publish(tmp_path / "newer")
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    reader.reload()
    expect(reader.cell(0)).to_contain_text("7 8 union")
    expect(page.get_by_text("There is a newer edition")).to_be_visible()
    reader.screenshot("site-newer-edition")

    toolbar = page.locator(".jp-NotebookPanel-toolbar")
    with page.expect_download() as download:
        toolbar.get_by_text("Download").click()
    downloaded = nbformat.read(download.value.path(), as_version=4)
    nbformat.validate(downloaded)
    assert downloaded.cells[1].source == "7 8 union"

    toolbar.get_by_text("Reset").click()
    page.get_by_role("dialog").get_by_role("button", name="Reset").click()
    expect(reader.cell(0)).to_contain_text("3 4 union", timeout=120_000)
    reader.wait_for_kernel()
    expect(page.get_by_text("There is a newer edition")).to_have_count(0)
