"""Which shapes are drawn as pictures, and the room that a picture is given."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from esocore import Forest, Graph, Group, Lattice, Outline, Plot, Profile, Shape

Picture = Forest | Outline | Profile | Graph | Lattice | Plot


class Room(NamedTuple):
    """In CSS pixels. The default is what JupyterLab leaves to an output at 1280×720 and 150% zoom."""

    width: float = 690
    height: float = 310


def walk(shapes: Iterable[Shape]) -> Iterator[Shape]:
    """The shapes, with each group's members in its place."""
    for shape in shapes:
        if isinstance(shape, Group):
            yield from walk(shape.shapes)
        else:
            yield shape


def pictures_in(shapes: Iterable[Shape]) -> Iterator[Picture]:
    return (shape for shape in walk(shapes) if isinstance(shape, Picture))


def has_picture(shape: Shape) -> bool:
    return any(pictures_in([shape]))
