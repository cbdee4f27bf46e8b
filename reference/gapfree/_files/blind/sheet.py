"""One sheet of an .xlsx workbook. Each of its rows below the header is a record, blank or not."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice, repeat
from typing import Any

import numpy as np

from gapfree._files.cells import number
from gapfree._files.private_header import private_layout
from gapfree._files.reading import Chunk, NoRowsError, Parsed
from gapfree._files.workbook import CHUNK_CELLS, WorkbookReader, cell_text, numbered_rows, reading_workbook


class BlindSheetReader(WorkbookReader):
    _reads_formulas = False  # only their saved values, since parsing one can fail

    def _open(self, sheet: Any) -> None:
        options, skipped = self.options, self.options.skip_lines or 0
        self._cells: Iterator[list[str]] = islice(_written_rows(sheet), skipped, None)
        top, line, self._margin = list[str](), skipped, 0
        if not options.public_width:
            while not (filled := [place for place, cell in enumerate(top) if cell.strip()]):
                if (cells := next(self._cells, None)) is None:
                    raise NoRowsError("there are no rows")
                top, line = cells, line + 1
            if options.header is False:
                self._cells = chain([top], self._cells)
            self._margin, top = filled[0], top[filled[0] : filled[-1] + 1]
        if options.sheet_rows:
            self._cells = islice(chain(self._cells, repeat([])), options.sheet_rows)
        marks = replace(options, decimal=".," if options.decimal == "," else ".")
        self._layout = private_layout(top, line, ",", marks, self.notices)
        self._choose(self._layout.names, self._layout.unusable, at_first={})

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        rows = map(self._row, self._cells)
        while batch := list(islice(rows, max(1, CHUNK_CELLS // len(self.chosen)))):
            yield Chunk(b"", 8 * len(batch) * len(self.chosen), 0, partial(Parsed, np.array(batch)))

    def _row(self, cells: list[str]) -> list[float]:
        cells = cells[self._margin :]
        return [number(cells[at] if at < len(cells) else "", self._layout.decimal) for at in self.chosen]


def _written_rows(sheet: Any) -> Iterator[list[str]]:
    """All rows up to the last that holds a value or text, even empty text. Styles alone run on far below a table."""
    done = 0
    with reading_workbook(with_cause=False):
        for row, cells in numbered_rows(sheet):
            if any(cell.value is not None or cell.data_type != "n" for cell in cells):
                yield from repeat([], row - done - 1)
                yield list(map(cell_text, cells))
                done = row
