"""Reads a file of pairs: the textbook's format, or an edge list as a spreadsheet saves it."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from esocore import limits
from esocore.errors import UsageError, shorten
from esocore.source import Source
from esocore.syntax import plain_characters

_WHOLE = re.compile(r"([+-]?[0-9]{1,18})(?:[.,]0{1,2})?")
_NUMERIC = re.compile(r"[+-]?[0-9][0-9.,' ]*(?:[eE][+-]?[0-9]+)?")
_HEADINGS = {"from", "to", "source", "target", "src", "dst", "dest", "destination", "origin", "start", "end"}
_HEADINGS |= {"left", "right", "first", "second", "parent", "father", "child", "tail", "head", "von", "nach"}
_NUMBERED_HEADING = re.compile(r"(.*?)[\s_-]*[12abpqxyuv]", re.I)
_COMMENT = re.compile(r"\s*#+(\s|$)")
_FAILED_FORMULA = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_NO_DIGITS = str.maketrans("", "", "0123456789")
_SAMPLE = 200  # rows from which the separator and the header are judged
_PREAMBLE = 6  # the most rows of title and header
_CHUNK = 1 << 18


@dataclass
class PairFile:
    sites: int = 0
    #: The two ends of each pair in turn. Where there are names, indexes into those.
    ends: list[int] = field(default_factory=list)
    names: dict[str, int] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)


class _Row(NamedTuple):
    start: int
    end: int
    cells: list[str]

    @property
    def numeric(self) -> bool:
        return len(self.cells) > 1 and all(map(_NUMERIC.fullmatch, self.cells[:2]))


def read_pairs(name: str, text: str) -> PairFile:
    return _Reader(Source(name, unicodedata.normalize("NFC", plain_characters(text)))).read()


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._text = source.text
        self._file = PairFile()
        self._separator: str | None = None
        self._declared = False
        self._width = 2
        #: How many empty columns stand to the left of the table.
        self._margin = 0

    def read(self) -> PairFile:
        start = self._choose_separator()
        if self._read_stream():
            return self._file
        rows = list(islice(self._rows(start, len(self._text)), _SAMPLE))
        if margin := min((_margin(row.cells) for row in rows if sum(map(bool, row.cells)) > 1), default=0):
            self._margin = margin
            rows = list(islice(self._rows(start, len(self._text)), _SAMPLE))
        first = self._skip_preamble(rows)
        if first is None and not self._declared:
            raise UsageError(f"`{self._source.name}` holds no pairs")
        if first:
            self._width = len(first.cells)
            if self._width > 2:
                self._file.notices.append("only the first two columns are read; the others are ignored")
            if first.numeric:
                self._read_numbers(first.start)
            else:
                self._read_names(first.start)
        return self._file

    def _choose_separator(self) -> int:
        """Take the one that splits most rows, and return where the rows begin."""
        if declared := re.match(r'"?sep=([^"\n])"?\n', self._text):
            self._separator = declared[1]
            return declared.end()
        lines = [line for line in self._text[:_CHUNK].split("\n")[:_SAMPLE] if line.strip()]
        unquoted = [re.sub(r'"[^"]*"', "x", line).strip(" ") for line in lines if not _COMMENT.match(line)]
        splits = {mark: sum(mark in line.rstrip("\t") for line in unquoted) for mark in "\t;,"}
        best = max(splits, key=splits.__getitem__)
        if splits[best] > sum(best not in line and len(line.split()) > 1 for line in unquoted[1:]):
            self._separator = best
        return 0

    def _rows(self, start: int, end: int) -> Iterator[_Row]:
        while start < end:
            line = self._line(start, end)
            # A quoted cell may hold a line end.
            while self._separator and line.count('"') % 2 and re.search(r'(^|[\t;,] *)"[^"]*$', line):
                if start + len(line) >= len(self._text) or len(line) > 10_000:
                    raise self._bad(_Row(start, start, []), "a quotation mark is never closed")
                line += self._line(start + len(line), len(self._text))
            row = _Row(start, start + len(line), [])
            try:
                cells = line.split()
                if self._separator:
                    cells = next(csv.reader([line], delimiter=self._separator, skipinitialspace=True), [])
            except csv.Error as error:
                raise self._bad(row, str(error)) from None
            row.cells.extend(" ".join(cell.split()) for cell in cells)
            if self._margin:
                del row.cells[: min(self._margin, _margin(row.cells))]
            while row.cells and not row.cells[-1]:
                row.cells.pop()
            if row.cells and not _COMMENT.match(line):
                yield row
            start = row.end

    def _line(self, start: int, end: int) -> str:
        return self._text[start : self._text.find("\n", start, end) + 1 or end]

    def _read_stream(self) -> bool:
        """The textbook's numbers need not come two to a line."""
        if not re.match(r"\s*[0-9]+[ \t]+[0-9]+[ \t]+[0-9]", self._text) or re.search(
            r"[^0-9\s]", self._text
        ):
            return False
        widths = [len(line.split()) for line in self._text[:_CHUNK].strip().split("\n") if line.strip()]
        words = self._text.split()
        if (len(widths) > 1 and len(set(widths)) == 1) or max(map(len, words)) > 18:
            return False
        sites, *ends = map(int, words)
        fits = len(ends) % 2 == 0 and max(ends) < sites
        if not fits and len(widths) > 1:
            return False
        if not fits:
            cause = "a pair is incomplete" if len(ends) % 2 else f"{max(ends)} is not below that"
            row = next(self._rows(0, len(self._text)))
            raise self._bad(row, f"the first number declares {sites:,} sites, but {cause}")
        self._file.sites, self._file.ends = sites, ends
        return True

    def _skip_preamble(self, rows: list[_Row]) -> _Row | None:
        """Pass the title, the header and the number of sites, and return the first pair."""
        top = rows[:_PREAMBLE]
        first = next((i for i, row in enumerate(top) if row.numeric), None)
        if first is not None and 2 * sum(row.numeric for row in rows[first:]) < len(rows[first:]):
            first = None
        if first is not None:
            above = [row for row in rows[:first] if len(row.cells) > 1]
            if above and any(map(_NUMERIC.fullmatch, above[-1].cells[:2])) and self._separator:
                raise self._bad(above[-1], "this is neither a header nor a pair of numbers")
            if above and len(above[-1].cells) == 2 and _NUMERIC.fullmatch(above[-1].cells[0]):
                raise self._bad(above[-1], "this is neither a title nor a pair of numbers")
            counts = [row for row in rows[:first] if len(row.cells) == 1 and _NUMERIC.fullmatch(row.cells[0])]
        else:
            header = next((i for i in range(len(top)) if _is_header(rows[i], rows[i + 1 :])), None)
            first = 0 if header is None else header + 1
            while header is None and first < len(top) and len(rows[first].cells) < 2:
                first += 1
            counts = rows if len(rows) == first == 1 and rows[0].cells[0].isdigit() else []
        if len(counts) > 1:
            raise self._bad(counts[1], "a pair needs two values, and the sites are declared already")
        if counts:
            self._file.sites, self._declared = self._number(counts[0], 0), True
            if self._file.sites < 0:
                raise self._bad(counts[0], "the number of sites can't be negative")
        for row in rows[:first]:
            if len(row.cells) > 1:
                self._file.notices.append(f"{self._quote(row)} is read as a heading, not as a pair")
        return rows[first] if first < len(rows) else None

    def _read_numbers(self, start: int) -> None:
        ends, text = self._file.ends, self._text
        while start < len(text):
            end = text.find("\n", start + _CHUNK) + 1 or len(text)
            if plain := self._plain_chunk(text[start:end]):
                ends += plain
            else:
                for row in self._rows(start, end):
                    self._check_width(row)
                    ends += (self._site(row, 0), self._site(row, 1))
                    end = max(end, row.end)
            if len(ends) > 2 * limits.ITEMS:
                raise limits.exceeded("items")
            start = end

    def _plain_chunk(self, chunk: str) -> list[int] | None:
        """Many rows at once, if each is just two short numbers."""
        separator, rows = self._separator or " ", chunk.count("\n")
        if self._width != 2 or chunk.translate(_NO_DIGITS) != f"{separator}\n" * rows:
            return None
        try:
            ends = list(map(int, chunk.replace(separator, " ").split()))
        except ValueError:
            return None
        bound = self._file.sites if self._declared else 10**18
        return ends if len(ends) == 2 * rows and max(ends, default=0) < bound else None

    def _read_names(self, start: int) -> None:
        names, ends = self._file.names, self._file.ends
        for row in self._rows(start, len(self._text)):
            self._check_width(row)
            ends += (names.setdefault(name, len(names)) for name in row.cells[:2])
        first = next(self._rows(start, len(self._text)))
        if len(ends) > 2 and not self._file.notices and ends.count(0) == ends.count(1) == 1:
            advice = "If it is a header, call the columns `from` and `to`"
            self._file.notices.append(f"{self._quote(first)} is read as a pair. {advice}")
        if alike := _look_alike(names):
            self._file.notices.append(
                f"`{shorten(alike[0])}` and `{shorten(alike[1])}` are read as two names"
            )

    def _check_width(self, row: _Row) -> None:
        if len(row.cells) < 2 or not all(row.cells[:2]):
            raise self._bad(row, "a pair needs a value in each of the first two columns")
        if any(map(_FAILED_FORMULA.fullmatch, row.cells[:2])):
            raise self._bad(row, "a spreadsheet's error stands in place of a value")
        # Without a separator, a third word may as well be half of a name, or a pair that has slipped.
        if len(row.cells) != self._width and not self._separator:
            raise self._bad(row, f"this row has {len(row.cells)} values where the first has {self._width}")
        if len(row.cells) > 2 == self._width:
            self._width = len(row.cells)
            self._file.notices.append(f"{self._quote(row)} has further columns, which are ignored")

    def _site(self, row: _Row, column: int) -> int:
        site = self._number(row, column)
        if self._declared and not 0 <= site < self._file.sites:
            raise self._bad(row, f"{site} is not among the declared sites, 0 to {self._file.sites - 1}")
        return site

    def _number(self, row: _Row, column: int) -> int:
        whole = _WHOLE.fullmatch(row.cells[column])
        if not whole:
            raise self._bad(row, f"`{shorten(row.cells[column])}` is not a whole number in plain digits")
        return int(whole[1])

    def _quote(self, row: _Row) -> str:
        line = self._text.count("\n", 0, row.start) + 1
        return f"line {line}, `{shorten(self._text[row.start : row.end].strip())}`,"

    def _bad(self, row: _Row, cause: str) -> UsageError:
        line = self._source.line_span(self._text.count("\n", 0, row.start) + 1)
        return UsageError(cause, line, "No pair was applied.")


def _margin(cells: list[str]) -> int:
    return next((column for column, cell in enumerate(cells) if cell), 0)


def _look_alike(names: Iterable[str]) -> tuple[str, str] | None:
    """Two names that differ only in case, width or punctuation, and so may be meant as one."""
    seen: dict[str, str] = {}
    for name in names:
        letters = re.sub(r"\W", "", unicodedata.normalize("NFKC", name)).casefold()
        if letters and seen.setdefault(letters, name) != name:
            return seen[letters], name
    return None


def _is_header(row: _Row, below: list[_Row]) -> bool:
    """Among names, a header is known by its words, or by a word that heads a column of numbers."""
    if len(row.cells) < 2:
        return False
    if not below:
        return {cell.lower() for cell in row.cells[:2]} <= _HEADINGS
    later = {name.lower() for other in below for name in other.cells[:2]}
    one, two = (cell.lower() for cell in row.cells[:2])
    if one in later or two in later:
        return False
    if len(row.cells) > 2 and len(below[0].cells) > 2 and _NUMERIC.fullmatch(below[0].cells[2]):
        return not _NUMERIC.fullmatch(row.cells[2])
    if all(_HEADINGS & set(re.split(r"[\s_-]+", cell)) for cell in (one, two)):
        return True
    stems = {found[1] if (found := _NUMBERED_HEADING.fullmatch(cell)) else None for cell in (one, two)}
    stem = stems.pop() if len(stems) == 1 else None
    return stem is not None and not any(name.startswith(stem) if stem else len(name) == 1 for name in later)
