"""The table of magics. It feeds dispatch, completion, `%help` and docs/magics.md.

A magic is a function, and its docstring is its help.
"""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from esocore import Cell, Focus, Language, ProgramCommand, ReportCommand, Span, Table, UsageError
from esocore.errors import shorten, suggest
from esocore.files import named_path, read_source
from esokernel.magics import expectations
from esokernel.workbench import registry, settings
from esokernel.workbench.run import Execution, Job

#: "code" stands for a program. "above" applies to the code below it, which "needs code" can't do without.
Role = Literal["plain", "code", "above", "needs code"]
Action = Callable[[Execution, Span], object]


@dataclass(frozen=True)
class Magic:
    name: str
    usage: str
    meaning: str
    action: Action
    role: Role = "plain"


_OWN: dict[str, Magic] = {}


def _magic(usage: str, role: Role = "plain") -> Callable[[Action], Action]:
    def register(action: Action) -> Action:
        name = usage.split()[0].lstrip("%")
        _OWN[name] = Magic(name, usage, " ".join((inspect.getdoc(action) or "").split()), action, role)
        return action

    return register


def table() -> dict[str, Magic]:
    """Every magic: each language's name, our own, and the languages' commands."""
    magics = {each.name: _language_magic(each) for each in registry.languages()} | _OWN
    for language in registry.languages():
        for command in language.commands:
            magics.setdefault(command.name, _command_magic(language, command))
    return magics


def find(name: str, span: Span) -> Magic:
    magics = _OWN if name in _OWN else table()
    magic = magics.get(name) or magics.get(name.replace("-", ""))
    if magic is None:
        hint = suggest(f"%{name}", [f"%{known}" for known in magics], "`%help` lists the magics.")
        raise UsageError(f"there is no magic `%{shorten(name)}`", span, hint)
    return magic


def _language_magic(language: Language) -> Magic:
    def choose(cell: Execution, argument: Span) -> None:
        _refuse(argument, "The code goes on the lines below.")
        if cell.language is not language:
            raise UsageError(
                f"this cell is {cell.language.title}", argument, "Name its language once, at the top."
            )

    return Magic(language.name, f"%%{language.name}", f"Makes this cell {language.title}.", choose)


def _command_magic(language: Language, command: ProgramCommand | ReportCommand) -> Magic:
    def run(cell: Execution, argument: Span) -> None:
        assert isinstance(command, ProgramCommand)
        cell.submit(
            Job(language, cell.reading(partial(command.prepare, cell.bench.machine(language), argument)))
        )

    def report(cell: Execution, argument: Span, jobs: list[Job] | None = None) -> None:
        assert isinstance(command, ReportCommand)
        if any(job.language is not language for job in jobs or ()):
            raise UsageError(f"`%{command.name}` works on {language.title} only", argument)
        cell.show(command.report(cell.bench.machine(language), argument, cell.rehearsal(jobs or [])))

    def take_code(cell: Execution, argument: Span) -> None:
        _take_code(cell, partial(report, cell, argument))

    magic = partial(Magic, command.name, command.usage, f"{language.title}: {command.meaning}")
    if isinstance(command, ProgramCommand):
        return magic(run, "code")
    return magic(take_code, "needs code") if command.takes_code else magic(report)


def _take_code(cell: Execution, taker: Callable[[list[Job]], None]) -> None:
    if cell.taker:
        raise UsageError("only one magic can take the code below")
    cell.taker = taker


def _refuse(argument: Span, hint: str = "") -> None:
    if argument.text:
        raise UsageError("this magic takes nothing after its name", argument, hint)


@_magic("%lang NAME")
def _lang(cell: Execution, argument: Span) -> None:
    """Chooses the language of the code below it and of later cells."""
    if not argument.text:
        cell.notice(f"The language is {cell.bench.language.title}. There are: {', '.join(registry.names())}.")
    else:
        cell.bench.language = registry.language_named(argument.text, argument)


@_magic("%set [KEY=VALUE …]")
def _set(cell: Execution, argument: Span) -> None:
    """Changes settings, all or none of them. Alone, it lists them."""
    found = re.finditer(r"[^\s=]+(?:\s*=\s*\S*)?|=", argument.text)
    spans = [Span(argument.source, argument.start + f.start(), argument.start + f.end()) for f in found]
    cell.bench.change_settings((span.text, span) for span in spans)
    if not spans:
        rows = [
            [Cell(key), Cell(cell.bench.settings.value(key, s)), Cell(settings.choices(s)), Cell(s.meaning)]
            for key, s in settings.known().items()
        ]
        cell.show([Table("settings", ["key", "value", "can be", "meaning"], rows, prose=[2, 3])])


@_magic("%show [WHAT …]")
def _show(cell: Execution, argument: Span) -> None:
    """Draws the state now. WHAT is a language, a part such as `forest`, `parents`, `queue` or `registers`,
    a name that a program declared, or a register's number."""
    words = argument.text.split()
    languages = [registry.language_named(word) for word in words if word in registry.names()]
    for language in languages or [cell.language]:
        cell.draw(tuple(word for word in words if word not in registry.names()), language)


@_magic("%watch")
def _watch(cell: Execution, argument: Span) -> None:
    """Shows one live panel that follows every later cell. To dock it in JupyterLab, right-click it
    and choose Create New View for Cell Output."""
    _refuse(argument)
    bench = cell.bench
    cell.frontend.watch(lambda focus: bench.machine(bench.latest).snapshot(focus), bench.settings.display)


@_magic("%reset [LANGUAGE | queue]")
def _reset(cell: Execution, argument: Span) -> None:
    """Clears this cell's machine, another language's, or just Union's queue. The settings stay, and `%undo`
    brings the state back."""
    part = argument.text.lower()
    owners = {name: each for each in (*registry.languages(), cell.language) for name in each.parts}
    if part in owners:
        cell.changing(owners[part]).clear(part)
        return
    if part and not registry.knows(part):
        known = [*registry.names(), *owners]
        raise UsageError(
            f"`{shorten(part)}` can't be reset", argument, suggest(part, known, f"Try: {', '.join(known)}.")
        )
    language = registry.language_named(part) if part else cell.language
    cell.changing(language)
    cell.bench.reset(language)


@_magic("%undo")
def _undo(cell: Execution, argument: Span) -> None:
    """Goes back to before the last cell that ran code or reset a machine, up to 20 times. The settings
    stay, and so do changes to files."""
    _refuse(argument)
    cell.undo()


@_magic("%input [TEXT]")
def _input(cell: Execution, argument: Span) -> None:
    """Supplies a line of input for the code beside it. With no text, as `%%input`, it supplies all the lines
    below for later cells; after another `%input`, an empty line. A cell that supplies input replaces what was
    unread."""
    # `cells.split` has gathered it already, since it counts wherever in the cell it stands.


@_magic("%step [N]", "above")
def _step(cell: Execution, argument: Span) -> None:
    """Runs N steps, or one, of the code below or else of the paused run, and says what the last one did."""
    digits = re.sub("[,_]", "", argument.text) or "1"
    if not re.fullmatch(r"[0-9]{1,18}", digits):
        raise UsageError("`%step` takes a whole number of steps", argument)
    cell.steps = int(digits)


@_magic("%continue", "code")
def _continue(cell: Execution, argument: Span) -> None:
    """Runs on from where the last run paused."""
    _refuse(argument)
    cell.resume()


@_magic("%trace", "above")
def _trace(cell: Execution, argument: Span) -> None:
    """Runs the code below, or else the paused run, and shows a player that goes both ways through it."""
    _refuse(argument, "The code goes on the lines below.")
    cell.tracing = True


@_magic("%explain", "needs code")
def _explain(cell: Execution, argument: Span) -> None:
    """Says what the code below really does, and changes nothing."""
    _refuse(argument, "The code goes on the lines below.")

    def explain(jobs: list[Job]) -> None:
        for job in jobs:
            cell.show(cell.reading(partial(cell.bench.machine(job.language).explain, job.program)))

    _take_code(cell, explain)


@_magic("%expect WHAT VALUE …")
def _expect(cell: Execution, argument: Span) -> None:
    """Checks the state or the last output. A miss is an error that shows both values."""
    cell.show([expectations.check(cell.bench, cell.language, argument)])


@_magic("%run FILE", "code")
def _run(cell: Execution, argument: Span) -> None:
    """Runs a program file, in the language that its ending names or else in this cell's."""
    path = named_path(argument)
    language = registry.language_of_file(path) or cell.language
    cell.submit(cell.parse(language, cell.reading(partial(read_source, path, language.syntax, argument))))


@_magic("%save FILE")
def _save(cell: Execution, argument: Span) -> None:
    """Writes the diagram as `.svg`, `.png` or `.dot`, inside the working folder."""
    path = named_path(argument)
    shapes = cell.bench.machine(cell.language).snapshot(Focus())
    cell.frontend.save(shapes, cell.bench.folder.confine(path, argument), argument)
    cell.notice(f"Saved {shorten(str(path), 200)}.")


@_magic("%help [TOPIC]")
def _help(cell: Execution, argument: Span) -> None:
    """Explains a language, a word, a magic or a setting."""
    from esokernel.magics import help as manual

    cell.show(manual.topic(cell.language, argument))
