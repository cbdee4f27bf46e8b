"""Exponents of a sample size that is known without sampling error."""

import math
from collections.abc import Callable, Iterator, Mapping

from claimkit import Case, Context, at_most


def exact_exponents(
    context: Context, least: Callable[..., float], base: Mapping[str, float], claimed: Mapping[str, float]
) -> Iterator[Case]:
    """Divide each parameter by 10, then by 10 again: each slope must lie within 0.05 of the claimed one."""
    for parameter, exponent in claimed.items():
        sizes = [least(**{**base, parameter: base[parameter] / 10**power}) for power in range(3)]
        slopes = [math.log10(sizes[power] / sizes[power + 1]) for power in range(2)]
        context.note(f"The exponent in `{parameter}` lies between {min(slopes):.3f} and {max(slopes):.3f}.")
        for slope in slopes:
            yield at_most(abs(slope - exponent), 0.05, parameter=parameter, slope=slope, claimed=exponent)
