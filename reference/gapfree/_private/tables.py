"""Tables of any kind as numbers. Their shape and their columns' types are public; no cell decides anything."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse

from gapfree._estimators.batches import is_stored_array, is_table
from gapfree.typing import Array

_SLICE_CELLS = 2**22  # a compressed array on disk is slow to read in shorter slices
_NO_NUMBERS = complex, np.complexfloating, np.ndarray


@dataclass(frozen=True)
class Numbers:
    """`rows` gives a slice of a table as a real array or a CSR matrix, with NaN for each cell that is no number."""

    shape: tuple[int, int]
    rows: Callable[[slice], Any]
    is_slow: bool = False  # to convert, so that it is better done once
    is_sparse: bool = False

    def blocks(self, most_rows: int | None = None) -> Iterator[Array]:
        """Dense, and of bounded size unless `most_rows` asks for more."""
        n, d = self.shape
        most_rows = most_rows or max(1, _SLICE_CELLS // d)
        size = most_rows * max(1, _SLICE_CELLS // (most_rows * d))
        for first in range(0, n, size):
            with np.errstate(all="ignore"):  # a signalling NaN warns when it is widened
                rows = self.rows(slice(first, min(first + size, n)))
            for start in range(0, rows.shape[0], most_rows):
                block = rows[start : start + most_rows]
                yield block.toarray() if self.is_sparse else block


def is_one_table(X: Any) -> bool:
    """A list holds batches if most of its items are tables, so that its first record does not decide."""
    if isinstance(X, list | tuple):
        is_shaped = [len(getattr(item, "shape", ())) == 2 for item in X]
        if not any(is_shaped):
            return True
        return 2 * sum(
            shaped or len(_shape(item)) == 2 for shaped, item in zip(is_shaped, X, strict=True)
        ) <= len(X)
    return is_table(X)


def as_numbers(table: Any) -> Numbers:
    """Nothing is copied or read until its rows are asked for."""
    if isinstance(table, list | tuple):
        return _of_records(table)
    if hasattr(table, "iloc") and table.ndim == 2:
        return _of_frame(table)
    if len(getattr(table, "shape", ())) == 2 and any(
        hasattr(table, name) for name in ("to_arrow", "__arrow_c_stream__")
    ):
        return _of_arrow(table)
    if not (scipy.sparse.issparse(table) or is_stored_array(table)):
        with np.errstate(all="ignore"):
            table = np.asarray(table)
    require_real_table(table)
    if scipy.sparse.issparse(table):
        return Numbers(table.shape, table.tocsr().__getitem__, is_sparse=True)
    return Numbers(table.shape, lambda rows: _real(table[rows]), is_slow=table.dtype.kind not in "biuf")


def require_real_table(array: Any) -> None:
    _require_two_axes(array.shape)
    if array.dtype.kind == "c":
        raise ValueError(f"Complex data not supported: X has dtype {array.dtype}")


def require_real_columns(frame: Any) -> None:
    if other := [name for name, dtype in frame.dtypes.items() if dtype.kind not in "biufOU"]:
        raise TypeError(f"columns {other} have types that are not real numbers; leave them out")


def _require_two_axes(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise ValueError(f"X must have rows and columns, got shape {shape}. Reshape your data to 2D")


def _real(cells: Any) -> Array:
    if np.ma.isMaskedArray(cells):
        return np.where(np.ma.getmaskarray(cells), np.nan, _real(cells.data).astype(np.float64))
    cells = np.asarray(cells)
    return cells if cells.dtype.kind in "biuf" else np.frompyfunc(_number, 1, 1)(cells).astype(np.float64)


def _number(cell: Any) -> float:
    try:
        if isinstance(cell, _NO_NUMBERS) or (hasattr(cell, "ndim") and cell.ndim):
            return math.nan  # float() would warn
        return float(cell)
    except Exception:  # whatever an object raises would tell of it
        return math.nan


def _of_records(records: Any) -> Numbers:
    """The width is that of most records, and any other record is missing."""
    shape = Counter(map(_shape, records)).most_common(1)[0][0] if records else ()
    _require_two_axes((len(records), *shape))
    (width,) = shape

    def row(record: Any) -> list[float]:
        return list(map(_number, record)) if _length(record) == width else [math.nan] * width

    return Numbers((len(records), width), lambda rows: np.array(list(map(row, records[rows]))), is_slow=True)


def _shape(record: Any) -> tuple[int, ...]:
    if (length := _length(record)) is None:
        return ()
    inner = _length(next(iter(record), None))
    return (length,) if inner is None or any(_length(cell) != inner for cell in record) else (length, inner)


def _length(record: Any) -> int | None:
    if isinstance(record, str | bytes | Mapping) or not hasattr(record, "__getitem__"):
        return None
    try:
        return len(record)
    except TypeError:
        return None


def _of_frame(frame: Any) -> Numbers:
    require_real_columns(frame)
    if all(isinstance(dtype, np.dtype) and dtype.kind in "biuf" for dtype in frame.dtypes):
        return Numbers(frame.shape, lambda rows: frame.iloc[rows].to_numpy(dtype=np.float64))

    def column(cells: Any) -> Array:
        if cells.dtype.kind in "biuf":
            return cells.to_numpy(dtype=np.float64, na_value=np.nan)
        if hasattr(cells.dtype, "pyarrow_dtype"):
            return _arrow_column(cells.array.__arrow_array__())
        return _real(cells.astype(object).to_numpy())

    return Numbers(
        frame.shape,
        lambda rows: np.column_stack([column(cells) for _, cells in frame.iloc[rows].items()]),
        is_slow=True,
    )


def _of_arrow(table: Any) -> Numbers:
    """Column by column, since the type that numpy would find for them all depends on their nulls."""
    import pyarrow as pa

    arrow = table.to_arrow() if hasattr(table, "to_arrow") else pa.table(table)
    return Numbers(
        arrow.shape, lambda rows: np.column_stack(list(map(_arrow_column, arrow[rows].columns))), is_slow=True
    )


def _arrow_column(cells: Any) -> Array:
    import pyarrow as pa

    kind, types = cells.type, pa.types
    if isinstance(kind, pa.BaseExtensionType):
        return _arrow_column(pa.chunked_array([chunk.storage for chunk in cells.chunks], kind.storage_type))
    if types.is_dictionary(kind):
        # The values are converted first, since Arrow cannot pick among those of every type.
        picked = [
            pa.array(_arrow_column(pa.chunked_array([chunk.dictionary]))).take(chunk.indices)
            for chunk in cells.chunks
        ]
        return _arrow_column(pa.chunked_array(picked, pa.float64()))
    if any(test(kind) for test in (types.is_integer, types.is_floating, types.is_decimal, types.is_boolean)):
        return cells.cast(pa.float64(), safe=False).to_numpy()
    if any(word in str(kind) for word in ("string", "binary")) and not types.is_nested(kind):
        texts = cells.cast(pa.large_binary()).to_pylist()
        return np.array([_number(text and text.decode(errors="replace")) for text in texts])
    return np.full(len(cells), np.nan)
