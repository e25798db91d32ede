"""The tutorials invite their readers to run any cell again."""

import nbformat
import pytest

from desk import Desk
from notebooks import NOTEBOOKS

TUTORIALS = [path for path in NOTEBOOKS if path.stem != "union-find"]


@pytest.mark.parametrize("path", TUTORIALS, ids=lambda path: path.stem)
def test_no_cell_is_spoilt_by_a_second_run(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    notebook = nbformat.read(path, 4)
    desk = Desk(notebook.metadata.kernelspec.language)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            runs = []
            for _ in range(2):
                outputs = desk.attempt(cell.source, cell.id)
                runs.append((outputs.error, outputs.stdout, desk.state))
            assert runs[0] == runs[1], cell.source
            assert not outputs.error
