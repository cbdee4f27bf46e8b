"""Opening a table file by its content, whatever its name."""

import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any, TypeAlias

from gapfree._files.binary import BINARY_STARTS, NpyReader, ParquetReader
from gapfree._files.delimited import DelimitedReader
from gapfree._files.reading import ReadOptions

Reader: TypeAlias = DelimitedReader | ParquetReader | NpyReader

_UNREAD = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save it as CSV",
    b"\xfd7zXZ": "compressed with xz; unpack it to standard input",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it to standard input",
    b"BZh9": "compressed with bzip2; unpack it to standard input",
}


def is_rereadable(path: str) -> bool:
    return path != "-" and stat.S_ISREG(Path(path).stat().st_mode)


@contextmanager
def open_table(path: str, options: ReadOptions) -> Iterator[Reader]:
    """A reader for one pass over `path`, or over standard input for "-"."""
    opened: Any = nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb")  # noqa: SIM115
    with opened as file:
        start = file.peek(8)
        for magic, description in _UNREAD.items():
            if start.startswith(magic):
                raise ValueError(f"the input is {description}")
        if not start.startswith(BINARY_STARTS):
            yield DelimitedReader(file, Path(path).stat().st_size if is_rereadable(path) else None, options)
        elif not is_rereadable(path):
            raise ValueError("Parquet and .npy cannot be read from a pipe; give the file's name")
        else:
            yield ParquetReader(file, options) if start.startswith(b"PAR1") else NpyReader(path, options)
