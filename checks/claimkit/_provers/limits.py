"""Finite limits, by comparing rates of growth."""

from collections.abc import Callable
from typing import Any, NamedTuple

import sympy

from claimkit._provers.domain import undefined
from claimkit._provers.rewriting import tidied
from claimkit._provers.signs import REAL, whole, within
from claimkit._provers.trees import INFINITIES
from claimkit._provers.unknowns import fresh

# Functions f with f(u) ~ u at zero.
_LIKE_IDENTITY = (
    sympy.sin,
    sympy.tan,
    sympy.sinh,
    sympy.tanh,
    sympy.asin,
    sympy.atan,
    sympy.asinh,
    sympy.atanh,
)
_CONTINUOUS = (*_LIKE_IDENTITY, sympy.cos, sympy.cosh, sympy.acos, sympy.erf, sympy.erfc)
_AT_INFINITY = {sympy.atan: sympy.pi / 2, sympy.tanh: sympy.S.One, sympy.erf: sympy.S.One}
_ZERO, _ONE = sympy.S.Zero, sympy.S.One
_CONSTANT = (_ZERO, _ZERO, _ZERO)

Order = tuple[Any, ...]
Sign = Callable[[Any], int | None]


class _Growth(NamedTuple):
    """(factor + o(1)) · exp(at) · tᵇ · log(t)ᶜ as t → ∞, for the order (a, b, c). The factor may be zero."""

    factor: Any
    order: Order = _CONSTANT


class _Unknown(Exception):
    """The rate of growth cannot be determined."""

    pass


def limit(node: Any, x: Any, end: Any, sign: Sign, *, from_below: bool) -> Any:
    """The finite limit of a term that is defined as x nears the end; None if none is shown.

    Args:
        sign: gives the one sign that a term without x takes, or None.
    """
    outwards = 1 if from_below else -1
    t = fresh("t", positive=True, **({"integer": True} if whole(x) else {}))
    near = outwards * t if end in INFINITIES else end - outwards / t
    try:
        value = _Asymptotics(t, sign).limit(tidied(node, {x: near}))
    except _Unknown:
        return None
    return None if value in INFINITIES else value


class _Asymptotics:
    def __init__(self, t: Any, sign: Sign) -> None:
        self._t, self._find_sign = t, sign

    def limit(self, node: Any) -> Any:
        factor, order = self._growth(node)
        direction = self._compare(order, _CONSTANT)
        if direction <= 0:
            return factor if direction == 0 else _ZERO
        if (sign := self._sign(factor)) == 0:
            raise _Unknown
        return sign * sympy.oo

    def _sign(self, value: Any) -> int:
        if (sign := self._find_sign(value)) is None:
            raise _Unknown
        return sign

    def _compare(self, first: Order, second: Order) -> int:
        return next(filter(None, (self._sign(a - b) for a, b in zip(first, second, strict=True))), 0)

    def _growth(self, node: Any) -> _Growth:
        if not node.has(self._t):
            return _Growth(node)
        if node == self._t:
            return _Growth(_ONE, (_ZERO, _ONE, _ZERO))
        if node.is_Add:
            return self._sum(node)
        if node.is_Mul:
            factors, orders = zip(*map(self._growth, node.args), strict=True)
            return _Growth(sympy.Mul(*factors), tuple(sympy.Add(*each) for each in zip(*orders, strict=True)))
        if node.is_Pow:
            return self._power(*node.args)
        if len(node.args) != 1:
            raise _Unknown
        if isinstance(node, sympy.exp | sympy.log):
            return (self._exponential if isinstance(node, sympy.exp) else self._logarithm)(*node.args)
        return self._function(node.func, *node.args)

    def _sum(self, node: Any) -> _Growth:
        lead, *others = map(self._growth, node.args)
        for other in others:
            direction = self._compare(other.order, lead.order)
            lead = (
                other
                if direction > 0
                else lead
                if direction
                else lead._replace(factor=lead.factor + other.factor)
            )
        if lead.factor == 0:
            # The leading terms cancel, and another form may show the next.
            if (expanded := sympy.expand_mul(node, deep=False)) != node:
                return self._growth(expanded)
            constant, varying = node.as_independent(self._t, as_Add=True)
            if isinstance(exponential := varying / -constant if constant != 0 else None, sympy.exp):
                return self._growth(-constant * exponential.exp) if self.limit(exponential.exp) == 0 else lead
        return lead

    def _power(self, base: Any, exponent: Any) -> _Growth:
        if exponent.has(self._t):
            if base.has(self._t) or self._find_sign(base) == 1:
                if self._sign(self._growth(base).factor) != 1:
                    raise _Unknown
                return self._exponential(exponent * tidied(sympy.log(base, evaluate=False)))
            # A base of either sign: the power is of a lower order than that of any larger base.
            larger = (1 + sympy.Abs(base, evaluate=False)) / 2
            if self._sign(1 - larger) != 1 or not within(exponent, REAL) or self.limit(exponent) != sympy.oo:
                raise _Unknown
            return self._exponential(exponent * sympy.log(larger, evaluate=False))._replace(factor=_ZERO)
        factor, order = self._growth(base)
        if not (exponent.is_Integer and exponent > 0):
            sign = self._sign(factor)
            if not (sign > 0 or (whole(exponent) if sign else self._sign(exponent) > 0)):
                raise _Unknown
            factor = factor if sign else _ZERO
        raised = _ZERO if factor == 0 else tidied(sympy.Pow(factor, exponent, evaluate=False))
        return _Growth(raised, tuple(exponent * each for each in order))

    def _exponential(self, exponent: Any) -> _Growth:
        factor, order = self._growth(exponent)
        if self._compare(order, _CONSTANT) <= 0:
            return _Growth(sympy.exp(self.limit(exponent)))
        exponent = sympy.expand_mul(exponent, deep=False)
        for place, scale in enumerate((self._t, sympy.log(self._t))):
            if (rate := exponent.coeff(scale)) != 0 and not rate.has(self._t):
                rest, inner = self._growth(sympy.exp(sympy.expand_mul(exponent - rate * scale, deep=False)))
                return _Growth(rest, tuple(each + rate * int(at == place) for at, each in enumerate(inner)))
        if self._sign(factor) >= 0:
            raise _Unknown
        if self._compare(order, (_ZERO, _ONE, _ZERO)) > 0:
            return _Growth(_ZERO, (-_ONE, _ZERO, _ZERO))
        return _Growth(_ZERO)

    def _logarithm(self, value: Any) -> _Growth:
        factor, order = self._growth(value)
        if self._sign(factor) != 1:
            raise _Unknown
        if self._sign(order[0]):
            return _Growth(order[0], (_ZERO, _ONE, _ZERO))
        if self._sign(order[1]):
            return _Growth(order[1], (_ZERO, _ZERO, _ONE))
        if self._sign(order[2]):
            raise _Unknown
        if factor == 1:
            return self._growth(sympy.together(value - 1))
        return _Growth(tidied(sympy.log(factor, evaluate=False)))

    def _function(self, function: Any, argument: Any) -> _Growth:
        if function not in _CONTINUOUS or not within(argument, REAL):
            raise _Unknown
        value = self.limit(argument)
        if value == 0 and function in _LIKE_IDENTITY:
            return self._growth(argument)
        if value not in INFINITIES:
            if undefined(at_limit := function(value, evaluate=False)):
                raise _Unknown
            return _Growth(tidied(at_limit))
        if function in _AT_INFINITY:
            return _Growth(_AT_INFINITY[function] * (1 if value > 0 else -1))
        if function is sympy.erfc:
            return _Growth(sympy.Integer(0 if value > 0 else 2))
        if function in (sympy.sin, sympy.cos):
            return _Growth(_ZERO, (_ZERO, _ZERO, _ONE))  # a bounded function is o(log t)
        if function in (sympy.sinh, sympy.cosh):
            return self._growth(function(argument).rewrite(sympy.exp))
        raise _Unknown
