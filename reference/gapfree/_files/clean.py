"""Rows from well-formed text by pyarrow or the scanner, which are quick and let other threads run."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from types import ModuleType

import numpy as np
import pyarrow as pa
import pyarrow.csv

from gapfree._files.cells import MISSING, TALLIED_CELLS, spread, tally
from gapfree._files.layout import Layout
from gapfree._files.reading import Parsed

_WIDE = 1500  # columns, from which pyarrow's cost for each column of each chunk outweighs that of the cells
_TOO_WIDE = 20_000  # it also takes some 10 kB for each
_BLANKS = sorted({" ", "NaN", *MISSING, *map(str.upper, MISSING), *map(str.title, MISSING)})

_scanner: ModuleType | None = None


def load_scanner() -> None:
    """Use the scanner from now on. Call this on the main thread, where the other slow imports happen."""
    global _scanner
    from gapfree._files import scanner

    spans = np.empty((0, 1, 2), np.int64)
    scanner.scan(
        np.frombuffer(b"1\n", np.uint8), ord(","), ord("."), np.zeros(1, np.int64), np.empty((1, 1)), spans
    )
    _scanner = scanner


def count_lines(content: bytes) -> int:
    breaks = np.count_nonzero(np.frombuffer(content, np.uint8) == ord("\n"))
    return int(breaks) + (not content.endswith(b"\n"))


class CleanParser:
    def __init__(
        self, layout: Layout, chosen: Sequence[int], watched: dict[str, int], *, expect_blanks: bool
    ) -> None:
        # Looking each cell up among the blanks takes a sixth of the time.
        self._empty = {name for name, position in watched.items() if layout.unusable.get(position) == "empty"}
        self._blanks = _BLANKS if expect_blanks or self._empty else []
        self._layout, self._chosen, self._watched = layout, chosen, watched

    def parse(self, content: bytes) -> Parsed | None:
        """A row for each line that is not empty, with NaN for expected blanks; None if that cannot be done."""
        if _scanner and (scanned := self._scanned(content, _scanner)):
            return scanned
        width = len(self._layout.names)
        parsed = self._as_one_column(content) if width >= _WIDE and self._chosen else None
        return self._as_columns(content) if parsed is None and width < _TOO_WIDE else parsed

    def _scanned(self, content: bytes, scanner: ModuleType) -> Parsed | None:
        layout, lines = self._layout, count_lines(content)
        if layout.delimiter in f"-+0123456789eE{layout.decimal}" or lines * len(layout.names) > 2 * len(
            content
        ):
            return None
        roles = np.full(len(layout.names), scanner.SKIPPED, np.int64)
        roles[list(self._watched.values())] -= 1 + np.arange(len(self._watched))
        roles[list(self._chosen)] = np.arange(len(self._chosen))
        rows, spans = np.empty((lines, len(self._chosen))), np.empty((len(self._watched), lines, 2), np.int64)
        text = np.frombuffer(content if content.endswith(b"\n") else content + b"\n", np.uint8)
        count = scanner.scan(text, ord(layout.delimiter), ord(layout.decimal), roles, rows, spans)
        if count <= 0:
            return None
        tallies = {}
        for name, cells in zip(self._watched, spans[:, :count], strict=True):
            written = cells[cells[:, 1] > cells[:, 0]]
            if name in self._empty and len(written):  # a sample could miss a few numbers among many an NA
                return None
            sample = written[spread(len(written), TALLIED_CELLS)].tolist()
            tallies[name] = tally([content[start:end].decode() for start, end in sample], among=len(written))
        return Parsed(rows[:count], tallies=tallies)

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
            null_values=self._blanks,
            strings_can_be_null=bool(self._empty),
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
