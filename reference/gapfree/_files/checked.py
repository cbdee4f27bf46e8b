"""Rows from cells of text, one at a time: slow, but it can say what is wrong."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gapfree._files.cells import Record, number, tally
from gapfree._files.layout import Layout
from gapfree._files.reading import InputError, Parsed, ReadOptions, bad_cell


def checked_row(cells: list[str], place: str, layout: Layout, chosen: Sequence[int]) -> list[float]:
    """The numbers in the `chosen` cells, or an error that names `place`."""
    width = len(layout.names)
    if len(cells) < layout.fewest_cells(chosen) or any(map(str.strip, cells[width:])):
        raise InputError(
            f"{place} has {len(cells)} cells, but there are {width} columns; fix it, or use --drop-bad-rows"
        )
    row = [number(cells[position], layout.decimal) for position in chosen]
    for position, value in zip(chosen, row, strict=True):
        if not math.isfinite(value):
            cell = cells[position].strip()
            found = repr(cell[:40]) if cell else "an empty cell"
            if math.isfinite(number(cell, ".,")):
                found += f" (with --decimal {layout.decimal!r})"
            raise bad_cell(place, layout.names[position], found)
    return row


@dataclass(frozen=True)
class CheckedParser:
    """For records that have a cell in every column. `kept` and `watched` give positions by name."""

    layout: Layout
    options: ReadOptions
    chosen: Sequence[int]
    kept: dict[str, int]
    watched: dict[str, int]
    unit: str  # what errors call a record

    def parse(self, records: Sequence[Record]) -> Parsed:
        rows, good = [], []
        for line, _, cells in records:
            try:
                rows.append(checked_row(cells, f"{self.unit} {line}", self.layout, self.chosen))
                good.append(cells)
            except InputError:
                if self.options.keep_bad_rows:
                    rows.append([number(cells[at], self.layout.decimal) for at in self.chosen])
                    good.append(cells)
                elif not self.options.drop_bad_rows:
                    raise
        kept = {name: [cells[at] for cells in good] for name, at in self.kept.items()}
        tallies = {name: tally([cells[at] for *_, cells in records]) for name, at in self.watched.items()}
        return Parsed(
            np.reshape(rows, (len(rows), len(self.chosen))), len(records) - len(rows), kept, tallies
        )
