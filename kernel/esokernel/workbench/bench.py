"""The machines, side by side, with all else that lasts from one cell to the next."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol

from esocore import Language, Machine, Span, UsageError
from esocore.files import Folder
from esocore.interrupts import listening
from esokernel.workbench import registry
from esokernel.workbench.history import Context, History, Start
from esokernel.workbench.interrupts import Interrupts
from esokernel.workbench.pauses import Remainder
from esokernel.workbench.settings import Settings


class Debugger(Protocol):
    def before_step(self, machine: Machine[Any]) -> bool:
        """Wait here for as long as the user likes. Returns whether the next steps must be made singly."""


class Workbench:
    def __init__(self, language: str, allowed: Iterable[Path] = ()) -> None:
        self.context = Context(registry.language_named(language))
        self.folder = Folder(allowed)
        self.interrupts = Interrupts()
        self.debugger: Debugger | None = None
        self._machines: dict[str, Machine[Any]] = {}
        self.history = History(self._machines)
        #: The ids, and the hashes of the texts, of the cells that have drawn a machine.
        self.cells_with_pictures: set[str | int] = set()

    @property
    def language(self) -> Language:
        """The language of a cell that names none."""
        return self.context.language

    @property
    def latest(self) -> Language:
        """The language that ran last."""
        return self.context.recent[0] if self.context.recent else self.language

    @property
    def settings(self) -> Settings:
        return self.context.settings

    def machine(self, language: Language) -> Machine[Any]:
        if language.name not in self._machines:
            self.reset(language)
        return self._machines[language.name]

    def machine_to_change(self, language: Language) -> Machine[Any]:
        """The machine, with a way back to how it is now."""
        machine = self.machine(language)
        self.history.protect(language.name, undoable=True)
        self.context.recent = (language, *(each for each in self.context.recent if each is not language))
        return machine

    def reset(self, language: Language) -> None:
        self._machines[language.name] = machine = language.machine()
        machine.configure(self.settings.of(language))
        machine.mark()
        self.take_paused(language)

    def change_settings(self, assignments: Iterable[tuple[str, Span | None]]) -> None:
        settings = self.settings.changed(assignments)
        for name, machine in self._machines.items():
            language = registry.language_named(name)
            if settings.of(language) != self.settings.of(language):
                self.history.protect(name, undoable=False)
                machine.configure(settings.of(language))
        self.context.settings = settings

    # Paused runs: at most one for each language.

    def paused(self, language: Language | None = None) -> Remainder | None:
        """This language's paused run, or else the latest of any."""
        return next((each for each in self.context.paused if language in (None, each.language)), None)

    def take_paused(self, language: Language) -> Remainder | None:
        remainder = self.paused(language)
        self.context.paused = tuple(each for each in self.context.paused if each is not remainder)
        return remainder

    def keep_paused(self, remainder: Remainder) -> None:
        self.take_paused(remainder.language)
        self.context.paused = (remainder, *self.context.paused)

    # Going back.

    def undo(self) -> tuple[list[Language], list[str]]:
        """Go back one cell, and keep the settings. Returns the languages that changed, and notices."""
        with self._going_back() as notices:
            change, names = self.history.undo(self.context)
            self.context = replace(change.before, language=self.language, settings=self.settings)
            notices.append(f"Undid {change.cell}.")
        return [registry.language_named(name) for name in names], notices

    def rewind(self, start: Start) -> list[str]:
        """Go back to where a cell began, settings and all. Returns the later cells that this drops."""
        with self._going_back():
            dropped = self.history.rewind(start)
            # Rewinding to before it was switched on must not switch it off.
            settings = start.context.settings.changed([("rerun=rewind", None)])
            self.context = replace(start.context, settings=settings)
        return dropped

    @contextmanager
    def _going_back(self) -> Iterator[list[str]]:
        """An interrupt waits, since half the way back would be no state at all."""
        notices: list[str] = []
        with listening(lambda: False):
            yield notices
            for name, machine in self._machines.items():
                language = registry.language_named(name)
                try:
                    machine.configure(self.settings.of(language))
                except UsageError as error:
                    self.context.settings = self.settings.with_defaults(language)
                    machine.configure(self.settings.of(language))
                    notices.append(f"{language.title} has its default settings again: {error.message}.")
                machine.mark()
