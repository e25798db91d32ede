"""Completion, Shift-Tab and `is_complete`. None of them needs the code to parse."""

import os
import re
from collections.abc import Iterable
from itertools import islice
from typing import Literal

from esocore import EsoError, Language, UnfinishedError
from esocore.syntax import plain_characters
from esokernel.magics import expectations
from esokernel.magics import help as manual
from esokernel.magics import table as magics
from esokernel.workbench import plan as cells
from esokernel.workbench import registry, settings
from esokernel.workbench.bench import Workbench

_MOST_MATCHES = 200
_MOST_FILES = 5_000
_WORD_BEFORE = re.compile(r"""(?:'(?=[io])|^\s*\.)?\w*$""")
_INCLUDE = re.compile(r'\s*\.I\s+"([^"]*)$')


def complete(bench: Workbench, text: str, cursor: int) -> tuple[list[str], int]:
    """What could stand from some start up to the cursor, and that start."""
    language = cells.split("", text, bench.language).language
    line = text[text.rfind("\n", 0, cursor) + 1 : cursor]
    typed, candidates = _on_magic_line(bench, language, line) or _in_code(bench, language, text, line, cursor)
    fold = str.lower if language.syntax.ignore_case else str
    matches = {candidate for candidate in candidates if fold(candidate).startswith(fold(typed))}
    return sorted(matches)[:_MOST_MATCHES], cursor - len(typed)


def _on_magic_line(bench: Workbench, language: Language, line: str) -> tuple[str, Iterable[str]] | None:
    if name := re.fullmatch(r"\s*((%%?)[\w-]*)", line):
        names = [name[2] + known for known in magics.table()]
        return (name[1], names) if any(known.startswith(name[1]) for known in names) else None
    magic = cells.MAGIC_LINE.match(line)
    found = magics.table().get(magic[2]) if magic and not language.claims(line) else None
    if not magic or not found:
        return None
    argument = line[magic.end() :]
    if "FILE" in found.usage:
        return _files(argument.lstrip("\"'"))
    *earlier, word = re.split(r"\s+", argument)
    declared = list(bench.machine(language).names())
    if found.name == "set":
        key, equals, value = word.partition("=")
        known = settings.known()
        return (
            (value, known[key].choices if key in known else ())
            if equals
            else (word, [f"{k}=" for k in known])
        )
    if found.name == "expect":
        return word, declared if earlier else [fact.name for fact in (expectations.OUTPUT, *language.facts)]
    if found.name == "help":
        return word, [
            *registry.names(),
            *magics.table(),
            *settings.known(),
            *(w.name for w in language.words),
        ]
    if found.name in ("lang", "reset", "show"):
        parts = {"reset": language.parts, "show": [*language.parts, *declared]}.get(found.name, ())
        return word, [*registry.names(), *parts]
    # A language's own command may take the values of that language's settings.
    owners = [each for each in registry.languages() if any(c.name == found.name for c in each.commands)]
    choices = [choice for each in owners for setting in each.settings for choice in setting.choices]
    return word.rpartition("+")[2], choices if found.role == "needs code" else ()


def _in_code(
    bench: Workbench, language: Language, text: str, line: str, cursor: int
) -> tuple[str, Iterable[str]]:
    if included := _INCLUDE.match(line):
        return _files(included[1])
    found = _WORD_BEFORE.search(line[-200:])
    typed = found[0].lstrip() if found else ""
    in_cell = [
        t.text for t in language.syntax.tokens(text) if t.kind == "name" and not t.start <= cursor <= t.end
    ]
    words = [
        word.name for word in language.words if re.search(r"[A-Za-z]", word.name) and word.usage[0] != '"'
    ]
    declared = list(bench.machine(language).names())
    return typed, [*words, *declared, *(name for name in in_cell if name.isidentifier())]


def _files(typed: str) -> tuple[str, Iterable[str]]:
    folder, stem = os.path.split(typed)
    try:
        with os.scandir(os.path.expanduser(folder) or ".") as entries:  # noqa: PTH111 - as `named_path` does
            names = [entry.name + "/" * entry.is_dir() for entry in islice(entries, _MOST_FILES)]
    except (OSError, ValueError):
        names = []
    prefix = typed[: len(typed) - len(stem)]
    return typed, [prefix + name for name in names if stem.startswith(".") or not name.startswith(".")]


def inspect(bench: Workbench, text: str, cursor: int) -> str | None:
    language = cells.split("", text, bench.language).language
    start = text.rfind("\n", 0, cursor) + 1
    line = text[start:].partition("\n")[0]
    magic = cells.MAGIC_LINE.match(line)
    if magic and not language.claims(line):
        under = next((w[0] for w in re.finditer(r"\S+", line) if w.start() <= cursor - start <= w.end()), "")
        key = under.partition("=")[0]
        word = manual.explanation(language, key if key in settings.known() else f"%{magic[2]}")
    else:
        tidy = language.syntax.tidy(text)
        cursor = (
            cursor if len(tidy) == len(text) else len(plain_characters(text[:cursor]).replace("\r\n", "\n"))
        )
        if description := bench.machine(language).describe(tidy, cursor):
            return description
        # After `on(`, the cursor stands past the word that the user means.
        tokens = [language.syntax.token_at(tidy, offset) for offset in (cursor, cursor - 1)]
        word = next(
            filter(None, (manual.word_named(language, token.text) for token in tokens if token)), None
        )
    return f"{word.usage}\n{word.meaning}" if word else None


def completeness(bench: Workbench, text: str) -> Literal["complete", "incomplete", "invalid"]:
    parts = cells.split("", text, bench.language)
    # As in Python's console, an empty line ends what could otherwise go on.
    ended = "\n" in text and not text.rpartition("\n")[2].strip()
    try:
        found = [(line, magics.find(line.name, line.span)) for line in (*parts.before, *parts.after)]
        if parts.code:
            machine = bench.machine(parts.language)
            goes_on = machine.is_open(machine.parse(parts.code)) or text.lstrip().startswith("%%")
        else:
            goes_on = any(
                magic.role == "needs code"
                or (magic.name == "trace" and not bench.paused())
                or (magic.name in ("input", *registry.names()) and not line.argument.text)
                for line, magic in found
            )
    except UnfinishedError:
        return "incomplete"
    except EsoError:
        return "invalid"
    return "incomplete" if goes_on and not ended else "complete"
