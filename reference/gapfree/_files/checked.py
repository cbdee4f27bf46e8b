"""Rows from records of text, a cell at a time: slow, but it knows every spelling and can say what is wrong."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from gapfree._files.cells import Record, number, tally
from gapfree._files.layout import Layout
from gapfree._files.reading import Parsed, ReadOptions, bad_cell, listed


class CheckedParser:
    """`kept` and `watched` give positions by name. Errors call a record a `unit`."""

    def __init__(
        self,
        layout: Layout,
        options: ReadOptions,
        chosen: Sequence[int],
        kept: dict[str, int],
        watched: dict[str, int],
        unit: str = "line",
    ) -> None:
        self.layout, self.options, self.chosen, self.kept, self.watched = (
            layout,
            options,
            chosen,
            kept,
            watched,
        )
        self._unit = unit
        self._may_be_absent = {place for place, why in layout.unusable.items() if why == "empty"} - {*chosen}

    def parse(self, records: Iterable[Record]) -> Parsed:
        rows, dropped = [], 0
        kept: dict[str, list[str]] = {name: [] for name in self.kept}
        watched: dict[str, list[str]] = {name: [] for name in self.watched}
        for line, _, cells in records:
            for name, position in self.watched.items():
                watched[name] += cells[position : position + 1]
            try:
                rows.append(self._row(cells, line))
            except ValueError:
                if not self.options.drop_bad_rows:
                    raise
                dropped += 1
            else:
                self.keep(cells, line, kept)
        tallies = {name: tally(cells) for name, cells in watched.items()}
        return Parsed(np.array(rows).reshape(len(rows), len(self.chosen)), dropped, kept, tallies)

    def keep(self, cells: list[str], line: int, kept: dict[str, list[str]]) -> None:
        for name, position in self.kept.items():
            cell = cells[position] if position < len(cells) else ""
            if "\ufffd" in cell and self._unit == "line" and not self.options.encoding:
                raise ValueError(
                    f"line {line}, column {listed([name])} is not valid text; "
                    "name the encoding, as in --encoding cp1252"
                )
            kept[name].append(cell)

    def _numbers(self, cells: list[str]) -> list[float]:
        return [number(cells[position], self.layout.decimal) for position in self.chosen]

    def _row(self, cells: list[str], line: int) -> list[float]:
        if not self._fits(cells):
            raise ValueError(
                f"{self._unit} {line} has {len(cells)} cells, but there are {len(self.layout.names)} columns; "
                "fix it, or use --drop-bad-rows"
            )
        row = self._numbers(cells)
        for position, value in zip(self.chosen, row, strict=True):
            if not math.isfinite(value):
                cell = cells[position].strip()
                found = repr(cell[:40]) if cell else "an empty cell"
                if math.isfinite(number(cell, ".,")):
                    found += f" (with --decimal {self.layout.decimal!r})"
                raise bad_cell(f"{self._unit} {line}", self.layout.names[position], found)
        return row

    def _fits(self, cells: list[str]) -> bool:
        """Only empty cells may be extra, and only those of unread columns at the end may be absent."""
        width = len(self.layout.names)
        return not any(map(str.strip, cells[width:])) and all(
            position in self._may_be_absent for position in range(len(cells), width)
        )
