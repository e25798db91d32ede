"""From text to tokens, with includes read and macros replaced."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from esocore import limits
from esocore.errors import ParseError, name_character, shorten
from esocore.files import read_source, refuse_the_network
from esocore.qbal.words import SYNONYMS, SYNTAX
from esocore.source import Source, Span

_IO_QBI = Source("io.qbi", ".M STDIN 0\n.M STDOUT 1\n.M STDERR 2\n")
_LEAST_INCLUDE = 1_000  # what a file counts for however short, so that includes which double end soon


class Token(NamedTuple):
    #: A kind of `SYNTAX`, or "line end", or "end".
    kind: str
    text: str
    #: For a macro's text, where the macro was used.
    span: Span


Macros = Mapping[str, tuple[Token, ...]]


class Lexer:
    def __init__(self, macros: Macros) -> None:
        self.macros = dict(macros)
        self._sizes: dict[str, tuple[int, int]] = {}
        self._length = 0

    def tokens(self, source: Source) -> Iterator[Token]:
        self._grow(len(source.text), source.line_span(1))
        files = [_lines(source)]
        while files:
            line = next(files[-1], None)
            if line is None:
                files.pop()
            elif line[0].text == ".I":
                if len(files) > limits.NESTING:
                    raise limits.exceeded("nesting", line[0].span)
                files.append(_lines(self._include(line[0], list(self._expand(line[1:])))))
            elif line[0].text == ".M":
                self._define(line)
            else:
                yield from self._expand(line)
                yield Token("line end", "", line[-1].span)
        yield Token("end", "", Span(source, len(source.text), len(source.text)))

    def _include(self, directive: Token, operands: list[Token]) -> Source:
        if [token.kind for token in operands] != ["string"]:
            raise ParseError('this is written `.I "file"`', directive.span)
        name, span = operands[0].text[1:-1], operands[0].span
        refuse_the_network(name, span)
        path = (span.source.path.parent if span.source.path else Path()) / name
        built_in = name.lower() == _IO_QBI.name and not path.exists()
        source = _IO_QBI if built_in else read_source(path, SYNTAX, span)
        self._grow(max(len(source.text), _LEAST_INCLUDE), span)
        return source

    def _define(self, line: list[Token]) -> None:
        if len(line) < 2 or line[1].kind not in ("name", "builtin"):
            raise ParseError("this is written `.M NAME text`", line[:2][-1].span)
        self.macros[line[1].text] = tuple(line[2:])
        self._sizes.clear()

    def _expand(self, tokens: list[Token]) -> Iterator[Token]:
        for token in tokens:
            if token.text not in self.macros:
                yield token
                continue
            self._grow(self._size(token.text, token.span, 1)[0] - len(token.text), token.span)
            waiting = [token]
            while waiting:
                inner = waiting.pop()
                if inner.text in self.macros:
                    waiting += reversed(self.macros[inner.text])
                else:
                    yield inner._replace(span=token.span)

    def _size(self, name: str, use: Span, depth: int) -> tuple[int, int]:
        """A macro's full length and depth, found without expanding it, so a vast one is refused at once."""
        if name not in self._sizes and depth <= limits.NESTING:
            length, deepest = 1, 0
            for token in self.macros[name]:
                inner = (
                    self._size(token.text, use, depth + 1)
                    if token.text in self.macros
                    else (len(token.text), 0)
                )
                length, deepest = length + inner[0], max(deepest, inner[1])
            self._sizes[name] = (length, deepest + 1)
        if name not in self._sizes or depth + self._sizes[name][1] > limits.NESTING + 1:
            error = limits.exceeded("nesting", use)
            error.hint = f"Does the macro `{shorten(name)}` use itself?"
            raise error
        return self._sizes[name]

    def _grow(self, characters: int, span: Span) -> None:
        self._length += characters
        if self._length > limits.SOURCE:
            raise limits.exceeded("source", span)


def _lines(source: Source) -> Iterator[list[Token]]:
    tokens = (
        _checked(
            Token(token.kind, SYNONYMS.get(token.text, token.text), Span(source, token.start, token.end))
        )
        for token in SYNTAX.tokens(source.text)
        if token.kind != "comment"
    )
    for _, line in groupby(tokens, lambda token: token.span.line):
        yield list(line)


def _checked(token: Token) -> Token:
    if token.text == '"':
        raise ParseError("this string is not closed on its line", token.span)
    if token.kind == "error":
        raise ParseError(f"{name_character(token.text)} can't stand here", token.span)
    if token.kind == "name" and token.text[0].isdigit():
        raise ParseError("a name can't start with a digit", token.span)
    if token.kind == "directive" and token.text not in (".I", ".M", ".P"):
        raise ParseError(f"`{token.text}` is no directive", token.span, "There are `.I`, `.M` and `.P`.")
    return token
