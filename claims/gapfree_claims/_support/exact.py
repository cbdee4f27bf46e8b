"""A claim's constants, which are whole numbers or fractions, in the arithmetic that a check needs."""

from fractions import Fraction

from flint import arb


def ball(number: int | Fraction) -> arb:
    return arb(number.numerator) / number.denominator
