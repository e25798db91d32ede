"""The languages from Python."""

from dataclasses import dataclass, field
from typing import Any

from esocore import EsoError, Focus, Source
from esocore.world import Stream
from esokernel.workbench.bench import Workbench
from esokernel.workbench.frontend import Frontend
from esokernel.workbench.run import Execution
from esokernel.workbench.runner import Paused


@dataclass(frozen=True)
class Result:
    """What one call of `Machine.run` or `Machine.resume` did."""

    output: str
    steps: int
    finished: bool
    warnings: list[str] = field(default_factory=list)


class ProgramError(Exception):
    """A program, or a call, was at fault. Its text is the whole report, with the source and a caret."""

    def __init__(self, error: EsoError, output: str = "") -> None:
        super().__init__(error.report())
        self.message = error.message
        self.line = error.span.line if error.span else None
        self.column = error.span.column if error.span else None
        #: What the program had printed.
        self.output = output

    def _render_traceback_(self) -> list[str]:
        return str(self).split("\n")


class Machine:
    """One language's machine, which keeps its state from run to run. Keywords are the language's settings."""

    def __init__(self, language: str, **settings: str) -> None:
        try:
            self._bench = Workbench(language)
            own = [f"{self._bench.language.name}.{key}={value}" for key, value in settings.items()]
            self._bench.change_settings((text, None) for text in (*own, "seconds=0", "output=0"))
        except EsoError as error:
            raise ProgramError(error) from None
        self._language = self._bench.language
        self._runs = 0

    def run(self, code: str, input: str = "", steps: int | None = None) -> Result:
        """Run code to its end, or for at most `steps` steps. An interrupt pauses it, and is raised again."""
        self._runs += 1
        self._bench.supplied = input
        return self._go(Source(f"run {self._runs}", self._language.syntax.tidy(code)), steps)

    def resume(self, steps: int | None = None) -> Result:
        """Go on with a paused run."""
        return self._go(None, steps)

    def define(self, name: str, value: object) -> None:
        """In UDL, give a name to a Python value. A `dict` becomes a space, and may hold any object."""
        try:
            self._bench.machine(self._language).define(name, value)
        except EsoError as error:
            raise ProgramError(error) from None

    @property
    def state(self) -> dict[str, Any]:
        """A copy of the whole state, as `esokernel run --json` gives it."""
        return self._bench.machine(self._language).state()

    def _go(self, source: Source | None, steps: int | None) -> Result:
        listener, machine = _Listener(), self._bench.machine(self._language)
        cell, before = Execution(self._bench, listener, self._language), machine.steps
        cell.steps = steps
        try:
            with self._bench.interrupts.installed():
                stopped = cell.submit(cell.parse(self._language, source)) if source else cell.resume()
        except Paused:
            raise KeyboardInterrupt from None
        except EsoError as error:
            raise ProgramError(error, "".join(listener.output)) from None
        return Result("".join(listener.output), machine.steps - before, not stopped, listener.warnings)

    def __repr__(self) -> str:
        from esokernel.views import text

        return text.of(self._bench.machine(self._language).snapshot(Focus()))

    def _repr_html_(self) -> str:
        from esokernel.native.layout import lay_out
        from esokernel.views import html
        from esokernel.views.canvas import Canvas

        shapes = self._bench.machine(self._language).snapshot(Focus())
        return html.of(shapes, Canvas(shapes, lay_out))


class _Listener(Frontend):
    def __init__(self) -> None:
        self.output: list[str] = []
        self.warnings: list[str] = []

    def send(self, stream: Stream, text: str) -> None:
        if stream != "value":
            (self.output if stream == "output" else self.warnings).append(text)
