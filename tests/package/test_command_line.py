import json
import os
import signal
import subprocess
import sys

import pytest

from samples import CHATTY

COMMAND = [sys.executable, "-m", "esokernel"]


@pytest.fixture
def run(folder):
    def run(name, source, *options, typed=b"", **environment):
        (folder / name).write_text(source, encoding="utf-8")
        done = subprocess.run(
            [*COMMAND, "run", name, *options], input=typed, capture_output=True, env=os.environ | environment
        )
        return done.returncode, *(data.decode().replace("\r\n", "\n") for data in (done.stdout, done.stderr))

    return run


def test_it_reads_and_prints_utf8_whatever_the_console(run):
    assert run("a.udl", '["i", "o", "@"]', typed="é🌳".encode(), PYTHONIOENCODING="cp437") == (0, "é🌳", "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_input_as_people_save_it(run, encoding):
    assert run("a.udl", '["i", "o", "@"]', typed="é\r\n".encode(encoding))[1] == "é\n"


def test_union_shows_its_final_state(run):
    assert run("a.txt", "1 2 union 7", "--lang", "union") == (
        0,
        "forest:\n  1\n  └── 2\nqueue: front [7] back\n",
        "",
    )


def test_json(run):
    code, output, errors = run("a.union", "1 2 union -1 2 div find find\n0 div", "--json")
    assert (code, errors) == (1, "")
    assert json.loads(output) == {
        "status": "error",
        "output": "",
        "steps": 9,
        "warnings": [],
        "error": {"message": "`div` can't divide -1/2 by 0", "line": 2, "column": 3},
        "state": {"queue": ["-1/2", "0"], "fathers": {"1": [], "2": ["1"]}},
    }


def test_steps_pause(run):
    assert run("a.qbl", CHATTY["qbal"], "--steps", "5")[:2] == (3, "aaa")


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.txt", [], "names no language"),
        ("a.union", ["--set", "union.top=third"], "can't be `third`"),
        ("a.union", ["--steps", "-1"], "negative"),
        ("a.union", ["--fast"], "unrecognized"),
    ],
)
def test_a_wrong_call(run, name, options, message):
    code, output, errors = run(name, "1", *options, "--json")
    assert code == 2
    assert message in errors
    assert message in json.loads(output)["error"]["message"]


def test_allow_path(run, folder):
    assert run("a.qbl", '"../made" -> FILE')[0] == 1
    assert run("a.qbl", '"../made" -> FILE', "--allow-path", "..")[0] == 0
    assert (folder.parent / "made").exists()


@pytest.mark.skipif(os.name == "nt", reason="only a console can send Ctrl+C")
@pytest.mark.parametrize("ending", ["interrupt", "closed pipe"])
def test_an_endless_run_ends_quietly(folder, ending):
    (folder / "a.qbl").write_text(CHATTY["qbal"])
    with subprocess.Popen(
        [*COMMAND, "run", "a.qbl"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.read(3) == b"aaa"
        if ending == "interrupt":
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == 3
