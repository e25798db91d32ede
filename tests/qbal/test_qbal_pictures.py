"""What Q-BAL shows and says of a run."""

import pytest

from driver import Driver
from esocore import Focus
from esocore.shapes import Group

FACTORIAL = """` A comment, so that statements and lines differ.
F factorial
  Q n
  in -> n
  ; + 2 \\ (*n > 1) -> ;
  1 -> out
  ; ->
  *n - 1 -> factorial
  n \\ out -> out
F
"""


def queues(shapes, prefix=""):
    """Every queue's cells by its title, which follows the titles of its groups."""
    found = {}
    for shape in shapes:
        if isinstance(shape, Group):
            found |= queues(shape.shapes, f"{prefix}{shape.title}/")
        else:
            found[prefix + shape.title] = [cell.text for cell in shape.items]
    return found


def frames(driver):
    """As the player gets them: the line that is marked, the sentence and the queues."""
    machine = driver.machine
    while machine.running:
        line, told = machine.place().line, []
        machine.mark()
        machine.narrate(driver.world, told.append)
        yield line, told[0], queues(machine.snapshot(Focus(for_player=True)))


def test_the_top_is_drawn_first_and_what_joined_is_marked():
    driver = Driver("qbal").run("Q a = {1, 2, 3}").run("a + 10 -> a")
    (queue,) = driver.snapshot("a")
    assert queue.ends == ("top", "bottom")
    assert [(cell.text, cell.changed) for cell in queue.items] == [("2", False), ("3", False), ("11", True)]


def test_a_sentence_gives_the_statement_and_the_line_that_is_marked():
    told = list(frames(Driver("qbal").load(FACTORIAL + "2 -> factorial")))
    assert all(f"(line {line}): " in sentence for line, sentence, _ in told)
    assert told[4][1] == "Statement 3 of factorial (line 5): jumped to statement 6 (line 8)."
    assert (
        Driver("qbal").load("Q a\n1 -> a").sentences()[1]
        == "Statement 2: attached 1 to a; the program ended."
    )


def test_a_frame_deep_in_a_call_is_small_and_holds_what_its_sentence_names():
    crowd = "".join(f"Q other{number} = {{1}}\n" for number in range(30))
    driver = Driver("qbal").run(crowd + FACTORIAL).load("20 -> factorial")
    told = {sentence.partition(": ")[2]: shown for _, sentence, shown in frames(driver)}
    assert max(map(len, told.values())) <= 7
    assert told["attached 20 to factorial; called factorial."]["factorial/input"] == ["20"]
    assert told["attached 3 to n."]["inside factorial/n"] == ["3"]
    assert told["attached 2 to factorial; called factorial."]["inside factorial/in"] == ["2"]
    assert told["attached 6 to out; factorial returned."]["inside factorial/out"] == ["6"]


def test_a_frame_shows_the_end_of_a_long_queue_that_grew():
    driver = Driver("qbal").run("Q a = {" + "1," * 99 + "1}").load("7 -> a")
    ((_, _, shown),) = frames(driver)
    assert shown["a"][-1] == "7"


@pytest.mark.parametrize("ending", ["paused", "failed"])
def test_locals_are_known_inside_a_call(ending):
    driver = Driver("qbal").load("Q n = {1}\nF f\n  Q n = {2}\n  Q own = {3}\n  1 / 0 -> n\nF\n-> f")
    assert bool(driver.attempt(lambda: driver.go(5 if ending == "paused" else 6))) == (ending == "failed")
    machine = driver.machine
    assert queues(driver.snapshot("n", "own")) == {"n": ["2"], "own": ["3"]}
    assert queues(driver.snapshot())["inside f/own"] == ["3"]
    assert "{3}" in machine.describe("own", 1)
    assert "own" in machine.copy().parts()
    driver.run("1 -> out")
    assert set(machine.parts()) == {"n", "f"}


@pytest.mark.parametrize(
    ("line", "typed", "choices"),
    [
        ("65 -> '", "'", ["'in", "'out", "'in?", "'out?"]),
        ("x = 'i", "'i", ["'in", "'out", "'in?", "'out?"]),
        ("  .", ".", [".I", ".M", ".P"]),
        ('.I "lib/i', "lib/i", None),
    ],
)
def test_completion(line, typed, choices):
    found = Driver("qbal").machine.complete(line)
    assert (found.typed, found.choices and list(found.choices)) == (typed, choices)


def test_completion_leaves_names_to_the_kernel():
    assert Driver("qbal").machine.complete("1 -> ou") is None
