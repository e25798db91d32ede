"""Runs the notebooks and saves them with fresh static outputs: python tools/notebooks.py [FILE ...]"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).resolve().parents[1] / "notebooks").glob("*.ipynb"))


def executed(path: Path) -> nbformat.NotebookNode:
    """Raises if a cell fails."""
    notebook = nbformat.read(path, as_version=4)
    where = {"metadata": {"path": str(path.parent)}}
    NotebookClient(notebook, resources=where, record_timing=False, coalesce_streams=True).execute()
    for cell in notebook.cells:
        if cell.cell_type == "code":
            # A slow machine shows a progress line, which leaves an empty output behind.
            cell.outputs = [output for output in cell.outputs if output.get("data") != {"text/plain": ""}]
    # myst-nb would read an error as a Python traceback, and warn.
    notebook.metadata.mystnb = {"render_error_lexer": "none"}
    return notebook


if __name__ == "__main__":
    for path in list(map(Path, sys.argv[1:])) or NOTEBOOKS:
        path.write_text(nbformat.writes(executed(path)) + "\n", encoding="utf-8", newline="\n")
