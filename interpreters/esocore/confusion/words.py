"""Confusion's statements. What each means is written here, once, as a template of Python."""

from typing import NamedTuple

from esocore.confusion.doubles import NUMBER
from esocore.language import Word
from esocore.syntax import Syntax


class Operator(NamedTuple):
    #: What `op(R, A, B)` really stores in R, in words and as pseudocode.
    meaning: str
    plain: str
    #: The same in Python, where that differs.
    python: str = ""


ARITHMETIC = {
    "+": Operator(
        "the remainder", "{a} % {b}", "{a} % {b} if {a} > 0.0 and {b_is_positive} else remainder({a}, {b})"
    ),
    "-": Operator("the product", "{a} * {b}"),
    "*": Operator("the sum", "{a} + {b}"),
    "/": Operator("the difference", "{b} - {a}"),
    "%": Operator("the quotient", "{a} / {b}", "{a} / {b} if {b_is_positive} else divide({a}, {b})"),
}
#: Each comparison as it is written, and what it really is.
COMPARISONS = {"==": "<", "!=": ">", ">": ">=", "<": "!=", ">=": "<=", "<=": "=="}
OPERATORS = ARITHMETIC | {
    written: Operator("1 or 0 for", f"({{a}} {real} {{b}})", f"1.0 if {{a}} {real} {{b}} else 0.0")
    for written, real in COMPARISONS.items()
}

#: `{r}` is the register that is written. `{a}` and `{b}` are the values read, and `{v}` a direct value.
#: `{at}` is the register whose address is `{a}`.
TEMPLATES = {
    **{name: "{r} = " + (operator.python or operator.plain) for name, operator in OPERATORS.items()},
    "store": "{r} = {v}",
    # The product is a new object, by which a compiled loop tells a written 0 from an unwritten one.
    "copy": "{r} = {a} * 1.0",
    "pointed store": "registers[{at}] = {v}",
    "pointed copy": "registers[{at}] = {b}",
    "i": "{r} = code_point(world.read_character())",
    "n": "{r} = read_number(world)",
    "o": "world.write(character({a}))",
    "on": "world.write(java_text({a}) + '\\n')",
    "dne_eht": "pass",
}
#: `{guard}` is the value ten registers on, and `{x}` the register's own number.
CONDITION = "{a} != 0.0 or {guard} != {x}"
INPUT_OUTPUT = ("i", "n", "o", "on")
#: What `%explain` shows and `%encode` reads.
PSEUDOCODE = {
    **{name: "{r} = " + operator.plain for name, operator in OPERATORS.items()},
    "store": "{r} = {v}",
    "copy": "{r} = {a}",
    "pointed store": "the register at address {a} = {v}",
    "pointed copy": "the register at address {a} = {b}",
    "i": "{r} = read a character",
    "n": "{r} = read a number",
    "o": "print {a} as a character",
    "on": "print {a}",
    "dne_eht": "stop",
    "?": "if",
    ":>": "while",
}

WORDS = (
    Word("=", "R=(V);  R=A;", "Stores two thirds of the direct value V in R, or copies A to R."),
    Word("[", "[R]=(V);  [R]=A;", "Writes to the register whose address is the value in R."),
    Word("->", "->(R, V, …);", "Stores direct values in R and the registers after it."),
    *(
        Word(
            name,
            f"{name}(R, A, B);",
            f"Stores {op.meaning} {op.plain.format(a='A', b='B').strip('()')} in R.",
        )
        for name, op in OPERATORS.items()
    ),
    Word("?", "?(R) … ?;", "If. Register x is false only when it is 0 and register x+10 holds x."),
    Word(":>", ":>(R) … <;", "While, with the same condition as `?`."),
    Word("<;", "<;", "Closes a `:>` loop."),
    Word("?;", "?;", "Closes a `?` block."),
    Word("i", "i(R);", "Reads one character's code into R: -1 at the end of input."),
    Word("n", "n(R);", "Reads one number into R, unscaled."),
    Word("o", "o(R);", "Prints R as a character."),
    Word("on", "on(R);", "Prints R as a number, and a line end."),
    Word("dne_eht", "dne_eht;", "Ends the cell or the file."),
)

SYNTAX = Syntax(
    (
        ("comment", r"//.*"),
        ("keyword", r"\?;|<;|\?|:>|dne_eht\b"),
        ("builtin", r"(?:on|[ion])\b"),
        ("number", NUMBER),
        ("operator", r"->|[=!<>]=|[-+*/%<>=]"),
        ("punctuation", r"[(),;\[\]]"),
        ("name", r"[A-Za-z_]+"),
    )
)
