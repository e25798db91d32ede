"""Carries out a cell: its magics and its code, in the order in which they stand."""

from collections.abc import Callable
from functools import partial

from esocore import EsoError, LimitError, ParseError, Source, Span, UsageError
from esokernel.magics import table as magics
from esokernel.workbench import plan as cells
from esokernel.workbench.bench import Workbench
from esokernel.workbench.frontend import Frontend
from esokernel.workbench.run import Execution, Job

# Magics that may change what the code below them means, through Q-BAL's macros for one.
_REDEFINING = {"reset", "undo", "run"}


def run_cell(bench: Workbench, frontend: Frontend, name: str, text: str) -> None:
    """Raises `EsoError`, once all that did happen has been shown."""
    try:
        parts = cells.split(name, text, bench.language)
        cell = Execution(bench, frontend, parts.language, parts.explicit)
        try:
            _carry_out(cell, parts)
        finally:
            cell.draw()
    except MemoryError:
        raise LimitError("this computer has run out of memory") from None
    finally:
        frontend.end_cell()


def _carry_out(cell: Execution, parts: cells.Parts) -> None:
    lines = [*parts.before, *parts.after]
    found = [magics.find(line.name, line.span) for line in lines]
    actions = [
        partial(_placed, line, partial(m.action, cell, line.argument))
        for line, m in zip(lines, found, strict=True)
    ]
    roles = [magic.role for magic in found]
    if parts.code:
        job = _read_ahead(cell, parts.code, {line.name for line in parts.before})
        actions.insert(len(parts.before), partial(_submit, cell, parts.code, job))
        roles.insert(len(parts.before), "code")
        lines.insert(len(parts.before), cells.MagicLine("", parts.code.line_span(1), parts.code.line_span(1)))
    last_code = max((index for index, role in enumerate(roles) if role == "code"), default=-1)
    waiting = [index for index in range(last_code + 1, len(roles)) if roles[index] in ("above", "needs code")]
    for index in waiting:
        if (
            roles[index] == "needs code"
            or last_code >= 0
            or not (cell.bench.paused() or cell.bench.held_back)
        ):
            paused = "" if roles[index] == "needs code" else ", or a paused run"
            raise UsageError(f"`%{lines[index].name}` needs code below it{paused}", lines[index].span)
    cell.supplied = parts.supplied
    for index, action in enumerate(actions):
        action()
        if waiting and index == waiting[-1]:
            _placed(lines[index], cell.resume)
        if index == last_code:
            cell.deliver()
            if not any(line.name == "show" for line in lines[index:]):
                cell.draw()
    cell.hand_over_input()


def _read_ahead(cell: Execution, code: Source, magics_before: set[str]) -> Job | None:
    """Parse before anything happens, so that a syntax error runs nothing, not even a magic."""
    if "run" in magics_before:
        return None
    job = _parse(cell, code, fresh="reset" in magics_before)
    return None if magics_before & _REDEFINING else job


def _submit(cell: Execution, code: Source, job: Job | None) -> None:
    cell.submit(job or _parse(cell, code))


def _parse(cell: Execution, code: Source, fresh: bool = False) -> Job:
    try:
        return cell.parse(cell.language, code, cell.language.machine() if fresh else None)
    except ParseError as error:
        line = error.span and error.span.source.line_span(error.span.line)
        magic = cells.MAGIC_LINE.match(line.text) if line else None
        if line and magic and magic[2] in magics.table() and not cell.language.claims(line.text):
            span = Span(line.source, line.start + magic.start(1), line.start + magic.end(1))
            raise UsageError("a magic stands before or after a cell's code, not inside it", span) from None
        raise


def _placed(line: cells.MagicLine, action: Callable[[], object]) -> None:
    """An error with no place of its own points at the magic."""
    try:
        action()
    except EsoError as error:
        if error.span is None or (error.span == line.argument and not line.argument.text):
            error.span = line.span
        raise
