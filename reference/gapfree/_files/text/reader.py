"""Text files in plain and in private fits. They differ in what is detected, and in what a bad record becomes."""

import codecs
import gzip
import json
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from gapfree._files.cells import TOTAL, TOTAL_WARNING, mostly_numbers
from gapfree._files.checked import checked_row
from gapfree._files.columns import Reader
from gapfree._files.formats import binary_format, described
from gapfree._files.layout import SAMPLED_ROWS, Guesses, Layout, layout_of
from gapfree._files.marks import detect_delimiter
from gapfree._files.private_header import private_layout
from gapfree._files.reading import MOST_COLUMNS, Chunk, InputError, NoRowsError, Parsed, ReadOptions, listed
from gapfree._files.text import decoding, parser
from gapfree._files.text.parser import Parser
from gapfree._files.text.records import LONGEST_RECORD, TOO_LONG, Grammar, Records
from gapfree.typing import Array

BLOCK_BYTES = 2**22
_JSON_START = re.compile(rb'\[\s*([\[{]|$)|\{\s*("|$)')


def open_text(file: Any, path: str, size: int | None, options: ReadOptions) -> Reader:
    kind = options.text_reader or (PrivateTextReader if options.private else PlainTextReader)
    return kind(file, path, size, options)


class TextReader(Reader):
    """A subclass finds the layout in `_open`, and says in `_parsing` what becomes of records."""

    is_text = True
    chunk_cells = 2**22  # bounds the memory that short records under a wide header take
    _layout: Layout
    _batches: Iterator[Records]
    _header = b""  # as it is written, if a copy of it is no row

    def __init__(self, file: Any, path: str, size: int | None, options: ReadOptions) -> None:
        super().__init__(options)
        self._file, self._size, self._lines_before = file, size, options.skip_lines or 0
        if (size or 0) >= parser.LONG_TEXT:
            parser.load_scanner()
        # With a public width nothing is detected, since a record may start with any bytes.
        self._is_gzip = (
            path.lower().endswith(".gz") if options.public_width else file.peek(2)[:2] == b"\x1f\x8b"
        )
        stream = gzip.GzipFile(fileobj=file) if self._is_gzip else file
        self._open(decoding.raw_blocks(stream, options.block_bytes or BLOCK_BYTES))

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        parse, most = self._parsing(self.positions(watched)), max(1, self.chunk_cells // len(self.chosen))
        for batch in self._batches:
            progress = self._file.tell() / self._size if self._size else 0
            for first in range(0, len(batch), most):
                records = batch.only(slice(first, first + most))
                content = memoryview(records.text)[records.starts[0] : records.ends[-1] + 1]
                weight = 8 * len(records) * len(self.chosen)
                if self.options.keep:
                    weight += len(content) + 64 * len(records) * len(self.options.keep)
                parse_from = partial(_parse_from, parse, records)
                yield Chunk(content, weight, progress, partial(parse_from, 0), parse_from)

    def _open(self, blocks: Iterator[bytes]) -> None:
        raise NotImplementedError

    def _parsing(self, watched: dict[str, int]) -> Callable[[Records], Parsed]:
        raise NotImplementedError

    def _decoded(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        start = next(blocks, b"")
        if self._is_gzip and (packed := binary_format(start)):
            raise InputError(f"the gzip data is {packed.name}; unpack the file")
        self._encoding = self.options.encoding or decoding.detect_encoding(start[:4])
        text = decoding.as_utf_8(chain([start], blocks), self._encoding)
        text, self._ends_in_returns = decoding.with_line_feeds(text)
        return text

    def _start(self, text: Iterator[bytes], count: int, size: int) -> None:
        """Find the delimiter in the first `count` lines or `size` bytes, and begin to read records."""
        options = self.options
        text, blank_lines = decoding.skip_blank_lines(decoding.skip_lines(text, self._lines_before))
        text, lines = decoding.peek_lines(text, count, size)
        if not (options.private and options.header is False):
            _require_table(lines[0].strip())
        marks = (options.delimiter or "\t;|,").encode()
        if any(line.count(mark) >= MOST_COLUMNS for line in lines[:3] for mark in marks):
            raise InputError(f"a text file may have at most {MOST_COLUMNS:,} columns; use .npy for more")
        self._lines_before += blank_lines
        self._cut(text, options.delimiter or detect_delimiter(lines, options))

    def _cut(self, text: Iterator[bytes], delimiter: str) -> None:
        self._grammar = Grammar(delimiter, quotes=self.options.quotes, one_line=self.options.one_line_records)
        self._batches = self._grammar.records(text, self._lines_before)

    def _pass_header(self, *, of_digits: bool) -> None:
        """Leave out the lines above the rows. If rows may be `of_digits`, one may equal a header like 0,1,2."""
        layout, last = self._layout, b""
        if any("\ufffd" in name for name in layout.names):
            raise InputError(
                f"line {layout.lines_before_rows} is not valid {self._encoding}; "
                "name the encoding, as in --encoding cp1252"
            )
        for batch in self._batches:
            above, line = 0, batch.lines_before
            while above < len(batch) and line < layout.lines_before_rows:
                last, above = batch[above], above + 1
                line += 1 + last.count(b"\n")
            if above < len(batch):
                self._batches = chain([batch.only(slice(above, None))], self._batches)
                break
        else:
            if len(layout.names) == 1:  # in a wrong encoding, the whole file may be this one name
                raise NoRowsError("there are no rows below the header")
        if layout.header and not (of_digits and all(map(_is_digit, self._grammar.cells(last)))):
            self._header = last.rstrip(b"\r ")

    def _copies_of_header(self, records: Records) -> NDArray[np.bool_]:
        """`cat` leaves them when it joins files."""
        text, found = np.frombuffer(records.text, np.uint8), np.zeros(len(records), bool)
        for copy in (self._header, codecs.BOM_UTF8 + self._header) if self._header else ():
            alike = np.flatnonzero(records.ends - records.starts >= len(copy))
            for offset, byte in enumerate(copy[:8]):
                alike = alike[text[records.starts[alike] + offset] == byte]
            found[alike] = [records[index].rstrip(b"\r ") == copy for index in alike]
        return found


class PlainTextReader(TextReader):
    """The layout is detected from the first rows. A blank record is no row, and a bad one is an error or dropped."""

    sampled_bytes = 4_000_000
    guesses = Guesses()

    def _open(self, blocks: Iterator[bytes]) -> None:
        self._start(self._decoded(blocks), SAMPLED_ROWS, self.sampled_bytes)
        head, size, count = list[Records](), 0, 0
        while (size < self.sampled_bytes or count < 3) and (batch := next(self._batches, None)):
            head.append(batch)
            size, count = size + len(batch.text), count + len(batch)
        sample = list(islice(self._grammar.numbered(head), SAMPLED_ROWS))
        self._layout = layout = layout_of(
            sample, self._grammar.delimiter, self.options, self.notices, self.guesses
        )
        self._batches = self._with_warnings(chain(head, self._batches))
        self._pass_header(of_digits=not any("." in cell for *_, cells in sample[-20:] for cell in cells))
        unusable = self._still_unusable(head) | layout.indexes
        self._choose(
            layout.names, unusable, skipped_by_first_release=layout.unusable, counters=layout.counters
        )

    def _still_unusable(self, head: list[Records]) -> dict[int, str]:
        """The layout's judgement of the first rows, less the columns that turn to numbers within `head`."""
        unusable = self._layout.unusable
        doubtful = [position for position, why in unusable.items() if why in ("text", "empty")]
        if not doubtful or (self.options.columns is not None and self.options.width is None):
            return unusable
        reading, counts = Parser(self._grammar, self._layout, [], doubtful), np.zeros((len(doubtful), 2), int)
        for batch in head:
            records = batch.only(slice(max(0, self._layout.lines_before_rows - batch.lines_before), None))
            counts += [reading.tally(records, spans) for spans in reading.parse(records)[1]]
        numeric = {
            position for position, count in zip(doubtful, counts, strict=True) if mostly_numbers(*count)
        }
        return {position: why for position, why in unusable.items() if position not in numeric}

    def _with_warnings(self, batches: Iterator[Records]) -> Iterator[Records]:
        last, expects_quotes = b"", self._grammar.delimiter in ",;"
        for records in batches:
            if records.joined and not expects_quotes:
                expects_quotes = True
                self.notices.append(
                    f"warning: a quote joins line {records.line_at(records.joined[0])} to those below it; "
                    "if quotes are ordinary characters here, give --no-quotes"
                )
            last = next(filter(bytes.strip, map(records.__getitem__, reversed(range(len(records))))), last)
            yield records
        if TOTAL.search(last.decode(errors="replace")):
            self.notices.append(TOTAL_WARNING)

    def _parsing(self, watched: dict[str, int]) -> Callable[[Records], Parsed]:
        kept = self.positions(self.options.keep)
        located = sorted({*kept.values(), *watched.values()})
        reading = Parser(self._grammar, self._layout, self.chosen, located)

        def parse(records: Records) -> Parsed:
            records = _without_empty_lines(records)
            rows, found = reading.parse(records)
            spans, is_header = dict(zip(located, found, strict=True)), self._copies_of_header(records)
            is_blank, is_bad = self._blank_and_bad(records, rows)
            is_bad &= ~is_header & (not self.options.keep_bad_rows)
            if is_bad.any() and not self.options.drop_bad_rows:
                self._refuse(records.only(is_bad))
            good, dropped = ~(is_blank | is_header | is_bad), int(is_bad.sum())
            texts = {name: reading.texts(records, spans[position][good]) for name, position in kept.items()}
            self._require_valid(texts, records.only(good))
            tallies = {name: reading.tally(records, spans[at][~is_header]) for name, at in watched.items()}
            notices = ["lines that repeat the header are not read as rows"] * bool(is_header.any())
            return Parsed(rows if good.all() else rows[good], dropped, texts, tallies, notices)

        return parse

    def _blank_and_bad(self, records: Records, rows: Array) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        gaps, is_blank = np.isnan(rows), np.zeros(len(rows), bool)
        if not gaps.any():
            return is_blank, is_blank.copy()
        for index in np.flatnonzero(gaps.all(axis=1)):
            is_blank[index] = not any(map(str.strip, self._grammar.cells(records[index])))
        return is_blank, gaps.any(axis=1) & ~is_blank

    def _refuse(self, bad: Records) -> NoReturn:
        """Say what is wrong with the first."""
        line = bad.line_at(bad.starts[0])
        if TOO_LONG not in bad[0] and bad.starts[0] not in bad.too_long:
            checked_row(self._grammar.cells(bad[0]), f"line {line}", self._layout, self.chosen)
        raise InputError(f"line {line} starts a record that is longer than {LONGEST_RECORD:,} bytes")

    def _require_valid(self, kept: dict[str, list[str]], records: Records) -> None:
        for name, cells in () if self.options.encoding else kept.items():
            if invalid := [index for index, cell in enumerate(cells) if "\ufffd" in cell]:
                raise InputError(
                    f"line {records.line_at(records.starts[invalid[0]])}, column {listed([name])} is not valid text; "
                    "name the encoding, as in --encoding cp1252"
                )


class PrivateTextReader(TextReader):
    """Each record gives one row, and no error, notice or other row depends on what it holds."""

    def _open(self, blocks: Iterator[bytes]) -> None:
        options = self.options
        if options.header is False and options.delimiter is None:
            raise InputError(
                "a private fit with --no-header needs --delimiter, as it may not look at the rows"
            )
        if options.public_width:
            assert options.delimiter
            text = decoding.as_utf_8(blocks, options.encoding or "utf-8")
            self._cut(decoding.skip_lines(text, self._lines_before), options.delimiter)
            self._layout = private_layout([], 0, options.delimiter, options, self.notices)
        else:
            self._start(self._decoded(blocks), 1, 0)
            first, delimiter = next(self._batches), self._grammar.delimiter
            form = f" of {self._encoding} text{' in gzip' * self._is_gzip}, set off by {delimiter!r}"
            form += ", in lines that end in CR" * self._ends_in_returns
            top = self._grammar.cells(first[0])
            self._layout = private_layout(top, self._lines_before + 1, delimiter, options, self.notices, form)
            self._batches = chain([first], self._batches)
            self._pass_header(of_digits=True)
        if self._layout.decimal == ".," and self._layout.delimiter != ";":
            self.notices.append("a cell such as 50,000 counts as missing; --decimal says what a comma is")
        self.header = self._layout.header
        self._choose(self._layout.names, self._layout.unusable)

    def _parsing(self, watched: dict[str, int]) -> Callable[[Records], Parsed]:
        reading = Parser(self._grammar, self._layout, self.chosen)
        # A record of two or more cells holds a delimiter, so an empty line is none.
        skips_empty = len(self._layout.names) > 1 and not self.options.one_line_records

        def parse(records: Records) -> Parsed:
            records = _without_empty_lines(records) if skips_empty else records
            rows = reading.parse(records)[0]
            rows[self._copies_of_header(records)] = np.nan  # to drop them would let a record change the count
            return Parsed(rows)

        return parse


def _parse_from(parse: Callable[[Records], Parsed], records: Records, offset: int) -> Parsed:
    return parse(records.only(slice(np.searchsorted(records.starts, records.starts[0] + offset), None)))


def _without_empty_lines(records: Records) -> Records:
    first = np.frombuffer(records.text, np.uint8)[records.starts]
    is_empty = first == ord("\n")
    for index in np.flatnonzero(first == ord("\r")):
        is_empty[index] = not records[index].strip(b"\r")
    return records.only(~is_empty) if is_empty.any() else records


def _is_digit(cell: str) -> bool:
    return len(cell) == 1 and cell.isdecimal()


def _require_table(first_line: bytes) -> None:
    if b"\0" in first_line:
        raise InputError(f"this is not a table in {described()}; for UTF-16, give --encoding")
    is_json = bool(_JSON_START.match(first_line))
    if not is_json and first_line.startswith(b"["):
        with suppress(ValueError, RecursionError):
            is_json = isinstance(json.loads(first_line), list)
    if is_json:
        raise InputError("the input is JSON or JSON Lines, which is not read; save it as CSV or Parquet")
