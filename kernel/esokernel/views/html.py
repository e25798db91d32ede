"""Each shape as HTML.

Styles are inline, colours are inherited or translucent, and pictures are data URLs. That is what survives
an untrusted notebook's sanitizer, an export, and both themes.
"""

import base64
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import singledispatch
from html import escape

from esocore import Cell, Forest, Grid, Group, Note, Plot, Queue, Shape, Table
from esokernel.views import colours, diagram, plot, text
from esokernel.views.layout import Layout, LayoutError
from esokernel.views.seating import Seating

MONO = "font-family:Menlo,Consolas,monospace"
RULE = "1px solid rgba(125,133,144,0.55)"
_SMALL = "font-size:12px;opacity:0.75"
_TABLE = "border-collapse:collapse;table-layout:auto;margin:0;font-size:14px;color:inherit;border:none"
_ROW = "background:transparent;border:none"
_CHANGED = "background:rgba(227,98,9,0.18);font-weight:bold"
_STAR = f'<sup style="color:{colours.CHANGE};font-size:11px;line-height:0" title="changed">★</sup>'


@dataclass
class Canvas:
    """What drawing depends on, and what it found out."""

    lay_out: Layout
    seating: Seating | None = None
    scale: float = 1.0
    #: Whether a queue of character codes shows characters in its boxes.
    as_text: bool = False
    legend: bool = True
    pictures: list[str] = field(default_factory=list)
    failure: str = ""


def of(shapes: Iterable[Shape], canvas: Canvas) -> str:
    return wrap("".join(div(_html(shape, canvas), "margin:4px 0") for shape in shapes))


def wrap(content: str) -> str:
    # The classes keep MathJax away from users' dollar signs.
    classes = "esokernel tex2jax_ignore mathjax_ignore"
    return f'<div class="{classes}" style="font-size:14px;line-height:1.45;overflow-x:auto">{content}</div>'


def div(content: str, style: str = "") -> str:
    return f'<div style="{style}">{content}</div>' if content else ""


def plain(words: str) -> str:
    """Users' text. JupyterLab looks for formulas before it parses HTML, so it must not see `$` or `\\`."""
    return escape(words).replace("$", "&#36;").replace("\\", "&#92;").replace("\n", "&#10;")


def prose(sentence: str) -> str:
    pieces = re.split(r"`([^`]+)`", sentence)
    code = (
        f'<code style="{MONO};font-size:13px;background:rgba(125,133,144,0.16);padding:0 3px;color:inherit">'
    )
    return "".join(
        f"{code}{plain(piece)}</code>" if index % 2 else plain(piece) for index, piece in enumerate(pieces)
    )


def preformatted(content: str, style: str = "") -> str:
    return div(content, f"{MONO};font-size:13px;white-space:pre-wrap;{style}")


def _heading(title: str, kind: str = "") -> str:
    label = f' <span style="{_SMALL}">{plain(kind)}</span>' if kind else ""
    return f"<b>{plain(title)}</b>{label}" if title else ""


def _image(svg: str, alt: str, canvas: Canvas) -> str:
    canvas.pictures.append(svg)
    size = re.search(r'width="([0-9.]+)(pt)?"', svg)
    width = f' width="{float(size[1]) * (4 / 3 if size[2] else 1) * canvas.scale:.0f}"' if size else ""
    source = "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
    return f'<img src="{source}" alt="{plain(alt)}"{width} style="max-width:100%;height:auto;margin:0">'


@singledispatch
def _html(shape: object, canvas: Canvas) -> str:
    raise TypeError(f"{type(shape).__name__} is no shape")


@_html.register
def _note(note: Note, canvas: Canvas) -> str:
    return div(prose(note.text), f"border-left:4px solid {colours.CHANGE};padding:2px 8px" * note.important)


@_html.register
def _forest(forest: Forest, canvas: Canvas) -> str:
    if not forest.nodes:
        return _heading(forest.title, "empty")
    try:
        picture = _image(
            diagram.svg(forest, canvas.lay_out, canvas.seating), diagram.description(forest), canvas
        )
    except LayoutError as error:
        canvas.failure = str(error)
        return preformatted(plain(text.of([forest])))
    marked = canvas.legend and any(node.changed for node in forest.nodes)
    legend = f"A double ring marks what {'is new' if forest.holding else 'changed'}. " * marked
    return (
        div(_heading(forest.title))
        + picture
        + div(plain(legend + forest.caption), f"{_SMALL};max-width:{34 if canvas.scale == 1 else 15}em")
    )


@_html.register
def _plot(shape: Plot, canvas: Canvas) -> str:
    return div(_heading(shape.title)) + _image(
        plot.svg(shape), plot.description(shape), Canvas(canvas.lay_out)
    )


@_html.register
def _group(group: Group, canvas: Canvas) -> str:
    beside = "display:inline-block;vertical-align:top;max-width:100%;margin:0 28px 8px 0"
    crowded = group.side_by_side and sum(isinstance(shape, Forest) for shape in group.shapes) > 2
    scale, canvas.scale = canvas.scale, canvas.scale * (0.66 if crowded else 1)
    parts = "".join(
        div(_html(shape, canvas), beside if group.side_by_side else "margin:0 0 4px 0")
        for shape in group.shapes
    )
    canvas.scale = scale
    if not group.title:
        return parts
    border = f"2px solid {colours.CHANGE}" if group.changed else RULE
    heading = div(_heading(group.title, group.kind) + _STAR * group.changed)
    return div(
        heading + parts,
        f"display:inline-block;vertical-align:middle;border:{border};border-radius:6px;padding:4px 10px",
    )


@_html.register
def _queue(queue: Queue, canvas: Canvas) -> str:
    first, last = (
        f'<span style="{_SMALL};margin:0 5px;white-space:nowrap">{end}</span>'
        for end in (f"{plain(queue.ends[0])} ←", f"← {plain(queue.ends[1])}")
    )
    body = (
        first + _items(queue, canvas) + last
        if queue.length
        else f'<span style="{_SMALL};margin:0 5px">empty</span>'
    )
    column = "display:inline-block;min-width:56px;margin-right:10px"
    title = f'<span style="{column}">{_heading(queue.title, queue.kind)}</span>'
    caption = div(plain(text.caption(queue)), _SMALL)
    return (
        f'<div role="group" aria-label="{plain(queue.title)}">{title}{body}{_reading(queue)}{caption}</div>'
    )


def _reading(queue: Queue) -> str:
    return (
        f' <span style="{MONO};opacity:0.8;white-space:pre-wrap">“{plain(queue.text)}”</span>'
        if queue.text
        else ""
    )


def _items(queue: Queue, canvas: Canvas) -> str:
    box = f"display:inline-block;vertical-align:middle;margin:2px;border-radius:4px;{MONO};font-size:15px"
    characters = re.findall(r"\\[nt]|.", queue.text) if queue.text and canvas.as_text else []
    boxes = []
    for index, item in enumerate(queue.items):
        look = f"border:2px solid {colours.CHANGE}" if item.changed else f"border:{RULE}"
        if isinstance(item, Cell):
            content = plain(characters[index].replace(" ", "␣") if index < len(characters) else item.text)
            look += f";padding:2px 7px;min-width:12px;text-align:center;{_CHANGED * item.changed}"
            boxes.append(f'<span style="{box};{look}">{content}{_STAR * item.changed}</span>')
        elif isinstance(item, Queue):
            inner = (
                _items(item, canvas) + _reading(item)
                if item.length
                else f'<span style="{_SMALL}">empty</span>'
            )
            boxes.append(div(inner + _STAR * item.changed, f"{box};{look};padding:2px 5px"))
        else:
            boxes.append(div(_group(item, canvas), "display:inline-block;vertical-align:middle;margin:2px"))
    before, after = (f'<span style="{_SMALL}"> … {n:,} more </span>' if n else "" for n in text.hidden(queue))
    return before + "".join(boxes) + after


def _cell(cell: Cell, style: str, is_prose: bool = False, marks_beside: bool = True) -> str:
    content = (prose if is_prose else plain)(cell.text) + _STAR * cell.changed
    style += "" if is_prose else f";{MONO};white-space:pre"
    if cell.marks:
        style += f";border:{'3px solid' if cell.marks[0] != 'prev' else '2px dashed'} {colours.VISITED}"
        marks = plain(", ".join(cell.marks))
        look = f"color:{colours.VISITED};font-size:11px;font-weight:bold"
        content += f' <span style="{look}">◀ {marks}</span>' if marks_beside else div(marks, look)
    return f'<td style="{style};max-width:none;{_CHANGED * cell.changed}">{content}</td>'


def _framed(shape: Table | Grid, rows: list[str]) -> str:
    body = "".join(f'<tr style="{_ROW}">{row}</tr>' for row in rows)
    table = f'<table style="{_TABLE}"><tbody>{body}</tbody></table>' if rows else ""
    return div(_heading(shape.title)) + table + div(plain(text.caption(shape)), _SMALL)


@_html.register
def _table(table: Table, canvas: Canvas) -> str:
    style = (
        f"padding:2px 12px 2px 6px;text-align:left;vertical-align:top;border-bottom:{RULE};line-height:1.45"
    )
    head = "".join(f'<th scope="col" style="{style};{_SMALL}">{plain(name)}</th>' for name in table.columns)
    rows = [
        "".join(_cell(cell, style, index in table.prose) for index, cell in enumerate(row))
        for row in table.rows
    ]
    return _framed(table, [head, *rows] if rows else [])


@_html.register
def _grid(grid: Grid, canvas: Canvas) -> str:
    label = f"padding:1px 5px;text-align:center;font-weight:normal;border:none;{_SMALL}"
    style = "padding:3px 7px;text-align:center;vertical-align:middle;min-width:14px;line-height:1.3"
    gap = f'<td style="{style};border:1px dotted rgba(125,133,144,0.4)"></td>'
    head = "".join(f'<th scope="col" style="{label}">{plain(name)}</th>' for name in grid.columns)
    rows = [head]
    rows += [
        "".join(_cell(cell, f"{style};border:{RULE}", marks_beside=False) if cell else gap for cell in row)
        for row in grid.rows
    ]
    if grid.row_labels:
        labels = (f'<th scope="row" style="{label}">{plain(name)}</th>' for name in ["", *grid.row_labels])
        rows = [label + row for label, row in zip(labels, rows, strict=True)]
    return _framed(grid, rows)
