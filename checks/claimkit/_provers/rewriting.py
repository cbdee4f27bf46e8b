"""Rewriting by the laws of real numbers, each applied only where `signs` shows that it holds.

The result has the same value wherever the term is defined, and may be defined where the term is not.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import sympy

from claimkit._provers.signs import NONNEGATIVE, NONPOSITIVE, POSITIVE, REAL, whole, within
from claimkit._provers.trees import BINDERS, is_leaf, rebuilt, substituted
from claimkit._provers.unknowns import Declared

_CIRCULAR = (sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sec, sympy.csc, sympy.sinc)
_HYPERBOLIC = (sympy.sinh, sympy.cosh, sympy.tanh, sympy.coth)
_INVERSES = (sympy.asin, sympy.acos, sympy.atan, sympy.asinh, sympy.acosh, sympy.atanh)
# The functions that sympy may evaluate. It knows no sign of their arguments, unless they are constants.
ELEMENTARY = (sympy.exp, sympy.log, sympy.erf, sympy.erfc, *_CIRCULAR, *_HYPERBOLIC, *_INVERSES)


def tidied(node: Any, images: Mapping[Any, Any] | None = None) -> Any:
    """The node with like terms collected and roots of products split, after substituting `images`."""
    return _tidied(substituted(node, images) if images else node)


@lru_cache(maxsize=16384)
def _tidied(node: Any) -> Any:
    if node.is_Symbol and type(node) in (sympy.Symbol, sympy.Dummy):
        return Declared(node)
    if is_leaf(node) or isinstance(node, (*BINDERS, sympy.Derivative)):
        return node
    parts = [_tidied(each) for each in node.args]
    if node.is_Add or node.is_Mul:
        return node.func(*parts)
    if node.is_Pow:
        return _power(*parts)
    if isinstance(node, sympy.Abs):
        return absolute(*parts)
    if isinstance(node, sympy.re | sympy.im | sympy.conjugate) and within(parts[0], REAL):
        return sympy.S.Zero if isinstance(node, sympy.im) else parts[0]
    if isinstance(node, sympy.floor | sympy.ceiling) and whole(parts[0]):
        return parts[0]
    if node.func is sympy.log and isinstance(parts[0], sympy.exp) and within(parts[0].exp, REAL):
        return parts[0].exp / (sympy.log(*parts[1:]) if parts[1:] else 1)
    return node.func(*parts) if isinstance(node, ELEMENTARY) else rebuilt(node, parts)


def absolute(value: Any) -> Any:
    if within(value, NONNEGATIVE):
        return value
    if within(value, NONPOSITIVE):
        return -value
    return sympy.Abs(-value if value.could_extract_minus_sign() else value, evaluate=False)


def _power(base: Any, exponent: Any) -> Any:
    if exponent.is_Integer:
        even = exponent.p % 2 == 0 and isinstance(base, sympy.Abs) and within(base.args[0], REAL)
        return (base.args[0] if even else base) ** exponent
    factors, rest = nonnegative_factors(base)
    powers = (
        _power(f, p * exponent) if (p * exponent).is_Integer else f ** (p * exponent) for f, p in factors
    )
    return sympy.Mul(*powers) * rest**exponent


def nonnegative_factors(value: Any) -> tuple[list[tuple[Any, Any]], Any]:
    """As Π fᵖ · rest, with each f ≥ 0 and each p real, so that powers and logarithms distribute over the product."""
    factors, rest = [], sympy.S.One
    for factor in sympy.Mul.make_args(value):
        base, power = factor.as_base_exp()
        if (within(base, POSITIVE) and within(power, REAL)) or (
            within(base, NONNEGATIVE) and power.is_Rational
        ):
            factors.append((base, power))
        elif power.is_Integer and within(base, REAL) and power.p % 2 == 0:
            factors.append((absolute(base), power))
        elif power.is_Integer and within(base, NONPOSITIVE):
            factors.append((-base, power))
            rest = -rest
        else:
            rest *= factor
    return [(base, power) for base, power in factors if base != 1], rest
