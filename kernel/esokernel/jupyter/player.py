"""The player: a traced run, forward and back."""

from collections.abc import Callable
from typing import Any

import ipywidgets

from esokernel.jupyter.panel import close, guarded
from esokernel.views import markup
from esokernel.views.film import Film

_SPEEDS = {"slow": 2000, "medium": 900, "fast": 300, "very fast": 80}  # milliseconds a frame


class Player:
    """Its picture lives in an HTML widget, the one kind of output that still changes after a page reload."""

    def __init__(self, film: Film) -> None:
        self._film = film
        self._trace = trace = film.trace
        self._frames, self._stage = trace.frames(0), 0
        self._picture = ipywidgets.HTML()
        self._position = ipywidgets.HTML(layout={"min_width": "190px", "align_self": "center"})
        self._slider = ipywidgets.IntSlider(
            max=trace.steps, readout=False, tooltip="step", layout={"flex": "1"}
        )
        self._slider.observe(lambda change: self._act(lambda: self._slid(change.new)), "value")
        # The browser keeps the time, so that the kernel stays free. Each tick is one frame.
        self._clock = ipywidgets.Play(max=2**30, interval=_SPEEDS["medium"], layout={"display": "none"})
        self._clock.observe(lambda _: self._act(self._tick), "value")
        self._play = self._button("Play", "play", self._toggle)
        speed = _choice("speed", _SPEEDS, self._clock.interval)
        speed.observe(lambda change: setattr(self._clock, "interval", change.new), "value")
        units = {trace.language.milestone: True} if trace.milestones else {}
        self._by_milestone = _choice("step by", units | {"instruction": False}, bool(units))
        buttons = [
            self._button("Back", "step-backward", self._back),
            self._play,
            self._button("Forward", "step-forward", self._forward),
        ]
        rows = [
            ipywidgets.HBox(
                [*buttons, speed, self._by_milestone, self._clock], layout={"flex_flow": "row wrap"}
            ),
            ipywidgets.HBox([self._slider, self._position]),
        ]
        self.widget = ipywidgets.VBox([*rows, self._picture])
        self._act(lambda: None)

    def close(self) -> None:
        close(self.widget)

    def _button(self, label: str, icon: str, action: Callable[[], None]) -> Any:
        button = ipywidgets.Button(description=label, icon=icon, layout={"width": "104px"})
        button.on_click(lambda _: self._act(action))
        return button

    @property
    def _step(self) -> int:
        return self._frames[0].step

    @property
    def _at_end(self) -> bool:
        return self._step == self._trace.steps and self._stage == len(self._frames) - 1

    def _act(self, action: Callable[[], None]) -> None:
        def act_and_show() -> None:
            action()
            stage = f", stage {self._stage + 1} of {len(self._frames)}" * (len(self._frames) > 1)
            self._picture.value = self._film.frame_html(self._frames[self._stage])
            self._position.value = markup.output(f"step {self._step:,} of {self._trace.steps:,}{stage}")
            self._slider.value = self._step

        guarded(self._picture, act_and_show)

    def _go(self, step: int, to_last_stage: bool) -> None:
        self._frames = self._trace.frames(step)
        self._stage = len(self._frames) - 1 if to_last_stage else 0

    def _slid(self, step: int) -> None:
        if step != self._step:
            self._go(step, to_last_stage=True)

    def _forward(self) -> None:
        trace = self._trace
        if self._stage < len(self._frames) - 1:
            self._stage += 1
        elif self._step < trace.steps and not self._by_milestone.value:
            self._go(self._step + 1, to_last_stage=False)
        elif self._step < trace.steps:
            passed = trace.milestones_at(self._step)
            self._go(trace.step_of_milestone(passed + 1) if passed < trace.milestones else trace.steps, False)

    def _back(self) -> None:
        if self._stage:
            self._stage -= 1
        elif self._step and not self._by_milestone.value:
            self._go(self._step - 1, to_last_stage=True)
        elif self._step:
            passed = self._trace.milestones_at(self._step - 1)
            self._go(self._trace.step_of_milestone(passed) if passed else 0, to_last_stage=True)

    def _toggle(self) -> None:
        starting = self._play.description == "Play"
        if starting and self._at_end:
            self._go(0, to_last_stage=False)
        self._set_playing(starting)

    def _tick(self) -> None:
        if self._play.description == "Pause":
            self._forward()
            self._set_playing(not self._at_end)

    def _set_playing(self, playing: bool) -> None:
        self._clock.playing = playing
        self._play.description, self._play.icon = ("Pause", "pause") if playing else ("Play", "play")


def _choice(label: str, options: dict[str, Any], value: object) -> Any:
    style, layout = {"description_width": "initial"}, {"width": "auto", "margin": "2px 2px 2px 12px"}
    return ipywidgets.Dropdown(
        options=list(options.items()), value=value, description=label, style=style, layout=layout
    )
