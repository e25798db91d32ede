import re
import shutil
from pathlib import Path

import nbformat
import pytest

from commands import tool
from notebooks import NOTEBOOKS, executed

(TOUR,) = (path for path in NOTEBOOKS if path.stem == "tour")


def outputs(notebook):
    """All but the pictures' own bytes, which change with the layout program. Their alt text stays."""
    found = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    for output in found:
        output.get("data", {}).pop("text/latex", None)
    return [
        re.sub(r'src="[^"]*"| width="\d+"', "", str(sorted(output.get("data", output).items())))
        for output in found
    ]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_and_its_saved_outputs_are_fresh(path):
    assert outputs(executed(path)) == outputs(nbformat.read(path, 4)), "run tools/notebooks.py"


@pytest.mark.long
def test_an_html_export_has_every_view_and_its_colours(folder):
    shutil.copytree(TOUR.parent, folder, dirs_exist_ok=True)
    tool("nbconvert", "--execute", "--to", "html", TOUR.name)
    page = Path("tour.html").read_text(encoding="utf-8")
    assert page.count('alt="Diagram, ') == TOUR.read_text(encoding="utf-8").count('alt=\\"Diagram, ') > 5
    for part in ('aria-label="squares"', "<esokernel-player", '<span class="ow">union</span>'):
        assert part in page
    assert "widget-view" not in page


@pytest.mark.long
def test_a_markdown_export_keeps_the_pictures(folder):
    tool("nbconvert", "--to", "markdown", "--output-dir", ".", TOUR)
    assert Path("tour.md").read_text(encoding="utf-8").count('src="data:image/svg+xml') > 5


@pytest.mark.long
@pytest.mark.parametrize(
    "command", [["papermill", "in.ipynb", "out.ipynb"], ["nbconvert", "--execute", "--to=html", "in.ipynb"]]
)
@pytest.mark.parametrize(("answer", "code"), [(3, 0), (4, 1)])
def test_graders_notice_a_miss(folder, command, answer, code):
    cells = [nbformat.v4.new_code_cell(text) for text in ("1 2 add", f"%expect queue {answer}")]
    kernelspec = {"name": "eso-union", "display_name": "Union", "language": "union"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernelspec}), "in.ipynb")
    done = tool(*command, check=False)
    assert (done.returncode, "expected 4, but found 3" in done.stderr) == (code, bool(code))
