"""CSV and its relatives, cut into chunks. pyarrow parses the clean ones; any other is read line by line."""

import codecs
import gzip
import io
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from gapfree._files.cells import LONGEST_LINE, TOTAL, TOTAL_WARNING, Record, mostly_numbers, records
from gapfree._files.checked import CheckedParser
from gapfree._files.clean import CleanParser, count_lines
from gapfree._files.columns import Reader
from gapfree._files.layout import detect_layout
from gapfree._files.reading import BINARY_STARTS, Chunk, Parsed, ReadOptions

CHUNK_CHARACTERS = 2**22
_MOST_LINES_IN_A_CELL = 1000


class DelimitedReader(Reader):
    is_text = True

    def __init__(self, file: Any, size: int | None, options: ReadOptions) -> None:
        super().__init__(options)
        self._file, self._size = file, size
        stream: Any = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
        try:
            start = stream.peek(8)
            if start.startswith(BINARY_STARTS):
                raise ValueError("Parquet and .npy cannot be read through gzip; unpack the file")
            encoding = options.encoding or marked_encoding(start[:4])
            self._text = io.TextIOWrapper(stream, encoding=encoding, errors="replace")
        except LookupError:
            raise ValueError(f"{options.encoding!r} is not a known text encoding") from None
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise damaged_gzip(error) from None
        head = self._read_head()
        self._layout = layout = detect_layout(head, options, self.notices)
        if any("\ufffd" in name for name in layout.names):
            raise ValueError(
                f"line {layout.lines_before_rows} is not valid {encoding}; "
                "name the encoding, as in --encoding cp1252"
            )
        self._first = "".join(head[layout.lines_before_rows :])
        unusable = self._unusable_in_first_chunk() | layout.indexes
        self._choose(
            layout.names, unusable, skipped_by_first_release=layout.unusable, counters=layout.counters
        )

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        parsers = self._parsers(self.options, self.chosen, self.positions(watched))
        done, last, keep = self._layout.lines_before_rows, "", self.options.keep
        text = self._first or self._read_text()
        while text:
            content = text.encode()
            lines = count_lines(content)
            progress = self._file.tell() / self._size if self._size else 0
            weight = 8 * lines * len(self.chosen) + (len(content) + 64 * lines * len(keep) if keep else 0)
            yield Chunk(content, weight, progress, partial(_parse, *parsers, content, done))
            last = _last_line(text) or last
            done, text = done + lines, self._read_text()
        if TOTAL.search(last):
            self.notices.append(TOTAL_WARNING)

    def _parsers(
        self, options: ReadOptions, chosen: Sequence[int], watched: dict[str, int]
    ) -> tuple[CleanParser, CheckedParser]:
        kept = self.positions(options.keep)
        clean = CleanParser(self._layout, chosen, watched, expect_blanks=options.drop_bad_rows)
        return clean, CheckedParser(self._layout, options, chosen, kept, watched)

    def _unusable_in_first_chunk(self) -> dict[int, str]:
        """The layout's judgement, less the columns that turn to numbers within what is at hand."""
        unusable, options = self._layout.unusable, self.options
        doubtful = {str(position): position for position, why in unusable.items() if why in ("text", "empty")}
        if not doubtful or (options.columns is not None and options.width is None):
            return unusable
        parsers = self._parsers(replace(options, drop_bad_rows=True, keep=()), [], doubtful)
        tallies = _parse(*parsers, self._first.encode(), self._layout.lines_before_rows).tallies
        numeric = {doubtful[key] for key, counts in tallies.items() if mostly_numbers(*counts)}
        return {position: why for position, why in unusable.items() if position not in numeric}

    def _read_head(self) -> list[str]:
        """The first chunk, and more if that ends before the table's first rows."""
        head, skipped = list[str](), self.options.skip_lines or 0
        while len(head) < skipped + 3 and (lines := _lines(self._read_text())):
            unread = min(len(lines), max(0, skipped - len(head)))
            head += ["\n"] * unread + lines[unread:]
        if len(head) > skipped:
            head[skipped] = head[skipped].lstrip("\ufeff")
            if "\0" in head[skipped]:
                raise ValueError(
                    "this is not a text table, Parquet or .npy file; for UTF-16, give --encoding"
                )
        return head

    def _rest_of_line(self) -> str:
        line = self._text.readline(LONGEST_LINE)
        if len(line) == LONGEST_LINE and not line.endswith("\n"):
            raise ValueError(f"a line is longer than {LONGEST_LINE:,} characters")
        return line

    def _read_text(self) -> str:
        """Whole lines that do not end inside quotes."""
        try:
            pieces = [self._text.read(CHUNK_CHARACTERS), self._rest_of_line()]
            quotes = sum(piece.count('"') for piece in pieces if '"' in piece)
            for _ in range(_MOST_LINES_IN_A_CELL):
                if quotes % 2 == 0 or not (line := self._rest_of_line()):
                    break
                pieces.append(line)
                quotes += line.count('"')
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise damaged_gzip(error) from None
        except UnicodeError as error:
            raise ValueError(
                f"cannot read this as {self._text.encoding} ({error}); check --encoding"
            ) from None
        return "".join(pieces)


def _parse(clean: CleanParser, checked: CheckedParser, content: bytes, lines_before: int) -> Parsed:
    layout, options = checked.layout, checked.options

    def read_records() -> Iterator[Record]:
        return records(_lines(content.decode()), layout.delimiter, lines_before, strict=b'"' in content)

    parsed = clean.parse(content)
    if parsed is None:
        return checked.parse(read_records())
    finite = np.isfinite(parsed.rows)
    is_whole = finite.all()
    # A row without any number may be a blank one, which is not counted as dropped.
    if not (is_whole or (options.drop_bad_rows and finite.any(axis=1).all())):
        return checked.parse(read_records())
    kept: dict[str, list[str]] = {name: [] for name in checked.kept}
    if kept:
        for line, _, cells in read_records():
            checked.keep(cells, line, kept)
        if any(len(cells) != len(parsed.rows) for cells in kept.values()):
            return checked.parse(read_records())
    parsed = replace(parsed, kept=kept)
    return parsed if is_whole else parsed.only(finite.all(axis=1))


def _lines(text: str) -> list[str]:
    *whole, rest = text.split("\n")
    return [line + "\n" for line in whole] + [rest] * bool(rest)


def _last_line(text: str) -> str:
    """The last one that is not blank."""
    end = len(text)
    while end and text[end - 1].isspace():
        end -= 1
    return text[text.rfind("\n", 0, end) + 1 : end]


def marked_encoding(start: bytes) -> str:
    if start in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE):
        return "utf-32"
    if start[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return "utf-16"
    if len(start) == 4 and (start[0::2] == b"\0\0") != (start[1::2] == b"\0\0"):
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8"


def damaged_gzip(error: Exception) -> ValueError:
    return ValueError(f"the gzip data is damaged or cut short ({error})")
