"""What the views ask of a layout program. Whoever starts them supplies one."""

from collections.abc import Callable

#: From a graph in DOT and a format, "svg" or "png", a picture. The graph's `layout` may name the engine.
Layout = Callable[[str, str], bytes]


class LayoutError(Exception):
    """No picture can be made. The message says why, and what would help."""
