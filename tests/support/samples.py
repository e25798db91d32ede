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
