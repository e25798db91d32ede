"""The two ways of docs/jupyterhub.md."""

import re
import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from environments import Environment, build_wheel
from hub import PASSWORD, hub
from lab import Lab
from server import Server

pytestmark = [pytest.mark.long, pytest.mark.timeout(600), pytest.mark.usefixtures("folder")]

# Too long to be embedded, so that the player has to ask the kernel.
LONG_TRACE = "%%qbal\n%trace\nQ n = {0}\nn + 1 -> n\n; - 2 \\ (*n < 1000) -> ;"


def log_in(browser, address, user):
    page = browser.new_context(viewport={"width": 1200, "height": 1000}).new_page()
    page.goto(address)
    page.get_by_label("Username").fill(user)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url(lambda url: user in url)
    # The hub's own progress page stalls if a server takes over 20 s, as this proxy then cuts its stream.
    page.goto("about:blank")
    while "spawn" in page.request.get(f"{address}/hub/spawn-pending/{user}").url:
        page.wait_for_timeout(1000)
    return Lab(page, Server(f"{address}/user/{user}", "", Path("home", user), pid=0))


def work(lab, node):
    """Each student's cells show all that crosses the hub's proxy: diagrams, widgets, input and a player."""
    lab.new(f"1 {node} union\n%save tree.svg\n%expect sets 1", "%%qbal\nQ me\nin -> me", LONG_TRACE)
    expect(lab.run(0).get_by_role("img", name=f"{node} is under 1")).to_be_visible()
    expect(lab.output(0)).to_contain_text("✓")
    expect(lab.cell(0).locator(".cm-line span").get_by_text("union", exact=True)).to_be_visible()
    lab.start(1)
    lab.page.locator(".jp-Stdin-input").fill(str(node))
    lab.page.keyboard.press("Enter")
    expect(lab.output(1).locator(".jupyter-widgets").first).to_contain_text(str(node))
    player = lab.run(2).get_by_role("group", name=re.compile("^Player"))
    player.press("End")
    player.press("ArrowLeft")
    expect(player).to_contain_text("step 2,000 of 2,001")


def test_two_students_each_have_their_own_machines_and_files(browser):
    with hub(sys.executable) as address:
        labs = {node: log_in(browser, address, user) for user, node in [("ada", 71), ("bob", 82)]}
        for node, lab in labs.items():
            work(lab, node)
        for node, lab in labs.items():
            (saved,) = lab.server.root.glob("*/tree.svg")
            assert f">{node}<" in saved.read_text(encoding="utf-8")
        labs[71].screenshot("jupyterhub")
        for lab in labs.values():
            lab.close()


def test_servers_from_another_environment_need_only_the_registration(browser, tmp_path):
    esokernel = Environment.borrowing(tmp_path / "esokernel", tmp_path / "admin", build_wheel(tmp_path))
    servers = Environment.borrowing(tmp_path / "servers", tmp_path / "admin")
    for part in ("etc/jupyter", "share/jupyter/lab", "share/jupyter/labextensions/@jupyter-widgets"):
        shutil.copytree(Path(sys.prefix, part), servers.prefix / part)
    esokernel.esokernel("install", "--prefix", servers.prefix)
    with hub(servers.python) as address:
        lab = log_in(browser, address, "ada")
        work(lab, 71)
        lab.close()
