"""Parquet files."""

from collections.abc import Iterator, Sequence
from functools import partial
from io import BytesIO
from typing import Any

import pyarrow as pa
import pyarrow.parquet

from gapfree._files.arrow import ArrowReader
from gapfree._files.column_types import fixed_length
from gapfree._files.reading import ReadOptions


class ParquetReader(ArrowReader):
    format_name = "Parquet"

    def __init__(self, file: Any, options: ReadOptions) -> None:
        opened = partial(
            pyarrow.parquet.ParquetFile,
            file,
            buffer_size=2**16,
            pre_buffer=False,
            page_checksum_verification=True,
        )
        with self._reading():
            self._parquet = opened()
            schema, metadata = self._parquet.schema_arrow, self._parquet.metadata
            if any(map(fixed_length, schema)):
                self._parquet = opened(metadata=_without_arrow_types(metadata))
            super().__init__(schema, metadata.num_rows, options)

    def _read(self, size: int, names: Sequence[str]) -> Iterator[pa.RecordBatch]:
        return self._parquet.iter_batches(size, columns=list(dict.fromkeys(names)), use_threads=False)


def _without_arrow_types(metadata: Any) -> Any:
    """Before version 26, pyarrow cannot read a null among lists of a fixed size, but it can as ordinary lists.

    It has no option for that, so the note that holds the types gets another key of the same length.
    """
    metadata.write_metadata_file(footer := BytesIO())
    return pyarrow.parquet.read_metadata(
        BytesIO(b"ARROW:unused".join(footer.getvalue().rsplit(b"ARROW:schema", 1)))
    )
