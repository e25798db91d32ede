"""Colours that read on a white page and on a black one, since an image can't know the theme."""

import colorsys
from collections.abc import Iterable, Mapping
from functools import cache

INK = "#1b1f24"
LINE = "#7d8590"
FAINT = "#a9b0b9"
NEUTRAL = "#e3e7ec"
CHANGE = "#e36209"
CAUTION = "#d4a72c"
VISITED = "#2f81f7"
#: Light, for dark text.
SETS = (
    "#a8d1f5", "#b5e3b0", "#ffe08a", "#c9aef5", "#f79f9f", "#7fd9d0",
    "#ffd2a1", "#b4bfd1", "#d3e66e", "#fbc9f1", "#c9ad8a", "#f4f5f7",
)  # fmt: skip
#: Each with its own dashes, for those who see colours otherwise.
LINES = (
    ("#d1495b", ""), ("#d98c00", "8 4"), ("#2f81f7", "2 4"), ("#1f9d63", "10 4 2 4"),
    ("#a371f7", "14 5"), ("#12a4b5", "4 4"), ("#db61a2", "8 3 2 3 2 3"), ("#7d8590", "1 7"),
)  # fmt: skip
_MIDDLE = 0.25  # luminance

#: The colour of each group of nodes.
Fills = Mapping[int | None, str]


def fills_of(groups: Iterable[int | None]) -> Fills:
    """A group prefers the same colour in every picture, and takes another only if that one is taken."""
    fills: dict[int | None, str] = {None: NEUTRAL}
    free = set(SETS)
    for group in sorted({group for group in groups if group is not None}):
        liked = group % len(SETS)
        choices = SETS[liked:] + SETS[:liked]
        fills[group] = next((colour for colour in choices if colour in free), choices[0])
        free.discard(fills[group])
    return fills


@cache
def deepened(fill: str) -> str:
    """The same hue, halfway between white and black to the eye, for thin lines and small dots."""
    hue, _, saturation = colorsys.rgb_to_hls(*components(fill))
    shades = [colorsys.hls_to_rgb(hue, lightness / 100, 0.75 * saturation) for lightness in range(25, 75)]
    shade = min(shades, key=lambda shade: abs(_luminance(*shade) - _MIDDLE))
    return "#" + bytes(round(255 * part) for part in shade).hex()


def _luminance(red: float, green: float, blue: float) -> float:
    return float(0.21 * red**2.2 + 0.72 * green**2.2 + 0.07 * blue**2.2)


def components(colour: str) -> list[float]:
    """Red, green and blue, from 0 to 1."""
    return [part / 255 for part in bytes.fromhex(colour[1:7])]
