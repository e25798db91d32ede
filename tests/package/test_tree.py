"""What holds for the project's own files."""

import ast
import re
import sys
from pathlib import Path

import pytest

import tables

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("path", "text"), tables.files().items(), ids=lambda value: getattr(value, "name", "")
)
def test_generated_files_are_fresh(path, text):
    assert path.read_text(encoding="utf-8") == text, "run tools/tables.py"


def test_the_interpreters_need_only_the_standard_library():
    imported = set()
    for file in (ROOT / "interpreters").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module)
    optional_readers = {"networkx", "openpyxl", "defusedxml"}
    packages = {name.partition(".")[0] for name in imported}
    assert packages - sys.stdlib_module_names - optional_readers == {"esocore"}


def test_every_link_leads_to_a_file():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("notebooks/*.ipynb")]
    links = [
        page.parent / target
        for page in pages
        for target in re.findall(
            r"\w\]\((?!http)([\w./-]+\.\w+|[\w./-]+/)[#)]", page.read_text(encoding="utf-8")
        )
    ]
    assert links
    assert [link for link in links if not link.exists()] == []
