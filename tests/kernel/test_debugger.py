import pytest

from driver import LANGUAGES
from samples import COUNTING, ENDLESS

CALLING = "%%qbal\nF twice\n  Q n = {2}\n  in \\ n -> out\nF\n4 -> twice\n5 -> twice\nout = twice"


def start(kernel, code, *lines):
    kernel.debug("initialize")
    kernel.debug("attach")
    path = kernel.debug("dumpCell", code=code)["body"]["sourcePath"]
    kernel.debug("setBreakpoints", source={"path": path}, breakpoints=[{"line": line} for line in lines])
    return kernel.start(code)


def stack(kernel, command=None):
    """Give a command, and wait for the next stop."""
    if command:
        assert kernel.debug(command, threadId=1)["success"]
    kernel.wait_for(None, lambda message: message["content"].get("event") == "stopped")
    frames = kernel.debug("stackTrace", threadId=1)["body"]["stackFrames"]
    return [(frame["name"], frame["line"]) for frame in frames]


def variables(kernel, scope):
    scopes = {each["name"]: each for each in kernel.debug("scopes", frameId=1)["body"]["scopes"]}
    found = kernel.debug("variables", variablesReference=scopes[scope]["variablesReference"])
    return {each["name"]: each["value"] for each in found["body"]["variables"]}


def test_stepping_over_into_and_out_of_calls(kernel):
    request = start(kernel, CALLING, 6)
    assert stack(kernel) == [("main", 6)]
    assert stack(kernel, "next") == [("main", 7)]
    assert stack(kernel, "stepIn") == [("twice", 3), ("main", 7)]
    assert stack(kernel, "next") == [("twice", 4), ("main", 7)]
    assert variables(kernel, "Locals")["n"] == "{2}"
    assert stack(kernel, "stepOut") == [("main", 8)]
    kernel.debug("continue", threadId=1)
    assert kernel.finish(request).stream("stdout") == "8 10\n"


@pytest.mark.parametrize(
    ("code", "names", "seen"),
    [
        ("1 2 union 7\n8", ["main"], {"fathers": "2→1", "queue": "{7}"}),
        ("%%confusion\n4=(3);\non(4);", ["main"], {"registers": "r2=2.0"}),
        (
            '%%udl\nouter = space([0, space([\n"@"]), "@"]); outer',
            ["space 1 at 0", "outer at 1"],
            {"outer": "pointer 1, prev 0; the default step"},
        ),
    ],
)
def test_the_stack_and_the_variables(kernel, code, names, seen):
    start(kernel, code, code.count("\n") + 1)
    assert [name for name, _ in stack(kernel)] == names
    assert seen.items() <= variables(kernel, "Machine").items()


def test_a_breakpoint_in_a_loop_stops_each_time_round(kernel):
    start(kernel, f"%%qbal\n{COUNTING['qbal']}", 3)
    for command, value in [(None, "{0}"), ("continue", "{1}"), ("continue", "{2}")]:
        assert stack(kernel, command) == [("main", 3)]
        assert variables(kernel, "Machine")["n"] == value


def test_a_breakpoint_in_a_function_from_an_earlier_cell(kernel):
    request = start(kernel, CALLING.partition("\n4 ->")[0], 4)
    kernel.finish(request)
    kernel.start("%%qbal\n1 -> twice")
    assert stack(kernel) == [("twice", 4), ("main", 2)]


@pytest.mark.parametrize("language", LANGUAGES)
def test_pause_and_then_an_interrupt(kernel, language):
    request = start(kernel, f"%%{language}\n%set seconds=0\n{ENDLESS[language]}")
    kernel.wait_for(request, lambda message: message["msg_type"] == "display_data")
    assert stack(kernel, "pause")
    assert kernel.debug("debugInfo")["body"]["stoppedThreads"] == [1]
    kernel.manager.interrupt_kernel()
    assert kernel.finish(request).content["ename"] == "Paused"
    assert kernel.debug("debugInfo")["body"]["stoppedThreads"] == []


def test_switching_off_while_stopped_lets_the_run_finish(kernel):
    request = start(kernel, CALLING, 3)
    stack(kernel)
    kernel.debug("disconnect")
    assert kernel.finish(request).stream("stdout") == "8 10\n"


def test_a_request_that_makes_no_sense_is_refused(kernel):
    assert not kernel.debug("variables", variablesReference=99)["success"]
    assert not kernel.debug("evaluate", expression="1 2 add")["success"]


def test_evaluate_gives_a_names_value(kernel):
    start(kernel, "%%qbal\nQ n = {9}\nQ total = {1, 2}\n" + CALLING.removeprefix("%%qbal\n"), 6)
    stack(kernel)
    answers = [kernel.debug("evaluate", expression=name, frameId=1) for name in ("n", " total", "nobody")]
    assert [answer["body"].get("result") for answer in answers] == ["{2}", "{1, 2}", None]
    assert kernel.debug("evaluate", expression="n", frameId=2)["body"]["result"] == "{9}"


def test_a_breakpoint_where_nothing_runs_is_moved_or_unverified(kernel):
    code = "%set display=off\n# first\n\n1\n%expect queue 1\n2\n# last"
    path = kernel.debug("dumpCell", code=code)["body"]["sourcePath"]
    wanted = [{"line": line} for line in (1, 2, 5, 7)]
    placed = kernel.debug("setBreakpoints", source={"path": path}, breakpoints=wanted)["body"]["breakpoints"]
    assert [each["verified"] and each["line"] for each in placed] == [4, 4, 6, False]
    start(kernel, code, 5)
    assert stack(kernel) == [("main", 6)]


def test_a_large_forest_is_shown_by_its_measures(kernel):
    kernel.run("%set union.strategy=size\n%sites 5001\n1 2 union")
    kernel.debug("initialize")
    seen = {each["name"]: each["value"] for each in kernel.debug("inspectVariables")["body"]["variables"]}
    assert (seen["nodes"], seen["sets"]) == ("5,001", "5,000")
