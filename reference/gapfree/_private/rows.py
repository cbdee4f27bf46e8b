"""Passes over the rows, wherever they are. What happens here may depend on their shape but on no cell."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
import scipy.sparse

from gapfree._estimators.batches import column_names, is_table, refuse_file_name
from gapfree._estimators.partitions import is_dask_array, partitions, with_whole_rows
from gapfree.typing import Array

Totals = Callable[[Array], list[Array]]

_KEPT_CELLS = 2**25  # batches up to this size stay in memory, so that a file is parsed once


def as_rows(X: Any) -> "BatchRows | OneShotRows | DaskRows":
    refuse_file_name(X)
    if is_dask_array(X):
        return DaskRows(X)
    if isinstance(X, Iterator):
        return OneShotRows(X)
    return BatchRows([X] if is_table(X) else X)


class BatchRows:
    """Batches that can be read again and again. The first pass only counts them."""

    def __init__(self, batches: Iterable[Any]) -> None:
        self.width, self.names, tables = _peek(iter(batches))
        most_kept = math.inf if isinstance(batches, list | tuple) else _KEPT_CELLS / self.width
        kept, n = [], 0
        for table in tables:
            n += table.shape[0]
            kept.append(table.copy() if most_kept < math.inf else table)  # a reader may reuse its buffer
            if n > most_kept:
                kept.clear()
        self._batches = batches if n > most_kept else kept
        self.shape = _checked_shape(n, self.width)

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        sums, n = _sum_batches(self._batches, self.width, totals, block_rows)
        if n != self.shape[0]:
            raise ValueError(f"the data changed between two passes, from {self.shape[0]} rows to {n}")
        return sums


class OneShotRows:
    """An iterator of batches. Its shape is known after its only pass."""

    shape: tuple[int, int]

    def __init__(self, batches: Iterator[Any]) -> None:
        self.width, self.names, self._batches = _peek(batches)

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        sums, n = _sum_batches(self._batches, self.width, totals, block_rows)
        self.shape = _checked_shape(n, self.width)
        return sums


class DaskRows:
    """Each partition is summed where it lives, and only the sums travel."""

    names = None

    def __init__(self, array: Any) -> None:
        _require_real_table(array)
        array = with_whole_rows(array)
        self.shape = _checked_shape(*array.shape)
        self.width = self.shape[1]
        self._partitions = [partition for _, _, partition in partitions(array)]

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        from dask import delayed

        parts = [
            delayed(_sum_batches)([part], self.width, totals, block_rows)[0] for part in self._partitions
        ]
        while len(parts) > 1:
            pairs = zip(parts[::2], parts[1::2], strict=False)
            parts = [delayed(_added)(*pair) for pair in pairs] + parts[len(parts) // 2 * 2 :]
        return parts[0].compute()


def _peek(batches: Iterator[Any]) -> tuple[int, list[str] | None, Iterator[Any]]:
    """The first batch's width and column names, and all batches as tables, if they have those names."""
    first = next(batches, np.empty((0, 0)))
    names, table = column_names(first), _table(first)
    if not table.shape[1]:
        _checked_shape(*table.shape)

    def checked(batch: Any) -> Any:
        if names and (other := column_names(batch)) and other != names:
            raise ValueError(f"a batch has the columns {other}, but the first had {names}")
        return _table(batch)

    return table.shape[1], names, itertools.chain([table], map(checked, batches))


def _added(first: list[Array], second: list[Array]) -> list[Array]:
    return [left + right for left, right in zip(first, second, strict=True)]


def _sum_batches(
    batches: Iterable[Any], width: int, totals: Totals, block_rows: int
) -> tuple[list[Array], int]:
    """Kahan's sum, whose error does not grow with the number of blocks; and the number of rows."""
    sums: list[Any] = []
    excesses: list[Any] = []
    n = 0
    for batch in map(_table, batches):
        if batch.shape[1] != width:
            raise ValueError(f"a batch has {batch.shape[1]} columns, but the first had {width}")
        n += batch.shape[0]
        for start in range(0, batch.shape[0], block_rows):
            terms = totals(_cells(batch, slice(start, start + block_rows)))
            if not sums:
                sums, excesses = terms, [0.0] * len(terms)
                continue
            for index, term in enumerate(terms):
                corrected = term - excesses[index]
                updated = sums[index] + corrected
                excesses[index], sums[index] = (updated - sums[index]) - corrected, updated
    return sums, n


def _table(batch: Any) -> Any:
    """`batch` as numbers whose rows can be sliced, with NaN for any other cell. Numeric data is not copied."""
    if hasattr(batch, "iloc") and batch.ndim == 2:
        if other := [name for name, dtype in batch.dtypes.items() if dtype.kind not in "biufO"]:
            raise TypeError(f"columns {other} have types that are not real numbers; leave them out")
        if all(isinstance(dtype, np.dtype) and dtype.kind in "iuf" for dtype in batch.dtypes):
            return batch
        batch = batch.to_numpy(dtype=object)
    elif isinstance(batch, list | tuple):
        batch = np.array(batch, dtype=object)  # numpy's own choice of type would depend on the cells
    elif not (scipy.sparse.issparse(batch) or isinstance(getattr(batch, "dtype", None), np.dtype)):
        batch = np.asarray(batch)
    _require_real_table(batch)
    if scipy.sparse.issparse(batch):
        return batch.tocsr()
    with np.errstate(all="ignore"):
        if batch.dtype.kind not in "biuf":
            batch = np.frompyfunc(_number, 1, 1)(batch).astype(np.float64)
        return np.ma.filled(batch.astype(np.float64), np.nan) if np.ma.isMaskedArray(batch) else batch


def _cells(table: Any, rows: slice) -> Array:
    block = table.iloc[rows].to_numpy() if hasattr(table, "iloc") else table[rows]
    return block.toarray() if scipy.sparse.issparse(block) else block


def _number(cell: Any) -> float:
    if isinstance(cell, complex | np.complexfloating | np.ndarray):  # float() would warn
        return math.nan
    try:
        return float(cell)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _require_real_table(array: Any) -> None:
    if len(array.shape) != 2:
        raise ValueError(f"X must have rows and columns, got shape {array.shape}. Reshape your data to 2D")
    if array.dtype.kind == "c":
        raise ValueError(f"Complex data not supported: X has dtype {array.dtype}")


def _checked_shape(n: int, d: int) -> tuple[int, int]:
    if not (n and d):
        lacking = "feature" if n else "sample"
        raise ValueError(f"X has 0 {lacking}(s) (shape={(n, d)}) while a minimum of 1 is required.")
    return int(n), int(d)
