"""Each shape as plain text. A `*` marks what has changed."""

import textwrap
from collections.abc import Iterable, Sequence
from functools import singledispatch

from esocore import Cell, Forest, Grid, Group, Node, Note, Plot, Queue, Shape, Table
from esokernel.views import plot
from esokernel.views.seating import father_of


def of(shapes: Iterable[Shape]) -> str:
    return "\n".join(map(_text, shapes))


def caption(shape: Table | Grid | Queue) -> str:
    parts = (getattr(shape, "caption", ""), shape.paging.caption if shape.paging else "")
    return "; ".join(filter(None, parts))


@singledispatch
def _text(shape: object) -> str:
    raise TypeError(f"{type(shape).__name__} is no shape")


@_text.register
def _note(note: Note) -> str:
    return note.text


@_text.register
def _cell(cell: Cell) -> str:
    return cell.text + "*" * cell.changed + "".join(f" <{mark}>" for mark in cell.marks)


@_text.register
def _plot(shape: Plot) -> str:
    return plot.description(shape)


@_text.register
def _group(group: Group) -> str:
    inner = of(group.shapes)
    return f"{group.kind} {group.title}:\n{textwrap.indent(inner, '  ')}".lstrip() if group.title else inner


@_text.register
def _queue(queue: Queue) -> str:
    body = f"{queue.ends[0]} [{_items(queue)}] {queue.ends[1]}" if queue.length else "empty"
    extras = [f'"{queue.text}"' if queue.text else "", f"({caption(queue)})" if caption(queue) else ""]
    return " ".join(filter(None, [queue.kind, f"{queue.title}:", body, *extras]))


def _items(queue: Queue) -> str:
    def item_text(item: Cell | Queue | Group) -> str:
        if isinstance(item, Cell):
            return _cell(item)
        inner = f"{{{_items(item)}}}" if isinstance(item, Queue) else f"<{item.kind} {item.title}>"
        return inner + "*" * item.changed

    before, after = hidden(queue)
    return ", ".join(["…"] * bool(before) + list(map(item_text, queue.items)) + ["…"] * bool(after))


def hidden(queue: Queue) -> tuple[int, int]:
    """How many items are left out before and after those shown."""
    before = queue.paging.start - queue.paging.starts.start if queue.paging else 0
    return before, queue.length - before - len(queue.items)


@_text.register
def _table(table: Table) -> str:
    rows = [table.columns, *([_cell(cell) for cell in row] for row in table.rows)] if table.rows else []
    return _titled(table, rows)


@_text.register
def _grid(grid: Grid) -> str:
    rows = [list(grid.columns), *([_cell(cell) if cell else "·" for cell in row] for row in grid.rows)]
    if grid.row_labels:
        rows = [[label, *row] for label, row in zip(["", *grid.row_labels], rows, strict=True)]
    return _titled(grid, rows)


def _titled(shape: Table | Grid, rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join(
        filter(None, [shape.title and f"{shape.title}:", *lines, caption(shape) and f"  {caption(shape)}"])
    )


@_text.register
def _forest(forest: Forest) -> str:
    labels = {node.key: node.label for node in forest.nodes}
    lines, drawn = [f"{forest.title}:" + " empty" * (not forest.nodes)], set()
    # Roots first. Whatever is left then hangs from a cycle, which is drawn from one of its members.
    tops = sorted(forest.nodes, key=lambda node: (father_of(node) is not None, not _on_cycle(forest, node)))
    waiting = [(node, "  ", "  ") for node in reversed(tops)]
    while waiting:
        node, lead, indent = waiting.pop()
        if node.key in drawn:
            continue
        drawn.add(node.key)
        notes = [f"cycle: under {labels[node.fathers[-1]]}"] if lead == "  " and father_of(node) else []
        if node.fathers[:-1]:
            older = ", ".join(labels[father] for father in node.fathers[:-1])
            notes.append(f"{'also in' if forest.holding else 'older fathers:'} {older}")
        lines.append(lead + node.label + "*" * node.changed + "".join(f"  ({note})" for note in notes))
        children = [
            child for child in forest.nodes if father_of(child) == node.key and child.key not in drawn
        ]
        for child in reversed(children):
            is_last = child is children[-1]
            waiting.append(
                (child, indent + ("└── " if is_last else "├── "), indent + ("    " if is_last else "│   "))
            )
    return "\n".join([*lines, f"  {forest.caption}"] if forest.caption else lines)


def _on_cycle(forest: Forest, node: Node) -> bool:
    fathers = {each.key: father_of(each) for each in forest.nodes}
    above = fathers.pop(node.key)
    while above in fathers:
        above = fathers.pop(above)
    return above == node.key
