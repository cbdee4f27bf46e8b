"""A text file as blocks of UTF-8. Bytes that are not valid spoil no character beside them."""

import codecs
import gzip
import re
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from gapfree._files.blind.records import LONGEST_RECORD
from gapfree._files.delimited import damaged_gzip

_FIRST_BREAK = re.compile(rb"\n|\r++[^\r]")


def raw_blocks(stream: Any, size: int) -> Iterator[bytes]:
    """The first is long enough to tell a format by."""
    try:
        block = stream.read(max(size, 8))
        while block:
            yield block
            block = stream.read(size)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise damaged_gzip(error) from None


def as_utf_8(blocks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    """Without a byte-order mark."""
    try:
        "".encode(encoding)
        name = codecs.lookup(encoding).name
    except LookupError:
        raise ValueError(f"{encoding!r} is not a known text encoding") from None
    if name not in ("utf-8", "utf-8-sig"):
        blocks = (text.encode(errors="replace") for text in _decoded(blocks, name) if text)
    return chain([next(blocks, b"").removeprefix(codecs.BOM_UTF8)], blocks)


def with_line_feeds(blocks: Iterator[bytes]) -> tuple[Iterator[bytes], bool]:
    """The text, and whether a lone carriage return ends its first line. Only then does one end any other."""
    head, size, found = list[bytes](), 0, None
    while not found and size < LONGEST_RECORD and (block := next(blocks, None)) is not None:
        found = _FIRST_BREAK.search((head[-1][-1:] if head else b"") + block)
        head.append(block)
        size += len(block)
    if found and not found[0].endswith(b"\n"):
        return _translated(chain(head, blocks)), True
    return chain(head, blocks), False


def _translated(blocks: Iterable[bytes]) -> Iterator[bytes]:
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
    except UnicodeError:
        raise ValueError(f"cannot read this as {encoding}; check --encoding") from None
