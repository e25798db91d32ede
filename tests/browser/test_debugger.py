import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.long

CODE = "F twice\n  Q n = {2}\n  in \\ n -> out\nF\n21 -> twice\ntwice -> out"


@pytest.fixture
def stopped(lab):
    """Stopped inside the function, at a breakpoint set in the gutter."""
    lab.new(CODE, "7 -> out", kernel="eso-qbal")
    switch = lab.page.locator(".jp-DebuggerBugButton")
    expect(switch).to_have_attribute("title", "Enable Debugger")
    expect(switch).not_to_have_attribute("aria-disabled", "true")
    switch.click()
    gutter = lab.cell(0).locator(".cm-gutter.cm-breakpoint-gutter")
    expect(gutter).to_be_visible()
    line = lab.cell(0).locator(".cm-line").nth(2).bounding_box()
    lab.page.mouse.click(gutter.bounding_box()["x"] + 6, line["y"] + line["height"] / 2)
    expect(lab.page.locator(".jp-DebuggerBreakpoint")).to_have_count(1)
    lab.start(0)
    expect(lab.page.locator(".jp-DebuggerCallstackFrame")).to_have_count(2)
    return lab


def test_stack_variables_stepping_and_going_on(stopped):
    page = stopped.page
    expect(page.locator(".jp-DebuggerCallstackFrame").first).to_contain_text("twice")
    expect(page.locator(".jp-DebuggerVariables")).to_contain_text("{21}")
    expect(stopped.cell(0).locator(".jp-DebuggerEditor-highlight")).to_contain_text("in \\ n")
    stopped.screenshot("debugger")
    stopped.command("debugger:next")
    expect(stopped.cell(0).locator(".jp-DebuggerEditor-highlight")).to_contain_text("twice -> out")
    stopped.command("debugger:continue")
    expect(stopped.output(0)).to_contain_text("42")


def test_interrupting_while_stopped(stopped):
    stopped.command("notebook:interrupt-kernel")
    expect(stopped.output(0)).to_contain_text("Paused")
    expect(stopped.run(1)).to_contain_text("7")


def test_switching_off_while_stopped(stopped):
    stopped.page.locator(".jp-DebuggerBugButton").click()
    expect(stopped.output(0)).to_contain_text("42")


def test_reloading_while_stopped(stopped):
    stopped.save()
    stopped.page.reload()
    expect(stopped.page.locator(".jp-DebuggerCallstackFrame")).to_have_count(2, timeout=90_000)
    stopped.command("debugger:continue")
    expect(stopped.run(1)).to_contain_text("7")
