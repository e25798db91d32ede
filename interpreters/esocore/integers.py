"""Integers of up to `limits.DIGITS` digits.

Python refuses to convert more than 4,300 digits. Its switch for that is global, and we may be a guest
in someone's Python kernel, so long numbers are converted in halves. That is also ten times as fast,
since multiplying long numbers takes less than quadratic time.
"""

from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from functools import cache, lru_cache

from esocore import limits
from esocore.source import Span

#: An integer of up to this many bits counts as one item, and needs no check of its digits.
SHORT_BITS = 256
#: No integer within the limit has more bits than this.
MOST_BITS = int(limits.DIGITS * 3.3219281) + 1
_PYTHON_CONVERTS = 600  # digits: just under the lowest value that Python's cap can be given
_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)
_PIECE_BITS = 1_024


def parse_integer(text: str, span: Span | None = None) -> int:
    """Read digits that may have a sign."""
    if len(text) <= _PYTHON_CONVERTS:
        return int(text)
    digits = text.lstrip("+-").lstrip("0")
    if len(digits) > limits.DIGITS:
        raise limits.exceeded("digits", span)
    return -_from_digits(digits) if text[0] == "-" else _from_digits(digits)


def _from_digits(digits: str) -> int:
    if len(digits) <= _PYTHON_CONVERTS:
        return int(digits or "0")
    low = 1 << ((len(digits) - 1).bit_length() - 1)
    return _from_digits(digits[:-low]) * _power_of_ten(low) + _from_digits(digits[-low:])


def integer_text(number: int) -> str:
    if number.bit_length() <= 3 * _PYTHON_CONVERTS:
        return str(number)
    return f"-{_decimal(-number)}" if number < 0 else str(_decimal(number))


def _decimal(number: int) -> Decimal:
    if number.bit_length() <= _PIECE_BITS:
        return Decimal(number)
    low = 1 << ((number.bit_length() - 1).bit_length() - 1)
    high = _EXACT.multiply(_decimal(number >> low), _power_of_two(low))
    return _EXACT.add(high, _decimal(number & ((1 << low) - 1)))


@cache
def _power_of_two(exponent: int) -> Decimal:
    return _EXACT.power(2, exponent)


@lru_cache(128)
def _power_of_ten(exponent: int) -> int:
    return int(10**exponent)


def brief_integer(number: int) -> str:
    """A number for a view or a sentence: a long one shows its two ends and its length."""
    size = abs(number)
    if size < 10**24:
        return str(number)
    skipped = max(0, int(size.bit_length() * 0.30103) - 12)
    skipped -= skipped % 64  # so that numbers of about one length share their power of ten
    head = str(size // _power_of_ten(skipped))
    sign = "-" if number < 0 else ""
    return f"{sign}{head[:6]}…{size % 10**6:06} ({len(head) + skipped:,} digits)"


def check_digits(number: int, span: Span | None = None) -> None:
    if number.bit_length() >= MOST_BITS and abs(number) >= _power_of_ten(limits.DIGITS):
        raise limits.exceeded("digits", span)


def extra_items(number: int) -> int:
    """How many items a number counts for beyond the first, by the memory that it takes."""
    return max(0, number.bit_length() - 1) // SHORT_BITS
