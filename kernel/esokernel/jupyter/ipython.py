"""`%load_ext esokernel`: a cell magic for each language in an ordinary Python kernel."""

import sys
from functools import partial
from typing import Any

from esocore import EsoError
from esokernel.api import ProgramError
from esokernel.jupyter.notebook import Notebook
from esokernel.native.layout import lay_out
from esokernel.workbench import dispatch, registry
from esokernel.workbench.bench import Workbench


def load(shell: Any) -> None:
    """Only the languages' names are registered. Our other magics work inside such a cell."""
    bench = Workbench(registry.languages()[0].name)
    notebook = _ShellNotebook(shell, bench)

    def run(name: str, line: str, cell: str) -> None:
        kernel = getattr(shell, "kernel", None)
        notebook.prompts = kernel.get_parent()["content"].get("allow_stdin", False) if kernel else True
        try:
            with bench.interrupts.installed():
                dispatch.run_cell(
                    bench, notebook, f"cell {shell.execution_count}", f"%%{name} {line}\n{cell}"
                )
        except EsoError as error:
            raise ProgramError(error) from None

    for language in registry.languages():
        if shell.find_cell_magic(language.name) is None:
            magic = partial(run, language.name)
            magic.__doc__ = language.summary
            shell.register_magic_function(magic, "cell", language.name)


class _ShellNotebook(Notebook):
    def __init__(self, shell: Any, bench: Workbench) -> None:
        super().__init__(lay_out)
        self._shell = shell
        self._bench = bench

    def stream(self, name: str, text: str) -> None:
        print(text, end="", file=getattr(sys, name), flush=True)

    def publish(self, data: dict[str, Any], metadata: dict[str, Any], display_id: str, update: bool) -> None:
        # A terminal can't change what it has shown, and would show it again.
        if hasattr(self._shell, "kernel") or not update:
            transient = {"display_id": display_id} if display_id else {}
            self._shell.display_pub.publish(data, metadata, transient=transient, update=update)

    def ask(self, everything: bool) -> str:
        try:
            with self._bench.interrupts.raising():
                return input("input: ") + "\n" if self.prompts else ""
        except EOFError:
            return ""
