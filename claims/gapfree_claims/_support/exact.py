"""A claim's constants, which are whole numbers or fractions, in the arithmetic that a check needs."""

from fractions import Fraction
from types import SimpleNamespace

import sympy
from flint import arb

from claimkit import Claim


def ball(number: int | Fraction) -> arb:
    return arb(number.numerator) / number.denominator


def rationals(claim: Claim) -> SimpleNamespace:
    """The claim's constants as sympy's numbers, so that a quotient of two whole ones stays exact."""
    return SimpleNamespace(
        **{name: sympy.Rational(getattr(claim.constants, name)) for name in claim.constants}
    )
