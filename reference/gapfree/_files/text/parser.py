"""A row of numbers from each record, whatever it holds."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate
from types import ModuleType

import numpy as np

from gapfree._files.cells import TALLIED_CELLS, number, plainly_spelled, spread, tally
from gapfree._files.layout import Layout
from gapfree._files.text.records import Grammar, Offsets, Records
from gapfree.typing import Array

LONG_TEXT = 2**23  # bytes, from which the scanner repays its import
_THOUSANDS = re.compile(r"\s*[-+]?(?!0)\d{1,3},\d{3}\s*")

_scanner: ModuleType | None = None


def load_scanner() -> None:
    """Use the compiled scanner from now on. That changes the time alone."""
    global _scanner
    if _scanner is None:
        from gapfree._files.text import scanner

        _scanner, grammar = scanner, Grammar(",")
        Parser(grammar, Layout(",", ".", ["a"], 0, {}), [0]).parse(next(grammar.records([b"1"])))


class Parser:
    """Reads the `chosen` columns as numbers, and finds where the cells of the `located` ones lie.

    A cell that is no finite number is NaN, as are all cells of a record that has too few or too many.
    """

    def __init__(
        self, grammar: Grammar, layout: Layout, chosen: Sequence[int], located: Sequence[int] = ()
    ) -> None:
        self._grammar, self._chosen, self._located = grammar, chosen, located
        self._decimal, self._width, self._fewest = (
            layout.decimal,
            len(layout.names),
            layout.fewest_cells(chosen),
        )
        # Where either mark is allowed, 50,000 is unclear. Only beside semicolons is a comma the usual one.
        self._refuses_thousands = layout.decimal == ".," and layout.delimiter != ";"
        self._places = np.full((self._width, 2), -1)
        self._places[chosen, 0], self._places[located, 1] = np.arange(len(chosen)), np.arange(len(located))

    def parse(self, records: Records) -> tuple[Array, Offsets]:
        """The rows, and the start and end in `records.text` of each cell, with shape (located, records, 2)."""
        rows = np.empty((len(records), len(self._chosen)))
        spans = np.zeros((len(self._located), len(records), 2), np.intp)
        left, grammar = np.ones(len(records), bool), self._grammar
        if _scanner and grammar.delimiter not in "0123456789+-eE.":
            text = np.frombuffer(records.text, np.uint8), records.starts, records.ends
            marks = ord(grammar.delimiter), ord('"') if grammar.quotes else -1
            decimals = "." in self._decimal, "," in self._decimal, self._refuses_thousands
            _scanner.scan(*text, marks, decimals, self._places, self._fewest, rows, spans, left)
        if left.any():
            bounds = zip(records.starts[left].tolist(), records.ends[left].tolist(), strict=True)
            parsed = [self._parse_one(records.text[start:end], start) for start, end in bounds]
            numbers = np.array([row for row, _ in parsed])
            rows[left] = np.where(np.isfinite(numbers), numbers, np.nan)
            if self._located:
                spans[:, left] = np.swapaxes([cells for _, cells in parsed], 0, 1)
        if records.too_long:
            rows[np.isin(records.starts, records.too_long)] = np.nan
        return rows, spans

    def texts(self, records: Records, spans: Offsets) -> list[str]:
        return [self._grammar.cell_text(records.text[start:end]) for start, end in spans.tolist()]

    def tally(self, records: Records, spans: Offsets) -> tuple[int, int]:
        """About how many numbers and how many texts there are among the cells of a located column."""
        written = spans[spans[:, 1] > spans[:, 0]]
        # Cells with a digit next to their end are sampled apart, so that a few among many an NA are seen.
        last = np.frombuffer(records.text, np.uint8)[np.maximum(written[:, 1:] - [1, 2], written[:, :1])]
        has_digit = ((last >= ord("0")) & (last <= ord("9"))).any(axis=1)
        first, second = (
            tally(self.texts(records, cells[spread(len(cells), TALLIED_CELLS)]), among=len(cells))
            for cells in (written[has_digit], written[~has_digit])
        )
        return first[0] + second[0], first[1] + second[1]

    def _parse_one(self, record: bytes, start: int) -> tuple[list[float], list[tuple[int, int]]]:
        cells, spans = self._grammar.split(record), []
        if self._located:
            before = [*accumulate(map(len, cells), initial=start)]
            spans = [
                (before[at] + at, before[at + 1] + at) if at < len(cells) else (0, 0) for at in self._located
            ]
        if len(cells) != self._width and (
            len(cells) < self._fewest
            or any(self._grammar.cell_text(cell).strip() for cell in cells[self._width :])
        ):
            return [math.nan] * len(self._chosen), spans
        if "." in self._decimal and b"_" not in record:
            with suppress(ValueError):  # a shortcut for the usual record
                return [float(cells[at]) for at in self._chosen], spans
        return [self._number(self._grammar.cell_text(cells[at])) for at in self._chosen], spans

    def _number(self, cell: str) -> float:
        if self._refuses_thousands and _THOUSANDS.fullmatch(plainly_spelled(cell)):
            return math.nan
        return number(cell, self._decimal)
