"""Closed forms of sums and products: written out, from three known series, or verified by induction."""

import math
from typing import Any

import sympy
from sympy.concrete.gosper import gosper_sum

from claimkit._provers.algebra import cancels
from claimkit._provers.hints import guesses
from claimkit._provers.limits import limit
from claimkit._provers.normal_forms import SHIFT_LIMIT
from claimkit._provers.premises import Premises
from claimkit._provers.rewriting import tidied
from claimkit._provers.signs import whole
from claimkit._provers.trees import substituted
from claimkit._provers.unknowns import fresh

_WRITTEN_OUT = 200  # terms
_ROUGH = (sympy.Abs, sympy.Max, sympy.Min, sympy.Mod, sympy.floor, sympy.ceiling, sympy.sign, sympy.Piecewise)


def index_range(index: Any, low: Any, high: Any, premises: Premises) -> Premises:
    """The premises, with the index between its ends unless the range may run backwards."""
    if high == sympy.oo:
        return premises.assuming(sympy.Ge(index, low, evaluate=False)) if premises.real(low) else premises
    if not premises.nonnegative(high - low + 1):
        return premises
    return premises.assuming(sympy.Ge(index, low, evaluate=False), sympy.Le(index, high, evaluate=False))


def closed_sum(term: Any, k: Any, low: Any, high: Any, premises: Premises) -> Any:
    if not _has_integer_ends(low, high, premises):
        return None
    if (terms := _written_out(term, k, low, high)) is not None:
        return sympy.Add(*terms, evaluate=False)
    inside = index_range(k, low, high, premises)
    if not inside.defined(term):
        return None
    term = tidied(term)
    if (value := _of_term(term, k, low, high, premises, inside)) is not None:
        return value
    parts = sympy.Add.make_args(sympy.expand_mul(term, deep=False))
    values = [_of_term(part, k, low, high, premises, inside) for part in parts] if len(parts) > 1 else [None]
    return None if any(each is None for each in values) else sympy.Add(*values, evaluate=False)


def closed_product(term: Any, k: Any, low: Any, high: Any, premises: Premises) -> Any:
    if high == sympy.oo or not _has_integer_ends(low, high, premises):
        return None
    if (terms := _written_out(term, k, low, high)) is not None:
        return sympy.Mul(*terms, evaluate=False)
    inside = index_range(k, low, high, premises)
    if inside == premises or not inside.defined(term) or _is_rough(term, k):
        return None
    last = fresh("last", integer=True, positive=True)
    for guess in guesses(lambda f, k, a, b: sympy.product(f, (k, a, b)), term, k, low, last):
        start, before, after = (substituted(guess, {last: at}) for at in (low - 1, k - 1, k))
        starts = premises.defined(start) and premises.zero(start - 1)
        if starts and inside.defined(before) and inside.defined(after) and inside.zero(after - before * term):
            return substituted(guess, {last: high})
    return None


def _has_integer_ends(low: Any, high: Any, premises: Premises) -> bool:
    return all(whole(end) and premises.defined(end) for end in ([low] if high == sympy.oo else [low, high]))


def _written_out(term: Any, k: Any, low: Any, high: Any) -> list[Any] | None:
    count = tidied(high - low + 1)
    if not (count.is_Integer and 0 <= count <= _WRITTEN_OUT):
        return None
    return [substituted(term, {k: low + step}) for step in range(count)]


def _is_rough(term: Any, k: Any) -> bool:
    return any(each.has(k) for each in term.atoms(*_ROUGH))


def _of_term(term: Any, k: Any, low: Any, high: Any, premises: Premises, inside: Premises) -> Any:
    constant, varying = term.as_independent(k, as_Add=False)
    if _is_rough(varying, k) or not inside.defined(varying):
        return None
    value = _zeta(varying, k, low) if high == sympy.oo else None
    if value is None:
        value = _binomial_or_exponential(varying, k, low, high, premises)
    if value is None:
        value = _telescoped(varying, k, low, high, premises, inside)
    return None if value is None else sympy.Mul(constant, value, evaluate=False)


def _telescoped(term: Any, k: Any, low: Any, high: Any, premises: Premises, inside: Premises) -> Any:
    """F(high) − F(low − 1), for an F with F(k) − F(k − 1) = term all through the range."""
    last = fresh("last", integer=True, positive=True)
    for guess in guesses(_partial_sum, term, k, low, last):
        before, after = (substituted(guess, {last: at}) for at in (k - 1, k))
        if inside.defined(before) and inside.defined(after) and inside.zero(after - before - term):
            if high == sympy.oo:
                end = limit(after, k, high, premises.sign, from_below=True)
            else:
                end = substituted(guess, {last: high})
            start = substituted(guess, {last: low - 1})
            if end is not None and premises.defined(end) and premises.defined(start):
                return tidied(end - start)
    return None


def _partial_sum(term: Any, k: Any, low: Any, high: Any) -> Any:
    """Sympy's guess at a sum. `summation` is slow and of no use beyond geometric and rational terms."""
    geometric = term.is_Pow and not term.base.has(k) and sympy.degree(term.exp, k) == 1
    return (sympy.summation if geometric or term.is_rational_function(k) else gosper_sum)(
        term, (k, low, high)
    )


def _zeta(term: Any, k: Any, low: Any) -> Any:
    """Σ 1/jˢ from a positive integer on, for an integer s ≥ 2."""
    base, exponent = term.as_base_exp()
    first = tidied(base - k + low)
    if not (exponent.is_Integer and -SHIFT_LIMIT <= exponent <= -2 and first.is_Integer):
        return None
    if not 1 <= first <= _WRITTEN_OUT:
        return None
    return sympy.zeta(-exponent) - sympy.Add(*(sympy.Integer(j) ** exponent for j in range(1, first)))


def _binomial_or_exponential(term: Any, k: Any, low: Any, high: Any, premises: Premises) -> Any:
    """Σ p(k)·rᵏ·C(n, k) up to n, and Σ p(k)·rᵏ/k!, for a polynomial p.

    With k⁽ʲ⁾ = k(k − 1)…(k − j + 1) for p, they are n⁽ʲ⁾·rʲ·(1 + r)ⁿ⁻ʲ and rʲ·eʳ.
    """
    if high == sympy.oo:
        core = 1 / sympy.factorial(k, evaluate=False)
    else:
        core = sympy.binomial(tidied(high), k, evaluate=False)
    factors = sympy.Mul.make_args(term)
    if core not in factors or not (low.is_Integer and 0 <= low <= 1):
        return None
    if (split := _weight_and_ratio([each for each in factors if each != core], k, premises)) is None:
        return None
    weight, ratio = split
    if high != sympy.oo and not premises.nonnegative(high):
        return None
    terms, difference = [-tidied(weight, {k: sympy.S.Zero}) * low], weight
    for j in range(SHIFT_LIMIT):
        if cancels(difference):
            return sympy.Add(*terms, evaluate=False)
        if high == sympy.oo:
            rest = sympy.exp(ratio)
        else:
            rest = sympy.Mul(*(high - i for i in range(j))) * sympy.Pow(1 + ratio, high - j, evaluate=False)
        terms.append(tidied(difference, {k: sympy.S.Zero}) / math.factorial(j) * ratio**j * rest)
        if not premises.defined(rest):
            return None
        difference = tidied(difference, {k: k + 1}) - difference
    return None


def _weight_and_ratio(factors: list[Any], k: Any, premises: Premises) -> tuple[Any, Any] | None:
    """Their product as p(k)·rᵏ."""
    weight = ratio = sympy.S.One
    for factor in factors:
        base, exponent = factor.as_base_exp()
        if not exponent.has(k):
            if not factor.is_polynomial(k):
                return None
            weight *= factor
            continue
        slope = exponent.diff(k)
        offset = tidied(exponent - slope * k)
        if base.has(k) or slope.has(k) or offset.has(k) or not (whole(slope) or premises.positive(base)):
            return None
        powers = [sympy.Pow(base, each, evaluate=False) for each in (offset, slope)]
        if not all(map(premises.defined, powers)):
            return None
        weight, ratio = weight * tidied(powers[0]), ratio * tidied(powers[1])
    return weight, ratio
