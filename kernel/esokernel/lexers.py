"""Pygments lexers for exports, made from the languages' own tables of tokens."""

import re
from collections.abc import Iterator
from typing import Any, ClassVar

from pygments import token
from pygments.lexer import Lexer

from esocore import Language
from esokernel.workbench import plan as cells
from esokernel.workbench import registry

_TOKENS = {
    "comment": token.Comment.Single,
    "string": token.String,
    "number": token.Number,
    "keyword": token.Keyword,
    # JupyterLab's export theme has no colour for built-ins or directives, so these two borrow one.
    "builtin": token.Operator.Word,
    "directive": token.Keyword.Declaration,
    "type": token.Keyword.Type,
    "name": token.Name,
    "operator": token.Operator,
    "punctuation": token.Punctuation,
    "error": token.Text,
}
MAGIC = token.Keyword.Pseudo


class CellLexer(Lexer):
    """A cell of one language's kernel: its magics, and its code in whichever language they choose."""

    language: ClassVar[str]

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, Any, str]]:
        parts = cells.split("", text, registry.language_named(self.language))
        magics = {line.span.line for line in (*parts.before, *parts.after)}
        bare_input = [m.span.line for m in parts.before if m.name == "input" and not parts.code][:1]
        start = 0
        for number, line in enumerate(re.findall(r".*\n|.+", text), 1):
            name = cells.MAGIC_LINE.match(line) if number in magics else None
            if name:
                yield from (
                    (start, MAGIC, line[: name.end(1)]),
                    (start + name.end(1), token.Text, line[name.end(1) :]),
                )
            elif bare_input and number > bare_input[0]:
                yield start, token.Text, line
            else:
                yield from _code(parts.language, line, start)
            start += len(line)


def _code(language: Language, line: str, start: int) -> Iterator[tuple[int, Any, str]]:
    done = 0
    for found in language.syntax.tokens(line):
        yield start + done, token.Text, line[done : found.start]
        yield start + found.start, _TOKENS[found.kind], found.text
        done = found.end
    yield start + done, token.Text, line[done:]


def __getattr__(language: str) -> type[CellLexer]:
    """`esokernel.lexers:NAME` is the lexer for any installed language, to be named in an entry point."""
    if language not in registry.names():
        raise AttributeError(language)
    found = registry.language_named(language)
    attributes = {
        "language": language,
        "name": found.title,
        "aliases": [f"eso-{language}"],
        "filenames": [f"*{extension}" for extension in found.extensions],
        "mimetypes": [f"text/x-eso-{language}"],
    }
    return type(f"{language.title()}Lexer", (CellLexer,), attributes)
