"""JupyterLab in Chromium, as a person would use it."""

import json
import os
import shutil
import uuid
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import expect, sync_playwright

SCREENSHOTS = Path(__file__).parents[2] / "screenshots"
expect.set_options(timeout=30_000)


def chromium():
    names = ["chromium", "chromium-browser", "google-chrome"]
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def browsing(*options):
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        browser = playwright.chromium.launch(executable_path=chromium(), args=[*quiet, *options])
        yield browser
        browser.close()


class Lab:
    def __init__(self, page, server):
        self.page = page
        self.server = server
        self.name = None

    def new(self, *cells, kernel="eso-union"):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
        notebook.metadata.kernelspec = {"name": kernel, "display_name": kernel}
        name = f"{uuid.uuid4().hex[:8]}/lesson.ipynb"
        (self.server.root / name).parent.mkdir()
        nbformat.write(notebook, self.server.root / name)
        return self.open(name)

    def open(self, name, app="lab"):
        self.name = name
        where = f"lab/workspaces/{uuid.uuid4().hex[:8]}/tree" if app == "lab" else app
        self.page.goto(f"{self.server.url}/{where}/{name}?token={self.server.token}")
        self.wait_for_kernel()
        if app == "lab":
            self.page.evaluate("jupyterapp.shell.collapseLeft()")
        return self

    def wait_for_kernel(self, status="idle"):
        # After a reload, the widget in front may be a view of an output, which has no kernel of its own.
        widgets = "[...(window.jupyterapp?.shell.widgets('main') ?? [])]"
        kernel = f"{widgets}.find(widget => widget.sessionContext)?.sessionContext.session?.kernel"
        self.page.wait_for_function(f"{kernel}?.status === '{status}'", timeout=60_000)
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def command(self, name, **arguments):
        self.page.evaluate(
            "([name, args]) => { jupyterapp.commands.execute(name, args); }", [name, arguments]
        )

    def cell(self, index):
        return self.page.locator(".jp-Notebook .jp-CodeCell").nth(index)

    def output(self, index):
        return self.cell(index).locator(".jp-OutputArea")

    def start(self, index):
        self.cell(index).locator(".cm-content").click()
        self.page.keyboard.press("Control+Enter")

    def run(self, *indexes):
        for index in indexes:
            prompt = self.cell(index).locator(".jp-InputPrompt")
            before = prompt.inner_text()
            self.start(index)
            expect(prompt).not_to_have_text(before)
            expect(prompt).not_to_contain_text("*")
        return self.output(indexes[-1])

    def save(self):
        self.page.evaluate("jupyterapp.shell.currentWidget.context.save()")
        return nbformat.read(self.server.root / self.name, as_version=4)

    def open_copy(self, trusted):
        """A copy of the saved file has another kernel, and stays trusted while its content is the same."""
        name = self.name.replace("lesson", "copy")
        copy = shutil.copy(self.server.root / self.name, self.server.root / name)
        if not trusted:
            notebook = nbformat.read(copy, as_version=4)
            notebook.metadata["title"] = "from a stranger"
            Path(copy).write_text(json.dumps(notebook))
        return self.open(name)

    def reload(self, status="idle"):
        self.save()
        self.page.reload()
        self.wait_for_kernel(status)

    def theme(self, name):
        self.command("apputils:change-theme", theme=f"JupyterLab {name}")
        expect(self.page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {name}")
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def screenshot(self, name):
        """For a person to look at."""
        self.page.screenshot(path=SCREENSHOTS / f"{name}.png")

    def close(self):
        self.page.evaluate("window.jupyterapp?.serviceManager.sessions.shutdownAll()")
        self.page.context.close()
