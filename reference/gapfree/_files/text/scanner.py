"""A compiled loop that reads the usual records exactly as `Parser` does, and leaves each other record to it.

It rounds each number correctly or gives the record up. Offsets are unsigned, so that none is tested for its sign.
"""

from fractions import Fraction
from typing import Any

import numpy as np

from gapfree._compile import compiled

_LARGEST_EXPONENT = 250
_POWERS = [Fraction(10) ** exponent for exponent in range(-_LARGEST_EXPONENT, _LARGEST_EXPONENT + 1)]
_HIGH = np.array([float(power) for power in _POWERS])  # each power of ten as the sum of two floats
_LOW = np.array([float(power - Fraction(float(power))) for power in _POWERS])
_RETURN, _SPACE, _PLUS, _MINUS, _ZERO, _E, _POINT, _COMMA = b"\r +-0e.,"
_ONE, _TEN = np.uint64(1), np.uint64(10)
_UNSURE = np.inf  # the value of a cell that is left to `Parser`
_TRUE, _FALSE = int.from_bytes(b"true"), int.from_bytes(b"false")
_OF_VALUES = np.isin(np.arange(256), list(b"0123456789+-.,truefalsTRUEFALS"))
# Nothing here allocates, and without `_nrt` numba keeps no count of references, which took a fifth of the time.
_compiled = compiled(nogil=True, error_model="numpy", _nrt=False)
_inlined = compiled(nogil=True, error_model="numpy", _nrt=False, inline="always")


@_compiled
def _is_digit(byte: int) -> bool:
    return _ZERO <= byte < _ZERO + 10


@_compiled
def _halves(value: float) -> tuple[float, float]:
    """Two floats of 26 bits that add up to `value`, so that their products are exact."""
    spread = value * (2.0**27 + 1)
    high = spread - (spread - value)
    return high, value - high


@_compiled
def _nearest(digits: np.uint64, exponent: int) -> float:
    """The float nearest to digits × 10^exponent, from a product in twice the precision. NaN if that is unsure."""
    if abs(exponent) > _LARGEST_EXPONENT:
        return np.nan
    rest = digits & np.uint64(2**11 - 1)
    top = np.float64(digits - rest)
    high = top + np.float64(rest)
    low = np.float64(rest) - (high - top)
    power = _HIGH[_LARGEST_EXPONENT + exponent]
    product = high * power
    (a, b), (c, d) = _halves(high), _halves(power)
    error = (
        a * c - product + a * d + b * c + b * d + (high * _LOW[_LARGEST_EXPONENT + exponent] + low * power)
    )
    doubt = product * 2.0**-98
    nearest = product + (error + doubt)
    return nearest if nearest == product + (error - doubt) else np.nan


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
    if 0 < length <= 15 and text[at] | 32 != _E and not is_grouped:  # both exact, so rounded only once
        return np.float64(np.int64(digits)) / _HIGH[np.uint64(_LARGEST_EXPONENT - exponent)] * (
            1 - 2 * negative
        ), at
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
    else:
        value = _nearest(digits, exponent)
        value = _UNSURE if np.isnan(value) else value * (1 - 2 * negative)
    return value, at


@_compiled
def _other_cell(cell: Any) -> float:
    """A cell that `_number` did not read to its end. Only spaces or other scripts could still make it a number."""
    value, word = np.nan, 0
    for byte in cell:
        if not _SPACE < byte < 127:
            value = _UNSURE
        elif not _OF_VALUES[byte]:
            return np.nan
        word = word << 8 | byte | 32  # in lower case
    if len(cell) <= 5 and word in (_TRUE, _FALSE):
        return 1.0 if word == _TRUE else 0.0
    return value


@_compiled
def scan(
    text: Any,
    starts: Any,
    ends: Any,
    marks: tuple[int, int],
    decimals: tuple[bool, bool, bool],
    places: Any,
    fewest_cells: int,
    rows: Any,
    spans: Any,
    left: Any,
) -> None:
    """Fill `rows` and `spans` as `Parser.parse` does. In `left`, mark the records that are left to it.

    `marks` are the delimiter and the quote. `decimals` says whether a point and a comma may set off decimals,
    and whether 50,000 is no number. `places` gives each column's place in `rows` and in `spans`, or −1.
    """
    (delimiter, quote), (point, comma, thousands) = marks, decimals
    bare_comma, width = comma and delimiter != _COMMA, np.uint64(len(places))
    for row in range(len(ends)):
        left[row] = False
        at, end, column = np.uint64(starts[row]), np.uint64(ends[row]), np.uint64(0)
        while end > at and (text[end - _ONE] == _RETURN or text[end - _ONE] == _SPACE):
            end -= _ONE
        while at <= end:
            while column < width and at <= end and places[column, 1] < 0 <= places[column, 0]:  # most cells
                value, after = _number(text, at, point, bare_comma, thousands)
                if not (abs(value) < _UNSURE and (text[after] == delimiter or after == end)):
                    break
                rows[row, np.uint64(places[column, 0])], at, column = value, after + _ONE, column + _ONE
            if at > end:
                break
            start = at
            while text[at] == _SPACE and at < end:
                at += _ONE
            quoted = text[at] == quote
            at += np.uint64(quoted)
            first, value = at, np.nan
            place, span = (places[column, 0], places[column, 1]) if column < width else (-1, -1)
            if place >= 0:
                value, at = _number(text, at, point, comma if quoted else bare_comma, thousands)
                while text[at] == _SPACE and at < end and delimiter != _SPACE:
                    at += _ONE
            read = at
            if quoted:
                while at < end and (text[at] != quote or text[at + _ONE] == quote):
                    at += _ONE + np.uint64(text[at] == quote)
            else:
                while at < end and text[at] != delimiter:
                    at += _ONE
            if place >= 0:
                value = value if at == read else _other_cell(text[first:at])
                rows[row, place] = value
            is_extra = column >= width and at > first
            at += np.uint64(quoted)
            if value == _UNSURE or is_extra or at > end or (at < end and text[at] != delimiter):
                left[row] = True
                break
            if span >= 0:
                spans[span, row, 0], spans[span, row, 1] = start, at
            at, column = at + _ONE, column + _ONE
        if np.int64(column) < fewest_cells:
            rows[row] = np.nan
