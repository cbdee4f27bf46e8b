"""A row from each line of text, whatever it holds."""

import csv
import math
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gapfree._files.blind.records import LONGEST_RECORD
from gapfree._files.cells import number, plainly_spelled
from gapfree._files.layout import Layout
from gapfree._files.reading import Parsed, ReadOptions

_THOUSANDS = re.compile(r"\s*[-+]?(?!0)\d{1,3},\d{3}\s*")


def cells_of(line: bytes, delimiter: str) -> list[str]:
    """A carriage return, at which `csv` would end the record, becomes a vertical tab: it is space to a number."""
    csv.field_size_limit(LONGEST_RECORD + 1)
    text = line.rstrip(b"\r ").decode(errors="replace").replace("\r", "\v")
    return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))


def load_scanner() -> None:
    """Call this on the main thread before other slow imports, which would otherwise run beside it."""
    parser = LineParser(Layout(",", ".", ["a"], 0, {}), [0], ReadOptions())
    parser.parse(b"1\n", np.array([0]), np.array([1]), compiled=True)


class LineParser:
    """A cell that is no finite number is NaN, as are all cells of a line that has too few or too many."""

    def __init__(self, layout: Layout, chosen: Sequence[int], options: ReadOptions) -> None:
        self._delimiter, self._decimal, self._width = layout.delimiter, layout.decimal, len(layout.names)
        self._chosen = chosen
        self._places = np.full(self._width, -1)
        self._places[chosen] = np.arange(len(chosen))
        # Other rows may not settle what 50,000 means, and only beside semicolons is a comma the usual mark.
        self._thousands = layout.decimal == ".," and layout.delimiter != ";"
        # A record of two or more cells holds a delimiter, so an empty line is none.
        self._skips_empty = self._width > 1 and not options.one_line_records

    def parse(self, text: bytes, starts: NDArray[np.intp], ends: NDArray[np.intp], compiled: bool) -> Parsed:
        """`compiled` changes the time alone."""
        rows = np.empty((len(ends), len(self._chosen)))
        left, is_empty = np.arange(len(ends)), np.zeros(len(ends), bool)
        if compiled and self._delimiter not in "0123456789+-eE.\v":
            from gapfree._files.blind import scanner

            marks = "." in self._decimal, "," in self._decimal, self._thousands
            outcomes = scanner.scan(
                np.frombuffer(text, np.uint8), starts, ends, ord(self._delimiter), marks, self._places, rows
            )
            left, is_empty = np.flatnonzero(outcomes == scanner.LEFT), outcomes == scanner.EMPTY
        for index, start, end in zip(left.tolist(), starts[left].tolist(), ends[left].tolist(), strict=True):
            line = text[start:end]
            rows[index], is_empty[index] = self._row(line), not line.strip(b"\r")
        return Parsed(rows[~is_empty] if self._skips_empty and is_empty.any() else rows)

    def _row(self, line: bytes) -> list[float] | float:
        cells = cells_of(line, self._delimiter)
        if len(cells) < self._width or any(map(str.strip, cells[self._width :])):
            return math.nan
        return [self._number(cells[position]) for position in self._chosen]

    def _number(self, cell: str) -> float:
        value = number(cell, self._decimal)
        if not math.isfinite(value) or (self._thousands and _THOUSANDS.fullmatch(plainly_spelled(cell))):
            return math.nan
        return value
