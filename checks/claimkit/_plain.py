"""Turning what checks produce into JSON values and readable numbers."""

import math
from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral
from typing import Any

import mpmath
import numpy as np


def plain(value: Any) -> Any:
    """`value` with only JSON's own types in it. What has none, a non-finite number too, becomes text."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, float | mpmath.mpf):
        fits = math.isfinite(float(value)) and (float(value) != 0 or value == 0)
        return float(value) if fits else show(value)
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    return str(value)


def show(number: Any) -> str:
    if isinstance(number, Integral | Fraction) and len(str(number)) <= 24:
        return str(number)
    if isinstance(number, float | np.floating):
        return f"{number:.12g}"
    return str(mpmath.nstr(mpmath.mpmathify(number), 20))
