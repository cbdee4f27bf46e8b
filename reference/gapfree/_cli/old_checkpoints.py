"""The rules that only checkpoints of formats 1 and 2 need.

They count chunks, and sum the chunks' content and the settings. So a fit that resumes one cuts its text as those
releases did, and goes on saving in that format.
"""

import io
import json
import zlib
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

from gapfree._files.cells import Record
from gapfree._files.layout import Guesses
from gapfree._files.reading import Chunk, InputError, ReadOptions
from gapfree._files.text.reader import PlainTextReader
from gapfree._files.text.records import LONGEST_RECORD

CHUNK_CHARACTERS = 2**22
_MOST_LINES_IN_A_CELL = 1000
_READING = ("columns", "exclude", "delimiter", "decimal", "encoding", "header", "skip_lines", "drop_bad_rows")
_LATER_DEFAULTS = {"scale": False, "passes": 1, "sheet": None, "quotes": True}


def in_current_terms(saved: dict[str, Any]) -> dict[str, Any]:
    """Format 1 lacks `first_rules`, and format 2 set it when it went on from format 1."""
    fields = dict(saved)
    return {"format": 1 if fields.pop("first_rules", True) else 2, "done": fields.pop("chunks")} | fields


def reading_options(options: ReadOptions, version: int, n_columns: int) -> ReadOptions:
    """Format 1 also fitted saved indexes, and skipped columns that start late. Its model's width tells which."""
    if version == 1:
        return replace(options, text_reader=_Format1Reader, width=n_columns)
    return replace(options, text_reader=_Format2Reader)


def settings_checksum(args: Namespace, columns: list[str]) -> int:
    """Spelled as in format 1. A later option counts only if it is given."""
    model = {
        "n_components": args.components,
        "center": args.center,
        "whiten": args.whiten,
        "random_state": args.seed or 0,
    }
    reading = {name: getattr(args, name) for name in _READING} | {"by_position": False, "blind": False}
    later = {
        name: value for name, usual in _LATER_DEFAULTS.items() if (value := getattr(args, name)) != usual
    }
    return zlib.crc32(json.dumps([model | later, reading, columns], sort_keys=True).encode())


class _Format2Reader(PlainTextReader):
    """Every line break becomes a line feed, and each block of text is one chunk."""

    chunk_cells = 2**62

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        for chunk in super().chunks(watched):
            yield replace(chunk, content=bytes(chunk.content).removesuffix(b"\r\n"))

    def _decoded(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        start = next(blocks, b"")
        super()._decoded(iter([start]))  # for the encoding alone
        text = io.TextIOWrapper(io.BufferedReader(_Joined(chain([start], blocks))), self._encoding, "replace")
        head = ""  # the first chunk reached to the table's third line
        while head.count("\n") < (self.options.skip_lines or 0) + 3 and (more := _next_chunk(text)):
            head += more
        head = head.lstrip("\ufeff")  # only now, since a byte-order mark counted as a character
        table = head.split("\n", self.options.skip_lines or 0)[-1].lstrip()
        self.sampled_bytes = len(table.encode())  # the layout came from that chunk alone
        chunks = chain([head], iter(partial(_next_chunk, text), ""))
        # A last line without a break gets one that no other line has, and `chunks` takes it off again.
        return ((chunk if chunk.endswith("\n") else chunk + "\r\n").encode() for chunk in chunks)


class _Format1Guesses(Guesses):
    """None of these was made yet."""

    def without_comments(self, sample: list[Record], width: int, options: ReadOptions) -> list[Record]:
        return sample

    def is_header_of_indexed_rows(self, cells: list[str], below: list[str]) -> bool:
        return False

    def are_row_names_of_r(self, column: list[str]) -> bool:
        return False

    def could_numbers_be_names(self, top: list[str], columns: list[list[str]], numeric: list[int]) -> bool:
        return False


class _Format1Reader(_Format2Reader):
    guesses = _Format1Guesses()


def _next_chunk(text: io.TextIOWrapper) -> str:
    """So many characters, the rest of their line, and more lines while the number of quotes is odd."""
    pieces = [text.read(CHUNK_CHARACTERS), _next_line(text)]
    quotes = sum(piece.count('"') for piece in pieces)
    while quotes % 2 and len(pieces) < _MOST_LINES_IN_A_CELL + 2 and (line := _next_line(text)):
        pieces.append(line)
        quotes += line.count('"')
    return "".join(pieces)


def _next_line(text: io.TextIOWrapper) -> str:
    line = text.readline(LONGEST_RECORD)
    if len(line) == LONGEST_RECORD and not line.endswith("\n"):
        raise InputError(f"a line is longer than {LONGEST_RECORD:,} characters")
    return line


class _Joined(io.RawIOBase):
    """Blocks of bytes as a file."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks, self._block = filter(None, blocks), io.BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if not (count := self._block.readinto(buffer)):
            self._block = io.BytesIO(next(self._blocks, b""))
        return count or self._block.readinto(buffer)
