"""Reads the file that `%pairs` names."""

from esocore import limits
from esocore.errors import UsageError
from esocore.files import named_path, read_text
from esocore.source import Span
from esocore.union.pairs import text
from esocore.union.pairs.result import PairFile

__all__ = ["OPTIONS", "PairFile", "read_pairs"]

OPTIONS: dict[str, str] = {}
_LARGEST_FILE = 200_000_000


def read_pairs(argument: Span) -> PairFile:
    path = named_path(argument)
    content = read_text(path, _LARGEST_FILE, argument)
    if content is None:
        raise UsageError(f"this passes the limit of {_LARGEST_FILE // 10**6} MB in a file of pairs", argument)
    file = text.read_pairs(str(path), content)
    if file.sites > limits.ITEMS:
        raise limits.exceeded("items", argument)
    return PairFile(file.ends, range(file.sites), list(file.names), reading="; ".join(file.notices))
