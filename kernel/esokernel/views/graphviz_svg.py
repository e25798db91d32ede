"""The SVG that Graphviz writes: made smaller, and read back as lines, dots and labels."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree

from esokernel.views import colours
from esokernel.views.drawing import Dots, Drawing, Label, Lines, Mark, Point

_SVG = "{http://www.w3.org/2000/svg}"
_NUMBER = re.compile(r"-?[0-9.]+")


def trimmed(document: str) -> str:
    """Without the prologue, comments and inner names, which would be a third of a saved notebook."""
    svg = document[document.index("<svg") :]
    return re.sub(r'<!--.*?-->|<title>.*?</title>|(?<=<g) id="\w+"|(?<=>)\n', "", svg)


def read(svg: str) -> Drawing:
    root = ElementTree.fromstring(svg)
    *_, width, height = _numbers(root.attrib["viewBox"])
    graph = root[0]
    *_, left, top = _numbers(graph.attrib["transform"])
    marks = [mark for part in graph.iterfind(f"{_SVG}g") for mark in _marks(part, (left, top))]
    return Drawing(width, height, marks)


def _marks(part: ElementTree.Element, origin: Point) -> Iterator[Mark]:
    """Of one node or edge."""

    def points(text: str) -> list[Point]:
        numbers = _numbers(text)
        return [(x + origin[0], y + origin[1]) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]

    # A ring is a dot under a smaller dot, so the outer ring comes first.
    rings = part.findall(f"{_SVG}ellipse")[::-1]
    for element in rings + [element for element in part if element not in rings]:
        kind, given = element.tag.removeprefix(_SVG), element.attrib
        fill = given["fill"] if given.get("fill", "").startswith("#") else None
        colour, width = given.get("stroke", ""), float(given.get("stroke-width", 1))
        if kind == "ellipse":
            centre, radius = points(f"{given['cx']} {given['cy']}"), float(given["rx"])
            yield Dots(centre, radius + width / 2, colour)
            yield Dots(centre, radius - width / 2, fill or "#ffffff")
        elif kind in ("path", "polygon"):
            line = points(given.get("d") or given["points"])
            dashes = given.get("stroke-dasharray", "").replace(",", " ")
            yield Lines([line], colour, width, dashes, fill, curved=kind == "path")
        elif kind == "text":
            [(x, y)], size = points(f"{given['x']} {given['y']}"), float(given["font-size"])
            yield Label((x, y - 0.35 * size), element.text or "", size, fill or colours.INK)


def _numbers(text: str) -> list[float]:
    return [float(number) for number in _NUMBER.findall(text)]
