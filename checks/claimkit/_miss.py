"""How far a violation lies beyond its bound, and how far a control is from its check."""

import inspect
import math
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any

import mpmath

from claimkit._cases import Case


def miss_of(violation: Case, function: Callable[..., Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """How far a control misses, by three figures. Each is None where it means nothing.

    `factor` and `gap` compare the two sides of the violation. `change` is the largest factor between an argument of
    the control and the check's own. It is needed because a probability stays below 1, so its `factor` can be small
    for a control that is far off.
    """
    defaults = {name: each.default for name, each in inspect.signature(function).parameters.items()}
    changes = [_factor(value, defaults.get(name)) for name, value in overrides.items()]
    return {
        "factor": violation.sides and _factor(*violation.sides),
        "gap": violation.sides and _as_float(abs(_number(violation.sides[0]) - _number(violation.sides[1]))),
        "change": max(filter(None, changes), default=None),
    }


def size_in_words(violation: Case) -> str:
    """Such as `by a factor of 89 (8.9 ≤ 0.1)`."""
    if violation.sides is None:
        return f"({violation.left})"
    factor, gap = _factor(*violation.sides), abs(violation.sides[0] - violation.sides[1])
    size = f"a factor of {factor:.3g}" if factor and factor >= 1.1 else mpmath.nstr(_number(gap), 3)
    return f"by {size} ({violation.left} {violation.relation} {violation.right})"


def _factor(first: Any, second: Any) -> float | None:
    """The larger over the smaller, for two numbers of one sign."""
    if not all(_is_number(value) for value in (first, second)):
        return None
    first, second = _number(first), _number(second)
    return _as_float(max(first / second, second / first)) if first * second > 0 else None


def _is_number(value: Any) -> bool:
    return not isinstance(value, bool) and (isinstance(value, Real) or hasattr(type(value), "_mpf_"))


def _number(value: Any) -> Any:
    return mpmath.mpmathify(value)


def _as_float(value: Any) -> float | None:
    return float(value) if math.isfinite(float(value)) else None
