"""A sympy expression's value at a point, as a fraction or a complex ball.

Sympy only supplies the tree. Neither its rewriting, nor rounding, nor a pole can fake a sign.
"""

import math
import operator
from functools import lru_cache, reduce
from typing import Any

import flint
import mpmath
import sympy
from flint import acb, arb, fmpq
from sympy.core.function import AppliedUndef

from claimkit._provers.functions import (
    FUNCTIONS,
    MEROMORPHIC,
    NoValue,
    Number,
    is_exact,
    is_whole,
    power,
    real,
    settled,
)
from claimkit._provers.trees import is_definite, outermost
from claimkit._provers.unknowns import ordinary
from claimkit._terms import DIGITS

__all__ = ["NoValue", "Values", "midpoint", "rational_bounds"]

_CONSTANTS = {
    sympy.pi: arb.pi,
    sympy.E: arb.const_e,
    sympy.I: lambda: acb(0, 1),
    sympy.EulerGamma: arb.const_euler,
    sympy.Catalan: arb.const_catalan,
    sympy.GoldenRatio: lambda: (1 + arb(5).sqrt()) / 2,
}
_SCALE_BITS = 200
_TIE_BITS = 20_000
_TERM_LIMIT = 300  # of all the sums and products at one point
_ARGUMENT_LIMIT = 1000  # of a function that is left to mpmath
_QUADRATURE_BITS = 80
_QUADRATURE: dict[str, Any] = {"rel_tol": 2.0**-50, "abs_tol": 2.0**-50, "eval_limit": 1000, "use_heap": True}
_RELATIONS = {
    "<": (operator.lt, operator.ge),
    "<=": (operator.le, operator.gt),
    ">": (operator.gt, operator.le),
    ">=": (operator.ge, operator.lt),
    "==": (operator.eq, operator.ne),
    "!=": (operator.ne, operator.eq),
}
_CONNECTIVES: dict[Any, Any] = {
    sympy.And: all,
    sympy.Or: any,
    sympy.Not: lambda truths: not truths[0],
    sympy.Implies: lambda truths: truths[1] or not truths[0],
    sympy.ITE: lambda truths: truths[1 if truths[0] else 2],
}


class Values:
    """Evaluates expressions at one point, each shared part once. The point holds sympy's numbers or flint's."""

    def __init__(self, point: dict[Any, Any], terms: list[int] | None = None) -> None:
        self._point = point
        self._known: dict[Any, Number] = {}
        self._terms_left = terms or [_TERM_LIMIT]  # shared with the points of inner indices

    def __call__(self, expression: Any) -> acb:
        return acb(self.number(expression))

    def real(self, expression: Any) -> arb:
        return real(self.number(expression))

    def number(self, node: Any) -> Number:
        value = self._known.get(node)
        if value is None:
            value = self._known[node] = settled(self._compute(node))
        return value

    def gap(self, left: Any, right: Any) -> Number:
        """right − left, which is exact where both sides are."""
        return settled(self.number(right) - self.number(left))

    def holds(self, condition: Any) -> bool:
        if condition is sympy.true or condition is sympy.false:
            return bool(condition)
        if condition.func in _CONNECTIVES:
            return bool(_CONNECTIVES[condition.func]([self.holds(each) for each in condition.args]))
        if not condition.is_Relational:
            raise NoValue
        excess = self._excess(*condition.args)
        true, false = (relation(excess, 0) for relation in _RELATIONS[condition.rel_op])
        if not (true or false):
            raise NoValue
        return bool(true)

    def _excess(self, left: Any, right: Any) -> arb:
        self.real(left), self.real(right)
        excess = real(self.gap(right, left))
        if excess.contains(0) and not excess.is_zero():
            return self._algebraic_excess(left, right)
        return excess

    def _algebraic_excess(self, left: Any, right: Any) -> arb:
        """An algebraic number of degree d and height h that is smaller than 2^(−dh) is zero (Liouville)."""
        degrees: dict[Any, int] = {}
        height = self._height(left, degrees) + self._height(right, degrees) + 1
        if (bits := height * math.prod(degrees.values())) > _TIE_BITS:
            raise NoValue
        with flint.ctx.workprec(2 * bits + flint.ctx.prec):
            excess = real(Values(self._point).gap(right, left))
            return arb(0) if abs(excess) < arb(2) ** -bits else excess

    def _height(self, node: Any, degrees: dict[Any, int]) -> int:
        """A bound on its Weil height, in bits. `degrees` collects the roots that it is made of."""
        if is_exact(value := self.number(node)):
            return int(value.height_bits())
        if isinstance(self._point.get(node), sympy.Basic):
            return self._height(self._point[node], degrees)
        if isinstance(node, sympy.CRootOf):
            degrees[node] = node.poly.degree()
            return sum(abs(int(each)) for each in node.poly.all_coeffs()).bit_length()
        if node.is_Pow and is_exact(exponent := self.number(node.exp)):
            degrees[node.base, int(exponent.q)] = int(exponent.q)
            return int((abs(exponent) * self._height(node.base, degrees)).ceil())
        if isinstance(node, sympy.Add | sympy.Mul | sympy.Abs | sympy.Max | sympy.Min):
            for each in node.args:
                self.real(each)
            return sum(self._height(each, degrees) + 1 for each in node.args)
        raise NoValue

    def _compute(self, node: Any) -> Any:
        if node.is_Rational:
            return fmpq(node.p, node.q)
        if node in self._point:
            given = self._point[node]
            return self.number(given) if isinstance(given, sympy.Basic) else given
        if node.is_Add or node.is_Mul:
            return reduce(operator.add if node.is_Add else operator.mul, map(self.number, node.args))
        if node.is_Pow:
            base, exponent = map(self.number, node.args)
            if base == exponent == 0 and not all(ordinary(each).is_integer for each in node.exp.free_symbols):
                raise NoValue  # 0**0 is 1 only as an empty product
            return power(base, exponent)
        if node.func in FUNCTIONS:
            return FUNCTIONS[node.func](*map(self.number, node.args))
        if node in _CONSTANTS:
            return _CONSTANTS[node]()
        if isinstance(node, sympy.CRootOf):
            return _real_root(node)
        if isinstance(node, sympy.Piecewise):
            for piece, condition in node.args:
                if self.holds(condition):
                    return self.number(piece)
            raise NoValue
        if is_definite(node):
            return self._integral(node) if isinstance(node, sympy.Integral) else self._term_by_term(node)
        return self._by_mpmath(node)

    def _term_by_term(self, node: Any) -> Number:
        term, index, *ends = outermost(node)
        if not all(is_whole(self.number(end)) for end in ends):
            raise NoValue
        start, stop = int(self.number(ends[0]).p), int(self.number(ends[1]).p) + 1
        if abs(stop - start) > self._terms_left[0]:
            raise NoValue
        self._terms_left[0] -= abs(stop - start)
        terms = [
            type(self)({**self._point, index: fmpq(at)}, self._terms_left).number(term)
            for at in range(min(start, stop), max(start, stop))
        ]
        direction = fmpq(1 if start <= stop else -1)
        if isinstance(node, sympy.Sum):
            return direction * sum(terms, fmpq(0))
        return power(settled(reduce(operator.mul, terms, fmpq(1))), direction)

    def _integral(self, node: Any) -> Number:
        term, index, low, high = outermost(node)
        if term.has(sympy.Integral, sympy.I):
            raise NoValue
        point = {symbol: self.number(symbol) for symbol in term.free_symbols - {index}}
        for value in point.values():
            real(value)

        def integrand(at: acb, analytic: bool) -> acb:
            try:
                return (_OffTheAxis if analytic else Values)({**point, index: at})(term)
            except NoValue:
                return acb("nan")

        ends = self.real(low), self.real(high)
        with flint.ctx.workprec(_QUADRATURE_BITS):
            return acb.integral(integrand, *ends, **_QUADRATURE)

    def _by_mpmath(self, node: Any) -> Number:
        """A rarer function of exact fractions, to half the digits that mpmath works with."""
        if not isinstance(node, sympy.Function) or isinstance(node, AppliedUndef | sympy.DiracDelta):
            raise NoValue
        arguments = [self.number(each) for each in node.args]
        if not all(is_exact(each) and abs(each) <= _ARGUMENT_LIMIT for each in arguments):
            raise NoValue
        return _rare_function(node.func, *(sympy.Rational(int(each.p), int(each.q)) for each in arguments))


class _OffTheAxis(Values):
    """Evaluates a real integrand on a complex ball, as Arb needs. It has a value only if it is analytic there."""

    def _compute(self, node: Any) -> Any:
        if node.is_Atom or node.is_Add or node.is_Mul or node.func in MEROMORPHIC:
            return super()._compute(node)
        if isinstance(node, sympy.Piecewise | sympy.Sum | sympy.Product):
            return super()._compute(node)
        if not (node.is_Pow or node.func in FUNCTIONS):
            raise NoValue
        parts = [acb(self.number(each)) for each in node.args]
        if node.is_Pow or node.func is sympy.log:
            has_cut = not (node.is_Pow and is_whole(self.number(node.exp)))
            if has_cut and not all(each.real > 0 for each in (parts[:1] if node.is_Pow else parts)):
                raise NoValue
            return super()._compute(node)
        if node.func is sympy.atan and (abs(parts[0].imag) < 1 or not parts[0].real.contains(0)):
            return parts[0].atan()
        if node.func is sympy.Abs:
            return parts[0].real_abs(analytic=True)
        if node.func in (sympy.Max, sympy.Min):
            choose = acb.real_max if node.func is sympy.Max else acb.real_min
            return reduce(lambda first, second: choose(first, second, analytic=True), parts)
        if node.func in (sympy.floor, sympy.ceiling, sympy.sign):
            level = settled(FUNCTIONS[node.func](acb(parts[0].real)))
            if is_exact(level):
                return level
        raise NoValue

    def _excess(self, left: Any, right: Any) -> arb:
        return acb(self.gap(right, left)).real


def _real_root(node: Any) -> arb:
    """Sympy numbers the real roots first, from the least."""
    polynomial: Any = flint.fmpz_poly([int(each) for each in reversed(node.poly.all_coeffs())])
    roots = sorted(root.real for root, _ in polynomial.complex_roots() if root.imag.is_zero())
    if node.index >= len(roots):
        raise NoValue
    return roots[node.index]


@lru_cache(maxsize=1024)
def _rare_function(function: Any, *arguments: Any) -> arb:
    try:
        value = function(*arguments, evaluate=False).evalf(2 * DIGITS, strict=True)
    except (ArithmeticError, TypeError, ValueError, NotImplementedError) as error:
        raise NoValue from error
    if not value.is_Float or value.is_zero:
        raise NoValue
    with flint.ctx.workdps(2 * DIGITS):
        return arb(str(value)) * arb(1, 10.0**-DIGITS)


@lru_cache(maxsize=1024)
def rational_bounds(constant: Any) -> tuple[Any, Any] | None:
    """Two fractions around a real constant, about twelve digits apart; None if it is out of scale."""
    with flint.ctx.workprec(128):
        try:
            value = Values({}).real(constant)
        except NoValue:
            return None
        mantissa, exponent = map(int, abs(value).upper().man_exp())
        if abs(size := mantissa.bit_length() + exponent) > _SCALE_BITS:
            return None
        scaled, unit = value * arb(2) ** (40 - size), sympy.Integer(2) ** (size - 40)
        low, high = scaled.lower().floor().fmpz(), scaled.upper().ceil().fmpz()
        return int(low) * unit, int(high) * unit


def midpoint(value: arb) -> mpmath.mpf:
    """A ball's midpoint with all its digits, whatever mpmath's working precision."""
    mantissa, exponent = value.mid().man_exp()
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(int(mantissa), int(exponent)))
