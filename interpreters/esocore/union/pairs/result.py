"""What a file of pairs holds, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass, field


@dataclass
class PairFile:
    #: The two ends of the first pair, then of the second, and so on.
    ends: Sequence[int] = ()
    #: The nodes that the file declares, whether or not a pair has them. If there are any, every end is one.
    sites: Sequence[int] = ()
    #: Where there are names, `ends` and `sites` are indexes into these.
    names: list[str] = field(default_factory=list)
    #: One for each pair, or none at all. The exact weight is this number over `scale`, a power of ten.
    weights: Sequence[int] = ()
    scale: int = 1
    #: Whether the pairs were put in order of weight.
    by_weight: bool = False
    #: The line that says how the file was read.
    reading: str = ""
