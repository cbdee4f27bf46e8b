"""Preparing a defined term for sympy's algebra: all but sums, products and powers becomes an opaque `Held` symbol."""

import math
from functools import lru_cache
from typing import Any

import sympy

from claimkit._provers.functions import is_exact
from claimkit._provers.rewriting import ELEMENTARY, absolute, nonnegative_factors, tidied
from claimkit._provers.signs import NONNEGATIVE, NONZERO, POSITIVE, whole, within
from claimkit._provers.trees import (
    BINDERS,
    INFINITIES,
    bound,
    is_definite,
    is_leaf,
    outermost,
    rebuilt,
    substituted,
)
from claimkit._provers.unknowns import Declared, Held, is_ranged
from claimkit._provers.values import NoValue, Values

DEGREE_LIMIT = 200
SHIFT_LIMIT = 24  # factors or terms that are written out
_FACTORED_SIZE = 60  # operations in a base or a logarithm's argument


def of_modest_degree(expanded: Any) -> bool:
    """Whether it is safe to factor. Sympy takes exp(1000x) as a polynomial of degree 1000 in exp(x)."""
    exponents = (power.exp.as_coeff_Mul(rational=True)[0] for power in expanded.atoms(sympy.exp, sympy.Pow))
    return all(abs(exponent.p) <= DEGREE_LIMIT for exponent in exponents)


def plain(node: Any) -> Any:
    """The form in which each opaque term stays as it was written, which is often where its sign shows."""
    return _plain(tidied(node))


@lru_cache(maxsize=16384)
def _plain(node: Any) -> Any:
    if node.is_Atom:
        return node
    if node.is_Add or node.is_Mul or isinstance(node, sympy.exp):
        return node.func(*map(_plain, node.args))
    if node.is_Pow and node.exp.is_Rational and abs(node.exp.p) <= DEGREE_LIMIT:
        return _plain(node.base) ** node.exp
    return Held(node)


def canonical(node: Any) -> Any:
    """The form with powers, logarithms, factorials and sums taken apart, so that more equal terms look alike."""
    return _canonical(tidied(node))


@lru_cache(maxsize=16384)
def _canonical(node: Any) -> Any:
    if node.is_Atom:
        return node
    if is_definite(node):
        return _over_range(node)
    if is_leaf(node) or isinstance(node, (*BINDERS, sympy.Derivative, sympy.Piecewise)):
        return Held(node)
    if not all(isinstance(each, sympy.Expr) and each.is_commutative for each in node.args):
        return Held(node)
    parts = [_canonical(each) for each in node.args]
    if node.is_Add or node.is_Mul:
        return node.func(*parts)
    if node.is_Pow:
        return _power(*parts)
    if node.func is sympy.log and len(parts) == 1:
        return _logarithm(*parts)
    if isinstance(node, sympy.Abs):
        factors, rest = nonnegative_factors(_factored(*parts))
        sizes = (_canonical(f**p) for f, p in factors)
        return sympy.Mul(*sizes, *(_held(absolute(each)) for each in sympy.Mul.make_args(rest)))
    return _function(node, [sympy.expand(_factored(each)) for each in parts])


def _held(node: Any) -> Any:
    return Held(node) if isinstance(node, sympy.Abs) else node


def _function(node: Any, parts: list[Any]) -> Any:
    first = parts[0]
    if isinstance(node, sympy.exp):
        return _exponential(first)
    if isinstance(node, sympy.sin | sympy.cos):
        turns = sympy.Add(*(each for each in sympy.Add.make_args(first) if whole(each / sympy.pi)))
        return _power(sympy.S.NegativeOne, sympy.expand(turns / sympy.pi)) * node.func(first - turns)
    if isinstance(node, ELEMENTARY):
        return node.func(*parts)
    if all(each.is_Rational for each in parts) and (value := _fraction(rebuilt(node, parts))) is not None:
        return value
    if isinstance(node, sympy.gamma | sympy.factorial):
        return _gamma(first + int(isinstance(node, sympy.factorial)))
    if isinstance(node, sympy.binomial):
        bottom = parts[1]
        if bottom.is_Integer and 0 <= bottom <= SHIFT_LIMIT:
            return sympy.Mul(*(first - step for step in range(bottom))) / math.factorial(bottom)
        if within(first + 1, POSITIVE):
            # It is analytic there, so an identity that sympy shows for most values holds for all.
            return sympy.binomial(*parts, evaluate=False)
    if isinstance(node, sympy.harmonic):
        shift, rest = first.as_coeff_Add()
        if shift.is_Integer and 0 < abs(shift) <= SHIFT_LIMIT and within(rest + min(shift, 0), NONNEGATIVE):
            steps = range(min(shift, 0) + 1, max(shift, 0) + 1)
            terms = sympy.Add(*(_power(rest + step, -sympy.Mul(*parts[1:])) for step in steps))
            return Held(rebuilt(node, [rest, *parts[1:]])) + sympy.sign(shift) * terms
    return Held(rebuilt(node, parts))


def _fraction(constant: Any) -> Any:
    try:
        value = Values({}).number(constant)
    except NoValue:
        return None
    return sympy.Rational(int(value.p), int(value.q)) if is_exact(value) else None


def _gamma(argument: Any) -> Any:
    shift, rest = argument.as_coeff_Add()
    if abs(shift) > SHIFT_LIMIT:
        return Held(sympy.gamma(argument, evaluate=False))
    if shift >= 1 and rest != 0 and within(argument - 1, POSITIVE):
        return (argument - 1) * _gamma(argument - 1)
    return sympy.gamma(argument, evaluate=rest == 0)


def _factored(value: Any) -> Any:
    if not value.has(sympy.Add) or sympy.count_ops(value) > _FACTORED_SIZE or not of_modest_degree(value):
        return value
    return sympy.factor(value)


def _power(base: Any, exponent: Any) -> Any:
    if exponent.is_Integer:
        return _fixed_power(base, exponent)
    factors, rest = nonnegative_factors(_factored(base))
    pieces = [(_canonical(f) if isinstance(f, sympy.Abs) else f, p) for f, p in factors]
    return sympy.Mul(
        *(_power_of_factor(f, sympy.expand(_factored(p * exponent))) for f, p in [*pieces, (rest, 1)])
    )


def _fixed_power(base: Any, exponent: Any) -> Any:
    modest = abs(exponent.p) <= DEGREE_LIMIT or base in (1, -1)
    return base**exponent if modest else Held(sympy.Pow(base, exponent, evaluate=False))


def _power_of_factor(base: Any, exponent: Any) -> Any:
    if base == 1 or exponent.is_Rational:
        return base if base == 1 else _fixed_power(base, exponent)
    if within(base, POSITIVE):
        return _exponential(sympy.expand(exponent * _logarithm(base)))
    terms = sympy.Add.make_args(exponent)
    # 0^(a + b) is 0^a · 0^b only if both are defined.
    if not (within(base, NONZERO) or all(within(each, NONNEGATIVE) for each in terms)):
        return Held(sympy.Pow(base, exponent, evaluate=False))
    powers = []
    for term in terms:
        count, unit = term.as_coeff_Mul()
        if unit == 1:
            powers.append(_fixed_power(base, count))
        elif count.is_Integer and (count > 0 or within(base, NONZERO)):
            count = count % 2 if base == -1 and whole(unit) else count
            powers.append(_fixed_power(Held(sympy.Pow(base, unit, evaluate=False)), count))
        else:
            powers.append(Held(sympy.Pow(base, term, evaluate=False)))
    return sympy.Mul(*powers)


def _exponential(exponent: Any) -> Any:
    powers = []
    for term in sympy.Add.make_args(exponent):
        count, unit = term.as_coeff_Mul()
        is_logarithm = isinstance(unit, Held) and unit.meaning.func is sympy.log
        powers.append(_fixed_power(unit.meaning.args[0], count) if is_logarithm else sympy.exp(term))
    return sympy.Mul(*powers)


def _logarithm(value: Any) -> Any:
    factors, rest = nonnegative_factors(_factored(value))
    pieces = []
    for base, power in [*factors, (rest, 1)]:
        if base.is_Rational and base > 0 and max(base.p, base.q) < 10**12:
            pieces += [(sympy.Integer(p), count * power) for p, count in sympy.factorrat(base).items()]
        else:
            pieces.append((_canonical(base) if isinstance(base, sympy.Abs) else base, power))
    return sympy.Add(*(p if f is sympy.E else p * Held(sympy.log(f, evaluate=False)) for f, p in pieces))


def _over_range(node: Any) -> Any:
    """With the index renamed to a standard one. A sum is also split by linearity, and its last terms written out."""
    term, index, low, high = outermost(node)
    if not is_ranged(index) or low in INFINITIES or high in INFINITIES:
        return Held(node)
    low, high = tidied(low), tidied(high)
    shift, start = high.as_coeff_Add()
    peels = start != 0 and shift.is_Integer and 0 < shift <= SHIFT_LIMIT
    if peels and not isinstance(node, sympy.Integral) and within(high - low, NONNEGATIVE):
        earlier = _over_range(bound(node.func, term, (index, low, high - 1)))
        last = canonical(substituted(term, {index: high}))
        return earlier + last if isinstance(node, sympy.Sum) else earlier * last
    nesting = sum(len(each.limits) for each in term.atoms(*BINDERS))
    standard = Declared(sympy.Symbol("index", **index.twin.assumptions0), -1 - nesting)
    term = tidied(term, {index: standard})
    if isinstance(node, sympy.Product):
        return Held(bound(node.func, term, (standard, low, high)))
    total, length = sympy.S.Zero, _canonical(high - low) + int(isinstance(node, sympy.Sum))
    for each in sympy.Add.make_args(sympy.expand_mul(term, deep=False)):
        constant, varying = each.as_independent(standard, as_Add=False)
        ranged = length if varying == 1 else Held(bound(node.func, varying, (standard, low, high)))
        total += _canonical(constant) * ranged
    return total
