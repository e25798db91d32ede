"""UDL's instructions and the tokens of its notation."""

from collections.abc import Callable
from typing import Any

from esocore.language import Word
from esocore.syntax import Syntax

INSTRUCTIONS = (
    Word("@", '"@"', "Moves the pointer, then returns to the space that entered this one, or ends the run."),
    Word("+", '"+"', "Replaces itself with behind plus ahead. Two spaces merge."),
    Word("-", '"-"', "Replaces itself with behind minus ahead. Of two spaces, the names only behind has."),
    Word("d", '"d"', "Replaces itself with behind."),
    Word("S", '"S"', "Replaces itself with a space of the cells that ahead, a list or a function, names."),
    Word("i", '"i"', "Replaces itself with all remaining input."),
    Word("o", '"o"', "Prints behind, with no line end."),
    Word("r", '"r"', "Replaces itself with the cell under the pointer of the space behind; else like `d`."),
    Word("w", '"w"', "Writes ahead to the cell at the prev of the space behind."),
    Word("W", '"W"', "Moves the pointer of the space behind to ahead."),
    Word("s", '"s"', "Makes behind, a function, this space's step, beginning with this move."),
)
INSTRUCTION_NAMES = frozenset(word.name for word in INSTRUCTIONS)
#: What a function may call.
BUILT_INS: dict[str, Callable[..., Any]] = {"abs": abs, "min": min, "max": max, "len": len}
WORDS = (
    *INSTRUCTIONS,
    Word("space", "space(cells, pointer=…, step=…)", "A space from a mapping, or a list numbered from 0."),
    Word(
        "grid",
        "grid(rows, pointer=…, step=…)",
        "A space whose names are (x, y). A row is a list or a string.",
    ),
    Word("lambda", "lambda p: …", "A function of one name, for a step or for `S`."),
    Word(
        "pointer", "pointer=NAME", "Where a space starts. By default on its first name, or (0, 0) in a grid."
    ),
    Word(
        "step", "step=FUNCTION", "How the pointer moves. By default 1 is added to it, or to its first part."
    ),
    Word("abs", "abs(x)", "In a function: x without its sign."),
    Word("min", "min(x, y, …)", "In a function: the least."),
    Word("max", "max(x, y, …)", "In a function: the greatest."),
    Word("len", "len(x)", "In a function: the length of a string, a tuple or a list."),
)

SYNTAX = Syntax(
    (
        ("comment", r"#.*"),
        ("string", r'"""[\s\S]*?"""|' + r"'''[\s\S]*?'''"),
        ("keyword", r'"[-@+dSiorwWs]"|' + r"'[-@+dSiorwWs]'"),
        ("string", r'"(?:[^"\\\n]|\\.)*"|' + r"'(?:[^'\\\n]|\\.)*'"),
        ("number", r"0[xXoObB][0-9a-fA-F_]+|(?:[0-9][0-9_]*\.?[0-9_]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"),
        ("keyword", r"(?:lambda|if|else|and|or|not|in)\b"),
        ("builtin", r"(?:space|grid|abs|min|max|len)\b"),
        ("name", r"[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]*"),
        ("operator", r"//|[=!<>]=|[-+*%<>=]"),
        ("punctuation", r"[(){}\[\],:;]"),
    )
)
