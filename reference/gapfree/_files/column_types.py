"""What a column holds, judged by its type alone, and Arrow's columns as numbers or as text.

Files and tables in memory share this. It avoids pyarrow's conversions to and from numpy, which import pandas.
"""

import json
from enum import Enum
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute

from gapfree.typing import Array

SPARK_ADVICE = "Spark's vectors become lists with pyspark.ml.functions.vector_to_array"
_SPARK_VECTOR = {"type", "size", "indices", "values"}
_WEEKDAYS = "SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"


class Kind(Enum):
    NUMBERS = "numbers"  # booleans too
    LISTS = "lists of numbers"
    TEXT = "text"  # or Python's objects; either may stand for numbers, cell by cell
    EMPTY = "nothing"
    SPARK_VECTORS = "Spark's vectors"
    OTHER = "dates, or other values that are no numbers"


def kind_of(field: pa.Field) -> Kind:
    stored, types = _stored_type(field.type), pa.types
    if _period_frequency(field) is not None:  # stored as integers
        return Kind.OTHER
    if _is_number(stored):
        return Kind.NUMBERS
    if types.is_list(stored) or types.is_large_list(stored) or types.is_fixed_size_list(stored):
        return Kind.LISTS if kind_of(stored.value_field) is Kind.NUMBERS else Kind.OTHER
    if str(stored).removeprefix("large_").removesuffix("_view") in ("string", "binary"):
        return Kind.TEXT
    if types.is_struct(stored) and {part.name for part in stored} == _SPARK_VECTOR:
        return Kind.SPARK_VECTORS
    return Kind.EMPTY if types.is_null(stored) else Kind.OTHER


def kind_of_dtype(dtype: Any) -> Kind:
    """The same for a type of numpy or pandas."""
    if hasattr(dtype, "pyarrow_dtype"):
        return kind_of(pa.field("", dtype.pyarrow_dtype))
    if hasattr(dtype, "categories"):
        return Kind.OTHER if kind_of_dtype(dtype.categories.dtype) is Kind.OTHER else Kind.TEXT
    if dtype.kind in "biuf":
        return Kind.NUMBERS
    return (
        Kind.TEXT if dtype.kind in "OU" and not dtype.name.startswith(("period", "interval")) else Kind.OTHER
    )


def fixed_length(field: pa.Field) -> int:
    """The length of a field's lists of numbers if their type gives it, or else 0."""
    return getattr(_stored_type(field.type), "list_size", 0) if kind_of(field) is Kind.LISTS else 0


def floats(column: Any, dtype: Any = np.float64) -> Array:
    """An array of `Kind.NUMBERS`, with NaN for its nulls."""
    cells = _storage(column).cast(pa.from_numpy_dtype(dtype), safe=False)
    if not len(cells):
        return np.empty(0, dtype)
    (validity, content), start, stop = cells.buffers(), cells.offset, cells.offset + len(cells)
    values = np.frombuffer(content, dtype, stop)[start:]
    if not cells.null_count:
        return values
    bits = np.unpackbits(np.frombuffer(validity, np.uint8)[start // 8 : stop // 8 + 1], bitorder="little")
    return np.where(bits[start % 8 :][: len(cells)], values, np.nan)


def list_lengths(column: Any) -> Array:
    """NaN for a null."""
    return floats(pyarrow.compute.list_value_length(_storage(column)))


def list_floats(column: Any, length: int, dtype: Any = np.float64) -> Array:
    """An array of `Kind.LISTS` as rows of `length` numbers. A null, or a list of another length, gives NaNs."""
    lengths, items = list_lengths(column), floats(_storage(column).flatten(), dtype)
    is_whole = lengths == length
    if is_whole.all():
        return items.reshape(-1, length)
    rows = np.full((len(column), length), np.nan, dtype)
    rows[is_whole] = items[np.repeat(is_whole, np.nan_to_num(lengths).astype(int))].reshape(-1, length)
    return rows


def texts(column: Any, field: pa.Field) -> list[str]:
    """An array of any kind, as a person would write its cells. A null is empty."""
    if (frequency := _period_frequency(field)) is not None:
        return ["" if cell is None else _period(cell, frequency) for cell in _storage(column).to_pylist()]
    if pa.types.is_dictionary(column.type):  # Arrow cannot pick among the values of every type
        values = texts(column.dictionary, field.with_type(column.type.value_type))
        return ["" if index is None else values[index] for index in column.indices.to_pylist()]
    if kind_of(field) is Kind.TEXT:
        column = _storage(column).cast(pa.large_binary())  # which need not be valid UTF-8
    elif pa.types.is_temporal(field.type) or _is_number(field.type):
        column = column.cast(field.type).cast(pa.large_string())
    return list(map(_text, column.to_pylist()))


def _text(cell: Any) -> str:
    if isinstance(cell, bytes):
        return cell.decode(errors="backslashreplace")
    return "" if cell is None else str(cell)


def _is_number(kind: pa.DataType) -> bool:
    tests = pa.types.is_integer, pa.types.is_floating, pa.types.is_decimal, pa.types.is_boolean
    return any(test(kind) for test in tests)


def _stored_type(kind: pa.DataType) -> pa.DataType:
    kind = getattr(kind, "storage_type", kind)
    return kind.value_type if pa.types.is_dictionary(kind) else kind


def _storage(column: Any) -> Any:
    return column.storage if isinstance(column, pa.ExtensionArray) else column


def _period_frequency(field: pa.Field) -> str | None:
    """pandas' periods have a type of their own once pandas has made it known, and else a note on their field."""
    if getattr(field.type, "extension_name", None) == "pandas.period":
        return str(field.type.freq)
    notes = field.metadata or {}
    is_period = notes.get(b"ARROW:extension:name") == b"pandas.period"
    return str(json.loads(notes[b"ARROW:extension:metadata"])["freq"]) if is_period else None


def _period(number: int, frequency: str) -> str:
    """The period with this number, counted from 1970, as pandas writes it."""
    unit, _, end = frequency.lstrip("0123456789").partition("-")
    if unit == "Q":
        return f"{1970 + number // 4}Q{number % 4 + 1}"
    if unit == "W":
        last_day = np.datetime64(7 * number + _WEEKDAYS.index(end) - 4, "D")
        return f"{last_day - 6}/{last_day}"
    if unit == "B":
        return str(np.busday_offset(np.datetime64(0, "D"), number))
    units: Any = {"A": "Y", "H": "h", "min": "m", "T": "m", "S": "s", "L": "ms", "U": "us", "N": "ns"}
    moment = np.datetime64(number, units.get(unit, unit))
    return str(moment.astype("M8[m]") if unit in ("h", "H") else moment).replace("T", " ")
