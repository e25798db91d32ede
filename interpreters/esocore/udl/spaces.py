"""The ways to make a space, and the rule that all of its names have one type."""

from collections.abc import Callable, Iterable

from esocore.errors import RunError
from esocore.source import Span
from esocore.udl.arithmetic import unlike
from esocore.udl.compiler import default_step
from esocore.udl.values import Function, Origins, Space, Value, WrittenList, brief, is_name, kind

Charge = Callable[[int], None]


def check_name(name: Value, like: Value, span: Span | None = None) -> None:
    if not is_name(name):
        raise RunError(f"{kind(name)}, {brief(name)}, can't name a cell", span)
    if type(name) is not type(like):
        message = f"{brief(name)} is {kind(name)}, and each name in this space is {kind(like)}"
        raise RunError(message, span)


def from_mapping(cells: dict[Value, Value], span: Span, origins: Origins = lambda name: None) -> Space:
    return Space(cells, next(iter(cells), 0), default_step(), span, origins)


def from_cells(cells: Value, span: Span, charge: Charge) -> Space:
    """A new space with the cells of a list or of another space."""
    if type(cells) is Space:
        charge(len(cells.cells))
        return from_mapping(cells.cells.copy(), span, cells.origins)
    if not isinstance(cells, list):
        raise RunError(f"`space` takes a mapping or a list, not {kind(cells)}")
    charge(len(cells))
    spans = _spans(cells)
    return from_mapping(dict(enumerate(cells)), span, lambda name: _at(spans, name))


def from_rows(rows: Value, span: Span, charge: Charge) -> Space:
    if not isinstance(rows, list) or not all(isinstance(row, list | str) for row in rows):
        raise RunError("`grid` takes a list of rows, each a list or a string")
    # A name that is a pair weighs as much as its cell.
    charge(2 * sum(map(len, rows)))
    cells: dict[Value, Value] = {}
    for y, row in enumerate(rows):
        if isinstance(row, str):
            cells.update(
                ((x, y), int(c) if "0" <= c <= "9" else c) for x, c in enumerate(row) if not c.isspace()
            )
        else:
            cells.update(((x, y), cell) for x, cell in enumerate(row))
    row_spans, cell_spans, lengths = _spans(rows), list(map(_spans, rows)), list(map(len, rows))

    def origins(name: Value) -> Span | None:
        row = _at(row_spans, name[1]) if len(name) == 2 else None
        if row is None or name[0] not in range(lengths[name[1]]):
            return None
        x, y = int(name[0]), name[1]
        if row.end - row.start == lengths[y] + 2 and row.text[0] in "'\"":
            return Span(row.source, row.start + x + 1, row.start + x + 2)
        return _at(cell_spans[y], x) or row

    return Space(cells, (0, 0), default_step(), span, origins)


def _spans(items: Value) -> list[Span]:
    return items.spans if type(items) is WrittenList else []


def _at(spans: list[Span], index: Value) -> Span | None:
    return spans[index] if type(index) is int and 0 <= index < len(spans) else None


def start(space: Space, pointer: Value = None, step: Value = None) -> None:
    """Give a new space the pointer and the step that were asked for."""
    if pointer is not None:
        check_name(pointer, space.pointer if space.cells or space.pointer != 0 else pointer)
        space.pointer = space.prev = pointer
    if step is not None and type(step) is not Function:
        raise RunError(f"a step is a function, not {kind(step)}", hint="For example: `step=lambda p: p + 1`.")
    space.take_step(step or space.step)


def combine(sign: str, behind: Space, ahead: Space, span: Span, charge: Charge) -> Space:
    if ahead.cells and type(behind.pointer) is not type(ahead.pointer):
        error = unlike(sign, behind, ahead)
        error.hint = f"A name in the one is {kind(behind.pointer)}, and in the other {kind(ahead.pointer)}."
        raise error
    if sign == "-":
        return part(
            behind, (name for name in behind.cells if name not in ahead.cells), span, charge, behind.pointer
        )
    cells = behind.cells | ahead.cells
    charge(2 * len(cells))
    spans = {name: (ahead if name in ahead.cells else behind).origins(name) for name in cells}
    return Space(cells, behind.pointer, behind.step, span, spans.get)


def part(whole: Space, names: Iterable[Value], span: Span, charge: Charge, pointer: Value = None) -> Space:
    """A space of some of another's cells. Unless told otherwise, it starts on its first name."""
    cells = {name: whole.cells[name] for name in names if name in whole.cells}
    charge(len(cells))
    return Space(
        cells,
        next(iter(cells), whole.pointer) if pointer is None else pointer,
        whole.step,
        span,
        whole.origins,
    )
