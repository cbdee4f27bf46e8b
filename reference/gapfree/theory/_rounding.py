"""Rounding to the side on which a theorem's condition still holds, where a plan meets it with equality."""

_MARGIN = 2**-48  # 32 roundings of a float64, more than any formula here makes


def upward(value: float) -> float:
    """At least the exact value of the positive formula that gave `value`."""
    return value * (1 + _MARGIN)


def downward(value: float) -> float:
    """At most the exact value of the positive formula that gave `value`."""
    return value * (1 - _MARGIN)
