"""Tables with labels: those of pandas, Polars and Arrow. `column_types` judges their columns, as it does a file's."""

import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from gapfree._estimators.arrays import as_real
from gapfree._estimators.table import Columns, Table
from gapfree._files.column_types import Kind, fixed_length, floats, kind_of, kind_of_dtype, list_floats, texts
from gapfree._files.labels import item_labels
from gapfree.typing import Array

_FLOAT32 = pa.float32()
_PLAIN = pa.float64(), _FLOAT32, pa.int64(), pa.int32()  # which Arrow converts for all columns at once


def pandas_table(frame: Any, *, private: bool) -> Table:
    dtypes = list(frame.dtypes)
    precision = np.float32 if all(dtype == np.float32 for dtype in dtypes) else np.float64
    if all(dtype.kind in "biuf" for dtype in dtypes):
        is_plain = all(isinstance(dtype, np.dtype) for dtype in dtypes)
        options = {} if is_plain else {"na_value": np.nan}
        columns = Columns.labelled(list(frame.columns))
        return Table(
            len(frame),
            columns,
            lambda rows: frame.iloc[rows].to_numpy(precision, **options),
            is_slow=not is_plain,
        )
    series = [cells for _, cells in frame.items()]
    kinds = list(map(kind_of_dtype, dtypes))
    fields = [pa.field("", getattr(dtype, "pyarrow_dtype", pa.null())) for dtype in dtypes]

    def column(place: int, rows: slice) -> Array:
        cells = series[place].iloc[rows]
        if hasattr(cells.dtype, "pyarrow_dtype"):
            return _arrow_numbers(cells.array.__arrow_array__(), fields[place], precision, private)
        if kinds[place] is Kind.OTHER:
            return np.full(len(cells), np.nan)
        if private and kinds[place] is Kind.TEXT:
            return as_real(cells.astype(object).to_numpy(), private)
        return cells.to_numpy(dtype=precision, na_value=np.nan)

    always_refused = [place for place, dtype in enumerate(dtypes) if dtype.kind not in "biufOU"]
    return _by_columns(len(frame), list(frame.columns), kinds, fields, column, private, always_refused)


def arrow_table(given: Any, *, private: bool) -> Table:
    if hasattr(given, "collect_schema") and (types := _without_128_bits(given.collect_schema())):
        given = given.cast(types)
    table = given.to_arrow() if hasattr(given, "to_arrow") else pa.table(given)
    fields, cells = list(table.schema), table.columns
    is_float32 = all(getattr(field.type, "value_type", field.type) == _FLOAT32 for field in fields)
    precision = np.float32 if is_float32 else np.float64
    if all(field.type in _PLAIN and not field.metadata for field in fields):
        return Table(
            len(table),
            Columns.labelled(table.column_names),
            partial(_at_once, table, precision),
            is_slow=True,
        )

    def column(place: int, rows: slice) -> Array:
        return _arrow_numbers(cells[place][rows], fields[place], precision, private)

    return _by_columns(
        len(table), table.column_names, list(map(kind_of, fields)), fields, column, private, []
    )


def _at_once(table: pa.Table, precision: Any, rows: slice) -> Array:
    batches = filter(len, table[rows].to_batches())
    return np.concatenate(
        [batch.to_tensor(null_to_nan=True).to_numpy() for batch in batches], dtype=precision
    )


def _by_columns(
    length: int,
    labels: list[Any],
    kinds: list[Kind],
    fields: list[pa.Field],
    column: Callable[[int, slice], Array],
    private: bool,
    always_refused: list[int],
) -> Table:
    """A column of a type without numbers is refused. A private fit takes it as missing, unless `always_refused`."""
    spelled_out: list[Any] = []
    refused = []
    for place, (label, kind, field) in enumerate(zip(labels, kinds, fields, strict=True)):
        items = item_labels(str(label), fixed_length(field))
        if not items and (place in always_refused or not (private or kind in (Kind.NUMBERS, Kind.TEXT))):
            refused.append(len(spelled_out))
        spelled_out += items or [label]

    def rows(chosen: slice) -> Array:
        numbers = []
        for place, label in enumerate(labels):
            try:
                numbers.append(column(place, chosen))
            except (TypeError, ValueError) as error:
                raise ValueError(
                    f"some cells of {[label]} hold text or lists ({error}); leave it out"
                ) from None
        return np.column_stack(numbers)

    return Table(length, Columns.labelled(spelled_out), rows, refused, is_slow=True)


def _arrow_numbers(column: pa.ChunkedArray, field: pa.Field, precision: Any, private: bool) -> Array:
    kind, length = kind_of(field), fixed_length(field)

    def converted(chunk: pa.Array) -> Array:
        if kind is Kind.NUMBERS:
            return floats(chunk, precision)
        if kind is Kind.TEXT:
            return as_real(np.array([cell or None for cell in texts(chunk, field)], object), private)
        return list_floats(chunk, length, precision) if length else np.full(len(chunk), np.nan)

    pieces = list(map(converted, column.chunks))
    return pieces[0] if len(pieces) == 1 else np.concatenate(pieces)


def _without_128_bits(schema: Any) -> dict[str, Any]:
    """Types in place of Polars' widest integers, which Arrow lacks."""
    polars = sys.modules["polars"]
    return {
        name: polars.Array(polars.Float64, dtype.shape) if isinstance(dtype, polars.Array) else polars.Float64
        for name, dtype in schema.items()
        if "Int128" in str(dtype)
    }
