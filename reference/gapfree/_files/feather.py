"""Feather, which is Arrow's IPC format, as a file or as a stream saved to one."""

import mmap
from collections.abc import Iterator, Sequence
from typing import Any

import pyarrow as pa

from gapfree._files.arrow import ArrowReader
from gapfree._files.reading import ReadOptions


class FeatherReader(ArrowReader):
    """The file is mapped, so only a compressed record batch is ever held whole."""

    format_name = "Feather"

    def __init__(self, file: Any, options: ReadOptions) -> None:
        with self._reading():
            self._pages = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            reader = self._opened()
            first = next(filter(len, _stored_batches(reader)), ())
            # No count of the rows is stored. This estimate is for the progress bar, and is 0 only if there are none.
            super().__init__(reader.schema, len(first) * getattr(reader, "num_record_batches", 1), options)

    def _read(self, size: int, names: Sequence[str]) -> Iterator[pa.RecordBatch]:
        wanted, reader = set(names), self._opened()
        fields = [place for place, name in enumerate(reader.schema.names) if name in wanted]
        for whole in _stored_batches(reader):
            stored = whole.select(fields)  # the reader's own choice of fields would copy them
            stored.validate()
            for start in range(0, len(stored), size):
                batch = stored.slice(start, size)
                batch.validate(full=True)  # Arrow trusts the offsets within a file
                yield batch
                if hasattr(mmap, "MADV_DONTNEED"):  # or the pages already read stay with the process
                    self._pages.madvise(mmap.MADV_DONTNEED)

    def _opened(self) -> Any:
        opener = pa.ipc.open_file if self._pages[:6] == b"ARROW1" else pa.ipc.open_stream
        return opener(pa.py_buffer(self._pages))


def _stored_batches(reader: Any) -> Iterator[pa.RecordBatch]:
    is_file = isinstance(reader, pa.ipc.RecordBatchFileReader)
    return map(reader.get_batch, range(reader.num_record_batches)) if is_file else iter(reader)
