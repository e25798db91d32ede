"""What a cell shows besides its programs' output: notices, answers and the machines that it changed."""

from functools import partial

from esocore import Focus, Language, Shape
from esokernel.workbench.bench import Workbench
from esokernel.workbench.frontend import Frontend, View
from esokernel.workbench.trace import Trace


class Display:
    def __init__(self, bench: Workbench, frontend: Frontend) -> None:
        self._bench = bench
        self._frontend = frontend
        self._undrawn: dict[str, Language] = {}
        #: What `%show` drew last.
        self.shown: View | None = None
        #: Whether any machine was due to be drawn, be `display` off or not.
        self.had_picture = False

    def notice(self, text: str) -> None:
        self._frontend.send("notice", text)

    def show(self, shapes: list[Shape]) -> None:
        self._frontend.show(shapes, self._bench.settings.display)

    def play(self, traces: list[Trace]) -> None:
        self._frontend.play(traces, self._bench.settings.display)

    def draw_later(self, language: Language) -> None:
        self._undrawn[language.name] = language

    def leave_undrawn(self, language: Language) -> None:
        self._undrawn.pop(language.name, None)

    def leave_all_undrawn(self) -> None:
        self._undrawn.clear()

    def draw(self, language: Language, names: tuple[str, ...]) -> None:
        """Draw these parts of a machine, or all of it, even if `display` is off."""
        self.leave_undrawn(language)
        self.shown = partial(self._snapshot, language, names)
        display = self._bench.settings.display
        self._frontend.draw(self.shown, "auto" if display == "off" else display)

    def draw_changed(self) -> None:
        languages, self._undrawn = self._undrawn.values(), {}
        for language in languages:
            self.had_picture = True
            self._frontend.draw(partial(self._snapshot, language, ()), self._bench.settings.display)

    def _snapshot(self, language: Language, names: tuple[str, ...], focus: Focus) -> list[Shape]:
        return self._bench.machine(language).snapshot(Focus(names, focus.pages))
