"""Guessing a text table's delimiter and decimal mark."""

import math
import re
from collections import Counter
from itertools import chain, islice

from gapfree._files.cells import looks_numeric, number, usual_width
from gapfree._files.reading import InputError, ReadOptions
from gapfree._files.text.records import Grammar

_DELIMITERS = "\t;|, "  # a comma may be a decimal mark and a space may be anything, so they come last
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_COMMA_NUMBER = re.compile(rb"[-+]?\d+(,\d+)?")
_SAMPLED_RECORDS = 60


def detect_delimiter(lines: list[bytes], options: ReadOptions) -> str:
    top, *rest = filter(None, map(bytes.strip, lines))
    could_be_one_column = (
        any(b"," in line for line in rest)
        and all(map(_COMMA_NUMBER.fullmatch, rest))
        and (b"," not in top or (options.decimal == "," and _COMMA_NUMBER.fullmatch(top)))
    )
    if could_be_one_column and options.decimal is None:
        raise InputError("the commas could set off decimals or columns; give --decimal , or --delimiter ,")
    if could_be_one_column and options.decimal == ",":
        return ";"
    text = b"\n".join([*lines, b""])
    return max(_DELIMITERS, key=lambda mark: _regularity(text, Grammar(mark, quotes=options.quotes)))


def _regularity(text: bytes, grammar: Grammar) -> tuple[bool, bool, bool]:
    """Whether the delimiter frees any number, splits most records alike, and splits at all."""
    records = grammar.numbered(grammar.records([text] if grammar.delimiter.encode() in text else []))
    sample = list(islice(records, _SAMPLED_RECORDS))
    if not sample or (width := usual_width(sample)) == 1:
        return False, False, False
    regular = [cells for _, _, cells in sample if len(cells) == width]
    has_numbers = len(sample) > 1 and any(looks_numeric(cell) for cells in regular for cell in cells)
    return has_numbers and 2 * len(regular) >= len(sample), 2 * len(regular) > len(sample), True


def detect_decimal(columns: list[list[str]], delimiter: str) -> str:
    if delimiter != ";" and not any("," in "".join(column) for column in columns):
        return "."
    cells = chain.from_iterable(columns)
    marked = [cell for cell in cells if ("," in cell or "." in cell) and not math.isnan(number(cell, ".,"))]
    votes = Counter("," if "," in cell else "." for cell in marked if not _THOUSANDS.fullmatch(cell))
    if votes:
        return votes.most_common(1)[0][0]
    usual = "," if delimiter == ";" else "."
    if unusual := next((cell for cell in marked if usual not in cell), None):
        raise InputError(f"the mark in {unusual!r} could set off decimals or thousands; give --decimal")
    return usual if marked else "."
