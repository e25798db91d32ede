import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pygments import token
from pygments.lexers import get_lexer_by_name

from esocore import Syntax
from esokernel import lexers
from esokernel.magics import highlighting
from esokernel.workbench import registry

#: The editor is held to the same cases.
CASES = json.loads((Path(__file__).parents[2] / "kernel/web/extension/test/cells.json").read_bytes())


def tokens(language, cell):
    kinds = {kind: name for name, kind in lexers.KINDS.items()}
    found = get_lexer_by_name(f"eso-{language}").get_tokens(cell)
    return [f"{kinds[kind]} {text}" for kind, text in found if kind != token.Text]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["about"])
def test_a_cell_is_coloured_as_in_the_editor(case):
    assert tokens(case["language"], case["cell"]) == case["tokens"]


def test_a_magics_name_inside_a_long_string_is_part_of_it():
    assert tokens("udl", '"""a\n%reset\nb"""') == ['string """a\n%reset\nb"""']


PIECES = [
    "%%qbal",
    "%lang udl",
    "%input",
    "%show",
    "\n",
    "\r",
    " ",
    "\u00a0",
    "\u200b",
    '"',
    "#",
    "1",
    "é",
    "(",
]


@settings(max_examples=50)
@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_no_text_is_lost(cell):
    assert "".join(text for _, _, text in lexers.union().get_tokens_unprocessed(cell)) == cell


@pytest.mark.parametrize("name", ["union", "qbal", "udl", "confusion"])
def test_the_name_on_a_markdown_fence_has_a_lexer(name):
    assert get_lexer_by_name(name).language == name


@pytest.mark.parametrize(("pattern", "mark"), [(r"--.*", "--"), (r"\*\*.*", "**"), (r"\(\*.*?\*\)", "")])
def test_the_editor_learns_what_begins_a_comment(pattern, mark):
    language = replace(registry.language_named("union"), syntax=Syntax((("comment", pattern),)))
    assert highlighting.table(language)["comment"] == mark
