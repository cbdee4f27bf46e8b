"""Where the records of a text end. All text here is UTF-8, in blocks, and only a line feed ends a line.

A record is one line, or several that are well quoted as a whole: each quote opens a cell, closes one, or is
doubled within one. So a stray or unclosed quote takes in no other line unless a later quote closes it in just
that way, and the text is then the same as that of one valid record.
"""

import re
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from gapfree._files.scratch import Scratch

LONGEST_RECORD = 2**26  # bytes. A longer one still ends where it should, but its cells are missing
_TOO_LONG = b"\xff\xfe\xfd\xfc"  # stands for such text; no delimiter is in it
_MOST_HELD = 2**24
_PIECE = 2**22


class Quoting:
    """The rules of quoting under one delimiter. Spaces may stand around a quoted cell."""

    def __init__(self, delimiter: str) -> None:
        self._delimiter = delimiter.encode()
        parts = {
            b"mark": re.escape(self._delimiter),
            b"before": b"" if delimiter == " " else b" *+",
            b"after": rb"\r*+" if delimiter == " " else rb"[ \r]*+",
            b"inside": rb'[^"]*+(?>""[^"]*+)*+',  # atomic, as Python 3.11.4 mishandles `(?:…)*+`
        }
        parts[b"opening"] = rb'(?>(?:[^"\n]*%(mark)b)?%(before)b")' % parts
        parts[b"cells"] = rb'%(inside)b(?>"%(after)b%(mark)b%(opening)b%(inside)b)*+' % parts
        # Each matches up to the record's end, or up to the block's end within a quoted cell.
        rest = rb'%(cells)b(?:\Z|(?P<end>"%(after)b(?:%(mark)b[^"\n]*+)?\n))' % parts
        self.record, self.rest = re.compile(parts[b"opening"] + rest), re.compile(rest)
        self._start_of_line = re.compile(
            rb'(?:%(opening)b%(cells)b(?:(?P<inside>\Z)|(?P<closed>"%(after)b)(?:\Z|%(mark)b))|)'
            rb'(?P<plain>[^"]*+)' % parts
        )

    def stand_in(self, pieces: Iterable[bytes]) -> bytes:
        """A short line without numbers that opens, closes and breaks quoted cells as the line in `pieces` does."""
        from_outside: bytes | None = b""
        from_inside: bytes | None = b'"'
        for piece in pieces:
            from_outside, from_inside = self._reduced(from_outside, piece), self._reduced(from_inside, piece)
        if from_inside == b'"':
            return _TOO_LONG + b"\n"
        if from_outside == b'"':
            return b'"%b\n' % _TOO_LONG if from_inside is None else _TOO_LONG + self._delimiter + b'"\n'
        return _TOO_LONG + (b'"\xff\n' if from_inside is None else b'"\n')

    def _reduced(self, start: bytes | None, piece: bytes) -> bytes | None:
        """The shortest start of a line that is quoted like `start + piece`; None if that is not well quoted."""
        if start is None or not (found := self._start_of_line.fullmatch(text := start + piece)):
            return None
        if found["inside"] is not None:
            return b'"'
        if found.end("closed") == len(text):
            return b'""' + found["closed"][1:2]
        is_within_cell = found["plain"].rpartition(self._delimiter)[2].strip(b" ")
        return b"\xff" if is_within_cell else b""


def whole_lines(blocks: Iterable[bytes], quoting: Quoting | None) -> Iterator[bytes]:
    """The text cut at the ends of lines. No block that comes in may be longer than `LONGEST_RECORD`."""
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
            yield (quoting or Quoting(",")).stand_in(long_line())
            begun, size = [], 0
        if end := block.rfind(b"\n") + 1:
            yield b"".join([*begun, memoryview(block)[:end]])
            begun, size = [], 0
        begun.append(block[end:])
        size += len(block) - end
    if size:
        yield b"".join([*begun, b"\n"])


def one_line_each(blocks: Iterable[bytes], quoting: Quoting) -> Iterator[bytes]:
    """Blocks of whole lines, with each record on one: the line feeds within it become carriage returns."""
    held = None  # the lines since a quote that is still open
    for block in blocks:
        done = 0
        if held is not None:
            rest = quoting.rest.match(block)
            if rest and not rest["end"]:
                held.append(block)
                continue
            if rest:
                done = rest.end()
                yield _joined(bytes(held.view(0, LONGEST_RECORD + 2)) + block[:done])
            else:
                yield from _lines_of(held)
            held = None
        settled, stop = list[bytes](), len(block)
        for start in _lines_with_odd_quotes(block):
            if start >= done and (record := quoting.record.match(block, start)):
                if not record["end"]:
                    held, stop = Scratch(_MOST_HELD), start
                    held.append(block[start:])
                    break
                settled += block[done:start], _joined(record[0])
                done = record.end()
        if text := b"".join([*settled, block[done:stop]]):
            yield text
    if held is not None:
        yield from _lines_of(held)


def line_ends(block: bytes) -> NDArray[np.intp]:
    return np.flatnonzero(np.frombuffer(block, np.uint8) == ord("\n"))


def _lines_with_odd_quotes(block: bytes) -> list[int]:
    """Where they start. Only these can open or close a record of several lines."""
    if b'"' not in block:
        return []
    starts = np.r_[0, line_ends(block)[:-1] + 1]
    is_quote = (np.frombuffer(block, np.uint8) == ord('"')).view(np.uint8)
    return starts[np.bitwise_xor.reduceat(is_quote, starts) > 0].tolist()


def _joined(record: bytes) -> bytes:
    if len(record) > LONGEST_RECORD + 1 or _TOO_LONG in record:
        return _TOO_LONG + b"\n"
    return record[:-1].replace(b"\n", b"\r") + b"\n"


def _lines_of(held: Scratch) -> Iterator[bytes]:
    """Lines that proved to be no one record. Only the first has an odd number of quotes, so each is its own."""
    return whole_lines((bytes(held.view(at, at + _PIECE)) for at in range(0, held.size, _PIECE)), None)
