"""Python's parser, with its errors and its places turned into ours. Nothing that it parses is ever run."""

import ast
import re
import warnings
from collections.abc import Iterator
from itertools import accumulate

from esocore import integers, limits
from esocore.errors import EsoError, ParseError, UnfinishedError, name_character
from esocore.source import Source, Span
from esocore.udl.words import SYNTAX

_PART = 20_000
_REFUSED = {
    ast.Import: "an import", ast.ImportFrom: "an import", ast.Attribute: "an attribute",
    ast.JoinedStr: "an f-string", ast.ListComp: "a comprehension", ast.DictComp: "a comprehension",
    ast.SetComp: "a comprehension", ast.GeneratorExp: "a comprehension", ast.Set: "a set",
    ast.Slice: "a slice", ast.Call: "this call", ast.Constant: "this constant", ast.Starred: "`*`",
}  # fmt: skip


class Tree:
    def __init__(self, source: Source) -> None:
        self.source = source
        self._columns: dict[int, dict[int, int] | None] = {}
        self._lines_before = 0

    def statements(self) -> Iterator[ast.stmt]:
        """Python's parser needs some 300 bytes for each character, so a long text is parsed in parts."""
        for part in _parts(self._readable_text()):
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")
                    statements = ast.parse(part).body
            except SyntaxError as error:
                raise self._translate(error) from None
            except (RecursionError, MemoryError) as error:
                # It also reports a full stack as a lack of memory.
                if isinstance(error, MemoryError) and len(part) > 10 * _PART:
                    raise
                raise limits.exceeded("nesting", self.source.line_span(self._lines_before + 1)) from None
            yield from statements
            self._lines_before += part.count("\n")

    def span(self, node: ast.expr | ast.stmt | ast.keyword) -> Span:
        end = self._offset(node.end_lineno or node.lineno, node.end_col_offset or 0)
        return Span(self.source, self._offset(node.lineno, node.col_offset), end)

    def refusal(self, node: ast.expr | ast.stmt, hint: str = "") -> ParseError:
        what = _REFUSED.get(type(node), "this")
        hint = hint or "UDL looks like Python, but is not. `%help udl` lists what it has."
        return ParseError(f"{what} is no part of UDL's notation", self.span(node), hint)

    def datum(self, node: ast.Constant) -> int | float | str:
        value = node.value
        if isinstance(value, bool) or not isinstance(value, int | float | str):
            raise self.refusal(node, "Data is integers, floats, strings, tuples and lists.")
        if isinstance(value, str) and re.search("[\ud800-\udfff]", value):
            raise ParseError("this string holds a surrogate, which is no character", self.span(node))
        if isinstance(value, int):
            integers.check_digits(value, self.span(node) if value >> 64 else None)
        return value

    def _readable_text(self) -> str:
        text = self.source.text
        if unreadable := re.search("[\0\ud800-\udfff]", text):
            raise ParseError(
                f"{name_character(unreadable[0])} can't stand here", Span(self.source, *unreadable.span())
            )
        if not re.search(r"[0-9][0-9_]{600}", text):
            return text
        # Python refuses long decimals, but not hexadecimals, which padding keeps as long as they were.
        pieces, done = [], 0
        for token in SYNTAX.tokens(text):
            if token.kind == "number" and re.fullmatch(r"[1-9][0-9_]{600,}", token.text):
                number = integers.parse_integer(token.text.replace("_", ""), Span(self.source, *token[2:]))
                pieces += [text[done : token.start], f"{number:#0{len(token.text)}x}"]
                done = token.end
        return "".join([*pieces, text[done:]])

    def _offset(self, line: int, byte: int) -> int:
        """Python counts columns in bytes of UTF-8."""
        line += self._lines_before
        if line not in self._columns:
            text = self.source.line_span(line).text
            widths = (len(character.encode()) for character in text)
            table = None if text.isascii() else {b: c for c, b in enumerate(accumulate(widths, initial=0))}
            self._columns[line] = table
        columns = self._columns[line]
        return self.source.line_starts[line - 1] + (byte if columns is None else columns.get(byte, 0))

    def _translate(self, error: SyntaxError) -> EsoError:
        line = self.source.line_span(
            max(1, min(self._lines_before + (error.lineno or 1), len(self.source.line_starts)))
        )
        start = min(line.start + max(0, (error.offset or 1) - 1), line.end)
        span, message = Span(self.source, start, start + 1), error.msg
        if "too many nested" in message:
            return limits.exceeded("nesting", span)
        if foreign := re.match(r"invalid .*character .*U\+([0-9A-F]+)", message):
            return ParseError(f"{name_character(chr(int(foreign[1], 16)))} can't stand here", span)
        if bare := re.search(r"[\[,:]\s*([-+@])\s*[\],}]", line.text[:10_000]):
            span = Span(self.source, line.start + bare.start(1), line.start + bare.end(1))
            return ParseError(
                f"`{bare[1]}` can't stand alone", span, f'An instruction is a string: "{bare[1]}".'
            )
        unfinished = any(words in message for words in ("never closed", "triple-quoted", "unexpected EOF"))
        return (UnfinishedError if unfinished else ParseError)(message, span)


def _parts(text: str) -> Iterator[str]:
    """Cuts only before a token that begins a line, outside all brackets."""
    start = depth = 0
    for token in SYNTAX.tokens(text) if len(text) > _PART else ():
        begins_line = text[token.start - 1] == "\n" and text[token.start - 2] != "\\"
        if begins_line and not depth and token.start - start > _PART:
            yield text[start : token.start]
            start = token.start
        if token.kind == "punctuation":
            depth += (token.text in "([{") - (token.text in ")]}")
    yield text[start:]
