"""Bounded batches of rows from arrays, memmaps, sparse matrices, DataFrames and iterables of them."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import scipy.sparse

from gapfree._files.reading import BATCH_CELLS

_VIEW_CELLS = 2**24
_FLOATS = np.dtype(np.float64), np.dtype(np.float32)


def is_table(X: Any) -> bool:
    """Whether `X` is one table, as opposed to an iterable of tables."""
    if isinstance(X, list | tuple):
        return not (X and len(getattr(X[0], "shape", ())) == 2)
    return (
        hasattr(X, "shape")
        or hasattr(X, "__array__")
        or not isinstance(X, Iterable)
        or isinstance(X, str | Mapping)
    )


def column_names(table: Any) -> list[str] | None:
    names = list(getattr(table, "column_names", getattr(table, "columns", ())))
    return names if names and all(isinstance(name, str) for name in names) else None


def refuse_file_name(X: Any) -> None:
    if isinstance(X, str | os.PathLike):
        raise TypeError(f"X must hold rows, got the text {str(X)[:60]!r}; `gapfree fit FILE` reads files")
    if isinstance(X, Mapping) and not scipy.sparse.issparse(X):
        raise TypeError("X must hold rows, got a mapping; make a DataFrame of it, or pick its array")


def is_stored_array(X: Any) -> bool:
    """Whether `X` is a numpy array or, like those of h5py and zarr, gives one for each slice."""
    return (
        isinstance(getattr(X, "dtype", None), np.dtype) and hasattr(X, "shape") and hasattr(X, "__getitem__")
    )


def as_table(X: Any) -> Any:
    """`X` as something two-dimensional whose rows can be sliced. What can be sliced as it is, is not copied."""
    refuse_file_name(X)
    if scipy.sparse.issparse(X) and X.ndim == 2:
        return X.tocsr()
    if getattr(X, "ndim", None) == 2 and (is_stored_array(X) or hasattr(X, "iloc")):
        return X
    from sklearn.utils import check_array

    if is_stored_array(X) and len(X.shape) not in (0, 2):
        X = X[:5]  # enough for the error, without loading it all
    return check_array(X, ensure_all_finite=False, ensure_min_samples=0, input_name="X")


def row_slice(table: Any, start: int, stop: int) -> Any:
    return getattr(table, "iloc", table)[start:stop]


def float_batches(table: Any, *, long_views: bool = False, size: int | None = None) -> Iterator[Any]:
    """The rows of an `as_table` result as float32 or float64 arrays or CSR matrices. Missing cells are NaN.

    A batch has `size` rows, or a bounded number of cells. With `long_views`, one that needs no copy is longer.
    """
    n, d = table.shape
    plain = type(table) in (np.ndarray, np.memmap) and table.flags.c_contiguous and table.dtype in _FLOATS
    if plain and long_views:
        size = max(1, _VIEW_CELLS // max(d, 1))
    elif size is None:
        cells_per_row = table.nnz // max(n, 1) if scipy.sparse.issparse(table) else d
        size = max(1, BATCH_CELLS // max(cells_per_row, 1))
    for start in range(0, n, size):
        rows = row_slice(table, start, start + size)
        yield _floats(_frame_cells(rows) if hasattr(rows, "iloc") else rows)


def require_finite(batch: Any, first_row: int, names: Any = None) -> None:
    """Name the first cell of `batch` that is NaN or infinite, counting rows from `first_row`."""
    if np.isfinite(batch.data if scipy.sparse.issparse(batch) else batch).all():
        return
    cells = scipy.sparse.coo_array(batch)
    first = np.flatnonzero(~np.isfinite(cells.data))[0]
    column = int(cells.col[first])
    raise ValueError(
        f"X holds {'NaN' if np.isnan(cells.data[first]) else 'infinity'} at row "
        f"{first_row + int(cells.row[first])}, column {column if names is None else names[column]!r} "
        "(counting from 0); drop or fill such cells"
    )


def _frame_cells(frame: Any) -> Any:
    other = [name for name, dtype in frame.dtypes.items() if dtype.kind not in "biufO"]
    if other:
        raise TypeError(f"columns {other} do not hold real numbers; leave them out")
    dtype = np.float32 if all(dtype == np.float32 for dtype in frame.dtypes) else np.float64
    try:
        return frame.to_numpy(dtype=dtype, na_value=np.nan)
    except (TypeError, ValueError) as error:
        text = [name for name, dtype in frame.dtypes.items() if dtype.kind == "O"]
        raise ValueError(f"some of the columns {text} hold text ({error}); leave those out") from None


def _floats(batch: Any) -> Any:
    if batch.dtype.kind == "c":
        raise ValueError(f"Complex data not supported: X has dtype {batch.dtype}")
    if batch.dtype.kind not in "biufO":
        raise ValueError(f"X must hold real numbers, but has dtype {batch.dtype}")
    if scipy.sparse.issparse(batch):
        return scipy.sparse.csr_array(batch, dtype=np.float64)
    if isinstance(batch, np.ma.MaskedArray):
        return np.ma.filled(batch.astype(np.float64), np.nan)
    return np.ascontiguousarray(batch, dtype=np.float32 if batch.dtype == np.float32 else np.float64)
