"""A picture as lines, dots and labels, from which its SVG and its print form are both made.

Lengths are CSS pixels, counted from the top left.
"""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from esokernel.views import colours
from esokernel.views.markup import empty_tag, join, tag

Point = tuple[float, float]


class Lines(NamedTuple):
    """Several lines of one look, with round ends."""

    lines: Sequence[Sequence[Point]]
    colour: str
    width: float = 1
    dashes: str = ""
    fill: str | None = None


class Dots(NamedTuple):
    centres: Sequence[Point]
    radius: float
    colour: str


class Label(NamedTuple):
    #: Halfway up the letters.
    at: Point
    text: str
    size: float = 13
    colour: str = colours.LINE
    #: Which of its "start", "middle" and "end" stands at the point.
    anchor: str = "middle"


Mark = Lines | Dots | Label


class Drawing(NamedTuple):
    width: float
    height: float
    marks: Sequence[Mark]


def text_width(text: str, size: float) -> float:
    """About how wide the text is in Helvetica."""
    return size * sum(1 if unicodedata.east_asian_width(letter) in "WF" else 0.56 for letter in text)


def number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def svg(drawing: Drawing) -> str:
    width, height = number(drawing.width), number(drawing.height)
    return str(
        tag(
            "svg",
            join(map(_element, drawing.marks)),
            xmlns="http://www.w3.org/2000/svg",
            width=width,
            height=height,
            viewBox=f"0 0 {width} {height}",
            font_family="Helvetica,Arial,sans-serif",
            stroke_linecap="round",
            stroke_linejoin="round",
        )
    )


def _element(mark: Mark) -> Markup:
    if isinstance(mark, Label):
        x, y = number(mark.at[0]), number(mark.at[1] + 0.35 * mark.size)
        size = number(mark.size)
        return tag("text", mark.text, x=x, y=y, font_size=size, fill=mark.colour, text_anchor=mark.anchor)
    if isinstance(mark, Dots):
        # A line of no length is the shortest way to write a dot.
        path = "".join(f"M{_pair(centre)}h0" for centre in mark.centres)
        return empty_tag("path", d=path, stroke=mark.colour, stroke_width=number(2 * mark.radius))
    return empty_tag(
        "path",
        d="".join(f"M{' '.join(map(_pair, line))}" for line in mark.lines),
        fill=mark.fill or "none",
        stroke=mark.colour,
        stroke_width=number(mark.width),
        stroke_dasharray=mark.dashes or None,
        stroke_linecap="butt" if mark.dashes else None,
    )


def _pair(point: Point) -> str:
    return f"{number(point[0])},{number(point[1])}"
