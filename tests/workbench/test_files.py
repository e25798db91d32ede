"""Files and pasted text as they really are, and the folder that a notebook stays in."""

import os
from functools import partial
from pathlib import Path

import pytest

import esokernel
from desk import Desk

PROGRAMS = {
    "union": ("# café\n1 -2 sub\n4 5 union", ""),
    "qbl": ('` café\nQ a = {3 - 1}\n\'out = "é"\na -> out', "é\n2\n"),
    "udl": ("# café\na = -1\n['é', 'o', a, 'o', '@']", "é-1"),
    "confusion": ("// café\n4 = (-3);\non(4);", "-2.0\n"),
}
SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian with no mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252 and CRLF": lambda text: (text + "\n").replace("\n", "\r\n").encode("cp1252"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "zero-width spaces": lambda text: text.replace(" ", " \u200b").replace("\n", "\n\u200b").encode(),
    "typographic minus": lambda text: text.replace("-", "−").encode(),
}


@pytest.mark.parametrize("ending", PROGRAMS)
@pytest.mark.parametrize("saved", SAVED)
def test_a_file_as_people_save_it(folder, ending, saved):
    text, output = PROGRAMS[ending]
    (folder / f"clean.{ending}").write_text(text, encoding="utf-8")
    (folder / f"mon résumé.{ending.upper()}").write_bytes(SAVED[saved](text))
    clean, real = Desk(), Desk()
    clean.run(f"%set display=off\n%run clean.{ending}")
    assert real.run(f"%set display=off\n%run mon résumé.{ending.upper()}").stdout == output
    assert real.state == clean.state


def test_a_pasted_cell(desk):
    desk.run("\ufeff%set\u00a0display=off\r\n1\u00a0–2\u200b add\r\n%expect\u00a0queue\u00a0−1")
    assert desk.queue == "-1"


def test_a_string_keeps_its_odd_characters(desk):
    assert desk.run('%%qbal\n\'out =\u00a0"a\u00a0−"').stdout == "a\u00a0−\n"


@pytest.mark.parametrize(
    "cell", ["“1”", "%%qbal\n'out = “hi”", "%%qbal\n1 -> ’out", "%%udl\n[“hi”]", "%%confusion\no(“4”);"]
)
def test_typographic_quotes_are_named(desk, cell):
    assert "quotation mark" in desk.error(cell)


@pytest.fixture
def outside(folder):
    outside = folder.parent / "outside"
    outside.mkdir()
    (outside / "kept.svg").write_text("kept")
    try:
        (folder / "door").symlink_to(outside)
    except OSError:
        pytest.skip("this account can't make symbolic links")
    (folder / "link.svg").symlink_to(outside / "kept.svg")
    (folder / "dangling.svg").symlink_to(outside / "new.svg")
    return outside


ACTIONS = ['%%qbal\n"{}" -> FILE', '%%qbal\n"{}" -> DELETE', "1 2 union\n%save {}"]


@pytest.mark.parametrize("action", ACTIONS)
@pytest.mark.parametrize(
    "path", ["../outside/kept.svg", "{}/kept.svg", "door/kept.svg", "link.svg", "dangling.svg"]
)
def test_a_notebook_stays_in_its_folder(desk, outside, action, path):
    assert "outside the working folder" in desk.error(action.format(path.format(outside)))
    assert {file.name: file.read_text() for file in outside.iterdir()} == {"kept.svg": "kept"}


def test_one_refused_name_deletes_none_of_the_others(desk, folder, outside):
    (folder / "mine").touch()
    desk.error('%%qbal\nQQ names = {"mine", "link.svg"}\n$names -> DELETE')
    assert (folder / "mine").exists()


def test_whoever_starts_the_kernel_can_allow_more(outside):
    desk = Desk(allowed=[outside])
    desk.run(ACTIONS[1].format("door/kept.svg"), ACTIONS[2].format(outside / "tree.dot"))
    assert [file.name for file in outside.iterdir()] == ["tree.dot"]


@pytest.mark.parametrize("action", ACTIONS[:2])
@pytest.mark.parametrize(
    "path",
    [
        "env/lib/site-packages/new.pth",
        "env/share/jupyter/kernels/x/kernel.json",
        "conda/bin/python",
        "source/module.py",
        "SOURCE/module.py",
        "source/data.txt",
        "door/module.py",
    ],
)
def test_no_program_writes_where_python_finds_code(desk, folder, monkeypatch, action, path):
    for name in ("env/pyvenv.cfg", "conda/conda-meta/history", path.replace("door", "source")):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("kept")
    if path.startswith("door"):
        (folder / "door").symlink_to(folder / "source")
    monkeypatch.syspath_prepend(folder / "source")
    assert "Python environment or an import folder" in desk.error(action.format(path))
    assert (folder / path).read_text() == "kept"


def test_the_kernels_own_source_is_out_of_bounds_in_a_checkout(monkeypatch):
    package = Path(esokernel.__file__).parent
    monkeypatch.chdir(package.parents[1])
    assert "an import folder" in Desk().error(ACTIONS[0].format(package / "api.py"))


def test_a_working_folder_that_python_imports_from_takes_data_but_no_code(desk, folder, monkeypatch):
    monkeypatch.syspath_prepend(folder)
    desk.run(ACTIONS[0].format("notes.txt"), ACTIONS[2].format("tree.svg"))
    assert "an import folder" in desk.error(ACTIONS[0].format("graphviz.py"))
    assert sorted(file.name for file in folder.iterdir()) == ["notes.txt", "tree.svg"]


@pytest.mark.parametrize("action", [*ACTIONS, "%run {}", "%pairs {}", '%%qbal\n.I "{}"'])
def test_a_network_path_is_refused_before_anything_looks_at_it(desk, monkeypatch, action):
    looked_at = []
    for name in ("stat", "lstat"):
        monkeypatch.setattr(os, name, partial(noting, looked_at, getattr(os, name)))
    assert "network or device path" in desk.error(action.format(r"\\host\share\x.svg"))
    assert [path for path in looked_at if "host" in path] == []


def noting(paths, function, path, **options):
    paths.append(str(path))
    return function(path, **options)
