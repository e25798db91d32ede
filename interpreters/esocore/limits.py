"""How large a program and its state may grow. Together these keep a machine within 2 GB."""

from esocore.errors import LimitError
from esocore.source import Span

SOURCE = 10_000_000
BLOCKS = 1_000
NESTING = 100
CALLS = 100_000
ITEMS = 10_000_000
DIGITS = 100_000

_WORDING = {
    "source": f"{SOURCE // 1_000_000} MB of source, after includes and macros",
    "blocks": f"{BLOCKS:,} nested blocks",
    "nesting": f"{NESTING} nested expressions, literals or includes",
    "calls": f"{CALLS:,} calls deep",
    "spaces": f"{CALLS:,} spaces entered",
    "items": f"{ITEMS:,} items in one machine",
    "digits": f"{DIGITS:,} digits in one number",
}


def exceeded(limit: str, span: Span | None = None) -> LimitError:
    """The error that refuses a program by the name of the limit it passed."""
    return LimitError(f"this passes the limit of {_WORDING[limit]}", span)
