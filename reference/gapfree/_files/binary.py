"""What the formats share that hold typed numbers, which need no parsing."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from tokenize import TokenError

import numpy as np
import pyarrow as pa

from gapfree._files.columns import Reader
from gapfree._files.reading import BATCH_CELLS, Chunk, InputError, Parsed, bad_cell


class BinaryReader(Reader):
    format_name: str
    _length: int  # in rows

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        done = 0
        with self._reading():
            for batch in self._batches(max(1, BATCH_CELLS // len(self.columns)), watched):
                with np.errstate(all="ignore"):  # a signalling NaN would warn
                    rows = np.ascontiguousarray(batch.rows, dtype=np.float64)
                parse = partial(self._screened, replace(batch, rows=rows), done)
                done += len(rows)
                weight = rows.nbytes + sum(
                    64 * len(cells) + sum(map(len, cells)) for cells in batch.kept.values()
                )
                yield Chunk(rows, weight, done / max(done, self._length, 1), parse)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (pa.ArrowException, OSError, ValueError, EOFError, SyntaxError, TokenError) as error:
            raise InputError(
                f"the {self.format_name} file is damaged, cut short or not a table of numbers", error
            ) from None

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
        if self.options.private or self.options.keep_bad_rows or finite.all():
            return batch
        if not self.options.drop_bad_rows:
            row, column = np.argwhere(~finite)[0]
            value = batch.rows[row, column]
            found = self._missing(self.chosen[column]) if np.isnan(value) else str(value)
            raise bad_cell(f"row {first_row + row + 1}", self.columns[column], found)
        return batch.only(finite.all(axis=1))
