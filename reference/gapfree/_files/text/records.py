"""The grammar of a text table: where its records end, and how they split into cells.

A cell is quoted if it starts with a quote, doubles those within it, and ends with one; spaces may stand around
it. Any other quote is an ordinary character. A record is one line, or several if their breaks lie within quoted
cells and no other cell of theirs starts with a quote. So an unclosed quote takes in no other line, unless a later
quote closes it in just that way, and the text is then the same as that of one valid record.

All text here is UTF-8, and only a line feed ends a line.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from gapfree._files.cells import Record
from gapfree._files.scratch import Scratch

LONGEST_RECORD = 2**26  # bytes. A longer one still ends where it should, but its cells are missing
TOO_LONG = b"\xff\xfe\xfd\xfc"  # stands for a longer line; no delimiter is in it
_MOST_HELD = 2**24  # bytes in memory, of the lines below an open quote
_PIECE = 2**22
_NEWLINE, _QUOTE = b'\n"'

Offsets = NDArray[np.intp]
_Block = tuple[
    bytes, Offsets, list[tuple[int, int]]
]  # text, its line feeds, and the spans of records of several lines


@dataclass(frozen=True)
class Records:
    """Record i is `text[starts[i] : ends[i]]`, and a line feed follows it."""

    text: bytes
    starts: Offsets
    ends: Offsets
    lines_before: int  # in the file, above `text`
    joined: Sequence[int] = ()  # where the records of several lines start
    too_long: Sequence[int] = ()  # where those start whose cells are missing

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, index: int | np.integer) -> bytes:
        return self.text[self.starts[index] : self.ends[index]]

    def only(self, picked: slice | NDArray[np.bool_]) -> Self:
        return replace(self, starts=self.starts[picked], ends=self.ends[picked])

    def line_at(self, offset: int) -> int:
        return self.lines_before + self.text.count(b"\n", 0, offset) + 1


class Grammar:
    """Without `quotes`, a quote is always an ordinary character. With `one_line`, every line is a record."""

    def __init__(self, delimiter: str, *, quotes: bool = True, one_line: bool = False) -> None:
        self.delimiter, self.quotes, self._joins_lines = delimiter, quotes, quotes and not one_line
        self._mark = delimiter.encode()
        parts = {
            b"mark": re.escape(self._mark),
            b"inside": rb'[^"]*+(?>""[^"]*+)*+',  # atomic, as Python 3.11.4 mishandles `(?:…)*+`
            b"close": rb'"\r*+' if delimiter == " " else rb'"[ \r]*+',
        }
        parts[b"plain"] = rb' *+(?!")[^%(mark)b\n]*+' % parts
        parts[b"open"] = rb'(?>%(plain)b%(mark)b)*+ *+"' % parts
        # From within a quoted cell, up to the record's end, the text's end, or a quote that breaks the rule.
        parts[b"rest"] = rb"%(inside)b(?>%(close)b%(mark)b%(open)b%(inside)b)*+" % parts
        ending = rb"(?:(?P<unfinished>\Z)|(?P<end>%(close)b(?>%(mark)b%(plain)b)*+\n))?" % parts
        self._record = re.compile(parts[b"open"] + parts[b"rest"] + ending)
        self._rest_of_record = re.compile(parts[b"rest"] + ending)
        self._start_of_line = re.compile(
            rb'(?>(?: *+"%(inside)b%(close)b|%(plain)b)%(mark)b)*+'
            rb'(?: *+"%(inside)b(?P<closed>%(close)b)?|(?P<plain>%(plain)b))' % parts
        )
        self._quoted_cell = re.compile(rb' *+"(%(inside)b)%(close)b' % parts)
        quoted = rb'(?>"%(inside)b")?' % parts if quotes else b""
        self._cell = re.compile(rb"( *+%b[^%b]*+)%b" % (quoted, parts[b"mark"], parts[b"mark"]))

    def split(self, record: bytes) -> list[bytes]:
        """The cells as they are written. One delimiter lies between each and the next."""
        record = record.rstrip(b"\r ")
        if self._mark == b" " or b'"' in record:
            return self._cell.findall(record + self._mark) or [b""]
        return record.split(self._mark)

    def cell_text(self, written: bytes) -> str:
        if self.quotes and b'"' in written and (quoted := self._quoted_cell.fullmatch(written)):
            written = quoted[1].replace(b'""', b'"').replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            return written.decode(errors="replace")
        return written.lstrip(b" ").decode(errors="replace")

    def cells(self, record: bytes) -> list[str]:
        if b'"' in record or b" " in record:
            return list(map(self.cell_text, self.split(record)))
        return record.rstrip(b"\r").decode(errors="replace").split(self.delimiter)

    def numbered(self, batches: Iterable[Records]) -> Iterator[Record]:
        """The records that are not blank, each with its first and last line."""
        for records in batches:
            last = records.lines_before
            for record in map(records.__getitem__, range(len(records))):
                first, last = last + 1, last + 1 + record.count(b"\n")
                if any(map(str.strip, cells := self.cells(record))):
                    yield first, last, cells

    def records(self, blocks: Iterable[bytes], lines_before: int = 0) -> Iterator[Records]:
        """The same records, however the text is cut into blocks. No block may exceed `LONGEST_RECORD`."""
        lines = self._whole_lines(blocks)
        for text, breaks, spans in self._whole_records(lines) if self._joins_lines else map(_unjoined, lines):
            ends = breaks
            if spans:  # a line feed ends a record unless it lies between a span's start and its last byte
                ends = breaks[np.searchsorted(np.ravel(np.subtract(spans, [0, 1])), breaks, "right") % 2 == 0]
            too_long = [
                start
                for start, stop in spans
                if stop - start > LONGEST_RECORD + 1 or text.find(TOO_LONG, start, stop) >= 0
            ]
            joined = [start for start, _ in spans]
            yield Records(text, np.r_[0, ends[:-1] + 1], ends, lines_before, joined, too_long)
            lines_before += len(breaks)

    def _whole_records(self, blocks: Iterable[bytes]) -> Iterator[_Block]:
        """Blocks of whole lines cut anew, at the ends of records."""
        held = None  # the lines since a quote that is still open
        for block in blocks:
            if held is not None:
                rest = self._rest_of_record.match(block)
                assert rest
                if rest["unfinished"] is not None:
                    held.append(block)
                    continue
                if rest["end"]:
                    record = bytes(held.view(0, LONGEST_RECORD + 2)) + rest[0]
                    yield record, _line_ends(record), [(0, len(record))]
                    block = block[rest.end() :]
                else:
                    yield from self._as_single_lines(held)
                held = None
            breaks, spans, done = _line_ends(block), [], 0
            for start in self._lines_that_may_stay_open(block, breaks):
                if start < done or not (found := self._record.match(block, start)):
                    continue
                if found["unfinished"] is not None:
                    held, block, breaks = Scratch(_MOST_HELD), block[:start], breaks[breaks < start]
                    held.append(found[0])
                    break
                done = (
                    block.rfind(b"\n", 0, found.end()) + 1
                )  # after the record, or at the line that breaks it
                if found["end"] and block.index(b"\n", start) + 1 < done:
                    spans.append((start, done))
            if block:
                yield block, breaks, spans
        if held is not None:
            yield from self._as_single_lines(held)

    def _as_single_lines(self, held: Scratch) -> Iterator[_Block]:
        """Lines that proved to be no record. A later one that leaves a quote open would fail in the same place."""
        pieces = (bytes(held.view(at, at + _PIECE)) for at in range(0, held.size, _PIECE))
        return map(_unjoined, self._whole_lines(pieces))

    def _lines_that_may_stay_open(self, block: bytes, ends: Offsets) -> list[int]:
        """Where those start whose last odd run of quotes could open a cell. This only saves time."""
        if b'"' not in block:
            return []
        text = np.frombuffer(block, np.uint8)
        quotes = np.flatnonzero(text == _QUOTE)
        runs = np.flatnonzero(np.diff(quotes, prepend=-2) > 1)
        odd = np.r_[-1, quotes[runs[np.diff(runs, append=len(quotes)) % 2 == 1]]]
        starts, last = np.r_[0, ends[:-1] + 1], odd[np.searchsorted(odd, ends) - 1]
        opens = np.isin(text[last.clip(0) - 1], [*self._mark, *b" \n"])
        return starts[(last >= starts) & opens].tolist()

    def _whole_lines(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        """The text cut at the ends of lines, with a stand-in for each line that is too long."""
        blocks, begun, size, block = iter(blocks), list[bytes](), 0, b""

        def long_line() -> Iterator[bytes]:
            nonlocal block
            yield from begun
            while b"\n" not in block:
                yield block
                block = next(blocks, b"\n")
            last, block = block.split(b"\n", 1)
            yield last

        for block in blocks:
            first = block.find(b"\n")
            if size + (len(block) if first < 0 else first) > LONGEST_RECORD:
                yield self._stand_in(long_line())
                begun, size = [], 0
            if end := block.rfind(b"\n") + 1:
                yield b"".join([*begun, memoryview(block)[:end]])
                begun, size = [], 0
            begun.append(block[end:])
            size += len(block) - end
        if size:
            yield b"".join([*begun, b"\n"])

    def _stand_in(self, pieces: Iterable[bytes]) -> bytes:
        """A short line without numbers that opens, closes and breaks quoted cells as the line in `pieces` does."""
        from_outside: bytes | None = b""
        from_inside: bytes | None = b'"'
        for piece in pieces:
            from_outside, from_inside = self._reduced(from_outside, piece), self._reduced(from_inside, piece)
        opens = from_outside == b'"'
        if from_inside is None:
            return b'"%b\n' % TOO_LONG if opens else TOO_LONG + b'"\xff\n'
        if from_inside == b'"':
            return TOO_LONG + b'"%b"' % self._mark * opens + b"\n"
        return TOO_LONG + self._mark * opens + b'"\n'

    def _reduced(self, start: bytes | None, piece: bytes) -> bytes | None:
        """The shortest start of a line that is quoted like `start + piece`; None if that breaks the rule."""
        if start is None or not (found := self._start_of_line.fullmatch(start + piece)):
            return None
        if found["plain"] is not None:
            return b"\xff" if found["plain"].strip(b" ") else b""
        return b'"' + (found["closed"] or b"")[:2]


def _unjoined(text: bytes) -> _Block:
    return text, _line_ends(text), []


def _line_ends(text: bytes) -> Offsets:
    return np.flatnonzero(np.frombuffer(text, np.uint8) == _NEWLINE)
