"""Small programs that do the same job in each language."""

#: Each changes its machine's state, in at least four steps.
COUNTING = {
    "union": "1 2 union 1 3 union",
    "qbal": "Q n = {0}\nn + 1 -> n\n; - 2 \\ (*n < 3) -> ;",
    "udl": 'a = space([1, "+", 2, "d", "@"])\na',
    "confusion": "0=(4.5); 3=(1.5);\n:>(0) /(0,3,0); <;",
}
ENDLESS = {
    "union": "1 1 loop 1 add end",
    "qbal": "Q n = {0}\nn + 1 -> n\n1 -> ;",
    "udl": 'space([1, "x"], step=lambda p: 1 - p)',
    "confusion": "3=(1.5);\n:>(3) *(0,0,3); <;",
}
#: Each prints "a" for ever.
CHATTY = {
    "qbal": "97 -> 'out\n0 -> ;",
    "udl": 'space(["a", "o"], step=lambda p: 1 - p)',
    "confusion": "3=(145.5);\n:>(3) o(3); <;",
}
#: Each prints "?", and then echoes the start of its input.
ASKING = {
    "qbal": "63 -> 'out\n'in -> 'out",
    "udl": '["?", "o", "i", "o", "@"]',
    "confusion": "0=(94.5); o(0); i(0); o(0);",
}


def _filled(start, piece, end):
    return lambda size: start + piece * ((size - len(start) - len(end)) // len(piece)) + end


#: A language, and a program of about the size asked for that prints 2.0.
LARGE_SOURCES = {
    "one Q-BAL literal": ("qbal", _filled("Q a = {1", ",1", '}\n\'out = "2.0"')),
    "Q-BAL statements": ("qbal", _filled("Q a\n", "1->a\n", '\'out = "2.0"')),
    "one UDL statement": ("udl", _filled("['2.0', 'o', '@'", ",1", "]")),
    "Confusion statements": ("confusion", _filled("3=(3);", "1=3;", "on(0);")),
}
