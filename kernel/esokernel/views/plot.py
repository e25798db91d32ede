"""A line plot as SVG."""

import math
from html import escape

from esocore import Plot
from esokernel.views import colours

_LEFT, _TOP, _WIDTH, _HEIGHT, _LEGEND = 68, 12, 300, 180, 190


def svg(plot: Plot) -> str:
    points = [point for line in plot.lines.values() for point in line]
    across, up = (_ticks(max((point[axis] for point in points), default=0)) for axis in (0, 1))

    def x(value: int) -> str:
        return f"{_LEFT + _WIDTH * value / across[-1]:.1f}"

    def y(value: int) -> str:
        return f"{_TOP + _HEIGHT * (1 - value / up[-1]):.1f}"

    bottom, right = _TOP + _HEIGHT, _LEFT + _WIDTH
    parts = [f'<path d="M{_LEFT} {y(tick)}H{right}" stroke="{colours.LINE}" opacity=".35"/>' for tick in up]
    parts += [_text(str(_LEFT - 8), y(tick), _short(tick), 'text-anchor="end" dy="4"') for tick in up]
    parts += [_text(x(tick), str(bottom + 18), _short(tick), 'text-anchor="middle"') for tick in across]
    parts.append(_text(str(_LEFT + _WIDTH // 2), str(bottom + 38), plot.x_label, 'text-anchor="middle"'))
    parts.append(
        _text(str(-_TOP - _HEIGHT // 2), "14", plot.y_label, 'text-anchor="middle" transform="rotate(-90)"')
    )
    for index, (name, line) in enumerate(plot.lines.items()):
        colour, dashes = colours.LINES[index % len(colours.LINES)]
        pen = f'fill="none" stroke="{colour}" stroke-width="2.5" stroke-dasharray="{dashes or "none"}"'
        row = _TOP + 10 + 22 * index
        parts.append(f'<polyline points="{" ".join(f"{x(a)},{y(b)}" for a, b in line)}" {pen}/>')
        parts += [f'<path d="M{right + 16} {row}h30" {pen}/>', _text(str(right + 52), str(row + 4), name)]
    size = f'width="{right + _LEGEND}" height="{bottom + 46}" viewBox="0 0 {right + _LEGEND} {bottom + 46}"'
    font = f'font-family="Helvetica,Arial,sans-serif" font-size="14" fill="{colours.LINE}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>{"".join(parts)}</svg>'


def description(plot: Plot) -> str:
    ends = [
        f"{name} reaches {line[-1][1]:,} after {line[-1][0]:,}" for name, line in plot.lines.items() if line
    ]
    return f"Plot of {plot.y_label} against {plot.x_label}: {'; '.join(ends)}."


def _ticks(most: int) -> range:
    """Round numbers from 0 to at least `most`."""
    unit = 10 ** max(0, math.floor(math.log10(max(1, most) / 5)))
    step = next(unit * factor for factor in (1, 2, 5, 10) if 5 * unit * factor >= most)
    return range(0, max(1, most) + step, step)


def _short(number: int) -> str:
    return (
        f"{number / 10**6:g}M"
        if number >= 10**6
        else f"{number // 1000}k"
        if number >= 10**4
        else f"{number:,}"
    )


def _text(x: str, y: str, text: str, attributes: str = "") -> str:
    return f'<text x="{x}" y="{y}" {attributes}>{escape(text)}</text>'
