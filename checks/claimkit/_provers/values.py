"""A sympy expression's value at a point, as a complex ball. Neither rounding nor a pole can fake its sign."""

import operator
from functools import reduce
from typing import Any

import flint
import mpmath
import sympy
from flint import acb, arb
from sympy.core.function import AppliedUndef

from claimkit._provers.domain import of_modest_degree
from claimkit._terms import DIGITS

_CONSTANTS = {sympy.pi: acb.pi, sympy.E: lambda: acb(1).exp(), sympy.I: lambda: acb(0, 1)}
_COMPLEX = {
    **{
        getattr(sympy, name): name
        for name in ("exp", "log", "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh")
    },
    **{getattr(sympy, name): name for name in ("erf", "erfc", "gamma", "conjugate")},
    sympy.Abs: "__abs__",
}
# On real balls only: these have no complex meaning, or a branch cut on which conventions differ.
_REAL = {
    **{getattr(sympy, name): name for name in ("atan", "asin", "acos", "asinh", "acosh", "atanh", "floor")},
    sympy.ceiling: "ceil",
    sympy.sign: "sgn",
    sympy.Max: "max",
    sympy.Min: "min",
}
_ROOT_BITS = 200
_SUMMED = (sympy.polygamma, sympy.harmonic, sympy.zeta)  # which sympy evaluates term by term, in fractions
_TERM_LIMIT = 1000
_STEPS = (sympy.floor, sympy.ceiling, sympy.sign)
_SMOOTH: tuple[Any, ...] = (
    sympy.exp,
    sympy.log,
    sympy.sin,
    sympy.cos,
    sympy.tan,
    sympy.sinh,
    sympy.cosh,
    sympy.tanh,
)
_SMOOTH += (sympy.atan, sympy.erf, sympy.erfc, sympy.gamma)
_RELATIONS = {
    "<": (operator.lt, operator.ge),
    "<=": (operator.le, operator.gt),
    ">": (operator.gt, operator.le),
    ">=": (operator.ge, operator.lt),
    "==": (operator.eq, operator.ne),
    "!=": (operator.ne, operator.eq),
}


class NoValue(ArithmeticError):
    """The expression is undefined at the point, or cannot be evaluated there."""


class Values:
    """Evaluates expressions at one point, each shared part once."""

    def __init__(self, point: dict[Any, Any]) -> None:
        self._point = point
        self._known: dict[Any, acb] = {}

    def __call__(self, expression: Any) -> acb:
        if expression not in self._known:
            value = acb(self._compute(expression))
            if not value.is_finite():
                raise NoValue
            self._known[expression] = value
        return self._known[expression]

    def real(self, expression: Any) -> arb:
        value = self(expression)
        if not value.imag.is_zero():
            raise NoValue
        return value.real

    def _compute(self, node: Any) -> Any:
        if node.is_Rational:
            return flint.fmpq(node.p, node.q)
        if node in self._point:
            return self(self._point[node])
        if node in _CONSTANTS:
            return _CONSTANTS[node]()
        if isinstance(node, sympy.CRootOf) and node.is_real:
            error = sympy.Rational(1, 2**_ROOT_BITS)
            return self.real(node.eval_rational(dx=error)) + arb(0, 2.0 ** (1 - _ROOT_BITS))
        if node.is_Add or node.is_Mul:
            return reduce(operator.add if node.is_Add else operator.mul, map(self, node.args))
        if node.is_Pow:
            base, exponent = map(self, node.args)
            if not node.exp.is_integer and base.contains(0) and exponent.contains(0):
                raise NoValue
            return base**exponent
        if node.func in _COMPLEX and len(node.args) == 1:
            return getattr(self(node.args[0]), _COMPLEX[node.func])()
        if node.func in _REAL:
            method, arguments = getattr(arb, _REAL[node.func]), [self.real(each) for each in node.args]
            value = reduce(method, arguments) if len(arguments) > 1 else method(*arguments)
            return self._at_step(node, value) if node.func in _STEPS and not value.is_exact() else value
        if isinstance(node, sympy.Piecewise):
            for piece, condition in node.args:
                if self.holds(condition):
                    return self(piece)
            raise NoValue
        return self._by_sympy(node)

    def _at_step(self, node: Any, enclosure: arb) -> Any:
        """Only exact arithmetic can tell on which side of a jump the point lies."""
        argument = node.args[0].xreplace(self._point)
        return self(node.func(argument)) if argument.is_Rational else enclosure

    def holds(self, condition: Any) -> bool:
        if condition in (sympy.true, sympy.false):
            return bool(condition)
        if isinstance(condition, sympy.And | sympy.Or | sympy.Not | sympy.Implies):
            return bool(condition.func(*map(self.holds, condition.args)))
        if not condition.is_Relational:
            raise NoValue
        gap = self.real(condition.lhs) - self.real(condition.rhs)
        if gap.contains(0):
            exact = sympy.sympify((condition.lhs - condition.rhs).xreplace(self._point))
            gap = self.real(exact) if exact.is_Rational else arb(0) if is_zero(exact) else gap
        true, false = (relation(gap, 0) for relation in _RELATIONS[condition.rel_op])
        if not (true or false):
            raise NoValue
        return bool(true)

    def _by_sympy(self, node: Any) -> acb:
        """Sums, integrals and rarer functions: in closed form, or else one function of exact rational numbers."""
        if node.has(AppliedUndef) or not node.free_symbols <= self._point.keys():
            raise NoValue
        for derivative in node.atoms(sympy.Derivative):  # sympy gives a kink or a jump a slope
            parts = derivative.atoms(sympy.Function, sympy.Max, sympy.Min)
            if not all(isinstance(each, _SMOOTH) for each in parts):
                raise NoValue
        if isinstance(node, sympy.Function):
            for each in node.args:
                if isinstance(each, sympy.Expr):
                    self(each)  # sympy would carry on through a pole, and take acot(1/0) for 0
        if isinstance(node, _SUMMED) and any(abs(self(each)) > _TERM_LIMIT for each in node.args):
            raise NoValue
        try:
            exact = node.subs(self._point).doit()
            if exact != node and not exact.has(node.func):
                return self(exact)
            if isinstance(exact, sympy.Function | sympy.NumberSymbol) and all(
                a.is_Rational for a in exact.args
            ):
                value = exact.evalf(2 * DIGITS, strict=True)
                if value.is_Float and value != 0:
                    return acb(arb(str(value)) * arb(1, 10.0**-DIGITS))
        except (ArithmeticError, TypeError, ValueError, NotImplementedError) as error:
            raise NoValue from error
        raise NoValue


def is_zero(value: Any) -> bool:
    """Whether exact algebra shows that a value, known to be defined, is zero."""
    if value.has(sympy.Integral, sympy.Sum):
        value = value.doit()  # as `simplify` would, but only after the degree has been checked
    if (expanded := sympy.expand(value)) == 0:
        return True
    if not value.is_number or value.atoms(sympy.Function, sympy.NumberSymbol):
        # `simplify` would raise a to the power n in n·log(a), however large n is.
        hidden = value.xreplace({each: sympy.Dummy() for each in value.atoms(sympy.log)})
        return of_modest_degree(expanded) and bool(sympy.simplify(hidden) == 0)
    try:
        return bool(sympy.minimal_polynomial(value).is_Symbol)
    except (sympy.polys.polyerrors.BasePolynomialError, NotImplementedError, ZeroDivisionError):
        return False


def rational_bounds(constant: Any) -> tuple[Any, Any] | None:
    """Two fractions around a real constant, about twelve digits apart; None if it is out of scale."""
    with flint.ctx.workprec(128):
        try:
            value = Values({}).real(constant)
        except NoValue:
            return None
        mantissa, exponent = map(int, abs(value).upper().man_exp())
        if abs(size := mantissa.bit_length() + exponent) > _ROOT_BITS:
            return None
        scaled, unit = value * arb(2) ** (40 - size), sympy.Integer(2) ** (size - 40)
        low, high = scaled.lower().floor().fmpz(), scaled.upper().ceil().fmpz()
        return int(low) * unit, int(high) * unit


def midpoint(value: arb) -> mpmath.mpf:
    """With all its digits, whatever mpmath's working precision."""
    mantissa, exponent = value.mid().man_exp()
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(int(mantissa), int(exponent)))
