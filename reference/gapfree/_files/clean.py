"""Rows from well-formed text by pyarrow, which is quick and lets other threads run."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.csv

from gapfree._files.cells import MISSING, TALLIED_CELLS, spread, tally
from gapfree._files.layout import Layout
from gapfree._files.reading import Parsed

_WIDE = 1500  # columns, from which pyarrow's cost for each column of each chunk outweighs that of the cells
_TOO_WIDE = 20_000  # it also takes some 10 kB for each
_BLANKS = sorted({" ", "NaN", *MISSING, *map(str.upper, MISSING), *map(str.title, MISSING)})


def count_lines(content: bytes) -> int:
    breaks = np.count_nonzero(np.frombuffer(content, np.uint8) == ord("\n"))
    return int(breaks) + (not content.endswith(b"\n"))


class CleanParser:
    def __init__(self, layout: Layout, chosen: Sequence[int], watched: dict[str, int]) -> None:
        self._layout, self._chosen, self._watched = layout, chosen, watched

    def parse(self, content: bytes) -> Parsed | None:
        """A row for each line that is not empty, with NaN for missing cells; None if that cannot be done."""
        width = len(self._layout.names)
        parsed = self._as_one_column(content) if width >= _WIDE and self._chosen else None
        return self._as_columns(content) if parsed is None and width < _TOO_WIDE else parsed

    @cached_property
    def _conversion(self) -> tuple[list[str], pyarrow.csv.ConvertOptions]:
        types = dict.fromkeys(map(str, self._chosen), pa.float64())
        types |= dict.fromkeys(map(str, self._watched.values()), pa.string())
        return list(map(str, range(len(self._layout.names)))), self._converting(types)

    def _converting(self, types: dict[str, pa.DataType]) -> pyarrow.csv.ConvertOptions:
        return pyarrow.csv.ConvertOptions(
            column_types=types,
            include_columns=list(types),
            decimal_point=self._layout.decimal,
            null_values=_BLANKS,
            strings_can_be_null=True,
        )

    def _read(
        self, content: bytes, names: list[str], conversion: pyarrow.csv.ConvertOptions, *, gaps: bool
    ) -> pa.RecordBatch | None:
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(content),
                pyarrow.csv.ReadOptions(column_names=names, block_size=len(content) + 1, use_threads=False),
                pyarrow.csv.ParseOptions(
                    delimiter=self._layout.delimiter, newlines_in_values=True, ignore_empty_lines=gaps
                ),
                conversion,
            )
        except pa.ArrowInvalid:
            return None
        return table.combine_chunks().to_batches()[0] if len(table) else None

    def _as_columns(self, content: bytes) -> Parsed | None:
        batch = self._read(content, *self._conversion, gaps=True)
        # pyarrow lets an unclosed quote swallow the lines after it.
        if batch is None or (b'"' in content and len(batch) not in _line_counts(content)):
            return None
        tallies = {name: _tally(batch.column(str(position))) for name, position in self._watched.items()}
        if not self._chosen:
            return Parsed(np.empty((len(batch), 0)), tallies=tallies)
        numbers = batch.select(range(len(self._chosen))) if self._watched else batch
        return Parsed(numbers.to_tensor(null_to_nan=True).to_numpy(), tallies=tallies)

    def _as_one_column(self, content: bytes) -> Parsed | None:
        """The cells from the first chosen column to the last, each put on a line of its own."""
        mark, width = self._layout.delimiter.encode(), len(self._layout.names)
        first, last = min(self._chosen), max(self._chosen)
        span = last + 1 - first
        if any(first < position < last for position in self._watched.values()):
            return None
        middles, sides = [], []
        for line in filter(None, content.split(b"\n")):
            *left, rest = line.split(mark, first)
            middle, *right = rest.rsplit(mark, width - 1 - last)
            marks = np.count_nonzero(np.frombuffer(middle, np.uint8) == mark[0])
            if len(left) + marks + 1 + len(right) != width or marks + 1 != span or b'"' in middle:
                return None
            if any(cell.count(b'"') % 2 for cell in left + right):
                return None
            middles.append(middle)
            sides.append(left + right)
        cells = b"\n".join([*middles, b""]).translate(bytes.maketrans(mark, b"\n"))
        batch = self._read(cells, ["cell"], self._converting({"cell": pa.float64()}), gaps=False)
        if batch is None or len(batch) != len(middles) * span:
            return None
        rows = batch.to_tensor(null_to_nan=True).to_numpy().reshape(-1, span)
        tallies = {
            name: tally(
                [side[place if place < first else place - span].strip(b'"').decode() for side in sides]
            )
            for name, place in self._watched.items()
        }
        if list(self._chosen) != list(range(first, last + 1)):
            rows = rows.take(np.subtract(self._chosen, first), axis=1)
        return Parsed(rows, tallies=tallies)


def _line_counts(content: bytes) -> Iterator[int]:
    """With the empty lines, which is quick and mostly the same, and without."""
    yield count_lines(content)
    yield sum(map(bool, content.split(b"\n")))


def _tally(column: pa.Array) -> tuple[int, int]:
    offsets = np.frombuffer(column.buffers()[1], np.int32, len(column) + 1, 4 * column.offset)
    written = np.flatnonzero(np.diff(offsets))
    sample = [column[int(written[place])].as_py() or "" for place in spread(len(written), TALLIED_CELLS)]
    return tally(sample, among=len(written))
