"""Passes over the rows, wherever they are. What happens here may depend on their shape but on no cell."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from gapfree._estimators.inputs import as_table, is_dask, is_one_table, tables_of
from gapfree._estimators.partitions import Partition, partitions, tree_sum
from gapfree._estimators.table import Columns, Table, empty_error
from gapfree._estimators.warn import warn_caller
from gapfree._files.reading import InputError
from gapfree._files.scratch import Scratch
from gapfree._private.guard import guarded
from gapfree._private.sums import compensated_sum, on_threads
from gapfree.typing import Array

Totals = Callable[[Array], list[Array]]
Summed = tuple[list[Array], int]  # what a pass gives: the sums, and the number of rows

_SLICE_CELLS = 2**22  # a compressed array on disk is slow to read in shorter slices
_KEPT_CELLS = 2**25  # in memory; more go to disk
_STRETCH_CELLS = 2**21  # of kept rows, for one thread at a time
# Beyond this a d×d sum for each thread is too large, and BLAS has threads of its own.
_WIDEST_ON_THREADS = 2048


class Rows:
    """`names`, and `labels` that are not all text, are None unless they may be published.

    Without `n`, as for an iterator, the shape is known after the first pass.
    """

    def __init__(self, columns: Columns, n: int | None, one_pass: Callable[[Totals, int], Summed]) -> None:
        self.width, self.names, self.labels = columns.width, columns.public.names, columns.public.labels
        self._one_pass = one_pass
        if n is not None:
            self._count(n)
        if columns.names and not self.names:
            warn_caller(
                "the columns' names are not kept, as they look like a record that was taken for "
                "the header; if they are names, start each with a letter"
            )

    @guarded
    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        sums, n = self._one_pass(totals, block_rows)
        self._count(n)
        return sums

    def _count(self, n: int) -> None:
        if hasattr(self, "shape") and n != self.shape[0]:
            raise InputError(f"the data changed between two passes, from {self.shape[0]} rows to {n}")
        if not (n and self.width):
            raise empty_error(n, self.width)
        self.shape: tuple[int, int] = int(n), self.width


@guarded
def as_rows(X: Any) -> Rows:
    """Tables that are quick to read are read where they are, on each pass. The others are read once, and kept."""
    tables = tables_of(X, private=True)
    first = next(tables, None) or as_table(np.empty((0, 0)))
    columns, tables = first.columns, chain([first], tables)
    if not columns.width:
        raise empty_error(*first.shape)
    if is_dask(X):
        return Rows(columns, first.length, partial(_sum_partitions, list(partitions(first, private=True))))
    if isinstance(X, Iterator):
        return Rows(columns, None, partial(_sum_tables, tables))
    if isinstance(X, list | tuple) or is_one_table(X):
        listed = list(tables)
        if not any(table.is_slow for table in listed):
            return Rows(columns, sum(table.length for table in listed), partial(_sum_tables, listed))
        tables = iter(listed)
    kept, n = Scratch(8 * _KEPT_CELLS), 0
    for table in tables:
        n += table.length
        if table.is_sparse and n * columns.width > _KEPT_CELLS:  # made dense, they could fill any disk
            return Rows(columns, n + sum(other.length for other in tables), partial(_sum_anew, X))
        for block in _blocks(table):
            with np.errstate(all="ignore"):
                kept.append(np.ascontiguousarray(block, dtype=np.float64).data.cast("B"))
    return Rows(columns, n, partial(_sum_kept, kept, n, columns.width))


def _sum_tables(tables: Iterable[Table], totals: Totals, block_rows: int) -> Summed:
    n = 0

    def summands() -> Iterator[list[Array]]:
        nonlocal n
        for table in tables:
            n += table.length
            yield from map(totals, _blocks(table, block_rows))

    return compensated_sum(summands()), n


def _sum_anew(X: Any, totals: Totals, block_rows: int) -> Summed:
    return _sum_tables(tables_of(X, private=True), totals, block_rows)


def _sum_kept(kept: Scratch, n: int, d: int, totals: Totals, block_rows: int) -> Summed:
    """Rows that are kept as float64. Their blocks do not depend on the batches they came in."""
    size = block_rows * max(1, _STRETCH_CELLS // (block_rows * d))

    def stretch(first: int) -> list[Array]:
        rows = np.frombuffer(kept.view(8 * d * first, 8 * d * (first + size))).reshape(-1, d)
        return compensated_sum(totals(rows[at : at + block_rows]) for at in range(0, len(rows), block_rows))

    firsts = range(0, n, size)
    is_shared = len(firsts) > 1 and d <= _WIDEST_ON_THREADS
    return compensated_sum(on_threads(stretch, firsts) if is_shared else map(stretch, firsts)), n


def _sum_partitions(parts: list[Partition], totals: Totals, block_rows: int) -> Summed:
    """Each of Dask's partitions is summed where it lives, and only the sums travel."""
    sums = [part.apply(_sum_partition, totals, block_rows) for part in parts]
    return tree_sum(sums, _added, fan_in=2).compute(), parts[-1].stop


def _sum_partition(table: Table, totals: Totals, block_rows: int) -> list[Array]:
    return compensated_sum(map(totals, _blocks(table, block_rows)))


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
