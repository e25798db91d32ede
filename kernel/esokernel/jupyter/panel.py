"""A machine's state as a widget, with paging for whatever is long."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import ipywidgets

from esocore import EsoError, Focus, Grid, Paging, Queue, Shape, Table
from esokernel.views import html, markup
from esokernel.views.canvas import Canvas
from esokernel.views.layout import Layout
from esokernel.views.pictures import walk
from esokernel.workbench.frontend import View


class Panel:
    """The controls are made anew for each page. A state that needs none costs a single widget."""

    def __init__(self, view: View, shapes: list[Shape], lay_out: Layout, lasting: bool = False) -> None:
        self._lay_out = lay_out
        self._view = view
        self._pages: dict[str, int] = {}
        self._as_text = False
        self._picture = ipywidgets.HTML()
        self._controls: list[Any] = []
        has_controls = lasting or any(map(_needs_control, _pageable(shapes)))
        self.widget = ipywidgets.VBox([self._picture]) if has_controls else self._picture
        self._show(shapes)

    def refresh(self) -> None:
        self._pages.clear()
        self._redraw()

    def close(self) -> None:
        close(self.widget)

    def _redraw(self) -> None:
        guarded(self._picture, lambda: self._show(self._view(Focus(pages=self._pages))))

    def _show(self, shapes: list[Shape]) -> None:
        self._picture.value = html.of(shapes, Canvas(shapes, self._lay_out), self._as_text)
        if self.widget is self._picture:
            return
        parts = _pageable(shapes)
        old = self._controls
        self._controls = [self._pager(part.title, part.paging) for part in parts if part.paging]
        if any(isinstance(part, Queue) and part.text for part in parts):
            toggle = ipywidgets.Checkbox(self._as_text, description="show codes as characters", indent=False)
            toggle.observe(self._switch_text, "value")
            self._controls.append(toggle)
        self.widget.children = [self._picture, *self._controls]
        for control in old:
            close(control)

    def _pager(self, title: str, paging: Paging) -> Any:
        buttons = []
        for label, start in (("previous", paging.previous), ("next", paging.next)):
            button = ipywidgets.Button(description=label, disabled=start is None, layout={"width": "84px"})
            button.on_click(partial(self._turn, paging.key, start or 0))
            buttons.append(button)
        number = ipywidgets.BoundedIntText(
            paging.start,
            min=paging.starts[0],
            max=paging.starts[-1],
            description=f"go to {paging.unit}",
            style={"description_width": "initial"},
            layout={"width": "200px"},
        )
        number.observe(lambda change: self._turn(paging.key, change.new), "value")
        name = ipywidgets.HTML(markup.output(title), layout={"align_self": "center", "min_width": "56px"})
        return ipywidgets.HBox([name, *buttons, number])

    def _turn(self, key: str, start: int, *_: object) -> None:
        self._pages[key] = start
        self._redraw()

    def _switch_text(self, change: Any) -> None:
        self._as_text = change.new
        self._redraw()


def _pageable(shapes: Iterable[Shape]) -> list[Queue | Table | Grid]:
    return [shape for shape in walk(shapes) if isinstance(shape, Queue | Table | Grid)]


def _needs_control(shape: Queue | Table | Grid) -> bool:
    return bool(shape.paging or (isinstance(shape, Queue) and shape.text))


def guarded(picture: Any, action: Callable[[], None]) -> None:
    """ipywidgets would send an exception in a callback to the log, where nobody looks."""
    try:
        action()
    except Exception as error:
        message = error.report() if isinstance(error, EsoError) else f"This view failed: {error!r}"
        picture.value = markup.output(markup.preformatted(message))


def close(widget: Any) -> None:
    """A widget does not close its children, its layout or its style."""
    for part in (
        *getattr(widget, "children", ()),
        getattr(widget, "layout", None),
        getattr(widget, "style", None),
    ):
        if part is not None:
            close(part)
    widget.close()
