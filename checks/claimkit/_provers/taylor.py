"""The sign of an analytic function of one variable on a closed interval, by Taylor remainders in Arb."""

import operator
from collections.abc import Iterator
from functools import cache, reduce
from typing import Any

import flint
import sympy
from flint import arb, arb_series

from claimkit._provers.algebra import is_zero
from claimkit._provers.values import NoValue, Values, rational_bounds

_TERMS = 10
_BITS = 256
_BOX_LIMIT = 600
_GUESS_DEPTH = 10  # halvings before a tight point is suspected
_DEPTH_LIMIT = 60
_SERIES = (sympy.exp, sympy.log, sympy.sin, sympy.cos, sympy.atan, sympy.asin, sympy.acos)
_HYPERBOLIC = (sympy.sinh, sympy.cosh, sympy.tanh)


def unsettled_point(gap: Any, x: Any, low: Any, high: Any) -> Any:
    """Where gap ≥ 0 on [low, high] could not be shown; None if it holds throughout."""
    before, flint.ctx.cap = flint.ctx.cap, _TERMS
    try:
        with flint.ctx.workprec(_BITS):
            return _Subdivision(gap, x, low, high).run()
    finally:
        flint.ctx.cap = before


class _Subdivision:
    def __init__(self, gap: Any, x: Any, low: Any, high: Any) -> None:
        self.gap, self.x, self.low, self.high = gap, x, low, high
        self.orders: dict[Any, int] = {}

    def run(self) -> Any:
        ends = [(end, end) if end.is_Rational else rational_bounds(end) for end in (self.low, self.high)]
        for end, bounds in zip((self.low, self.high), ends, strict=True):
            if bounds is None or self._coefficients(_ball(end)) is None:
                return end
            self._examine(end)
        pending = [(ends[0][0], ends[1][1], 0)]  # type: ignore[index]
        for _ in range(_BOX_LIMIT):
            low, high, depth = pending.pop()
            middle, box = (low + high) / 2, _ball(low).union(_ball(high))
            centre = self._coefficients(_ball(middle))
            if depth >= _GUESS_DEPTH:
                for guess in _simple_numbers(middle, 4 * (high - low)):
                    self._examine(guess)
            if not (self._clear(box, _ball(middle), centre) or any(self._rises(box, p) for p in self.orders)):
                if depth == _DEPTH_LIMIT or centre is None or centre[0] < 0:
                    return middle
                pending += [(middle, high, depth + 1), (low, middle, depth + 1)]
            if not pending:
                return None
        return middle

    def _clear(self, box: arb, middle: arb, centre: list[arb] | None) -> bool:
        """Whether the gap is positive on the box, by Lagrange's remainder of some order."""
        whole = self._coefficients(box)
        if whole is None or centre is None:
            return False
        known, power = arb(0), arb(1)
        for at_centre, anywhere in zip(centre, whole, strict=True):
            if known + anywhere * power > 0:
                return True
            known, power = known + at_centre * power, power * (box - middle)
        return False

    def _rises(self, box: arb, point: Any) -> bool:
        """With m derivatives exactly zero at p, the gap is (x − p)ᵐ times the next coefficient between p and x."""
        order = self.orders[point]
        whole = self._coefficients(box.union(_ball(point))) if order else None
        if whole is None:
            return False
        if order % 2 == 0 or point == self.low:
            return bool(whole[order] > 0)
        return bool(point == self.high and whole[order] < 0)

    def _examine(self, point: Any) -> None:
        """Count the derivatives that vanish at the point. A ball around zero only says which to try."""
        if point in self.orders:
            return
        order, derivative = 0, self.gap
        for coefficient in (self._coefficients(_ball(point)) or [])[:-1]:
            if not (coefficient.contains(0) and is_zero(derivative.subs(self.x, point))):
                break
            order, derivative = order + 1, derivative.diff(self.x)
        self.orders[point] = order

    def _coefficients(self, at: arb) -> list[arb] | None:
        """Enclosures of the Taylor coefficients at every point of a ball, if the gap is analytic there."""

        @cache
        def series(node: Any) -> arb_series:
            result = compute(node)
            if not all(each.is_finite() for each in result.coeffs()):
                raise NoValue
            return result

        def compute(node: Any) -> arb_series:
            if node == self.x or node.is_number:
                return arb_series([at, 1] if node == self.x else [_ball(node)], prec=_TERMS)
            parts = list(map(series, node.args))
            if node.is_Add or node.is_Mul:
                return reduce(operator.add if node.is_Add else operator.mul, parts)
            if node.is_Pow and node.exp.is_Integer and abs(node.exp) <= _BOX_LIMIT:
                return reduce(
                    operator.mul, [parts[0] if node.exp > 0 else _inverse(parts[0])] * abs(node.exp.p)
                )
            if node.is_Pow:
                return (_applied(sympy.log, parts[0]) * parts[1]).exp()
            return _applied(node.func, parts[0])

        try:
            result = series(self.gap)
        except NoValue:
            return None
        known = getattr(result, "prec", _TERMS)  # python-flint 0.7 hides it; no operation above loses a term
        return [result[order] for order in range(_TERMS)] if known >= _TERMS else None


def _applied(function: Any, inner: arb_series) -> arb_series:
    if function is sympy.log and not inner[0] > 0:
        raise NoValue
    if function in (sympy.asin, sympy.acos) and not abs(inner[0]) < 1:
        raise NoValue
    if function in _SERIES:
        return getattr(inner, function.__name__)()
    if function not in _HYPERBOLIC:
        raise NoValue
    up, down = inner.exp(), (-inner).exp()
    if function is sympy.tanh:
        return 1 - 2 * _inverse(up * up + 1)
    return (up + down if function is sympy.cosh else up - down) * arb(0.5)


def _inverse(series: arb_series) -> arb_series:
    if series[0].contains(0):
        raise NoValue
    return series.inv()


def _ball(constant: Any) -> arb:
    return Values({}).real(constant)


def _simple_numbers(near: Any, distance: Any) -> Iterator[Any]:
    for unit, denominator in ((sympy.S.One, 1000), (sympy.pi, 12), (sympy.E, 1), (1 / sympy.E, 1)):
        guess = sympy.Rational((near / unit).evalf(20)).limit_denominator(denominator) * unit
        if abs(_ball(guess - near)) <= _ball(distance):
            yield guess
