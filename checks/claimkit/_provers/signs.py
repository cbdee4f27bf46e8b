"""The signs that a term can take, from its symbols' declared ranges and its shape alone.

Each rule holds wherever the term is defined. Sympy is asked about nothing larger than a symbol.
"""

import operator
from functools import lru_cache, reduce
from typing import Any

import flint
import sympy
from sympy.core.function import AppliedUndef

from claimkit._provers.trees import INFINITIES, is_definite, outermost
from claimkit._provers.unknowns import Held, is_ranged, ordinary
from claimkit._provers.values import NoValue, Values

Signs = frozenset[int]

ZERO, POSITIVE, NEGATIVE = frozenset({0}), frozenset({1}), frozenset({-1})
NONNEGATIVE, NONPOSITIVE, NONZERO = ZERO | POSITIVE, ZERO | NEGATIVE, POSITIVE | NEGATIVE
REAL = NONNEGATIVE | NEGATIVE

_SAME_SIGN = (
    sympy.sign,
    sympy.sinh,
    sympy.tanh,
    sympy.atan,
    sympy.asinh,
    sympy.erf,
    sympy.re,
    sympy.conjugate,
)
_WHOLE_ON_WHOLES = (
    sympy.Add,
    sympy.Mul,
    sympy.Abs,
    sympy.Max,
    sympy.Min,
    sympy.Mod,
    sympy.factorial,
    sympy.binomial,
)


def within(node: Any, allowed: Signs) -> bool:
    """Whether it is real, with no sign but these."""
    found = signs(node)
    return found is not None and found <= allowed


def is_unknown(node: Any) -> bool:
    """Whether it is a symbol, an indexed symbol or an unknown function, whose range is declared and not derived."""
    return bool(node.is_Symbol or isinstance(node, AppliedUndef | sympy.Indexed))


def assumptions(possible: Signs | None) -> dict[str, bool]:
    """How to declare a symbol that takes these signs."""
    kinds = {"real": REAL, "nonnegative": NONNEGATIVE, "nonpositive": NONPOSITIVE, "nonzero": NONZERO}
    return {name: True for name, allowed in kinds.items() if possible is not None and possible <= allowed}


@lru_cache(maxsize=16384)
def whole(node: Any) -> bool:
    """Whether it takes integer values only."""
    if isinstance(node, Held):
        return whole(node.meaning)
    if node.is_Rational or is_unknown(node):
        return bool(ordinary(node).is_integer)
    if node.is_Mul and node.args[0].is_Rational and node.args[0].q == 2:
        return all(map(whole, node.args[1:])) and any(
            is_unknown(x) and ordinary(x).is_even for x in node.args
        )
    if isinstance(node, _WHOLE_ON_WHOLES):
        return all(map(whole, node.args))
    if node.is_Pow:
        return whole(node.base) and whole(node.exp) and (node.base == -1 or within(node.exp, NONNEGATIVE))
    if isinstance(node, sympy.Piecewise):
        return all(whole(piece) for piece, _ in node.args)
    if isinstance(node, sympy.Sum) and is_definite(node):
        term, _, *ends = outermost(node)
        return all(map(whole, (term, *ends)))
    return isinstance(node, sympy.floor | sympy.ceiling | sympy.sign) and within(node.args[0], REAL)


@lru_cache(maxsize=16384)
def signs(node: Any) -> Signs | None:
    """Those of −1, 0 and 1 that it may take; None if it may not be real."""
    if node.is_Rational:
        return frozenset({(node.p > 0) - (node.p < 0)})
    if isinstance(node, Held):
        return signs(node.meaning)
    if is_unknown(node):
        declared = ordinary(node)
        excluded = {-1: declared.is_nonnegative, 0: declared.is_nonzero, 1: declared.is_nonpositive}
        return frozenset(sign for sign, out in excluded.items() if not out) if declared.is_real else None
    if not isinstance(node, sympy.Expr) or not node.is_commutative:
        return None
    found = (_of_constant(node) if node.is_number else None) or _by_shape(node)
    return found or None  # no sign at all is left for a term that is nowhere defined


def _of_constant(node: Any) -> Signs | None:
    with flint.ctx.workprec(256):
        try:
            value = Values({}).real(node)
        except NoValue:
            return None
        if value.contains(0) and not value.is_zero():
            return _by_shape(node) or REAL
        return POSITIVE if value > 0 else NEGATIVE if value < 0 else ZERO


def _by_shape(node: Any) -> Signs | None:
    if isinstance(node, sympy.Abs):
        return POSITIVE if within(node.args[0], NONZERO) else NONNEGATIVE
    if isinstance(node, sympy.KroneckerDelta):
        return NONNEGATIVE
    if is_definite(node):
        return _over_range(node)
    parts = [piece for piece, _ in node.args] if isinstance(node, sympy.Piecewise) else node.args
    known = [found for each in parts if (found := signs(each)) is not None]
    if not parts or len(known) < len(parts):
        return REAL if isinstance(node, sympy.re | sympy.im) else None
    if node.is_Add:
        return _of_sum(node, frozenset().union(*known), strict=any(0 not in each for each in known))
    if node.is_Pow:
        return _of_power(node, *known)
    if isinstance(node, sympy.Piecewise):
        return frozenset().union(*known)
    if isinstance(node, sympy.Mul | sympy.Max | sympy.Min):
        combine: Any = operator.mul if node.is_Mul else max if isinstance(node, sympy.Max) else min
        return reduce(lambda ours, theirs: frozenset(combine(a, b) for a in ours for b in theirs), known)
    return _of_function(node, *known)


def _of_sum(node: Any, of_terms: Signs, *, strict: bool) -> Signs:
    if not of_terms >= NONZERO:
        return of_terms - ZERO if strict else of_terms
    for direction in (1, -1):
        if (least := _least(node, direction)) is not None and least >= 0:
            return frozenset({direction} if least > 0 else {direction, 0})
    return REAL


def _least(node: Any, direction: int) -> Any:
    """A fraction that is at most direction · node, by the fact that a positive integer is at least 1."""
    if node.is_Rational:
        return direction * node
    if node.is_Add:
        bounds = [_least(each, direction) for each in node.args]
        return None if any(each is None for each in bounds) else sum(bounds)
    if node.is_Mul and len(node.args) > 1 and node.args[0].is_Rational:
        rest = _least(sympy.Mul(*node.args[1:], evaluate=False), direction * (1 if node.args[0] > 0 else -1))
        return None if rest is None else abs(node.args[0]) * rest
    if within(node, frozenset({direction})) and whole(node):
        return 2 if is_unknown(node) and (ordinary(node).is_prime or ordinary(node).is_even) else 1
    return 0 if within(node, frozenset({direction, 0})) else None


def _of_power(node: Any, base: Signs, exponent: Signs) -> Signs | None:
    if node.exp.is_Integer:
        found = frozenset(sign ** (2 - node.exp.p % 2) for sign in base) if node.exp else POSITIVE
    elif base <= NONNEGATIVE or whole(node.exp):
        found = base | POSITIVE
    else:
        return None
    return found - ZERO if exponent <= NONPOSITIVE else found


def _of_function(node: Any, first: Signs, *others: Signs) -> Signs | None:
    """The signs of a function whose arguments are real."""
    argument = node.args[0]
    match node:
        case sympy.exp() | sympy.cosh() | sympy.erfc():
            return POSITIVE
        case sympy.log() if not others and first <= NONNEGATIVE:
            return signs(argument - 1)
        case sympy.floor():
            return first | ZERO if 1 in first else first
        case sympy.ceiling():
            return first | ZERO if -1 in first else first
        case sympy.Mod():
            return others[0] | ZERO
        case sympy.im():
            return ZERO
        case sympy.Heaviside():
            return NONNEGATIVE | others[0]
        case sympy.gamma() | sympy.factorial():
            return (
                POSITIVE if within(argument + int(isinstance(node, sympy.factorial)), POSITIVE) else NONZERO
            )
        case sympy.binomial():
            return _of_binomial(*node.args)
        case sympy.harmonic() if first <= NONNEGATIVE and (not others or whole(argument)):
            return first
        case sympy.beta() if first <= POSITIVE and all(each <= POSITIVE for each in others):
            return POSITIVE
        case sympy.sin() | sympy.cos() | sympy.tan() | sympy.cot() | sympy.sec() | sympy.csc() | sympy.sinc():
            return REAL
        case sympy.loggamma() if first <= POSITIVE:
            return REAL
    return first if isinstance(node, _SAME_SIGN) else None


def _of_binomial(top: Any, bottom: Any) -> Signs:
    if all(within(each, NONNEGATIVE) for each in (bottom, top - bottom)):
        return POSITIVE
    return NONNEGATIVE if whole(top) and whole(bottom) and within(top, NONNEGATIVE) else REAL


def _over_range(node: Any) -> Signs | None:
    term, index, low, high = outermost(node)
    of_term = signs(term) if is_ranged(index) else None
    if of_term is None or not all(end in INFINITIES or within(end, REAL) for end in (low, high)):
        return None
    if isinstance(node, sympy.Product):
        return of_term | POSITIVE if low not in INFINITIES and high not in INFINITIES else REAL
    if low in INFINITIES or high in INFINITIES or of_term >= NONZERO:
        return REAL
    length = signs(high - low + int(isinstance(node, sympy.Sum)))
    return frozenset(a * b for a in of_term for b in length or REAL)
