"""Passes over the rows, wherever they are. What happens here may depend on their shape but on no cell."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
import scipy.sparse

from gapfree._private.mechanism import Rows
from gapfree._types import Array

Totals = Callable[[Array], list[Array]]

_KEPT_CELLS = 2**25  # batches up to this size stay in memory, so that a file is parsed once


def as_rows(X: Any) -> Rows:
    if hasattr(X, "dask") and hasattr(X, "chunks"):
        return DaskRows(X)
    if isinstance(X, Iterator):
        return OneShotRows(X)
    is_table = hasattr(X, "shape") or hasattr(X, "__array__") or not isinstance(X, Iterable)
    if is_table or (isinstance(X, list | tuple) and not (X and len(getattr(X[0], "shape", ())) == 2)):
        return BatchRows([X])
    return BatchRows(X)


class BatchRows:
    """Batches that can be read again and again. The first pass only counts them."""

    def __init__(self, batches: Iterable[Any]) -> None:
        kept: list[Any] | None = []
        n, self.width = 0, 0
        for batch in map(_table, batches):
            n, self.width = n + batch.shape[0], self.width or batch.shape[1]
            if kept is not None and (isinstance(batches, list | tuple) or n * self.width <= _KEPT_CELLS):
                kept.append(batch)
            else:
                kept = None
        self._batches = batches if kept is None else kept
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
        first = _table(next(batches, np.empty((0, 0))))
        self.width = first.shape[1] or _checked_shape(*first.shape)[1]
        self._batches = itertools.chain([first], batches)

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        sums, n = _sum_batches(self._batches, self.width, totals, block_rows)
        self.shape = _checked_shape(n, self.width)
        return sums


class DaskRows:
    """Each partition is summed where it lives, and only the sums travel."""

    def __init__(self, array: Any) -> None:
        _require_real_table(array)
        if any(math.isnan(size) for size in array.shape):
            array = array.copy().compute_chunk_sizes()
        self.shape = _checked_shape(*array.shape)
        self.width = self.shape[1]
        array = array.rechunk({1: -1})
        blocks = zip(array.to_delayed().ravel(), array.chunks[0], strict=True)
        self._partitions = [partition for partition, size in blocks if size]

    def sum(self, totals: Totals, block_rows: int) -> list[Array]:
        from dask import delayed

        parts = [
            delayed(_sum_batches)([part], self.width, totals, block_rows)[0] for part in self._partitions
        ]
        while len(parts) > 1:
            pairs = zip(parts[::2], parts[1::2], strict=False)
            parts = [delayed(_added)(*pair) for pair in pairs] + parts[len(parts) // 2 * 2 :]
        return parts[0].compute()


def _added(first: list[Array], second: list[Array]) -> list[Array]:
    with np.errstate(all="ignore"):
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
    """`batch` as something whose rows can be sliced, without copying an array."""
    if scipy.sparse.issparse(batch):
        batch = batch.tocsr()
    elif isinstance(batch, list | tuple):
        batch = np.array(batch, dtype=object)  # numpy's own choice of type would depend on the cells
    elif hasattr(batch, "iloc") and batch.ndim == 2:
        return batch
    elif not hasattr(batch, "dtype"):
        batch = np.asarray(batch)
    _require_real_table(batch)
    return batch


def _cells(table: Any, rows: slice) -> Array:
    """Some rows as a dense array, with NaN for each cell that is not a number."""
    block = table.iloc[rows].to_numpy() if hasattr(table, "iloc") else table[rows]
    if scipy.sparse.issparse(block):
        return block.toarray()
    if block.dtype.kind not in "biuf":
        with np.errstate(all="ignore"):
            return np.frompyfunc(_number, 1, 1)(block).astype(np.float64)
    return np.ma.filled(block.astype(np.float64), np.nan) if isinstance(block, np.ma.MaskedArray) else block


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
