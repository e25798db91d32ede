"""Splits a cell into its magics and its code."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from esocore import Language, Source, Span
from esocore.syntax import plain_characters, plain_line_ends
from esokernel.workbench import registry

MAGIC_LINE = re.compile(r"\s*(%%?([A-Za-z][\w-]*))(?:\s+|$)")
# Their argument is text, in which `#` begins no comment.
_VERBATIM = ("input", "expect", "help")


class MagicLine(NamedTuple):
    name: str
    span: Span
    argument: Span


@dataclass(frozen=True)
class Parts:
    language: Language
    #: Whether the cell itself names its language.
    explicit: bool
    before: list[MagicLine]
    #: The whole cell with its magics blanked, unless there is no code in it.
    code: Source | None
    after: list[MagicLine]
    #: The input that the cell supplies, if it does.
    supplied: str | None


def split(name: str, text: str, language: Language) -> Parts:
    """Never fails: a magic need not exist, nor the code parse."""
    lines = plain_line_ends(text).split("\n")
    found: dict[int, re.Match[str]] = {}
    explicit, supplied, first, last = False, None, 0, len(lines) - 1
    while first <= last and not _is_code(lines[first], language):
        if magic := _magic(lines, first):
            found[first] = magic
            word, argument = magic[2].lower(), lines[first][magic.end() :]
            if (
                word == "input"
                and not argument
                and not any(m[2] == "input" for m in list(found.values())[:-1])
            ):
                supplied = "\n".join(lines[first + 1 :]).removesuffix("\n") + "\n" * any(lines[first + 1 :])
                lines, last = lines[: first + 1], first
            chosen = argument.strip() if word == "lang" else word
            if registry.knows(chosen):
                language, explicit = registry.language_named(chosen), True
        first += 1
    while last > first and not _is_code(lines[last], language):
        if magic := _magic(lines, last):
            found[last] = magic
        last -= 1
    whole = Source(name, "\n".join(lines))
    magics = {index: _line(whole.line_span(index + 1), found[index]) for index in sorted(found)}
    if supplied is None and (
        given := [magic.argument.text for magic in magics.values() if magic.name == "input"]
    ):
        supplied = "".join(line + "\n" for line in given)
    code = None
    if first <= last:
        blanked = "\n".join("" if index in found else line for index, line in enumerate(lines))
        code = Source(name, language.syntax.tidy(blanked), cell=text)
    before = [magic for index, magic in magics.items() if index < first]
    return Parts(language, explicit, before, code, [m for i, m in magics.items() if i >= first], supplied)


def _is_code(line: str, language: Language) -> bool:
    line = plain_characters(line)
    if MAGIC_LINE.match(line):
        return language.claims(line)
    return any(token.kind != "comment" for token in language.syntax.tokens(line))


def _magic(lines: list[str], index: int) -> re.Match[str] | None:
    """Tidies the line in place, if it is a magic. Supplied input stays as it was typed."""
    tidy = plain_characters(lines[index])
    magic = MAGIC_LINE.match(tidy)
    if magic and not (magic[2] == "input" and MAGIC_LINE.match(lines[index])):
        lines[index] = tidy
    return magic and MAGIC_LINE.match(lines[index])


def _line(line: Span, magic: re.Match[str]) -> MagicLine:
    name, rest = magic[2].lower(), line.text[magic.end() :]
    if name != "input":
        rest = (rest if name in _VERBATIM else re.sub(r"(^|\s)#(\s.*)?$", "", rest)).rstrip()
    start = line.start + magic.end()
    span = Span(line.source, line.start + magic.start(1), line.start + magic.end(1))
    return MagicLine(name, span, Span(line.source, start, start + len(rest)))
