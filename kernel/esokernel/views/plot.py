"""A line plot, with each curve's name at its end."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from esocore import Plot
from esocore.errors import shorten
from esokernel.views import colours
from esokernel.views.drawing import Drawing, Label, Lines, Mark, Point, text_width
from esokernel.views.pictures import Room

_FONT = 12
_LARGEST = Room(560, 240)


class _Axis(NamedTuple):
    ticks: list[float]
    low: float
    high: float
    logarithmic: bool = False

    def part(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        if self.logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


def draw(plot: Plot, room: Room) -> Drawing:
    curves = {
        name: [(x, y) for x, y in line if y >= 1 or not plot.logarithmic] for name, line in plot.lines.items()
    }
    points = [point for curve in curves.values() for point in curve]
    width = min(room.width, _LARGEST.width)
    height = max(min(room.height + 12, _LARGEST.height), (_FONT + 2) * len(curves) + 40)
    across = _linear([x for x, _ in points], 2 if width < 400 else 5)
    heights = [y for _, y in points]
    up = _logarithmic(heights) if plot.logarithmic else _linear(heights, 4)
    names = {name: shorten(name, 24) for name in curves}
    left = max(text_width(_short(tick), _FONT) for tick in up.ticks) + 8
    right = width - max((text_width(name, _FONT) for name in names.values()), default=0) - 18
    top, bottom = _FONT + 10, height - _FONT - 8

    def place(x: float, y: float) -> Point:
        return left + (right - left) * across.part(x), bottom - (bottom - top) * up.part(y)

    scale = " (log scale)" if plot.logarithmic else ""
    levels = [place(across.low, tick)[1] for tick in up.ticks]
    marks: list[Mark] = [
        Lines([[(left, y), (right, y)] for y in levels], colours.FAINT, 0.4),
        Lines([[(left, top), (left, bottom), (right, bottom)]], colours.LINE),
        Label((0, _FONT / 2 + 1), plot.y_label + scale, _FONT, anchor="start"),
        Label((width, bottom + _FONT), plot.x_label, _FONT, anchor="end"),
    ]
    for tick, y in zip(up.ticks, levels, strict=True):
        marks.append(Label((left - 5, y), _short(tick), _FONT, anchor="end"))
    room_for_ticks = width - text_width(plot.x_label, _FONT) - _FONT
    for tick in across.ticks:
        x, _ = place(tick, up.low)
        if x < room_for_ticks:
            marks.append(Label((x, bottom + _FONT), _short(tick), _FONT))
    lines = {name: [place(x, y) for x, y in curve] for name, curve in curves.items() if curve}
    rows = dict(_spread({name: line[-1][1] for name, line in lines.items()}, top, bottom))
    for index, (name, line) in enumerate(lines.items()):
        colour, dashes = colours.LINES[index % len(colours.LINES)]
        marks += [
            Lines([line if len(line) > 1 else line * 2], colour, 2.2, dashes),
            Lines([[(right + 2, line[-1][1]), (right + 10, rows[name])]], colour, 0.8),
            Label((right + 13, rows[name]), names[name], _FONT, colour, "start"),
        ]
    return Drawing(width, height, marks)


def _spread(wanted: dict[str, float], top: float, bottom: float) -> Iterator[tuple[str, float]]:
    """Rows for the names, in the order of the curves' ends, and none on top of another."""
    pitch, above = _FONT + 1, top - _FONT
    for index, name in enumerate(sorted(wanted, key=wanted.__getitem__)):
        lowest = bottom - 3 - pitch * (len(wanted) - 1 - index)
        above = min(max(wanted[name], above + pitch), lowest)
        yield name, above


def _linear(values: Sequence[float], intervals: int) -> _Axis:
    """From 0, or from below it, in round steps."""
    low, high = min([0, *values]), max([0, *values])
    if low == high:
        high = 1
    unit = 10 ** math.floor(math.log10((high - low) / intervals))
    if all(value == int(value) for value in values):
        unit = max(1, unit)
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor * intervals >= high - low)
    ticks = [step * index for index in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return _Axis(ticks, low, high)


def _logarithmic(values: Sequence[float]) -> _Axis:
    """Over no more than the values need, so that close curves stay apart."""
    low, high = min(values, default=1) / 1.15, max(values, default=1) * 1.15
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for factors in ((1, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)):
        ticks = [factor * 10**power for power in powers for factor in factors]
        ticks = [tick for tick in ticks if low <= tick <= high]
        if len(ticks) <= 6:
            break
    return _Axis(ticks[:: 1 + len(ticks) // 8] or [values[0]], low, high, logarithmic=True)


def _short(number: float) -> str:
    for unit, letter in ((10**9, "G"), (10**6, "M")):
        if abs(number) >= unit:
            return f"{number / unit:g}{letter}"
    return f"{number / 1000:g}k" if abs(number) >= 10**4 else f"{number:,g}"
