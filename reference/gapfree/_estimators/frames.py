"""Tables with labels: those of pandas, Polars and Arrow. `column_types` judges their columns, as it does a file's."""

import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from gapfree._estimators.arrays import as_real
from gapfree._estimators.table import Columns, Table
from gapfree._files.column_types import Kind, fixed_length, floats, kind_of, kind_of_dtype, list_floats, texts
from gapfree._files.labels import item_labels
from gapfree.typing import Array

_PLAIN = pa.float64(), pa.float32(), pa.int64(), pa.int32()  # which Arrow converts for all columns at once


class _Column(NamedTuple):
    label: Any
    numbers: Callable[[slice], Array]
    is_refused: bool  # for a type without numbers, which a private fit mostly takes as missing instead
    items: int = 0  # of each of its lists


def pandas_table(frame: Any, *, private: bool) -> Table:
    dtypes = list(frame.dtypes)
    if any(dtype.kind not in "biuf" for dtype in dtypes):
        return _joined(len(frame), [_pandas_column(label, cells, private) for label, cells in frame.items()])
    precision = np.float32 if all(dtype == np.float32 for dtype in dtypes) else np.float64

    def rows(chosen: slice) -> Array:
        return frame.iloc[chosen].to_numpy(precision, na_value=np.nan)

    is_plain = all(isinstance(dtype, np.dtype) for dtype in dtypes)
    return Table(len(frame), Columns.labelled(list(frame.columns)), rows, is_slow=not is_plain)


def arrow_table(given: Any, *, private: bool) -> Table:
    polars_types = given.collect_schema() if hasattr(given, "collect_schema") else {}
    if narrower := _without_128_bits(polars_types):
        given = given.cast(narrower)
    table = given.to_arrow() if hasattr(given, "to_arrow") else pa.table(given)
    is_float32 = all(getattr(field.type, "value_type", field.type) == pa.float32() for field in table.schema)
    precision = np.float32 if is_float32 else np.float64
    if any(field.type not in _PLAIN or field.metadata for field in table.schema):
        columns = [
            _object_column(given[field.name], private)
            if str(polars_types.get(field.name)) == "Object"
            else _arrow_column(field, cells, precision, private)
            for field, cells in zip(table.schema, table.columns, strict=True)
        ]
        return _joined(len(table), columns)

    def rows(chosen: slice) -> Array:
        tensors = [batch.to_tensor(null_to_nan=True) for batch in table[chosen].to_batches() if len(batch)]
        return np.concatenate([tensor.to_numpy() for tensor in tensors], dtype=precision)

    return Table(len(table), Columns.labelled(table.column_names), rows, is_slow=True)


def _pandas_column(label: Any, cells: Any, private: bool) -> _Column:
    is_always_refused = cells.dtype.kind not in "biufOU"
    if hasattr(cells.dtype, "pyarrow_dtype"):
        field = pa.field("", cells.dtype.pyarrow_dtype)
        column = _arrow_column(field, cells.array.__arrow_array__(), np.float64, private)
        return column._replace(label=label, is_refused=column.is_refused or is_always_refused)
    kind = kind_of_dtype(cells.dtype)

    def numbers(rows: slice) -> Array:
        if kind is Kind.OTHER:
            return np.full(len(cells.iloc[rows]), np.nan)
        if private and kind is Kind.TEXT:
            return as_real(cells.iloc[rows].astype(object).to_numpy(), private)
        return cells.iloc[rows].to_numpy(dtype=np.float64, na_value=np.nan)

    return _Column(label, numbers, is_always_refused or (kind is Kind.OTHER and not private))


def _arrow_column(field: pa.Field, cells: pa.ChunkedArray, precision: Any, private: bool) -> _Column:
    kind, items = kind_of(field), fixed_length(field)

    def converted(chunk: pa.Array) -> Array:
        if kind is Kind.NUMBERS:
            return floats(chunk, precision)
        if kind is Kind.TEXT:
            return as_real(np.array([cell or None for cell in texts(chunk, field)], object), private)
        return list_floats(chunk, items, precision) if items else np.full(len(chunk), np.nan)

    def numbers(rows: slice) -> Array:
        return np.concatenate([converted(chunk) for chunk in cells[rows].chunks])

    return _Column(field.name, numbers, not (private or items or kind in (Kind.NUMBERS, Kind.TEXT)), items)


def _object_column(cells: Any, private: bool) -> _Column:
    """One of Polars', of which Arrow gets only the objects' addresses."""
    return _Column(cells.name, lambda rows: as_real(cells[rows].to_numpy(), private), is_refused=False)


def _joined(length: int, columns: list[_Column]) -> Table:
    labels: list[Any] = []
    refused = []
    for column in columns:
        if column.is_refused:
            refused.append(len(labels))
        labels += item_labels(str(column.label), column.items) or [column.label]

    def numbers(column: _Column, rows: slice) -> Array:
        try:
            return column.numbers(rows)
        except (OverflowError, TypeError, ValueError) as error:
            raise ValueError(
                f"some cells of {[column.label]} hold text or lists ({error}); leave it out"
            ) from None

    def rows(chosen: slice) -> Array:
        return np.column_stack([numbers(column, chosen) for column in columns])

    return Table(length, Columns.labelled(labels), rows, refused, is_slow=True)


def _without_128_bits(schema: Any) -> dict[str, Any]:
    """Types in place of Polars' widest integers, which Arrow lacks."""
    polars: Any = sys.modules.get("polars")
    return {
        name: polars.Array(polars.Float64, dtype.shape) if isinstance(dtype, polars.Array) else polars.Float64
        for name, dtype in schema.items()
        if "Int128" in str(dtype)
    }
