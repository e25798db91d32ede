"""The frames of a traced run as HTML, and the filmstrip that stands for the player where nothing can move."""

import textwrap
from dataclasses import replace

from esocore import Span
from esocore.errors import count
from esokernel.views import colours, html, text
from esokernel.views.layout import Layout
from esokernel.views.seating import Seating, forests_in
from esokernel.workbench.trace import Frame, Trace

_KEY_FRAMES = 6
_KEY_STAGES = 9
_ALL_MILESTONES = 60  # up to this many, each is looked at to seat the nodes
_LINES_AROUND = 3
_CHARACTERS_AROUND = 300


class Film:
    def __init__(self, trace: Trace, lay_out: Layout) -> None:
        self._lay_out = lay_out
        self.trace = trace
        self._key_frames = self._choose_key_frames()
        snapshots = [frame.shapes for frame in self._key_frames] + trace.glimpses(12)
        if trace.milestones <= _ALL_MILESTONES and trace.steps <= 100 * _ALL_MILESTONES:
            steps = (trace.step_of_milestone(number + 1) for number in range(trace.milestones))
            snapshots = [trace.frames(step)[-1].shapes for step in steps] + snapshots
        snapshots.insert(0, trace.frames(0)[0].shapes)
        self._seating = Seating([forest for shapes in snapshots for forest in forests_in(shapes)])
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
        sentence = html.div(html.prose(frame.sentence), "font-size:16px;margin:6px 0;min-height:24px")
        return html.wrap(_source(frame.span, _LINES_AROUND) + sentence + self._state(frame, 1.0))

    def strip_html(self) -> str:
        card = f"display:inline-block;vertical-align:top;max-width:100%;border:{html.RULE};border-radius:6px"
        cards = [
            html.div(f"<b>Step {frame.step:,}</b>")
            + html.div(html.prose(frame.sentence), "max-width:19em;min-height:2.9em")
            + self._state(frame, 0.62)
            for frame in [*map(_diagrams_only, self._key_frames[:-1]), self._key_frames[-1]]
        ]
        strip = "".join(
            html.div(content, f"{card};padding:6px 10px;margin:4px 8px 4px 0") for content in cards
        )
        return html.wrap(html.div(html.plain(self._title())) + strip)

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

    def _state(self, frame: Frame, scale: float) -> str:
        canvas = html.Canvas(self._lay_out, self._seating, scale, legend=False)
        state = html.of(frame.shapes, canvas)
        self.failure = self.failure or canvas.failure
        if not frame.output:
            return state
        tail = frame.output.splitlines(keepends=True)[-round(12 * scale) :]
        printed = "…\n" * (len("".join(tail)) < len(frame.output)) + "".join(tail)
        return state + html.div("<b>output</b>") + html.preformatted(html.plain(printed), "max-width:60em")


def _diagrams_only(frame: Frame) -> Frame:
    """Where trees tell the story, they are enough, and several frames then fit side by side."""
    trees = [replace(forest, title="") for forest in forests_in(frame.shapes) if not forest.holding]
    return replace(frame, shapes=[*trees]) if trees else frame


def _spread(length: int, most: int) -> list[int]:
    """Up to `most` indexes, evenly from the first to the last."""
    return list(range(length)) if length <= most else [i * (length - 1) // (most - 1) for i in range(most)]


def _source(span: Span | None, around: int) -> str:
    if span is None:
        return ""
    source = span.source
    first, last = (
        source.text.count("\n", 0, len(source.text) - len(source.text.lstrip())) + 1,
        source.text.rstrip().count("\n") + 1,
    )
    top = max(first, min(span.line - around, last - 2 * around))
    lines = []
    for number in range(min(top, span.line), max(span.line, min(last, top + 2 * around)) + 1):
        line = source.line_span(number)
        start, end = (min(max(offset, line.start), line.end) for offset in (span.start, span.end))
        if number > span.line:
            start = line.start
        before = (
            source.text[max(line.start, start - _CHARACTERS_AROUND) : start]
            if number >= span.line
            else line.text[:_CHARACTERS_AROUND]
        )
        marked, after = (
            source.text[start:end][:_CHARACTERS_AROUND],
            source.text[end : line.end][:_CHARACTERS_AROUND],
        )
        look = f"background:rgba(47,129,247,0.25);color:inherit;outline:2px solid {colours.VISITED}"
        mark = f'<mark style="{look}">{html.plain(marked)}</mark>' if marked else ""
        margin = f'<span style="opacity:0.55">{number:>3} │ </span>'
        lines.append(html.div(margin + html.plain(before) + mark + html.plain(after)))
    name = html.div(html.plain(source.name), "font-size:11px;opacity:0.7")
    return html.preformatted(
        name + "".join(lines), "font-size:14px;background:rgba(125,133,144,0.1);padding:4px 8px"
    )
