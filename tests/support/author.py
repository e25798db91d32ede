"""An author with nothing but pip: Esokernel from a wheel, some plugged-in languages, and a course."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

import nbformat
import networkx
import openpyxl

from environments import ROOT, Environment, build_wheel

#: A number makes and drops a chain of that length. `say` ends the process, as a full stack ends Pyodide.
FATAL = """
import dataclasses, os, tally

class FatalMachine(tally.TallyMachine):
    def step(self, world):
        if self.place().text == "say":
            os.abort()
        chain = None
        for _ in range(int(self.place().text)):
            chain = [(chain,)]
        self.stop()

LANGUAGE = dataclasses.replace(tally.LANGUAGE, name="fatal", title="Fatal", machine=FatalMachine)
"""
#: It is pure Python, but needs what only the author's computer has.
HOMEBOUND = """
import dataclasses, tally, zmq

LANGUAGE = dataclasses.replace(tally.LANGUAGE, name="homebound", title="Homebound")
"""


def write_notebook(path, *cells, kernel="eso-union"):
    """A cell that begins with `# ` is Markdown."""
    v4 = nbformat.v4
    cells = [
        v4.new_markdown_cell(cell) if cell.startswith("# ") else v4.new_code_cell(cell) for cell in cells
    ]
    kernelspec = {"name": kernel, "display_name": kernel}
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(v4.new_notebook(cells=cells, metadata={"kernelspec": kernelspec}), path)


def install_by_hand(packages, name, files, language="", needs=()):
    """What pip would leave of a distribution."""
    info = f"{name}-1.dist-info"
    requirements = "".join(f"Requires-Dist: {need}\n" for need in needs)
    files = files | {f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n{requirements}"}
    if language:
        files[f"{info}/entry_points.txt"] = f"[esokernel.languages]\n{language} = {name}:LANGUAGE\n"
    files[f"{info}/RECORD"] = "".join(f"{file},,\n" for file in files)
    for file, text in files.items():
        (packages / file).parent.mkdir(parents=True, exist_ok=True)
        (packages / file).write_text(text, encoding="utf-8")


@dataclass
class Author:
    folder: Path

    @property
    def course(self):
        return self.folder / "home/work/course"

    @property
    def site(self):
        return self.folder / "home/work/_site"

    def set_up(self):
        environment = Environment.empty(self.folder / "environment", self.folder / "home")
        environment.pip("install", "--no-compile", f"{build_wheel(self.folder)}[site]")
        example = (ROOT / "docs/adding-a-language.md").read_text(encoding="utf-8")
        tally = re.search(r"```python\n(.*?)```", example, re.DOTALL)[1]
        for name, code in {"tally": tally, "fatal": FATAL, "homebound": HOMEBOUND}.items():
            install_by_hand(self.folder / "plug-ins", name, {f"{name}.py": code}, language=name)
        self._write_course()

    def publish(self, *words):
        environment = Environment(self.folder / "environment", self.folder / "home")
        return environment.esokernel("site", *words, PYTHONPATH=str(self.folder / "plug-ins"))

    def _write_course(self):
        shutil.copytree(ROOT / "notebooks", self.course)
        week = self.course / "week 1"
        write_notebook(week / "übung.ipynb", "# Sets & <trees>", "1 2 union")
        write_notebook(week / "tally.ipynb", "4 5 say", kernel="eso-tally")
        (week / "excel.txt").write_text("Zoë\tÅsa\nÅsa\tLéa\n", encoding="utf-16")
        networkx.write_graphml(networkx.path_graph(["p", "q", "r"]), week / "path.graphml")
        workbook = openpyxl.Workbook()
        for row in [[1, 2], [3, 4]]:
            workbook.active.append(row)
        workbook.save(week / "book.xlsx")
