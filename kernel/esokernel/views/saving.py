"""`%save`: a picture as a file."""

from pathlib import Path

from esocore import Shape, Span
from esokernel.views import diagram
from esokernel.views.layout import Layout


def save(shapes: list[Shape], path: Path, span: Span, lay_out: Layout) -> str:
    """Write the first picture. Returns a warning, if there is cause for one."""
    diagram.save(shapes, path, span, lay_out)
    return ""
