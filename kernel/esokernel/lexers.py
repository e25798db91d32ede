"""Pygments lexers for exports, made from the languages' own tables of tokens."""

import re
from collections.abc import Iterator
from typing import Any, ClassVar

from pygments import token
from pygments.lexer import Lexer

from esocore import Language
from esokernel.magics import table
from esokernel.workbench import registry
from esokernel.workbench.cell import MAGIC_LINE, MagicLine, language_at, split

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
        default = registry.language_named(self.language)
        parts = split("", text, default, table.role)
        magics = {part.line: part for part in parts if isinstance(part, MagicLine)}
        last_line_read = min((line for line, magic in magics.items() if magic.below), default=len(text))
        start = 0
        for number, line in enumerate(re.findall(r".*\n|.+", text), 1):
            name = MAGIC_LINE.match(line) if number in magics else None
            if name:
                yield start, MAGIC, line[: name.end(1)]
                yield start + name.end(1), token.Text, line[name.end(1) :]
            elif number > last_line_read:
                yield start, token.Text, line
            else:
                yield from _code(language_at(parts, number, default), line, start)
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
