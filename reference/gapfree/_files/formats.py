"""Opening a file by its content, whatever its name. Each format's library is imported only for it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from gapfree._files.columns import Reader
from gapfree._files.parts import Part
from gapfree._files.reading import BINARY_STARTS, ReadOptions

_ZIP = b"PK\x03\x04"
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook; save it as CSV, or as .xlsx without one",
    b"\xfd7zXZ": "compressed with xz; unpack it to standard input",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it to standard input",
    b"BZh9": "compressed with bzip2; unpack it to standard input",
}


@contextmanager
def open_reader(part: Part, options: ReadOptions) -> Iterator[Reader]:
    opened: Any = nullcontext(sys.stdin.buffer) if part.path == "-" else Path(part.path).open("rb")  # noqa: SIM115
    with opened as file:
        yield _reader(file, part, options)


def _reader(file: Any, part: Part, options: ReadOptions) -> Reader:
    name = part.path.lower()
    if options.public_width and not name.endswith((".parquet", ".npy", ".xlsx")):
        return _blind_text(file, options, is_gzip=name.endswith(".gz"))  # a record may start with any bytes
    start = file.peek(8)
    for magic, description in _UNREAD.items():
        if start.startswith(magic):
            advice = ", or give --width if it is text" if options.private and options.header is False else ""
            raise ValueError(f"the input is {description}{advice}")
    if options.sheet is not None and not start.startswith(_ZIP):
        raise ValueError("--sheet is for .xlsx workbooks, and this is not one")
    if not start.startswith((*BINARY_STARTS, _ZIP)):
        from gapfree._files.delimited import DelimitedReader

        if name.endswith(".parquet") and (not start or start.startswith(b"PAR1")):
            raise ValueError("the Parquet file is damaged, cut short or empty")
        if options.private:
            return _blind_text(file, options, is_gzip=start.startswith(b"\x1f\x8b"))
        return DelimitedReader(file, part.size, options)
    if part.size is None:
        raise ValueError("Parquet, .npy and .xlsx cannot be read from a pipe; give the file's name")
    if start.startswith(_ZIP):
        from gapfree._files.blind.sheet import BlindSheetReader
        from gapfree._files.workbook import WorkbookReader

        return (BlindSheetReader if options.private else WorkbookReader)(file, options)
    if start.startswith(b"PAR1"):
        from gapfree._files.parquet import ParquetReader

        return ParquetReader(file, options)
    from gapfree._files.binary import NpyReader

    return NpyReader(part.path, options)


def _blind_text(file: Any, options: ReadOptions, *, is_gzip: bool) -> Reader:
    from gapfree._files.blind.text import BlindTextReader

    return BlindTextReader(file, options, is_gzip=is_gzip)
