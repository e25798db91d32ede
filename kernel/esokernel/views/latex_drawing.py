"""A drawing as a LaTeX picture.

Lines and dots are PDF's own operators, which XeLaTeX passes on. They need no converter and no image file,
and TikZ would take ten times the room in a saved notebook.
"""

from collections.abc import Iterator

from esokernel.views import colours, tex
from esokernel.views.drawing import Dots, Drawing, Label, Lines, Point, number, text_width

_ANCHORS = {"start": "[l]", "middle": "", "end": "[r]"}


def picture(drawing: Drawing) -> str:
    # Turned upside down, so that the drawing's own coordinates serve.
    operators = [f"1 0 0 -1 0 {number(drawing.height)} cm 1 j"]
    labels = []
    for mark in drawing.marks:
        if isinstance(mark, Label):
            labels.append(mark)
        elif isinstance(mark, Dots):
            operators += _dots(mark)
        else:
            operators += _lines(mark)
    content = "\n".join(_without_repeats(operators))
    return (
        rf"\unitlength=1bp\begin{{picture}}({number(drawing.width)},{number(drawing.height)})"
        rf"\put(0,0){{\special{{pdf:content {content}}}}}{''.join(_labels(labels, drawing.height))}"
        r"\end{picture}"
    )


def _without_repeats(operators: list[str]) -> Iterator[str]:
    """Leaves out what sets the pen to what it is already, and keeps lines short enough for TeX."""
    pen: dict[str, str] = {}
    kept = []
    for operator in operators:
        name = operator.rpartition(" ")[2]
        if name not in ("RG", "rg", "w", "d", "J") or pen.get(name) != operator:
            kept.append(operator)
        pen[name] = operator
    for first in range(0, len(kept), 100):
        yield " ".join(kept[first : first + 100])


def _pen(colour: str, width: float, dashes: str = "") -> list[str]:
    return [f"{_rgb(colour)} RG", f"{number(width)} w", f"[{dashes}] 0 d", "0 J" if dashes else "1 J"]


def _dots(dots: Dots) -> Iterator[str]:
    if dots.centres:
        yield from _pen(dots.colour, 2 * dots.radius)
        yield from (f"{pair} m {pair} l" for pair in map(_pair, dots.centres))
        yield "S"


def _lines(lines: Lines) -> Iterator[str]:
    if not lines.lines:
        return
    yield from _pen(lines.colour, lines.width, lines.dashes)
    if lines.fill:
        yield f"{_rgb(lines.fill)} rg"
    size, operator = (3, "c") if lines.curved else (1, "l")
    for first, *others in (map(_pair, line) for line in lines.lines):
        yield f"{first} m"
        for index in range(0, len(others), size):
            yield f"{' '.join(others[index : index + size])} {operator}"
    yield "B" if lines.fill else "S"


def _labels(labels: list[Label], height: float) -> Iterator[str]:
    look = None
    for label in labels:
        if look != (label.size, label.colour):
            look = label.size, label.colour
            yield rf"\fontsize{{{number(label.size)}}}{{0}}\selectfont"
            yield rf"\color[HTML]{{{label.colour[1:].upper()}}}"
        x, y = label.at
        text = tex.escape(label.text)
        if not label.text.isascii():  # a character may be printed as its code, which is wider
            text = rf"\adjustbox{{max width={number(text_width(label.text, label.size))}bp}}{{{text}}}"
        box = rf"\makebox(0,0){_ANCHORS[label.anchor]}{{{text}}}"
        yield f"\\put({number(x)},{number(height - y)}){{{box}}}%\n"


def _pair(point: Point) -> str:
    return f"{number(point[0])} {number(point[1])}"


def _rgb(colour: str) -> str:
    return " ".join(f"{part:.2f}" for part in colours.components(colour))
