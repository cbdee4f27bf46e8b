"""The table of file formats, and opening a file by its content. A format's library is imported only for it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from gapfree._files.columns import Reader
from gapfree._files.reading import InputError, ReadOptions

START_BYTES = 16  # enough to tell any format


@dataclass(frozen=True)
class Format:
    name: str
    starts: tuple[bytes, ...]  # a file begins with one of these
    suffixes: tuple[str, ...] = ()
    reader: str | None = None  # "module:name" of what makes a `Reader` from the open file and the options
    has_sheets: bool = False
    is_written_in_parts: bool = False  # so that in a folder, any other files beside these are no data
    advice: str = "save it as CSV or Parquet"  # if there is no reader


_UNPACK = "unpack it to standard input"
_BZIP2 = b"BZh9", *(b"BZh%d1AY&SY" % level for level in range(1, 9))

TEXT = Format("CSV or TSV (also gzipped)", ())  # whatever starts like no other
FORMATS = (
    TEXT,
    Format("Parquet", (b"PAR1\x15",), (".parquet",), "parquet:ParquetReader", is_written_in_parts=True),
    Format(
        "Feather",
        (b"ARROW1\0\0", b"\xff\xff\xff\xff"),
        (".feather", ".arrow", ".arrows", ".ipc"),
        "feather:FeatherReader",
        is_written_in_parts=True,
    ),
    Format(".npy", (b"\x93NUMPY",), (".npy",), "npy:NpyReader"),
    Format(".xlsx", (b"PK\x03\x04",), (".xlsx",), "workbook:open_workbook", has_sheets=True),
    Format(
        "an old or password-protected Excel workbook",
        (b"\xd0\xcf\x11\xe0",),
        advice="save it as CSV, or as .xlsx without one",
    ),
    Format("compressed with xz", (b"\xfd7zXZ",), advice=_UNPACK),
    Format("compressed with zstd", (b"\x28\xb5\x2f\xfd",), advice=_UNPACK),
    Format("compressed with bzip2", _BZIP2, advice=_UNPACK),
    Format("an HDF5 file", (b"\x89HDF",), advice="open it in Python, and fit its array there"),
    Format("a Feather file of version 1", (b"FEA1\0\0\0\0",)),
    Format("an Avro file", (b"Obj\x01",)),
    Format("an SQLite database", (b"SQLite format 3\0",)),
    Format("a Python pickle", (b"\x80\x04\x95", b"\x80\x05\x95")),
)


def described() -> str:
    """The formats that are read, for help texts and messages."""
    return ", ".join(each.name for each in FORMATS if each.reader or each is TEXT)


def binary_format(start: bytes) -> Format | None:
    """The format other than text, read or refused, of a file that begins with `start`."""
    return next((each for each in FORMATS if start.startswith(each.starts)), None)


def named_format(path: str) -> Format | None:
    """The format other than text that a file's name claims."""
    return next((each for each in FORMATS if path.lower().endswith(each.suffixes)), None)


@contextmanager
def open_reader(path: str, size: int | None, options: ReadOptions) -> Iterator[Reader]:
    """The `size` of a pipe is None, and the `path` of standard input is "-"."""
    opened: Any = nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb")  # noqa: SIM115
    with opened as file:
        found = _format_of(file, path, options)
        if options.sheet is not None and not found.has_sheets:
            raise InputError("--sheet is for workbooks, and this is not one")
        if found is TEXT:
            yield resolve_name("gapfree._files.text.reader:open_text")(file, path, size, options)
        elif found.reader is None:
            if_text = ", or give --width if it is text" if options.private and options.header is False else ""
            raise InputError(f"the input is {found.name}; {found.advice}{if_text}")
        elif size is None:
            raise InputError(f"{found.name} cannot be read from a pipe; give the file's name")
        else:
            yield resolve_name(f"gapfree._files.{found.reader}")(file, options)


def _format_of(file: Any, path: str, options: ReadOptions) -> Format:
    named = named_format(path)
    if options.public_width:  # the first record may start with any bytes, and must decide nothing
        return named or TEXT
    start = file.peek(START_BYTES)
    is_cut_short = named is not None and any(whole.startswith(start[:4]) for whole in named.starts)
    return binary_format(start) or (named if named and is_cut_short else TEXT)
