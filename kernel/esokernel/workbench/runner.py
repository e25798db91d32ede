"""Runs machines for one cell, with its input, its budgets, its interrupts and its progress line."""

import sys
from collections.abc import Callable
from time import perf_counter
from typing import Any, Literal, Protocol

from esocore import EsoError, Machine, World, running
from esocore.files import Folder
from esocore.input import Input
from esocore.interrupts import Pause
from esocore.world import Stream
from esokernel.workbench.frontend import Frontend
from esokernel.workbench.interrupts import Interrupts
from esokernel.workbench.settings import Settings

Reason = Literal["steps", "interrupt", "prompt", "seconds", "output"]
_FLUSH_SECONDS = 0.05
_QUIET_SECONDS = 1.0
_PROGRESS_SECONDS = 0.25
_MOST_KEPT = 10_000_000


class Paused(EsoError):
    """A run stopped between two steps, unasked. It is an error so that Run All stops too."""

    title = "Paused"


class Stopper(Protocol):
    """The debugger, as a run sees it."""

    def before_step(self, machine: Machine[Any]) -> bool:
        """Wait here for as long as the user likes. Returns whether the next steps must be made singly."""


class Runner:
    def __init__(
        self, frontend: Frontend, interrupts: Interrupts, settings: Settings, folder: Folder, supplied: str
    ) -> None:
        self._frontend = frontend
        self._interrupts = interrupts
        self._settings = settings
        self.world = World(self._send, Input(supplied, self._ask, frontend.prompts), folder, settings.output)
        #: Whether any input came from the front end, rather than from `%input`.
        self.was_answered = False
        self._printed: list[str] = []
        self._kept = 0
        self._started = self._last_flush = self._last_progress = perf_counter()

    @property
    def output(self) -> str:
        return "".join(self._printed)

    def run(
        self,
        machine: Machine[Any],
        steps: int = sys.maxsize,
        stopper: Stopper | None = None,
        after_slice: Callable[[], int | None] = lambda: None,
        tell: Callable[[str], None] | None = None,
    ) -> Reason | None:
        """Run to the end, or say why not. `after_slice` may bound a slice. `tell` hears the last step."""
        first, goal, most = machine.steps, machine.steps + steps, after_slice() or running.SLICE
        try:
            while machine.running and machine.steps < goal:
                singly = stopper and not self._interrupts.requested and self._wait(stopper, machine)
                if self._interrupts.requested:
                    return "interrupt"
                if self._elapsed() > self._settings.seconds and machine.steps > first:
                    return "seconds"
                left = goal - machine.steps - bool(tell)
                if tell and not left:
                    running.narrate_step(machine, self.world, tell)
                else:
                    running.run_slice(machine, self.world, 1 if singly else min(most, left))
                most = after_slice() or running.SLICE
                self._keep_in_touch(machine, machine.steps - first)
        except Pause as pause:
            return pause.reason
        finally:
            self._flush()
            self._frontend.progress("")
        return "output" if self.world.held_back else "steps" if machine.running else None

    def explain(self, reason: Reason) -> str:
        return {
            "interrupt": "the run was interrupted",
            "prompt": "the run was interrupted while it waited for input",
            "seconds": f"the run has used its budget of {self._settings.seconds:g} seconds",
            "output": f"the run has printed its budget of {self._settings.output:,} characters",
        }[reason]

    def _elapsed(self) -> float:
        return perf_counter() - self._started

    def _wait(self, stopper: Stopper, machine: Machine[Any]) -> bool:
        self.world.flush()
        before = perf_counter()
        singly = stopper.before_step(machine)
        self._started += perf_counter() - before
        return singly

    def _keep_in_touch(self, machine: Machine[Any], steps: int) -> None:
        now = perf_counter()
        if now - self._last_flush > _FLUSH_SECONDS:
            self._flush()
            self._frontend.get_ready()
        if (
            machine.running
            and self._elapsed() > _QUIET_SECONDS
            and now - self._last_progress > _PROGRESS_SECONDS
        ):
            self._last_progress = now
            self._frontend.progress(
                f"Running for {self._elapsed():.0f} s: {steps:,} steps, at {machine.place()}"
            )

    def _flush(self) -> None:
        self.world.flush()
        self._frontend.flush()
        self._last_flush = perf_counter()

    def _send(self, stream: Stream, text: str) -> None:
        if stream == "output" and self._kept < _MOST_KEPT:
            self._printed.append(text)
            self._kept += len(text)
        self._frontend.send(stream, text)

    def _ask(self, everything: bool) -> str:
        self._flush()
        before = perf_counter()
        try:
            answer = self._frontend.ask(everything)
        except KeyboardInterrupt:
            raise Pause("prompt") from None
        finally:
            self._started += perf_counter() - before
        self.was_answered |= bool(answer)
        return answer
