"""Passes over the rows, wherever they are. What happens here may depend on their shape but on no cell."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from gapfree._estimators.inputs import as_table, batches_of, is_one_table
from gapfree._estimators.partitions import is_dask, partitions
from gapfree._estimators.table import Columns, Table
from gapfree._estimators.warn import warn_caller
from gapfree._files.reading import InputError
from gapfree._files.scratch import Scratch
from gapfree._private.guard import guarded
from gapfree._private.sums import compensated_sum, on_threads
from gapfree.typing import Array

Totals = Callable[[Array], list[Array]]

_SLICE_CELLS = 2**22  # a compressed array on disk is slow to read in shorter slices
_KEPT_CELLS = 2**25  # in memory; more go to disk
_STRETCH_CELLS = 2**21  # of kept rows, for one thread at a time
# Beyond this a d×d sum for each thread is too large, and BLAS has threads of its own.
_WIDEST_ON_THREADS = 2048


@guarded
def as_rows(X: Any) -> "_Rows":
    if is_dask(X):
        return DaskRows(as_table(X, private=True))
    columns, tables = _peek(X)
    if isinstance(X, Iterator):
        return OneShotRows(tables, columns)
    if isinstance(X, list | tuple) or is_one_table(X):
        listed = list(tables)
        if not any(table.is_slow for table in listed):
            return BatchRows(lambda: listed, sum(table.length for table in listed), columns)
        tables = iter(listed)
    kept, n = Scratch(8 * _KEPT_CELLS), 0
    for table in tables:
        n += table.length
        if table.is_sparse and n * columns.width > _KEPT_CELLS:  # made dense, they could fill any disk
            return BatchRows(lambda: _peek(X)[1], n + sum(other.length for other in tables), columns)
        for block in _blocks(table):
            with np.errstate(all="ignore"):
                kept.append(np.ascontiguousarray(block, dtype=np.float64).data.cast("B"))
    return KeptRows(kept, n, columns)


class _Rows:
    """`names`, and `labels` that are not all text, are None unless they may be published."""

    shape: tuple[int, int]

    def __init__(self, n: int | None, columns: Columns) -> None:
        self.width, self.names, self.labels = columns.width, columns.public.names, columns.public.labels
        if n is not None:
            self.shape = _checked_shape(n, self.width)
        if columns.names and not self.names:
            warn_caller(
                "the columns' names are not kept, as they look like a record that was taken for "
                "the header; if they are names, start each with a letter"
            )

    @guarded
    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        return self._sum(totals, block_rows)

    def _sum(self, totals: Totals, block_rows: int) -> list[Array]:
        raise NotImplementedError


class BatchRows(_Rows):
    """Tables that are read where they are, on each pass."""

    def __init__(self, tables: Callable[[], Iterable[Table]], n: int, columns: Columns) -> None:
        super().__init__(n, columns)
        self._tables = tables

    def _sum(self, totals: Totals, block_rows: int) -> list[Array]:
        sums, n = _sum_tables(self._tables(), totals, block_rows)
        if n != self.shape[0]:
            raise InputError(f"the data changed between two passes, from {self.shape[0]} rows to {n}")
        return sums


class KeptRows(_Rows):
    """Rows that were read once, and kept as float64. Their blocks do not depend on the batches they came in."""

    def __init__(self, kept: Scratch, n: int, columns: Columns) -> None:
        super().__init__(n, columns)
        self._kept = kept

    def _sum(self, totals: Totals, block_rows: int) -> list[Array]:
        size, row_bytes = block_rows * max(1, _STRETCH_CELLS // (block_rows * self.width)), 8 * self.width

        def stretch(first: int) -> list[Array]:
            cells = np.frombuffer(self._kept.view(first * row_bytes, (first + size) * row_bytes))
            rows = cells.reshape(-1, self.width)
            return compensated_sum(
                totals(rows[at : at + block_rows]) for at in range(0, len(rows), block_rows)
            )

        firsts = range(0, self.shape[0], size)
        is_shared = len(firsts) > 1 and self.width <= _WIDEST_ON_THREADS
        return compensated_sum(on_threads(stretch, firsts) if is_shared else map(stretch, firsts))


class OneShotRows(_Rows):
    """An iterator of batches. Its shape is known after its only pass."""

    def __init__(self, tables: Iterator[Table], columns: Columns) -> None:
        super().__init__(None, columns)
        self._tables = tables

    def _sum(self, totals: Totals, block_rows: int) -> list[Array]:
        sums, n = _sum_tables(self._tables, totals, block_rows)
        self.shape = _checked_shape(n, self.width)
        return sums


class DaskRows(_Rows):
    """Each partition is summed where it lives, and only the sums travel."""

    def __init__(self, table: Table) -> None:
        super().__init__(table.length, table.columns)
        self._columns = table.columns
        self._partitions = [partition for _, _, partition in partitions(table.dask_array)]

    def _sum(self, totals: Totals, block_rows: int) -> list[Array]:
        from dask import delayed

        summed = delayed(partial(_sum_partition, self._columns))
        parts = [summed(part, totals, block_rows) for part in self._partitions]
        while len(parts) > 1:
            pairs = zip(parts[::2], parts[1::2], strict=False)
            parts = [delayed(_added)(*pair) for pair in pairs] + parts[len(parts) // 2 * 2 :]
        return parts[0].compute()


def _peek(X: Any) -> tuple[Columns, Iterator[Table]]:
    """The first batch's columns, and all batches as tables with those."""
    batches = batches_of(X)
    first = as_table(next(batches, np.empty((0, 0))), private=True)
    if not first.columns.width:
        _checked_shape(*first.shape)
    return first.columns, chain([first], (as_table(batch, first.columns, private=True) for batch in batches))


def _blocks(table: Table, most_rows: int | None = None) -> Iterator[Array]:
    """Dense, and of bounded size unless `most_rows` asks for more."""
    n, d = table.length, max(table.columns.width, 1)
    most_rows = most_rows or max(1, _SLICE_CELLS // d)
    size = most_rows * max(1, _SLICE_CELLS // (most_rows * d))
    for first in range(0, n, size):
        with np.errstate(all="ignore"):  # a signalling NaN would raise a flag when it is widened
            rows = table.rows(slice(first, min(first + size, n)))
        for start in range(0, rows.shape[0], most_rows):
            block = rows[start : start + most_rows]
            yield block.toarray() if table.is_sparse else block


def _added(first: list[Array], second: list[Array]) -> list[Array]:
    return [left + right for left, right in zip(first, second, strict=True)]


def _sum_partition(columns: Columns, partition: Any, totals: Totals, block_rows: int) -> list[Array]:
    return _sum_tables([as_table(partition, columns, private=True)], totals, block_rows)[0]


def _sum_tables(tables: Iterable[Table], totals: Totals, block_rows: int) -> tuple[list[Array], int]:
    """The sums, and the number of rows."""
    n = 0

    def summands() -> Iterator[list[Array]]:
        nonlocal n
        for table in tables:
            n += table.length
            yield from map(totals, _blocks(table, block_rows))

    return compensated_sum(summands()), n


def _checked_shape(n: int, d: int) -> tuple[int, int]:
    if not (n and d):
        lacking = "feature" if n else "sample"
        raise InputError(f"X has 0 {lacking}(s) (shape={(n, d)}) while a minimum of 1 is required.")
    return int(n), int(d)
