"""What can go wrong, told with its place and cause."""

import difflib
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from esocore.source import Span

_CONTEXT = 60  # characters of a long line shown on each side of the place
_CALLS_SHOWN = 5  # at each end of a long chain


class Call(NamedTuple):
    """One level of a run: what is running there, and the instruction it has reached."""

    name: str
    span: Span


class EsoError(Exception):
    """A fault in what the user gave us, and never in Esokernel."""

    title = "Error"

    def __init__(self, message: str, span: Span | None = None, hint: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.span = span
        self.hint = hint
        #: The chain that led here, innermost first.
        self.calls: Sequence[Call] = ()

    def report(self) -> str:
        """The whole message: cause, place, source with a caret, callers and hint."""
        parts = [report(self.title, self.message, self.span), *_callers(self.calls), self.hint]
        return "\n".join(filter(None, parts))


class ParseError(EsoError):
    """The text is no program, so nothing ran."""

    title = "Syntax error"


class UnfinishedError(ParseError):
    """The text stops inside a block or bracket, and more lines could complete it."""


class RunError(EsoError):
    """A step could not be made. The state is as it was before that step."""

    title = "Run-time error"


class LimitError(EsoError):
    """The program or its state passed one of `esocore.limits`."""

    title = "Limit"


class UsageError(EsoError):
    """A magic, a setting or a file was given wrongly."""

    title = "Usage error"


def report(title: str, message: str, span: Span | None) -> str:
    if span is None:
        return f"{title}: {message}"
    return f"{title}: {message}\n  {span}\n{_excerpt(span)}"


def _excerpt(span: Span) -> str:
    line, text = span.source.line_span(span.line), span.source.text
    start = max(line.start, span.start - _CONTEXT)
    marked_end = min(span.end, line.end, span.start + _CONTEXT)
    end = min(line.end, marked_end + _CONTEXT)
    before = ("…" if start > line.start else "") + _visible(text[start : span.start])
    marked = _visible(text[span.start : marked_end])
    after = _visible(text[marked_end:end]) + ("…" if end < line.end else "")
    return f"    {before}{marked}{after}\n    {' ' * _width(before)}{'^' * max(1, _width(marked))}"


def _visible(text: str) -> str:
    return "".join(c if c.isprintable() else " " if c.isspace() else "�" for c in text)


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text
    )


def _callers(calls: Sequence[Call]) -> list[str]:
    if len(calls) < 2:
        return []
    hidden = len(calls) - 2 * _CALLS_SHOWN
    shown = [*calls[:_CALLS_SHOWN], *calls[-_CALLS_SHOWN:]] if hidden > 1 else calls
    lines = [f"  in {call.name} ({call.span}): {shorten(call.span.text)}" for call in shown]
    if hidden > 1:
        lines.insert(_CALLS_SHOWN, f"  … {hidden:,} more")
    return lines


def shorten(text: str, most: int = 60) -> str:
    """Users' text as one short, printable line."""
    return _visible(text if len(text) <= most else text[: most - 1] + "…")


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A hint that names the known word nearest to this one, if any is near."""
    by_lower_case = {name.lower(): name for name in known}
    near = difflib.get_close_matches(word[:100].lower(), by_lower_case, n=1)
    return f"Did you mean `{by_lower_case[near[0]]}`?" if near else otherwise


def name_character(character: str) -> str:
    """A character as a message shows it: by its name too, when it could be taken for another."""
    if character.isascii() and character.isprintable():
        return f"`{character}`"
    name = unicodedata.name(character, "unnamed character").lower()
    return f"`{_visible(character)}` (U+{ord(character):04X}, {name})"


def count(number: int, noun: str, plural: str = "") -> str:
    """`1 node`, `1,000 nodes`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
