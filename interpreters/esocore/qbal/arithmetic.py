"""Each operator as a template of Python, from which single steps and compiled code are both made."""

from collections.abc import Callable

from esocore import integers, limits
from esocore.errors import RunError
from esocore.generated import FunctionWriter
from esocore.qbal.tree import Statement

COMPARISONS = ("==", "!=", "<", ">", "<=", ">=")
#: These raise TypeError on a statement, and ZeroDivisionError.
TEMPLATES = {
    "+": "{a} + {b}",
    "-": "{a} - {b}",
    "\\": "{a} * {b}",
    "/": "{a} // {b} if {a} >= 0 and {b} > 0 else quotient({a}, {b})",
    "|": "{a} % {b} if {a} >= 0 and {b} > 0 else {a} - {b} * quotient({a}, {b})",
    "^": "power({a}, {b})",
    "negate": "-{a}",
    "!": "0 if -{a} else 1",
    **{sign: f"1 if {{a}} {sign} {{b}} else 0" for sign in COMPARISONS},
}


def quotient(dividend: int, divisor: int) -> int:
    size = abs(dividend) // abs(divisor)
    return size if (dividend < 0) == (divisor < 0) else -size


def power(base: int, exponent: int) -> int:
    if exponent < 0:
        raise RunError("a power can't be negative: Q-BAL has only whole numbers")
    if abs(base) <= 1:
        exponent = min(exponent, 2 + exponent % 2)
    elif (base.bit_length() - 1) * exponent > integers.MOST_BITS:
        raise limits.exceeded("digits")
    return int(base**exponent)


def _operation(template: str) -> Callable[..., int]:
    function = FunctionWriter("a, b", {"quotient": quotient, "power": power})
    function.add("return " + template.format(a="a", b="b"))
    return function.build()


_OPERATIONS = {sign: _operation(template) for sign, template in TEMPLATES.items()}


def calculate(sign: str, a: int | Statement, b: int | Statement = 0) -> int:
    try:
        result = _OPERATIONS[sign](a, b)
    except TypeError:
        raise RunError(
            "a statement takes no arithmetic", hint="It can be compared with `==` and `!=`."
        ) from None
    except ZeroDivisionError:
        raise RunError(f"`{sign}` can't divide by 0") from None
    integers.check_digits(result)
    return result
