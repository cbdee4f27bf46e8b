"""Tables without labels: arrays in memory or on disk, sparse matrices, and lists of records."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np
import scipy.sparse

from gapfree._estimators.table import Columns, InputTypeError, Table
from gapfree._files.reading import InputError
from gapfree.typing import Array

_FLOATS = np.dtype(np.float64), np.dtype(np.float32)
_NO_NUMBERS = complex, np.complexfloating, np.ndarray, np.datetime64, np.timedelta64
_TRUTH = {"true": 1.0, "false": 0.0}


def array_table(X: Any, *, private: bool) -> Table:
    # h5py, zarr and AnnData have arrays on disk that give one in memory for each slice.
    is_sliced = (
        isinstance(getattr(X, "dtype", None), np.dtype) and hasattr(X, "shape") and hasattr(X, "__getitem__")
    )
    if not (is_sliced and len(X.shape) == 2) and not (scipy.sparse.issparse(X) and X.ndim == 2):
        X = X if private and is_sliced else _converted(X[:5] if is_sliced and X.shape else X, private)
    require_two_axes(X.shape)
    if X.dtype.kind == "c":
        raise InputError(f"Complex data not supported: X has dtype {X.dtype}")
    if X.dtype.kind not in "biufO" and not private:
        raise InputError(f"X must hold real numbers, but has dtype {X.dtype}")
    n, columns = int(X.shape[0]), Columns(int(X.shape[1]))
    if scipy.sparse.issparse(X):
        X = X.tocsr()
        return Table(n, columns, X.__getitem__, is_sparse=True, cells_per_row=max(1, X.nnz // max(n, 1)))
    if type(X) in (np.ndarray, np.memmap) and X.dtype in _FLOATS:
        return Table(n, columns, X.__getitem__, is_view=X.flags.c_contiguous)
    if hasattr(X, "group") and hasattr(X, "format"):
        return _backed_sparse_table(X, n, columns)
    return Table(n, columns, lambda rows: as_real(X[rows], private), is_slow=X.dtype.kind not in "biuf")


def records_table(records: Any, width: int | None) -> Table:
    """For a private fit. Without a `width` it is that of most records, and any other record is missing."""
    if width is None:
        shape = Counter(map(record_shape, records)).most_common(1)[0][0] if records else ()
        require_two_axes((len(records), *shape))
        (width,) = shape

    def row(record: Any) -> list[float]:
        return list(map(_number, record)) if _length(record) == width else [math.nan] * width

    return Table(
        len(records), Columns(width), lambda rows: np.array([*map(row, records[rows])]), is_slow=True
    )


def as_real(cells: Any, private: bool) -> Array:
    """A cell that is no number raises. In a private fit, where that would tell of its record, it is NaN."""
    if np.ma.isMaskedArray(cells):
        return np.where(np.ma.getmaskarray(cells), np.nan, as_real(cells.data, private).astype(np.float64))
    cells = np.asarray(cells)
    if cells.dtype.kind in "biuf":
        return cells
    if cells.dtype.kind in "mM":  # as objects, nanoseconds would be integers
        return np.full(cells.shape, np.nan)
    return (np.frompyfunc(_number, 1, 1)(cells) if private else cells).astype(np.float64)


def require_two_axes(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise InputError(f"X must have rows and columns, got shape {shape}. Reshape your data to 2D")


def record_shape(record: Any) -> tuple[int, ...]:
    if (length := _length(record)) is None:
        return ()
    inner = _length(next(iter(record), None))
    return (length,) if inner is None or any(_length(cell) != inner for cell in record) else (length, inner)


def _backed_sparse_table(X: Any, n: int, columns: Columns) -> Table:
    """AnnData's, read from its three arrays on disk, since its own slicing breaks with some versions of scipy."""
    if X.format != "csr":
        raise InputTypeError("X is stored by columns, so its rows cannot be read in turn; pass X.to_memory()")
    data, indices, starts = (X.group[name] for name in ("data", "indices", "indptr"))

    def rows(chosen: slice) -> Any:
        ends = starts[chosen.start : chosen.stop + 1]
        cells = slice(ends[0], ends[-1])
        return scipy.sparse.csr_array(
            (data[cells], indices[cells], ends - ends[0]), (len(ends) - 1, columns.width)
        )

    return Table(n, columns, rows, is_sparse=True, cells_per_row=max(1, data.shape[0] // max(n, 1)))


def _converted(X: Any, private: bool) -> Any:
    if private:
        return np.asarray(X)
    from sklearn.utils import check_array

    return check_array(X, ensure_all_finite=False, ensure_min_samples=0, input_name="X")


def _number(cell: Any) -> float:
    try:
        if isinstance(cell, _NO_NUMBERS) or (hasattr(cell, "ndim") and cell.ndim):
            return math.nan  # float() would warn
        # One stray word makes pandas keep a column of True and False as text.
        return float(_TRUTH.get(cell.strip().lower(), cell) if isinstance(cell, str) else cell)
    except Exception:  # whatever an object raises would tell of it
        return math.nan


def _length(record: Any) -> int | None:
    if isinstance(record, str | bytes | Mapping) or not hasattr(record, "__getitem__"):
        return None
    try:
        return len(record)
    except TypeError:
        return None
