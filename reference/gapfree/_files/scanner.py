"""A compiled loop over plain decimal text. It is some three times as quick as pyarrow, but slow to import.

It rounds each number correctly or gives up on the chunk, so which parser reads a chunk changes nothing.
"""

from fractions import Fraction
from typing import Any

import numpy as np

from gapfree._compile import compiled

# A column's role; a role r ≥ 0 is a place in the row, and SKIPPED − 1 − w is the watched column w.
SKIPPED = -1

_LARGEST_EXPONENT = 250
_POWERS = [Fraction(10) ** exponent for exponent in range(-_LARGEST_EXPONENT, _LARGEST_EXPONENT + 1)]
_HIGH = np.array([float(power) for power in _POWERS])  # each power of ten as the sum of two floats
_LOW = np.array([float(power - Fraction(float(power))) for power in _POWERS])
_NEWLINE, _QUOTE, _PLUS, _MINUS, _ZERO, _E = b'\n"+-0e'
_ONE, _TEN = np.uint64(1), np.uint64(10)
_compiled = compiled(nogil=True, error_model="numpy")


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


@_compiled
def scan(text: Any, delimiter: int, point: int, roles: Any, rows: Any, spans: Any) -> int:
    """Fill `rows`, and `spans` with where the watched cells start and end. Returns the count, or −1 to give up.

    `text` ends with a newline, which stops every loop, and has at most `len(rows)` lines. Empty cells are NaN.
    """
    at, row, last = np.uint64(0), 0, len(roles) - 1  # unsigned, so that no index is tested for its sign
    while at < np.uint64(len(text)):
        if text[at] == _NEWLINE:
            at += _ONE
            continue
        for column in range(len(roles)):
            role, start = roles[column], at
            if role >= 0:
                negative = text[at] == _MINUS
                at += np.uint64(negative)
                first, digits, exponent = at, np.uint64(0), 0
                while _is_digit(text[at]):
                    digits, at = digits * _TEN + np.uint64(text[at] - _ZERO), at + _ONE
                length = np.int64(at - first)
                if text[at] == point:
                    at += _ONE
                    while _is_digit(text[at]):
                        digits, at, exponent = (
                            digits * _TEN + np.uint64(text[at] - _ZERO),
                            at + _ONE,
                            exponent - 1,
                        )
                    length -= exponent
                if length == 0 and at != start:
                    return -1
                while length > 19:  # which fit in 64 bits; only leading zeros may be extra
                    if text[first] != _ZERO and text[first] != point:
                        return -1
                    length, first = length - (text[first] == _ZERO), first + _ONE
                if length and text[at] | 32 == _E:
                    sign = -1 if text[at + _ONE] == _MINUS else 1
                    at += _ONE + np.uint64(sign < 0 or text[at + _ONE] == _PLUS)
                    first, written = at, 0
                    while _is_digit(text[at]):
                        written, at = written * 10 + text[at] - _ZERO, at + _ONE
                    if not 0 < np.int64(at - first) < 5:
                        return -1
                    exponent += sign * written
                if digits < np.uint64(2**53) and -22 <= exponent <= 0:  # both exact, so rounded only once
                    value = np.float64(np.int64(digits)) / _HIGH[_LARGEST_EXPONENT - exponent]
                else:
                    value = _nearest(digits, exponent)
                    if np.isnan(value):
                        return -1
                rows[row, role] = value * (1 - 2 * negative) if length else np.nan
            else:
                quoted = text[at] == _QUOTE
                at += np.uint64(quoted)
                while text[at] != _QUOTE and text[at] != _NEWLINE and (quoted or text[at] != delimiter):
                    at += _ONE
                if role < SKIPPED:
                    spans[SKIPPED - 1 - role, row, 0] = start + np.uint64(quoted)
                    spans[SKIPPED - 1 - role, row, 1] = at
                if quoted != (text[at] == _QUOTE):
                    return -1
                at += np.uint64(quoted)
            if text[at] != (_NEWLINE if column == last else delimiter):
                return -1
            at += _ONE
        row += 1
    return row
