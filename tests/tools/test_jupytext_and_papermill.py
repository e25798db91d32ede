"""The lines that docs/authors.md gives."""

import shutil
from pathlib import Path

import nbformat
import pytest

from commands import tool
from notebooks import NOTEBOOKS

pytestmark = [pytest.mark.long, pytest.mark.usefixtures("folder")]


def cells(path):
    return [(cell.cell_type, cell.source) for cell in nbformat.read(path, 4).cells]


def write(language, *sources):
    """The first cell holds the parameters."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    notebook.metadata.kernelspec = {"name": f"eso-{language}", "display_name": language, "language": language}
    notebook.cells[0].metadata.tags = ["parameters"]
    nbformat.write(notebook, "in.ipynb")


def test_a_notebook_comes_back_whole_from_its_myst_twin():
    names = [shutil.copy(path, ".") for path in NOTEBOOKS]
    tool("jupytext", "--set-formats", "ipynb,md:myst", *names)
    for name in names:
        Path(name).unlink()
    tool("jupytext", "--sync", *Path().glob("*.md"))
    assert [cells(name) for name in names] == [cells(path) for path in NOTEBOOKS]


def test_papermill_gives_udl_its_parameters_as_it_does_python():
    write("udl", 'n = 1\nword = "a"', '%expect value n 5\n%expect value word "hi"')
    assert "No parameter translator" in tool("papermill", "in.ipynb", "-", "-p", "n", "5", check=False).stderr
    tool("papermill", "in.ipynb", "out.ipynb", "-l", "python", "-p", "n", "5", "-p", "word", "hi")
    assert nbformat.read("out.ipynb", 4).cells[-1].outputs[-1].data["text/plain"].startswith("✓")


def test_any_language_can_take_its_parameters_from_a_file():
    write("qbal", "%run parameters.qbl", "n \\ 2 -> out")
    Path("parameters.qbl").write_text("Q n = {21}\n")
    tool("papermill", "in.ipynb", "out.ipynb")
    assert nbformat.read("out.ipynb", 4).cells[-1].outputs[0].text == "42\n"
