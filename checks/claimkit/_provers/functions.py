"""Sympy's functions on exact fractions and on balls, computed by flint alone."""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import sympy
from flint import acb, arb, fmpq

_EXACT_BITS = 20_000  # a longer fraction becomes a ball
_FACTOR_LIMIT = 1000

Number = Any  # an fmpq or an acb


class NoValue(ArithmeticError):
    """The expression is undefined at the point, or cannot be evaluated there."""


def is_exact(value: Number) -> bool:
    return isinstance(value, fmpq)


def is_whole(value: Number) -> bool:
    return is_exact(value) and value.q == 1


def settled(value: Any) -> Number:
    """A fraction if the value is exact and short, and otherwise a finite ball."""
    if isinstance(value, int | fmpq):
        value = fmpq(value)
        return value if value.height_bits() <= _EXACT_BITS else acb(value)
    value = acb(value)
    if not value.is_finite():
        raise NoValue
    if value.is_exact() and value.imag.is_zero():
        mantissa, exponent = value.real.man_exp()
        if abs(exponent) <= _EXACT_BITS:
            return mantissa * fmpq(2) ** int(exponent)
    return value


def real(value: Number) -> arb:
    value = acb(value)
    if not value.imag.is_zero():
        raise NoValue
    return value.real


def power(base: Number, exponent: Number) -> Number:
    if is_exact(base) and base == 0:
        if not (acb(exponent).real > 0 or (is_exact(exponent) and exponent == 0)):
            raise NoValue
        return fmpq(int(is_exact(exponent) and exponent == 0))
    if is_exact(base) and is_exact(exponent) and base.height_bits() * abs(exponent.p) <= _EXACT_BITS:
        if exponent.q == 1:
            return base ** int(exponent.p)
        if base > 0 and exponent.q <= _FACTOR_LIMIT:
            root = fmpq(base.p.root(int(exponent.q)), base.q.root(int(exponent.q)))
            if root ** int(exponent.q) == base:
                return root ** int(exponent.p)
    if not is_whole(exponent) and acb(base).contains(0):
        raise NoValue  # it may be zero, or on either side of the cut
    return acb(base) ** acb(exponent)


def _floor(value: Number) -> Number:
    return fmpq(value.floor()) if is_exact(value) else acb(real(value).floor())


def _sign(value: Number) -> Number:
    return fmpq((value > 0) - (value < 0)) if is_exact(value) else acb(real(value).sgn())


def _largest(*values: Number) -> Number:
    def larger(first: Number, second: Number) -> Number:
        if is_exact(first) and is_exact(second):
            return max(first, second)
        a, b = real(first), real(second)
        return first if a >= b else second if b >= a else acb(a.max(b))

    return reduce(larger, values)


def _remainder(value: Number, modulus: Number) -> Number:
    real(value), real(modulus)
    return value - modulus * settled(_floor(settled(value * power(modulus, fmpq(-1)))))


def _factorial(value: Number) -> Number:
    small = is_whole(value) and 0 <= value <= _FACTOR_LIMIT
    return fmpq(math.factorial(int(value.p))) if small else acb(value + 1).gamma()


def _rising(start: Number, count: Number) -> Number:
    if is_whole(count) and 0 <= count <= _FACTOR_LIMIT:
        return reduce(operator.mul, (start + step for step in range(int(count.p))), fmpq(1))
    return acb(start + count).gamma() * settled(acb(start).gamma()) ** -1


def _binomial(top: Number, bottom: Number) -> Number:
    if is_whole(bottom) and bottom < 0:
        return fmpq(0)
    if is_whole(bottom) and bottom <= _FACTOR_LIMIT:
        return _rising(top - bottom + 1, bottom) / _factorial(bottom)
    return acb(top + 1).gamma() * acb(bottom + 1).rgamma() * acb(top - bottom + 1).rgamma()


def _harmonic(count: Number, order: Number = None) -> Number:
    order = fmpq(1) if order is None else order
    if is_whole(count) and 0 <= count <= _FACTOR_LIMIT:
        return sum((power(fmpq(k + 1), -order) for k in range(int(count.p))), fmpq(0))
    if not real(count) > -1:
        raise NoValue
    if is_exact(order) and order == 1:
        return acb(count + 1).digamma() + arb.const_euler()
    return acb(order).zeta() - acb(order).zeta(acb(count + 1))


def _delta(first: Number, second: Number) -> Number:
    return 1 - abs(_sign(settled(first - second)))


def _step(value: Number, at_zero: Number) -> Number:
    sign = settled(_sign(value))
    if not is_exact(sign):
        raise NoValue
    return at_zero if sign == 0 else (sign + 1) / 2


def _on_complex(name: str) -> Callable[..., Number]:
    return lambda value: getattr(acb(value), name)()


def _on_real(name: str) -> Callable[..., Number]:
    return lambda value: getattr(real(value), name)()


# Analytic wherever they are finite.
MEROMORPHIC = {
    getattr(sympy, name): _on_complex(name)
    for name in "exp sin cos tan cot sec csc sinh cosh tanh coth sinc erf erfc erfi gamma".split()  # noqa: SIM905
}
FUNCTIONS: dict[Any, Callable[..., Number]] = {
    **MEROMORPHIC,
    # On real balls only, as conventions differ on their branch cuts.
    **{getattr(sympy, name): _on_real(name) for name in ("atan", "asin", "acos", "asinh", "acosh", "atanh")},
    sympy.log: lambda value, *base: acb(value).log() / (acb(*base).log() if base else 1),
    sympy.conjugate: lambda value: value if is_exact(value) else value.conjugate(),
    sympy.re: lambda value: value if is_exact(value) else value.real,
    sympy.im: lambda value: acb(value).imag,
    sympy.Abs: abs,
    sympy.sign: _sign,
    sympy.floor: _floor,
    sympy.ceiling: lambda value: -_floor(-value),
    sympy.Max: _largest,
    sympy.Min: lambda *values: -_largest(*(-each for each in values)),
    sympy.Mod: _remainder,
    sympy.gamma: lambda value: _factorial(value - 1),
    sympy.factorial: _factorial,
    sympy.binomial: _binomial,
    sympy.RisingFactorial: _rising,
    sympy.FallingFactorial: lambda start, count: _rising(start - count + 1, count),
    sympy.harmonic: _harmonic,
    sympy.KroneckerDelta: _delta,
    sympy.Heaviside: _step,
    sympy.zeta: lambda order, *start: real(order).zeta(*map(real, start)),
    sympy.loggamma: _on_real("lgamma"),
    sympy.polygamma: lambda order, value: acb(value).polygamma(acb(order)),
}
