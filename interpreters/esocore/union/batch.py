"""The program that `%sites` and `%pairs` stand for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from esocore.source import Source, Span
from esocore.union.numbers import Number

_SITES_A_STEP = 25_000


@dataclass(eq=False)
class Batch:
    """Its first steps declare the sites, many at a time. Each of the others is the union of one pair."""

    #: The magic's argument.
    origin: Span
    sites: int = 0
    #: The two ends of the first pair, then of the second, and so on.
    ends: Sequence[int] = ()
    labels: Mapping[Number, str] = field(default_factory=dict)
    #: Whether sites that are nodes already are cut loose.
    afresh: bool = False
    notices: list[str] = field(default_factory=list)

    @property
    def declarations(self) -> int:
        return -(-self.sites // _SITES_A_STEP)

    def __len__(self) -> int:
        return self.declarations + len(self.ends) // 2

    def sites_at(self, index: int) -> range:
        return range(index * _SITES_A_STEP, min(self.sites, (index + 1) * _SITES_A_STEP))

    def pairs(self, index: int, most: int) -> Sequence[int]:
        """The ends of up to `most` pairs, from this step's on."""
        first = 2 * (index - self.declarations)
        return self.ends[first : first + 2 * most]

    def span(self, index: int) -> Span:
        """A pair is shown as the code that it stands for."""
        if index < self.declarations:
            return self.origin
        x, y = self.pairs(index, 1)
        number = f"pair {index - self.declarations + 1:,} of {len(self.ends) // 2:,}"
        return Source(f"{self.origin.text}, {number}", f"{x} {y} union").line_span(1)
