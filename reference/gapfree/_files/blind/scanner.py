"""A compiled loop that reads the usual lines exactly as `LineParser` does, and leaves each other line to it."""

from typing import Any

import numpy as np

from gapfree._compile import compiled
from gapfree._files.scanner import _HIGH, _LARGEST_EXPONENT, _is_digit, _nearest

READ, EMPTY, LEFT = range(3)  # what became of a line

_RETURN, _SPACE, _QUOTE, _PLUS, _MINUS, _ZERO, _E, _POINT, _COMMA = b'\r "+-0e.,'
_ONE, _TEN = np.uint64(1), np.uint64(10)
_UNSURE = np.inf
_OF_NUMBERS = np.isin(np.arange(256), list(b"0123456789+-eE.,"))
_inlined = compiled(nogil=True, error_model="numpy", inline="always")


@_inlined
def _number(text: Any, at: Any, point: bool, comma: bool, thousands: bool) -> tuple[float, Any]:
    """The number that starts at `at`, and where it ends. NaN if there is none."""
    negative = text[at] == _MINUS
    at += np.uint64(negative | (text[at] == _PLUS))
    first, digits, exponent = at, np.uint64(0), 0
    while _is_digit(text[at]):
        digits, at = digits * _TEN + np.uint64(text[at] - _ZERO), at + _ONE
    length: Any = np.int64(at - first)
    is_grouped = False
    if (point and text[at] == _POINT) or (comma and text[at] == _COMMA):
        is_grouped = thousands and text[at] == _COMMA and 0 < length < 4 and text[first] != _ZERO
        at += _ONE
        while _is_digit(text[at]):
            digits, at, exponent = digits * _TEN + np.uint64(text[at] - _ZERO), at + _ONE, exponent - 1
        length -= exponent
    is_number = length > 0
    while length > 19 and (text[first] == _ZERO or not _is_digit(text[first])):  # 19 digits fit in 64 bits
        length, first = length - (text[first] == _ZERO), first + _ONE
    is_sure = length <= 19
    if text[at] | 32 == _E:
        sign = -1 if text[at + _ONE] == _MINUS else 1
        at += _ONE + np.uint64(sign < 0 or text[at + _ONE] == _PLUS)
        first, written = at, 0
        while _is_digit(text[at]):
            written, at = written * 10 + text[at] - _ZERO, at + _ONE
        is_number, is_sure = is_number and at > first, is_sure and np.int64(at - first) < 5
        exponent += sign * written
    elif is_grouped and exponent == -3:
        is_number = False
    if not is_number:
        value = np.nan
    elif not is_sure:
        value = _UNSURE
    elif digits < np.uint64(2**53) and -22 <= exponent <= 0:  # both exact, so rounded only once
        value = np.float64(np.int64(digits)) / _HIGH[_LARGEST_EXPONENT - exponent] * (1 - 2 * negative)
    else:
        value = _nearest(digits, exponent)
        value = _UNSURE if np.isnan(value) else value * (1 - 2 * negative)
    return value, at


@compiled(nogil=True)
def _other_cell(cell: Any) -> float:
    """A cell that `_number` did not read to its end is no number, unless spaces or other scripts make it one."""
    value = np.nan
    for byte in cell:
        if not _SPACE < byte < 127:
            value = _UNSURE
        elif not _OF_NUMBERS[byte]:
            return np.nan
    return value


@compiled(nogil=True, error_model="numpy")
def scan(
    text: Any, starts: Any, ends: Any, delimiter: int, marks: tuple[bool, bool, bool], places: Any, rows: Any
) -> Any:
    """Fill a row for each line, and say what became of it. `places` gives each column's place in a row, or −1.

    `marks` says whether a point and a comma may set off decimals, and whether a comma may set off thousands.
    """
    outcomes = np.full(len(ends), READ, np.uint8)
    point, comma, thousands = marks
    for line in range(len(ends)):
        # Unsigned, so no index is tested for its sign.
        at, end = np.uint64(starts[line]), np.uint64(ends[line])
        while end > at and text[end - _ONE] == _RETURN:
            end -= _ONE
        if end == at:
            outcomes[line] = EMPTY
        while end > at and (text[end - _ONE] == _RETURN or text[end - _ONE] == _SPACE):
            end -= _ONE
        column = 0
        while at <= end:
            while text[at] == _SPACE and at < end:
                at += _ONE
            quoted = text[at] == _QUOTE
            at += np.uint64(quoted)
            first, value, place = at, np.nan, places[column] if column < len(places) else -1
            if place >= 0:
                value, at = _number(text, at, point, comma and (quoted or delimiter != _COMMA), thousands)
                if not quoted and text[at] == delimiter and value != _UNSURE:  # by far the most cells
                    rows[line, place], at, column = value, at + _ONE, column + 1
                    continue
                while text[at] == _SPACE and at < end and delimiter != _SPACE:
                    at += _ONE
            read = at
            if quoted:
                while at < end and (text[at] != _QUOTE or text[at + _ONE] == _QUOTE):
                    at += _ONE + np.uint64(text[at] == _QUOTE)
            else:
                while at < end and text[at] != delimiter:
                    at += _ONE
            if place >= 0:
                value = value if at == read else _other_cell(text[first:at])
                rows[line, place] = value
            is_extra = column >= len(places) and at > first
            at += np.uint64(quoted)
            if value == _UNSURE or is_extra or at > end or (at < end and text[at] != delimiter):
                outcomes[line] = LEFT
                break
            at, column = at + _ONE, column + 1
        if column < len(places):
            rows[line] = np.nan
    return outcomes
