"""Draws the pictures of one output, each once for all of the output's forms."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from esocore import Forest, Graph, Lattice, Outline, Plot, Profile, Shape
from esokernel.views import colours, diagram, drawing, graphviz_svg, latex_drawing, networks, outlines, plot
from esokernel.views.drawing import Drawing
from esokernel.views.layout import Layout, LayoutError
from esokernel.views.pictures import Picture, Room, groups_in

#: A diagram is scaled to its room between these bounds, so that its labels can be read.
_LARGEST, _SMALLEST = 1.25, 0.8
_IN_A_CARD = 0.65


class Figure(NamedTuple):
    svg: str
    #: Called only if the picture is to have a print form.
    latex: Callable[[], str]
    #: How wide it is to be shown, in CSS pixels.
    width: float


class Canvas:
    def __init__(self, shapes: Iterable[Shape], lay_out: Layout) -> None:
        self._lay_out = lay_out
        self._figures: dict[int, Figure | None] = {}
        #: One set has one colour in all the pictures.
        self.fills = colours.fills_of(groups_in(shapes))
        #: Why a diagram could not be drawn, if one could not.
        self.failure = ""

    def figure(self, picture: Picture, room: Room) -> Figure | None:
        """None if it needs the layout program, and that has failed."""
        if id(picture) not in self._figures:
            self._figures[id(picture)] = self._draw(picture, room)
        return self._figures[id(picture)]

    def _draw(self, picture: Picture, room: Room) -> Figure | None:
        if isinstance(picture, Forest):
            return self._diagram(picture, room)
        drawn = drawing_of(picture, room, self.fills)
        return Figure(drawing.svg(drawn), partial(latex_drawing.of, drawn), drawn.width)

    def _diagram(self, forest: Forest, room: Room) -> Figure | None:
        try:
            document = self._lay_out(diagram.graph_of(forest, self.fills).source, "svg")
        except LayoutError as error:
            self.failure = str(error)
            return None
        svg = graphviz_svg.trimmed(document.decode(errors="replace"))
        width, height = graphviz_svg.size(svg)
        fitting = min(_LARGEST, room.width / width, room.height / height)
        scale = _IN_A_CARD if room.is_card else max(_SMALLEST, fitting)
        return Figure(svg, partial(graphviz_svg.as_latex, svg), width * scale)


def drawing_of(
    picture: Outline | Profile | Graph | Lattice | Plot, room: Room, fills: colours.Fills
) -> Drawing:
    """Of the pictures that need no layout program."""
    if isinstance(picture, Outline):
        return outlines.outline(picture, room, fills)
    if isinstance(picture, Profile):
        return outlines.profile(picture, room)
    if isinstance(picture, Graph):
        return networks.graph(picture, room, fills)
    if isinstance(picture, Lattice):
        return networks.lattice(picture, room, fills)
    return plot.draw(picture, room)
