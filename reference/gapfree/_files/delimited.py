"""CSV and its relatives. pyarrow parses clean chunks; any other chunk is read line by line."""

import codecs
import gzip
import io
import math
import re
import warnings
import zlib
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.csv

from gapfree._files.binary import BINARY_STARTS
from gapfree._files.layout import LONGEST_LINE, detect_layout, number, records
from gapfree._files.reading import Chunk, ReadOptions, bad_cell, choose_columns
from gapfree.typing import Array

CHUNK_CHARACTERS = 2**22
_MOST_LINES_IN_A_CELL = 1000
_TOTAL = re.compile(r"""(^|[,;|\t"])(grand )?(total[es]?|sum|summe|gesamt)\b""", re.IGNORECASE)


class DelimitedReader:
    unit = "B"

    def __init__(self, file: Any, size: int | None, options: ReadOptions) -> None:
        self._file, self._options = file, options
        self.total, self.notices = size, list[str]()
        stream: Any = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
        try:
            start = stream.peek(8)
            if start.startswith(BINARY_STARTS):
                raise ValueError("Parquet and .npy cannot be read through gzip; unpack the file")
            encoding = options.encoding or _marked_encoding(start[:4])
            self._text = io.TextIOWrapper(stream, encoding=encoding, errors="replace")
        except LookupError:
            raise ValueError(f"{options.encoding!r} is not a known text encoding") from None
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise _damaged(error) from None
        self._head = self._read_head()
        self._layout = detect_layout(self._head, options, self.notices)
        self.all_columns = self._layout.names
        if any("\ufffd" in name for name in self.all_columns):
            raise ValueError(
                f"line {self._layout.lines_before_rows} is not valid {encoding}; "
                "name the encoding, as in --encoding cp1252"
            )
        self._chosen = choose_columns(self.all_columns, self._layout.unusable, options, self.notices)
        self.columns = [self.all_columns[position] for position in self._chosen]

    def chunks(self) -> Iterator[Chunk]:
        done = self._layout.lines_before_rows
        lines = self._head[done:] or self._read_lines()
        last = ""
        while lines:
            content = "".join(lines).encode()
            progress = self._file.tell() if self.total else 0
            yield Chunk(content, progress, partial(self._parse, lines, content, done))
            last = next((line for line in reversed(lines) if line.strip()), last)
            done, lines = done + len(lines), self._read_lines()
        if _TOTAL.search(last) and not self._options.blind:
            warnings.warn("the last row is labelled as a total; delete it unless it is data", stacklevel=2)

    def _read_head(self) -> list[str]:
        """The first chunk, and more if that ends before the table's first rows."""
        head, skipped = list[str](), self._options.skip_lines or 0
        while len(head) < skipped + 3 and (lines := self._read_lines()):
            unread = min(len(lines), max(0, skipped - len(head)))
            head += ["\n"] * unread + lines[unread:]
        if len(head) > skipped:
            head[skipped] = head[skipped].lstrip("\ufeff")
            if "\0" in head[skipped] and not (self._options.blind and self._options.header is False):
                raise ValueError(
                    "this is not a text table, Parquet or .npy file; for UTF-16, give --encoding"
                )
        return head

    def _rest_of_line(self) -> str:
        line = rest = self._text.readline(LONGEST_LINE)
        while len(rest) == LONGEST_LINE and not rest.endswith("\n"):
            if not self._options.blind:
                raise ValueError(f"a line is longer than {LONGEST_LINE:,} characters")
            rest = self._text.readline(LONGEST_LINE)
        return line if rest is line else line + "\n"

    def _read_lines(self) -> list[str]:
        """Whole lines that do not end inside quotes."""
        try:
            text = self._text.read(CHUNK_CHARACTERS) + self._rest_of_line()
            lines, quotes = io.StringIO(text).readlines(), text.count('"')
            for _ in range(_MOST_LINES_IN_A_CELL):
                if quotes % 2 == 0 or self._options.blind or not (line := self._rest_of_line()):
                    break
                lines.append(line)
                quotes += line.count('"')
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise _damaged(error) from None
        except UnicodeError as error:
            raise ValueError(
                f"cannot read this as {self._text.encoding} ({error}); check --encoding"
            ) from None
        return lines

    def _parse(self, lines: list[str], content: bytes, lines_before: int) -> tuple[Array, int]:
        if self._options.blind:  # one parser for all, so that no row changes how another is read
            rows = [self._blind_row(line) for line in lines if line != "\n" or len(self.all_columns) == 1]
            return np.array(rows).reshape(-1, len(self.columns)), 0
        clean = self._parse_clean(content)
        if clean is not None and len(clean) == len(lines) - lines.count("\n") and np.isfinite(clean).all():
            return clean, 0
        rows, dropped = [], 0
        for line, _, cells in records(lines, self._layout.delimiter, lines_before, strict=b'"' in content):
            try:
                rows.append(self._checked_row(cells, line))
            except ValueError:
                if not self._options.drop_bad_rows:
                    raise
                dropped += 1
        return np.array(rows).reshape(-1, len(self.columns)), dropped

    def _parse_clean(self, content: bytes) -> Array | None:
        names = [str(position) for position in self._chosen]
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(content),
                pyarrow.csv.ReadOptions(
                    column_names=list(map(str, range(len(self.all_columns)))),
                    block_size=len(content) + 1,
                    use_threads=False,
                ),
                pyarrow.csv.ParseOptions(delimiter=self._layout.delimiter, newlines_in_values=True),
                pyarrow.csv.ConvertOptions(
                    column_types=dict.fromkeys(names, pa.float64()),
                    include_columns=names,
                    decimal_point=self._layout.decimal,
                ),
            )
        except pa.ArrowInvalid:
            return None
        return np.column_stack([column.to_numpy() for column in table.columns])

    def _checked_row(self, cells: list[str], line: int) -> list[float]:
        if not self._fits(cells):
            raise ValueError(
                f"line {line} has {len(cells)} cells, but there are {len(self.all_columns)} columns; "
                "fix it, or use --drop-bad-rows"
            )
        row = [number(cells[position], self._layout.decimal) for position in self._chosen]
        for name, position, value in zip(self.columns, self._chosen, row, strict=True):
            if not math.isfinite(value):
                cell = cells[position].strip()
                found = repr(cell[:40]) if cell else "an empty cell"
                if math.isfinite(number(cell, ".,")):
                    found += f" (with --decimal {self._layout.decimal!r})"
                raise bad_cell(f"line {line}", name, found)
        return row

    def _blind_row(self, line: str) -> list[float]:
        try:
            cells = next(records([line], self._layout.delimiter))[2]
        except (StopIteration, ValueError):
            cells = []
        if len(line) > LONGEST_LINE or not self._fits(cells):
            return [math.nan] * len(self.columns)
        return [number(cells[position], self._layout.decimal) for position in self._chosen]

    def _fits(self, cells: list[str]) -> bool:
        """Only empty cells may be extra, and only those of unread columns at the end may be absent."""
        width = len(self.all_columns)
        absent = range(len(cells), width)
        return not any(map(str.strip, cells[width:])) and all(
            self._layout.unusable.get(position) == "empty" and position not in self._chosen
            for position in absent
        )


def _marked_encoding(start: bytes) -> str:
    if start in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE):
        return "utf-32"
    if start[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return "utf-16"
    if len(start) == 4 and (start[0::2] == b"\0\0") != (start[1::2] == b"\0\0"):
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8"


def _damaged(error: Exception) -> ValueError:
    return ValueError(f"the gzip data is damaged or cut short ({error})")
