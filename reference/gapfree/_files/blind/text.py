"""CSV and its relatives."""

import gzip
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from gapfree._files.blind.decoding import as_utf_8, raw_blocks, with_line_feeds
from gapfree._files.blind.lines import LineParser, cells_of, load_scanner
from gapfree._files.blind.records import LONGEST_RECORD, Quoting, line_ends, one_line_each, whole_lines
from gapfree._files.columns import Reader
from gapfree._files.delimited import marked_encoding
from gapfree._files.layout import detect_delimiter, require_few_columns
from gapfree._files.private_header import private_layout
from gapfree._files.reading import BINARY_STARTS, LONG_BLIND_TEXT, Chunk, NoRowsError, ReadOptions

_CHUNK_CELLS = 2**21
_WRITTEN = re.compile(rb"\S")


class BlindTextReader(Reader):
    def __init__(self, file: Any, options: ReadOptions, *, is_gzip: bool) -> None:
        super().__init__(options)
        if options.header is False and options.delimiter is None:
            raise ValueError(
                "a private fit with --no-header needs --delimiter, as it may not look at the rows"
            )
        blocks = raw_blocks(gzip.GzipFile(fileobj=file) if is_gzip else file, options.block_bytes)
        if options.public_width:
            assert options.delimiter
            text = _below(as_utf_8(blocks, options.encoding or "utf-8"), options.skip_lines or 0)
            self._records = self._one_line_each(text, options.delimiter)
            self._layout = private_layout([], 0, options.delimiter, options, self.notices)
        else:
            self._open_by_first_line(blocks, " in gzip" * is_gzip)
        if self._layout.decimal == ".," and self._layout.delimiter != ";":
            self.notices.append("a cell such as 50,000 counts as missing; --decimal says what a comma is")
        self._choose(self._layout.names, self._layout.unusable)
        if options.is_long:
            load_scanner()

    def _open_by_first_line(self, blocks: Iterator[bytes], packing: str) -> None:
        options, start = self.options, next(blocks, b"")
        if start.startswith(BINARY_STARTS):
            raise ValueError("Parquet and .npy cannot be read through gzip; unpack the file")
        encoding = options.encoding or marked_encoding(start[:4])
        text, by_returns = with_line_feeds(as_utf_8(chain([start], blocks), encoding))
        text, first, blanks = _from_first_line(_below(text, options.skip_lines or 0))
        line, written = (options.skip_lines or 0) + blanks + 1, first.decode(errors="replace")
        if "\0" in written and options.header is not False:
            raise ValueError("this is not a text table, Parquet or .npy file; for UTF-16, give --encoding")
        require_few_columns([written], options.delimiter)
        delimiter = options.delimiter or detect_delimiter([written.replace("\r", " ")], options.decimal)
        records = self._one_line_each(text, delimiter)
        top, below = next(records).split(b"\n", 1)
        cells = [re.sub("\v\v?", "\n", cell) for cell in cells_of(top, delimiter)]
        form = (
            f" of {encoding} text{packing}, set off by {delimiter!r}"
            + ", in lines that end in CR" * by_returns
        )
        self._layout = private_layout(cells, line, delimiter, options, self.notices, form)
        if any("\ufffd" in name for name in self._layout.names):
            raise ValueError(
                f"line {line} is not valid {encoding}; name the encoding, as in --encoding cp1252"
            )
        self._records = chain([top + b"\n" + below if options.header is False else below], records)

    def _one_line_each(self, text: Iterator[bytes], delimiter: str) -> Iterator[bytes]:
        quoting = Quoting(delimiter)
        lines = whole_lines(text, quoting)
        return lines if self.options.one_line_records else one_line_each(lines, quoting)

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        parser = LineParser(self._layout, self.chosen, self.options)
        most_lines, done = max(1, _CHUNK_CELLS // len(self.chosen)), 0
        for block in self._records:
            ends, done = line_ends(block), done + len(block)
            starts = np.r_[0, ends[:-1] + 1]
            compiled = self.options.is_long or done >= LONG_BLIND_TEXT
            for first in range(0, len(ends), most_lines):
                lines = slice(first, first + most_lines)
                weight = len(block) + 8 * len(ends[lines]) * len(self.chosen)
                yield Chunk(
                    b"", weight, 0, partial(parser.parse, block, starts[lines], ends[lines], compiled)
                )


def _below(blocks: Iterator[bytes], lines: int) -> Iterator[bytes]:
    for block in blocks:
        *above, rest = block.split(b"\n", lines)
        if not (lines := lines - len(above)):
            return chain([rest], blocks)
    return blocks


def _from_first_line(blocks: Iterator[bytes]) -> tuple[Iterator[bytes], bytes, int]:
    """The text from the first line that is not blank, that line, and the number of lines above it."""
    blanks = 0
    for block in blocks:
        written = _WRITTEN.search(block)
        start = block.rfind(b"\n", 0, written.start() if written else len(block)) + 1
        blanks += block.count(b"\n", 0, start)
        if written:
            head = [block[start:]]
            while b"\n" not in head[-1] and sum(map(len, head)) <= LONGEST_RECORD:
                head.append(next(blocks, b"\n"))
            first = b"".join(head).partition(b"\n")[0]
            if len(first) > LONGEST_RECORD:
                raise ValueError(f"the first line is longer than {LONGEST_RECORD:,} bytes")
            return chain(head, blocks), first, blanks
    raise NoRowsError("there are no rows")
