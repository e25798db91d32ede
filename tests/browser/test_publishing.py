"""Our notebooks as a Sphinx book, and under Voilà."""

import re
import shutil
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from commands import free_ports, tool, tool_serving
from lab import SCREENSHOTS
from notebooks import NOTEBOOKS

pytestmark = [pytest.mark.long, pytest.mark.timeout(600)]

TEXT_NOTEBOOK = """---
file_format: mystnb
kernelspec: {name: eso-qbal, display_name: Q-BAL}
mystnb: {render_error_lexer: none}
---
# Written as text

```{code-cell}
%trace
6 \\ 7 -> out
```

```{code-cell}
:tags: [raises-exception]
1 / 0 -> out
```
"""


@pytest.fixture(autouse=True)
def our_notebooks(folder):
    shutil.copytree(NOTEBOOKS[0].parent, folder, dirs_exist_ok=True)


@pytest.fixture
def page(browser):
    """It can reach nothing outside this machine."""
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.route(re.compile(r"^https?://(?!127\.0\.0\.1)"), lambda route: route.abort())
        yield context.new_page()


def traces_in(path):
    cells = nbformat.read(path, 4).cells
    return sum(cell.cell_type == "code" and "%trace" in cell.source.splitlines() for cell in cells)


def expect_players_that_play(page, how_many):
    players = page.get_by_role("group", name=re.compile("^Player"))
    expect(players).to_have_count(how_many)
    for player in players.all():
        at_the_start = player.get_by_role("status").inner_text()
        player.get_by_role("button", name="Forward", exact=True).click()
        expect(player.get_by_role("status")).not_to_have_text(at_the_start)


def test_a_book_has_no_warnings_and_its_players_play(page):
    Path("conf.py").write_text('extensions = ["myst_nb"]\n')
    Path("index.md").write_text("# The book\n\n```{toctree}\n:glob:\n*\n```\n")
    Path("text.md").write_text(TEXT_NOTEBOOK, encoding="utf-8")
    tool("nbconvert", "--to", "markdown", "--output", "exported", "qbal.ipynb")
    tool("sphinx", "--fail-on-warning", "--quiet", ".", "../book")

    def turn_to(name):
        page.goto(Path(f"../book/{name}.html").resolve().as_uri())

    for name in ("exported", "qbal", "text"):
        turn_to(name)
        expect(page.locator(".highlight span.k").get_by_text("out", exact=True).first).to_be_visible()
    expect_players_that_play(page, 1)
    expect(page.locator(".traceback")).to_contain_text("Run-time error")
    for path in NOTEBOOKS:
        turn_to(path.stem)
        expect_players_that_play(page, traces_in(path))
        page.screenshot(path=SCREENSHOTS / f"sphinx-{path.stem}.png")


def test_voila_shows_every_view_and_its_players_play(page):
    (port,) = free_ports(1)
    address = f"http://127.0.0.1:{port}"
    with tool_serving(address, "voila", "--no-browser", "--Voila.ip=127.0.0.1", f"--port={port}"):
        page.goto(f"{address}/voila/render/tour.ipynb", timeout=120_000)
        expect_players_that_play(page, traces_in("tour.ipynb"))
        page.screenshot(path=SCREENSHOTS / "voila.png")
        expect(page.get_by_role("img", name="4 is under 2").first).to_be_visible()
        expect(page.get_by_role("group", name="squares").first).to_be_visible()
        expect(page.get_by_text("model not found")).to_have_count(0)
