"""A text file as blocks of UTF-8. Bytes that are not valid spoil no character beside them."""

import codecs
import re
import zlib
from collections.abc import Iterable, Iterator
from gzip import BadGzipFile
from itertools import chain
from typing import Any

from gapfree._files.formats import START_BYTES
from gapfree._files.reading import InputError, NoRowsError
from gapfree._files.text.records import LONGEST_RECORD

_BREAK = rb"(?:\n|\r++[^\r])"
_QUOTED = rb'(?<![^,;|\t ])"[^"]*+(?>""[^"]*+)*+"?'  # under any usual delimiter, since that is not known yet
_FIRST_RECORD = re.compile(rb'(?>[^"\r\n]++|%b|")*+%b' % (_QUOTED, _BREAK))
_WRITTEN = re.compile(rb"\S")


def raw_blocks(stream: Any, size: int) -> Iterator[bytes]:
    """The first is long enough to tell a format by."""
    try:
        block = stream.read(max(size, START_BYTES))
        while block:
            yield block
            block = stream.read(size)
    except (EOFError, zlib.error, BadGzipFile) as error:
        raise InputError("the gzip data is damaged or cut short", error) from None


def detect_encoding(start: bytes) -> str:
    """From a byte-order mark, or the zeros of UTF-16, in the first four bytes."""
    if start in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE):
        return "utf-32"
    if start[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return "utf-16"
    if len(start) == 4 and (start[0::2] == b"\0\0") != (start[1::2] == b"\0\0"):
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8"


def as_utf_8(blocks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    """Without a byte-order mark."""
    try:
        "".encode(encoding)
        name = codecs.lookup(encoding).name
    except LookupError:
        raise InputError(f"{encoding!r} is not a known text encoding") from None
    if name not in ("utf-8", "utf-8-sig"):
        blocks = (text.encode(errors="replace") for text in _decoded(blocks, name) if text)
    return chain([next(blocks, b"").removeprefix(codecs.BOM_UTF8)], blocks)


def with_line_feeds(blocks: Iterator[bytes]) -> tuple[Iterator[bytes], bool]:
    """The text, and whether a lone carriage return ends its first record. Only then does one end any line."""
    head, found = b"", None
    while not found and len(head) < LONGEST_RECORD and (block := next(blocks, None)) is not None:
        head += block
        found = _FIRST_RECORD.match(head)
    found = found or re.search(_BREAK, head)  # if a quote stays open
    if found and not found[0].endswith(b"\n"):
        return _returns_as_line_feeds(chain([head], blocks)), True
    return chain([head], blocks), False


def skip_lines(blocks: Iterator[bytes], count: int) -> Iterator[bytes]:
    for block in blocks:
        *above, rest = block.split(b"\n", count)
        if not (count := count - len(above)):
            return chain([rest], blocks)
    return blocks


def skip_blank_lines(blocks: Iterator[bytes]) -> tuple[Iterator[bytes], int]:
    """The text from its first line that is not blank, and the number of lines above that."""
    count, begun = 0, b""
    for block in blocks:
        text = begun[-LONGEST_RECORD:] + block
        written = _WRITTEN.search(text)
        start = text.rfind(b"\n", 0, written.start() if written else len(text)) + 1
        count, begun = count + text.count(b"\n", 0, start), text[start:]
        if written:
            return chain([begun], blocks), count
    raise NoRowsError("there are no rows")


def peek_lines(blocks: Iterator[bytes], count: int, size: int) -> tuple[Iterator[bytes], list[bytes]]:
    """The text again, and up to `count` of its lines: the first, and those that end within `size` bytes."""
    head, held, has_break = list[bytes](), 0, False
    while held <= (size if has_break else LONGEST_RECORD):
        if not (block := next(filter(None, blocks), b"")):
            head[-1] += b"\n" * (not head[-1].endswith(b"\n"))  # so that a short file is one chunk
            break
        head.append(block)
        held, has_break = held + len(block), has_break or b"\n" in block
    text = b"".join([*head, b"\n"])
    if (first_end := text.index(b"\n")) > LONGEST_RECORD:
        raise InputError(f"the first line is longer than {LONGEST_RECORD:,} bytes")
    return chain(head, blocks), text[: max(size, first_end + 1)].split(b"\n", count)[:-1]


def _returns_as_line_feeds(blocks: Iterable[bytes]) -> Iterator[bytes]:
    after_return = False
    for block in blocks:
        rest = block.removeprefix(b"\n") if after_return else block
        yield rest.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        after_return = block.endswith(b"\r")


def _decoded(blocks: Iterable[bytes], encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    try:
        yield from map(decoder.decode, blocks)
        if encoding.startswith("utf"):
            yield decoder.decode(b"", final=True)
        else:  # a character that is cut short at the end would take the last lines with it
            yield "\n".join(line.decode(encoding, "replace") for line in decoder.getstate()[0].split(b"\n"))
    except UnicodeError as error:
        raise InputError(f"cannot read this as {encoding}; check --encoding", error) from None
