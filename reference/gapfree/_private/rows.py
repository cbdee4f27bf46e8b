"""Passes over the rows, wherever they are. What happens here may depend on their shape but on no cell."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from gapfree._estimators.batches import column_names, refuse_file_name
from gapfree._estimators.partitions import is_dask_frame, is_lazy, partitions, with_whole_rows
from gapfree._files.scratch import Scratch
from gapfree._private.sums import compensated_sum, on_threads
from gapfree._private.tables import (
    Numbers,
    as_numbers,
    is_one_table,
    require_real_columns,
    require_real_table,
)
from gapfree.typing import Array

Totals = Callable[[Array], list[Array]]
Names = list[str] | None

_KEPT_CELLS = 2**25  # in memory; more go to disk
_STRETCH_CELLS = 2**21  # of kept rows, for one thread at a time
# Beyond this a d×d sum for each thread is too large, and BLAS has threads of its own.
_WIDEST_ON_THREADS = 2048


def as_rows(X: Any) -> "BatchRows | KeptRows | OneShotRows | DaskRows":
    refuse_file_name(X)
    if is_lazy(X):
        return DaskRows(X)
    if isinstance(X, Iterator):
        return OneShotRows(X)
    batches = [X] if is_one_table(X) else X
    width, names, tables = _peek(iter(batches))
    if isinstance(batches, list | tuple):
        listed = list(tables)
        if not any(table.is_slow for table in listed):
            return BatchRows(lambda: listed, sum(table.shape[0] for table in listed), width, names)
        tables = iter(listed)
    kept, n = Scratch(8 * _KEPT_CELLS), 0
    for table in tables:
        n += table.shape[0]
        if table.is_sparse and n * width > _KEPT_CELLS:  # made dense, they could fill any disk
            n += sum(other.shape[0] for other in tables)
            return BatchRows(lambda: _peek(iter(batches))[2], n, width, names)
        for block in table.blocks():
            with np.errstate(all="ignore"):
                kept.append(np.ascontiguousarray(block, dtype=np.float64).data.cast("B"))
    return KeptRows(kept, n, width, names)


class BatchRows:
    """Tables that are read where they are, on each pass."""

    def __init__(self, tables: Callable[[], Iterable[Numbers]], n: int, width: int, names: Names) -> None:
        self._tables, self.shape, self.width, self.names = tables, _checked_shape(n, width), width, names

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        sums, n = _sum_tables(self._tables(), totals, block_rows)
        if n != self.shape[0]:
            raise ValueError(f"the data changed between two passes, from {self.shape[0]} rows to {n}")
        return sums


class KeptRows:
    """Rows that were read once, and kept as float64. Their blocks do not depend on the batches they came in."""

    def __init__(self, kept: Scratch, n: int, width: int, names: Names) -> None:
        self._kept, self.shape, self.width, self.names = kept, _checked_shape(n, width), width, names

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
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


class OneShotRows:
    """An iterator of batches. Its shape is known after its only pass."""

    shape: tuple[int, int]

    def __init__(self, batches: Iterator[Any]) -> None:
        self.width, self.names, self._tables = _peek(batches)

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        sums, n = _sum_tables(self._tables, totals, block_rows)
        self.shape = _checked_shape(n, self.width)
        return sums


class DaskRows:
    """Each partition is summed where it lives, and only the sums travel."""

    def __init__(self, X: Any) -> None:
        (require_real_columns if is_dask_frame(X) else require_real_table)(X)
        array = with_whole_rows(X)
        self.shape, self.names = _checked_shape(*array.shape), column_names(X)
        self.width = self.shape[1]
        self._partitions = [partition for _, _, partition in partitions(array)]

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        from dask import delayed

        parts = [delayed(_sum_partition)(part, totals, block_rows) for part in self._partitions]
        while len(parts) > 1:
            pairs = zip(parts[::2], parts[1::2], strict=False)
            parts = [delayed(_added)(*pair) for pair in pairs] + parts[len(parts) // 2 * 2 :]
        return parts[0].compute()


def _peek(batches: Iterator[Any]) -> tuple[int, Names, Iterator[Numbers]]:
    """The first batch's width and column names, and all batches as numbers, if they have those too."""
    first = next(batches, np.empty((0, 0)))
    names, table = column_names(first), as_numbers(first)
    if not (width := table.shape[1]):
        _checked_shape(*table.shape)

    def checked(batch: Any) -> Numbers:
        if names and (other := column_names(batch)) and other != names:
            raise ValueError(f"a batch has the columns {other}, but the first had {names}")
        if (numbers := as_numbers(batch)).shape[1] != width:
            raise ValueError(f"a batch has {numbers.shape[1]} columns, but the first had {width}")
        return numbers

    return width, names, itertools.chain([table], map(checked, batches))


def _added(first: list[Array], second: list[Array]) -> list[Array]:
    return [left + right for left, right in zip(first, second, strict=True)]


def _sum_partition(partition: Any, totals: Totals, block_rows: int) -> list[Array]:
    return _sum_tables([as_numbers(partition)], totals, block_rows)[0]


def _sum_tables(tables: Iterable[Numbers], totals: Totals, block_rows: int) -> tuple[list[Array], int]:
    """The sums, and the number of rows."""
    n = 0

    def summands() -> Iterator[list[Array]]:
        nonlocal n
        for table in tables:
            n += table.shape[0]
            yield from map(totals, table.blocks(block_rows))

    return compensated_sum(summands()), n


def _checked_shape(n: int, d: int) -> tuple[int, int]:
    if not (n and d):
        lacking = "feature" if n else "sample"
        raise ValueError(f"X has 0 {lacking}(s) (shape={(n, d)}) while a minimum of 1 is required.")
    return int(n), int(d)
