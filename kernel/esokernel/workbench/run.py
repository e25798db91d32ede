"""One cell at work: it runs programs on the workbench's machines, and has the results shown."""

import gc
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from esocore import (
    Focus,
    Language,
    LimitError,
    Machine,
    Note,
    Shape,
    Source,
    UsageError,
    World,
    limits,
    running,
)
from esocore.errors import EsoError, count, shorten
from esocore.language import Rehearse
from esokernel.workbench.bench import Undo, Workbench
from esokernel.workbench.frontend import Frontend
from esokernel.workbench.runner import Paused, Reason, Runner
from esokernel.workbench.trace import Trace

T = TypeVar("T")
_MOST_SENTENCES = 12


@dataclass(frozen=True)
class Job:
    """A program that is ready to load."""

    language: Language
    program: object


class Execution:
    def __init__(
        self, bench: Workbench, frontend: Frontend, language: Language, explicit: bool = False
    ) -> None:
        self.bench = bench
        self.frontend = frontend
        self.language = language
        self.explicit = explicit
        #: Set by magics for the code below them: a number of steps, a recording, or who takes the jobs.
        self.steps: int | None = None
        self.tracing = False
        self.taker: Callable[[list[Job]], None] | None = None
        #: Input that this cell supplies, until a run takes it over.
        self.supplied: str | None = None
        self._taken: list[Job] = []
        self._trace: Trace | None = None
        self._undo: Undo | None = None
        self._runner: Runner | None = None
        self._earlier_output = ""
        self._undrawn: dict[str, Language] = {}
        self._notes: list[Shape] = []

    def notice(self, text: str) -> None:
        self.frontend.send("warning", text)

    def show(self, shapes: list[Shape]) -> None:
        self.frontend.show(shapes, self.bench.settings.display)

    def reading(self, read: Callable[[], T]) -> T:
        """Do something that changes nothing, and that an interrupt may therefore cut short."""
        # A parser keeps all that it makes, so the collector would only scan it again and again.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            with self.bench.interrupts.raising():
                return read()
        except KeyboardInterrupt:
            raise Paused("interrupted before the code was run; it has changed nothing") from None
        except MemoryError:
            raise LimitError("this computer has too little memory to read this") from None
        finally:
            if was_collecting:
                gc.enable()

    def parse(self, language: Language, source: Source, machine: Machine[Any] | None = None) -> Job:
        if len(source.text) > limits.SOURCE:
            raise limits.exceeded("source", source.line_span(1))
        return Job(language, self.reading(partial((machine or self.bench.machine(language)).parse, source)))

    def changing(self, language: Language) -> Machine[Any]:
        """The machine, made safe to change. It will be drawn."""
        self._undo = self._undo or self.bench.begin_undo()
        self.changed(language)
        return self.bench.protect(language, self._undo)

    def changed(self, language: Language) -> None:
        self._undrawn[language.name] = language

    def undo(self) -> None:
        languages, notices = self.bench.undo()
        self._undo = self._runner = None
        for language in languages:
            self.changed(language)
        for notice in notices:
            self.notice(notice)

    def submit(self, job: Job) -> Reason | None:
        if self.taker:
            self._taken.append(job)
            return None
        machine = self.changing(job.language)
        if machine.running or (self.bench.held_back and not self._runner):
            where = f" at {machine.place()}" if machine.running else ""
            self.notice(f"New code drops the run that was paused{where}.")
        self.bench.held_back = ""
        return self._run(job.language, partial(running.start, machine, job.program))

    def resume(self) -> Reason | None:
        paused = [each for each in self.bench.paused() if each is self.language or not self.explicit]
        if self.taker:
            raise UsageError("a paused run can't be explained or compared")
        if not paused and not self.bench.held_back:
            raise UsageError("no run is paused")
        language = self.bench.latest if self.bench.held_back else paused[0]
        self.changing(language)
        if not self._runner:
            self._earlier_output = self.bench.output
        held_back, self.bench.held_back = self.bench.held_back, ""
        return self._run(language, lambda world: world.write(held_back))

    def _run(self, language: Language, begin: Callable[[World], None]) -> Reason | None:
        bench, machine = self.bench, self.bench.machine(language)
        self.hand_over_input()
        if not self._runner:
            self._runner = Runner(
                self.frontend, bench.interrupts, bench.settings, bench.folder, bench.supplied
            )
        runner, reason, told = self._runner, None, list[str]()
        if self.tracing:
            self._trace = self._trace or Trace(language, runner.world)
        trace, first = self._trace, machine.steps
        try:
            begin(runner.world)
            if trace:
                trace.begin(language, machine)
            reason = runner.run(
                machine,
                sys.maxsize if self.steps is None else self.steps,
                bench.stopper,
                trace.follow if trace else lambda: None,
                told.append if self.steps else None,
            )
        except EsoError as error:
            if trace:
                trace.ending = error
            raise
        finally:
            bench.output, bench.held_back = self._earlier_output + runner.output, runner.world.held_back
            # What is left of an answer is dropped, unless the step that was reading it is still to be made.
            bench.supplied = (
                runner.world.input.unread if reason == "prompt" or not runner.was_answered else ""
            )
            if trace:
                trace.end(runner.output)
        if self.steps is not None:
            self.steps -= machine.steps - first
            self._notes = _step_notes(machine, machine.steps - first, told)
        if reason not in (None, "steps"):
            raise self._paused(runner, reason, machine)
        return reason

    def hand_over_input(self) -> None:
        if self.supplied is not None:
            self.bench.supplied, self.supplied = self.supplied, None

    def _paused(self, runner: Runner, reason: Reason, machine: Machine[Any]) -> Paused:
        pause = Paused(
            runner.explain(reason),
            machine.place() if machine.running else None,
            f"`%continue` goes on.{_how_to_lift(reason)}",
        )
        if self._trace:
            self._trace.ending = pause
        return pause

    def rehearsal(self, jobs: list[Job]) -> Rehearse:
        def rehearse(spare: Machine[Any], observe: Callable[[], None]) -> None:
            runner = Runner(self.frontend, self.bench.interrupts, self.bench.settings, self.bench.folder, "")
            first = spare.steps

            def after_slice() -> int:
                observe()
                return 1 + (spare.steps - first) // 100

            for job in jobs:
                running.start(spare, job.program, runner.world)
                if reason := runner.run(spare, after_slice=after_slice):
                    hint = f"It ran on a copy, which is dropped.{_how_to_lift(reason)}"
                    raise Paused(runner.explain(reason), hint=hint)

        return rehearse

    def deliver(self) -> None:
        """Give the jobs to the magic that took them."""
        taker, self.taker = self.taker, None
        if taker:
            if not self._runner:
                self._undrawn.clear()  # an empty machine after `%reset` would only distract
            taker(self._taken)

    def draw(self, names: tuple[str, ...] = (), language: Language | None = None) -> None:
        """Draw one language's machine as `%show` does, or else whatever has changed and is not drawn yet."""
        display = self.bench.settings.display
        trace, self._trace = self._trace, None
        if trace and trace.is_begun:
            self._undrawn.pop(trace.language.name, None)
            self.frontend.play(trace, display)
        if self._notes and display != "off":
            self.show(self._notes)
        self._notes = []
        if language:
            self._undrawn.pop(language.name, None)
            self.frontend.draw(partial(self._snapshot, language, names), display.replace("off", "auto"))
        while self._undrawn and not language:
            self.frontend.draw(
                partial(self._snapshot, self._undrawn.pop(next(iter(self._undrawn))), ()), display
            )

    def _snapshot(self, language: Language, names: tuple[str, ...], focus: Focus) -> list[Shape]:
        return self.bench.machine(language).snapshot(Focus(names, focus.pages))


def _how_to_lift(reason: Reason) -> str:
    return f" `%set {reason}=0` lifts the budget." if reason in ("seconds", "output") else ""


def _step_notes(machine: Machine[Any], steps: int, told: list[str]) -> list[Shape]:
    notes: list[Shape] = [Note(sentence) for sentence in told[-_MOST_SENTENCES:]]
    if not machine.running:
        return [*notes, Note(f"Finished after {count(steps, 'step')}.")]
    place = machine.place()
    return [*notes, Note(f"Paused after {count(steps, 'step')}. Next is `{shorten(place.text)}` ({place}).")]
