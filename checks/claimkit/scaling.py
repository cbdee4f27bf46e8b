"""Evidence from a fitted exponent."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from claimkit._cases import Case
from claimkit._context import Context
from claimkit._exhibits import Series
from claimkit._terms import Evidence
from claimkit.statistical import Estimate, at_least, at_most, within

__all__ = ["exponent", "fitted_power"]


def fitted_power(x: ArrayLike, y: ArrayLike, /, level: float) -> Estimate:
    """Estimate the exponent p of a power law y ≈ c·xᵖ.

    The interval is that of least squares on the logarithms, which takes their errors to be normal and of one size.

    Args:
        x, y: positive, independent measurements, shape (n,), at three or more distinct x. Repeat an x to add more.
        level: the chance allowed that the interval misses, from `Context.level`.

    Returns:
        The estimate of p.

    Example:
        >>> from claimkit.scaling import fitted_power
        >>> round(fitted_power([1, 2, 4, 8], [3.1, 11.8, 49, 190], level=0.01).value, 1)
        2.0
    """
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if xs.ndim != 1 or xs.shape != ys.shape or len(np.unique(xs)) < 3:
        raise ValueError(f"need one y for each x and three distinct x, got shapes {xs.shape} and {ys.shape}")
    if not ((xs > 0) & (ys > 0) & np.isfinite(xs) & np.isfinite(ys)).all():
        raise ArithmeticError("a point of the fit is NaN, infinite or not positive")
    (power, _), covariance = np.polyfit(np.log(xs), np.log(ys), 1, cov=True)
    half = float(-special.stdtrit(len(xs) - 2, level / 2) * np.sqrt(covariance[0, 0]))
    return Estimate(float(power), power - half, power + half, level, f"least squares, {len(xs)} points")


def exponent(
    context: Context,
    x: ArrayLike,
    y: ArrayLike,
    /,
    *,
    claimed: float,
    band: float,
    level: float,
    x_label: str,
    y_label: str,
    one_sided: Literal["at_most", "at_least"] | None = None,
    **instance: Any,
) -> Case:
    """Test that y grows as a claimed power of x, and add the fit to the report as a plot and a note.

    Args:
        context: the check's context.
        x, y: as for `fitted_power`.
        claimed: the power.
        band: how far the power may be from `claimed`, for logarithms and terms of lower order.
        level: the chance allowed that the interval misses, from `Context.level`.
        x_label, y_label: the names of x and y in the report.
        one_sided: `at_most` allows any lower power, as O(x^claimed) does for growing x; `at_least` any higher
            one, as Ω does. For an x that tends to 0, they swap.
        instance: keywords that describe this case in the report.

    Returns:
        The case, which is supported if the fitted power's whole interval is allowed.
    """
    if one_sided not in (None, "at_most", "at_least"):
        raise ValueError(f"one_sided must be 'at_most', 'at_least' or None, got {one_sided!r}")
    slope = fitted_power(x, y, level)
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    ends = np.array([xs.min(), xs.max()])
    centre_x, centre_y = np.exp(np.log(xs).mean()), np.exp(np.log(ys).mean())
    context.plot(
        f"{y_label} against {x_label}",
        Series("measured", xs, ys, style="points"),
        Series(f"fit: {slope}", ends, centre_y * (ends / centre_x) ** slope.value, style="line"),
        Series(f"claimed: {claimed:g}", ends, centre_y * (ends / centre_x) ** claimed, style="line"),
        x_label=x_label,
        y_label=y_label,
        log="xy",
    )
    instance = {"exponent in": x_label, **instance}
    if one_sided == "at_most":
        claim, case = f"at most {claimed:g} + {band:g}", at_most(slope, claimed + band, **instance)
    elif one_sided == "at_least":
        claim, case = f"at least {claimed:g} − {band:g}", at_least(slope, claimed - band, **instance)
    else:
        claim, case = f"{claimed:g} ± {band:g}", within(slope, claimed - band, claimed + band, **instance)
    context.note(f"The exponent of {y_label} in {x_label} is {slope}; the claim is {claim}.")
    return replace(case, evidence=Evidence.SCALING, ratio=None)
