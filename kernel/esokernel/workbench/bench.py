"""The machines, side by side, with their settings, their supplied input and the way back."""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from esocore import Language, Machine, Span, UsageError, limits
from esocore.files import Folder
from esocore.machine import Checkpoint
from esokernel.workbench import registry
from esokernel.workbench.interrupts import Interrupts
from esokernel.workbench.runner import Stopper
from esokernel.workbench.settings import Settings

MOST_UNDO = 20
#: What the saved states may hold together. The last cell can be undone whatever it holds.
_UNDO_ITEMS = limits.ITEMS


@dataclass
class Undo:
    """How things stood before one cell."""

    supplied: str
    output: str
    recent: list[str]
    machines: dict[str, Checkpoint] = field(default_factory=dict)


class Workbench:
    def __init__(self, language: str, allowed: Iterable[Path] = ()) -> None:
        #: The language of a cell that names none.
        self.language = registry.language_named(language)
        self.settings = Settings()
        self.folder = Folder(allowed)
        self.interrupts = Interrupts()
        self.stopper: Stopper | None = None
        #: Input that was supplied and is still unread.
        self.supplied = ""
        #: What the last run printed, and what it printed past its budget, which `%continue` will show.
        self.output = ""
        self.held_back = ""
        #: The languages that have run, the latest last.
        self.recent: list[str] = []
        self._machines: dict[str, Machine[Any]] = {}
        self._history: deque[Undo] = deque(maxlen=MOST_UNDO)

    def machine(self, language: Language) -> Machine[Any]:
        if language.name not in self._machines:
            self.reset(language)
        return self._machines[language.name]

    def reset(self, language: Language) -> None:
        self._machines[language.name] = machine = language.machine()
        machine.configure(self.settings.of(language))
        machine.mark()

    @property
    def latest(self) -> Language:
        """The language that ran last."""
        return registry.language_named(self.recent[-1]) if self.recent else self.language

    def paused(self) -> list[Language]:
        """The languages that have a paused run, the latest first."""
        return [registry.language_named(name) for name in self.recent[::-1] if self._machines[name].running]

    def change_settings(self, assignments: Iterable[tuple[str, Span | None]]) -> None:
        settings = self.settings.changed(assignments)
        for name, machine in self._machines.items():
            language = registry.language_named(name)
            if settings.of(language) != self.settings.of(language):
                machine.configure(settings.of(language))
        self.settings = settings

    def begin_undo(self) -> Undo:
        self._history.append(Undo(self.supplied, self.output, self.recent.copy()))
        return self._history[-1]

    def protect(self, language: Language, undo: Undo) -> Machine[Any]:
        """The machine, about to be changed by the cell that `undo` goes back before."""
        machine = self.machine(language)
        if language.name not in undo.machines:
            while len(self._history) > 1 and self._saved_items() > _UNDO_ITEMS:
                self._history.popleft()
            machine.mark()
            undo.machines[language.name] = machine.checkpoint()
        self.recent = [*(name for name in self.recent if name != language.name), language.name]
        return machine

    def _saved_items(self) -> int:
        return sum(checkpoint.size() for undo in self._history for checkpoint in undo.machines.values())

    def undo(self) -> tuple[list[Language], list[str]]:
        """Go back one cell. Returns the languages that changed, and notices."""
        while self._history and not self._history[-1].machines:
            self._history.pop()
        if not self._history:
            hint = f"The last {MOST_UNDO} cells can be undone, and fewer when the state is huge."
            raise UsageError("there is nothing left to undo", hint=hint)
        undo, notices = self._history.pop(), []
        self.supplied, self.output, self.held_back, self.recent = undo.supplied, undo.output, "", undo.recent
        changed = [registry.language_named(name) for name in undo.machines]
        for language in changed:
            self._machines[language.name] = machine = undo.machines[language.name].restore()
            try:
                machine.configure(self.settings.of(language))
            except UsageError as error:
                defaults = [(f"{language.name}.{s.name}={s.choices[0]}", None) for s in language.settings]
                self.settings = self.settings.changed(defaults)
                machine.configure(self.settings.of(language))
                notices.append(f"{language.title} has its default settings again: {error.message}.")
            machine.mark()
        return changed, notices
