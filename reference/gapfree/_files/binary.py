"""Parquet and .npy files."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from tokenize import TokenError

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from gapfree._files.reading import (
    BATCH_CELLS,
    Chunk,
    ReadOptions,
    choose_columns,
    default_names,
    listed,
    screened,
)
from gapfree.typing import Array

BINARY_STARTS = b"PAR1\x15", b"\x93NUMPY"


@contextmanager
def _reading(kind: str) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, ValueError, EOFError, SyntaxError, TokenError) as error:
        cause = str(error).strip()[:200]
        raise ValueError(
            f"the {kind} file is damaged, cut short or not a table of numbers ({cause})"
        ) from None


class _BinaryReader:
    unit = " rows"
    total: int
    all_columns: list[str]

    def _choose(self, unusable: dict[int, str], options: ReadOptions) -> None:
        self._options, self.notices = options, list[str]()
        self._chosen = choose_columns(self.all_columns, unusable, options, self.notices)
        self.columns = [self.all_columns[position] for position in self._chosen]
        self._batch_rows = max(1, BATCH_CELLS // len(self.columns))

    def _batches(self) -> Iterator[Array]:
        raise NotImplementedError

    def chunks(self) -> Iterator[Chunk]:
        done = 0
        for batch in self._batches():
            rows = np.ascontiguousarray(batch, dtype=np.float64)
            yield Chunk(rows, done + len(rows), partial(screened, rows, done, self.columns, self._options))
            done += len(rows)


class ParquetReader(_BinaryReader):
    def __init__(self, file: object, options: ReadOptions) -> None:
        with _reading("Parquet"):
            self._parquet = pyarrow.parquet.ParquetFile(
                file, buffer_size=2**16, pre_buffer=False, page_checksum_verification=True
            )
            schema = self._parquet.schema_arrow
        self.total, self.all_columns = self._parquet.metadata.num_rows, schema.names
        other = {index: "non-numeric" for index, field in enumerate(schema) if not _is_numeric(field.type)}
        index_names = (schema.pandas_metadata or {}).get("index_columns", [])
        indexes = {index: "index" for index, name in enumerate(schema.names) if name in index_names}
        self._choose(indexes | other, options)
        if refused := [schema.names[position] for position in self._chosen if position in other]:
            raise ValueError(f"column {listed(refused)} does not hold numbers")

    def _batches(self) -> Iterator[Array]:
        with _reading("Parquet"):
            for batch in self._parquet.iter_batches(
                self._batch_rows, columns=self.columns, use_threads=False
            ):
                columns = (batch[name].cast(pa.float64(), safe=False) for name in self.columns)
                yield np.column_stack([column.to_numpy(zero_copy_only=False) for column in columns])


class NpyReader(_BinaryReader):
    def __init__(self, path: str, options: ReadOptions) -> None:
        self._path = path
        array = self._mapped()
        if array.ndim != 2 or array.dtype.kind not in "biuf":
            raise ValueError(
                f"need rows and columns of real numbers, got shape {array.shape} of {array.dtype}"
            )
        self.total, self.all_columns = len(array), default_names(array.shape[1])
        self._choose({}, options)

    def _mapped(self) -> Array:
        with _reading(".npy"):
            return np.load(self._path, mmap_mode="r", allow_pickle=False)

    def _batches(self) -> Iterator[Array]:
        # Mapped anew for each batch, so that the pages already read do not stay with the process.
        for start in range(0, self.total, self._batch_rows):
            yield self._mapped()[start : start + self._batch_rows].take(self._chosen, axis=1)


def _is_numeric(kind: pa.DataType) -> bool:
    if pa.types.is_dictionary(kind):
        return _is_numeric(kind.value_type)
    tests = pa.types.is_integer, pa.types.is_floating, pa.types.is_decimal, pa.types.is_boolean
    return any(test(kind) for test in tests)
