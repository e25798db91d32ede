"""The frames of a traced run as HTML, and the filmstrip that stands for the player where nothing can move."""

import textwrap

from esocore import Group, Note, Shape
from esocore.errors import count
from esokernel.views import html, text
from esokernel.views.canvas import Canvas
from esokernel.views.layout import Layout
from esokernel.workbench.trace import Frame, Trace

_KEY_FRAMES = 6
_KEY_STAGES = 9


class Film:
    def __init__(self, trace: Trace, lay_out: Layout) -> None:
        self._lay_out = lay_out
        self.trace = trace
        self._key_frames = self._choose_key_frames()
        #: Why diagrams had to be drawn as text, if they had to.
        self.failure = ""

    def _choose_key_frames(self) -> list[Frame]:
        trace = self.trace
        if trace.milestones:
            steps = [trace.step_of_milestone(1 + index) for index in _spread(trace.milestones, _KEY_FRAMES)]
        else:
            steps = [1 + index for index in _spread(trace.steps, _KEY_FRAMES)]
        stages = [trace.frames(step) for step in sorted({*steps, trace.steps})]
        if len(stages) > 2:
            return [frames[-1] for frames in stages]
        frames = [frame for frames in stages for frame in frames]
        return [frames[index] for index in _spread(len(frames), _KEY_STAGES)]

    def frame_html(self, frame: Frame) -> str:
        return self._html([Note(frame.sentence), *frame.shapes, Note(frame.output)])

    def strip_html(self) -> str:
        cards = [Group(f"Step {f.step:,}", [Note(f.sentence), *f.shapes]) for f in self._key_frames]
        return self._html([Note(self._title()), Group("", cards, side_by_side=True)])

    def strip_text(self) -> str:
        frames = [
            f"Step {frame.step:,}: {frame.sentence}\n"
            + textwrap.indent(
                text.of(frame.shapes) + f"\noutput: {frame.output!r}" * bool(frame.output), "    "
            )
            for frame in self._key_frames
        ]
        return "\n".join([self._title(), *frames])

    def _title(self) -> str:
        return f"Key frames from a run of {count(self.trace.steps, 'step')}."

    def _html(self, shapes: list[Shape]) -> str:
        canvas = Canvas(shapes, self._lay_out)
        drawn = html.of(shapes, canvas)
        self.failure = self.failure or canvas.failure
        return drawn


def _spread(length: int, most: int) -> list[int]:
    """Up to `most` indexes, evenly from the first to the last."""
    return list(range(length)) if length <= most else [i * (length - 1) // (most - 1) for i in range(most)]
