"""What Parquet and .npy files share, and the reader of the latter."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from tokenize import TokenError

import numpy as np
import pyarrow as pa

from gapfree._files.columns import Reader
from gapfree._files.indexes import find_indexes
from gapfree._files.reading import BATCH_CELLS, Chunk, Parsed, ReadOptions, bad_cell, default_names
from gapfree.typing import Array


@contextmanager
def reading(kind: str) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, ValueError, EOFError, SyntaxError, TokenError) as error:
        cause = str(error).strip()[:200]
        raise ValueError(
            f"the {kind} file is damaged, cut short or not a table of numbers ({cause})"
        ) from None


class BinaryReader(Reader):
    _length: int

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        done = 0
        for batch in self._batches(max(1, BATCH_CELLS // len(self.columns)), watched):
            with np.errstate(all="ignore"):  # a signalling NaN would warn
                rows = np.ascontiguousarray(batch.rows, dtype=np.float64)
            parse = partial(self._screened, replace(batch, rows=rows), done)
            done += len(rows)
            weight = rows.nbytes + sum(
                64 * len(cells) + sum(map(len, cells)) for cells in batch.kept.values()
            )
            yield Chunk(rows, weight, done / max(done, self._length, 1), parse)

    def _batches(self, size: int, watched: Sequence[str]) -> Iterator[Parsed]:
        raise NotImplementedError

    def _sampled_rows(self, width: int) -> int:
        """How many rows to look at for indexes."""
        by_name = self.options.columns is not None and self.options.width is None
        return 0 if self.options.private or by_name else min(1000, max(20, BATCH_CELLS // max(width, 1)))

    def _missing(self, position: int) -> str:
        return "a missing value (NaN)"

    def _screened(self, batch: Parsed, first_row: int) -> Parsed:
        """The finite rows. Any other is an error, unless the options say otherwise."""
        finite = np.isfinite(batch.rows)
        if self.options.private or finite.all():
            return batch
        if not self.options.drop_bad_rows:
            row, column = np.argwhere(~finite)[0]
            value = batch.rows[row, column]
            found = self._missing(self.chosen[column]) if np.isnan(value) else str(value)
            raise bad_cell(f"row {first_row + row + 1}", self.columns[column], found)
        return batch.only(finite.all(axis=1))


class NpyReader(BinaryReader):
    def __init__(self, path: str, options: ReadOptions) -> None:
        super().__init__(options)
        self._path = path
        array = self._mapped()
        if array.ndim != 2 or array.dtype.kind not in "biuf":
            raise ValueError(
                f"need rows and columns of real numbers, got shape {array.shape} of {array.dtype}"
            )
        self._length, names = len(array), default_names(array.shape[1])
        sample = np.asarray(array[: self._sampled_rows(len(names))])
        rising = np.flatnonzero((sample[1:] > sample[:-1]).all(axis=0)).tolist() if len(sample) > 2 else []
        counters = find_indexes(names, ((place, map(float, sample[:, place])) for place in rising))[1]
        self._choose(names, {}, at_first={}, counters=counters)

    def _mapped(self) -> Array:
        with reading(".npy"):
            return np.load(self._path, mmap_mode="r", allow_pickle=False)

    def _batches(self, size: int, watched: Sequence[str]) -> Iterator[Parsed]:
        # Mapped anew for each batch, so that the pages already read do not stay with the process.
        for start in range(0, self._length, size):
            rows = self._mapped()[start : start + size]
            kept = {
                name: rows[:, position].astype(str).tolist()
                for name, position in self.positions(self.options.keep).items()
            }
            yield Parsed(rows.take(self.chosen, axis=1), kept=kept)
