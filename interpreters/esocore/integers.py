"""Integers of up to `limits.DIGITS` digits.

Python refuses to convert more than 4,300 digits. Its switch for that is global, and we may be a guest
in someone's Python kernel, so long numbers go through `Decimal`.
"""

from decimal import Decimal
from functools import cache

from esocore import limits
from esocore.source import Span

#: An integer of up to this many bits counts as one item, and needs no check of its digits.
SHORT_BITS = 256
#: No integer within the limit has more bits than this.
MOST_BITS = int(limits.DIGITS * 3.3219281) + 1
_PYTHON_CONVERTS = 600  # digits: just under the lowest value that Python's cap can be given


def parse_integer(text: str, span: Span | None = None) -> int:
    """Read digits that may have a sign."""
    if len(text) <= _PYTHON_CONVERTS:
        return int(text)
    if len(text.lstrip("+-").lstrip("0")) > limits.DIGITS:
        raise limits.exceeded("digits", span)
    return int(Decimal(text))


def integer_text(number: int) -> str:
    return str(number) if number.bit_length() <= 3 * _PYTHON_CONVERTS else str(Decimal(number))


def brief_integer(number: int) -> str:
    """A number for a view or a sentence: a long one shows its two ends and its length."""
    if abs(number) < 10**24:
        return str(number)
    skipped = max(0, int(number.bit_length() * 0.30103) - 12)
    head = str(abs(number) // 10**skipped)
    return f"{'-' * (number < 0)}{head[:6]}…{abs(number) % 10**6:06} ({len(head) + skipped:,} digits)"


def check_digits(number: int, span: Span | None = None) -> None:
    if number.bit_length() >= MOST_BITS and abs(number) >= _too_long():
        raise limits.exceeded("digits", span)


def extra_items(number: int) -> int:
    """How many items a number counts for beyond the first, by the memory that it takes."""
    return max(0, number.bit_length() - 1) // SHORT_BITS


@cache
def _too_long() -> int:
    return int(10**limits.DIGITS)
