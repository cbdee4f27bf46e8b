"""Sympy terms and conditions as z3 formulas over the reals.

A term that is no polynomial becomes a new variable. Each fact about it is guarded by the condition under which it
is defined, so the true values at any point of the domain satisfy all facts, and `unsat` is a proof.
"""

import math
import operator
from functools import reduce
from typing import Any

import sympy
import z3

from claimkit._provers.axioms import Functions
from claimkit._provers.domain import not_real, undefined
from claimkit._provers.signs import (
    NEGATIVE,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    ZERO,
    is_unknown,
    signs,
    whole,
)
from claimkit._provers.unknowns import ordinary

_DEGREE_LIMIT = 24
_BIT_LIMIT = 10_000  # of a number
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_CONNECTIVES = {sympy.And: z3.And, sympy.Or: z3.Or, sympy.Not: z3.Not, sympy.Implies: z3.Implies}
_SIGNS = {POSITIVE: ">", NONNEGATIVE: ">=", NEGATIVE: "<", NONPOSITIVE: "<=", NONZERO: "!=", ZERO: "=="}
_TOTAL: tuple[Any, ...] = (
    sympy.Add,
    sympy.Mul,
    sympy.Abs,
    sympy.Max,
    sympy.Min,
    sympy.sign,
    sympy.floor,
    sympy.ceiling,
)
_TOTAL += (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.tanh, sympy.atan, sympy.asinh)
_TOTAL += (sympy.re, sympy.im, sympy.conjugate)


class Unsupported(Exception):
    """A term that cannot be taken for a real number; the message says why."""


class Encoding:
    """One question, in a context of its own so that earlier ones cannot change its answer.

    Args:
        whole: whether integers are integers. Otherwise they range over the reals, which nlsat needs.
    """

    def __init__(self, *, whole: bool) -> None:
        self.context, self.whole = z3.Context(), whole
        self.facts: list[Any] = []
        self.symbols: dict[Any, Any] = {}
        self.has_integers = False
        self.digits = 0  # of the longest number
        self.functions = Functions(self)
        self._terms: dict[Any, Any] = {}
        self._variables = 0

    def number(self, value: Any) -> Any:
        if (
            sum(abs(part).bit_length() for part in (int(value.numerator), int(value.denominator)))
            > _BIT_LIMIT
        ):
            raise Unsupported("a number is too long for z3")
        self.digits = max(self.digits, len(str(value)))
        return (z3.IntVal if self.whole and value == int(value) else z3.RealVal)(str(value), self.context)

    def variable(self, *, integer: bool = False) -> Any:
        self._variables += 1
        self.has_integers |= integer
        name = f"v{self._variables}"
        return (z3.Int if integer and self.whole else z3.Real)(name, self.context)

    def all(self, conditions: Any) -> Any:
        return z3.And(*conditions, z3.BoolVal(True, self.context))

    def holds(self, condition: Any) -> Any:
        if condition in (sympy.true, sympy.false):
            return z3.BoolVal(bool(condition), self.context)
        if condition.is_Relational:
            return _RELATIONS[condition.rel_op](self.term(condition.lhs), self.term(condition.rhs))
        if condition.func not in _CONNECTIVES:
            raise Unsupported(f"{condition} is not made of relations with And, Or, Not and Implies")
        return _CONNECTIVES[condition.func](*map(self.holds, condition.args))

    def defined(self, node: Any) -> Any:
        """The formula that says that the node and each of its parts has a real value."""
        if isinstance(node, sympy.Piecewise):
            rest = z3.BoolVal(False, self.context)
            for piece, condition in reversed(node.args):
                rest = z3.And(
                    self.defined(condition), z3.If(self.holds(condition), self.defined(piece), rest)
                )
            return rest
        if not isinstance(node, sympy.Expr) or isinstance(node, _TOTAL) or _is_polynomial_binomial(node):
            return self.all(map(self.defined, node.args))
        if (own := self._own_domain(node)) is None:
            self.term(node)
            return self.all([])
        return self.all([own, *map(self.defined, node.args)])

    def _own_domain(self, node: Any) -> Any:
        if node.is_Pow:
            base, exponent = map(self.term, node.args)
            if whole(node.exp):
                return z3.Or(base != 0, exponent >= 0)
            return z3.Or(base > 0, z3.And(base == 0, exponent > 0))
        if isinstance(node, sympy.Mod):
            return self.term(node.args[1]) != 0
        return self.functions.domain(node)

    def term(self, node: Any) -> Any:
        if node not in self._terms:
            self._terms[node] = self._translate(node)
        return self._terms[node]

    def _translate(self, node: Any) -> Any:
        if not isinstance(node, sympy.Expr) or node.is_Matrix or not node.is_commutative:
            raise Unsupported(f"{node} is not a number")
        if node.is_Rational:
            return self.number(node)
        if node.is_Add or node.is_Mul:
            return reduce(operator.add if node.is_Add else operator.mul, map(self.term, node.args))
        if node.is_Pow and node.exp.is_Rational and max(abs(node.exp.p), node.exp.q) <= _DEGREE_LIMIT:
            return self._power(node.base, node.exp)
        if isinstance(node, sympy.Piecewise):
            value = self.number(0)
            for piece, condition in reversed(node.args):
                value = z3.If(self.holds(condition), self.term(piece), value)
            return value
        if isinstance(node, sympy.Max | sympy.Min):
            beats = operator.ge if isinstance(node, sympy.Max) else operator.le
            return reduce(lambda a, b: z3.If(beats(a, b), a, b), map(self.term, node.args))
        if isinstance(node, sympy.Abs | sympy.sign):
            inner = self.term(node.args[0])
            size = inner if isinstance(node, sympy.Abs) else self.number(1)
            return z3.If(inner > 0, size, z3.If(inner < 0, -size, self.number(0)))
        if isinstance(node, sympy.re | sympy.im | sympy.conjugate):
            return self.term(node.args[0]) * int(not isinstance(node, sympy.im))
        if _is_polynomial_binomial(node):
            top, count = self.term(node.args[0]), int(node.args[1])
            share = self.number(sympy.Rational(1, math.factorial(count)))
            return reduce(operator.mul, (top - step for step in range(count)), share)
        if isinstance(node, sympy.floor):
            return self._floor(self.term(node.args[0]))
        if isinstance(node, sympy.ceiling):
            return -self._floor(-self.term(node.args[0]))
        if isinstance(node, sympy.Mod):
            value, modulus = node.args
            fixed = modulus.is_Rational and modulus != 0
            inverse = self.number(1 / modulus) if fixed else self.inverse(self.term(modulus))
            return self.term(value) - self.term(modulus) * self._floor(self.term(value) * inverse)
        known = self.functions.term(node)
        return self._unknown(node) if known is None else known

    def inverse(self, value: Any) -> Any:
        if (key := ("inverse", value.get_id())) not in self._terms:
            inverse = self._terms[key] = self.variable()
            self.facts.append(z3.Or(value == 0, inverse * value == 1))
        return self._terms[key]

    def _power(self, base: Any, exponent: Any) -> Any:
        value = self.term(base)
        if exponent.q > 1:
            if (key := ("root", base, exponent.q)) not in self._terms:
                root = self._terms[key] = self.variable()
                self.facts += [root >= 0, z3.Or(value < 0, self.raised(root, exponent.q) == value)]
            value = self._terms[key]
        return self.raised(value if exponent.p >= 0 else self.inverse(value), abs(exponent.p))

    def raised(self, value: Any, times: int) -> Any:
        return reduce(operator.mul, [value] * times) if times else self.number(1)

    def _floor(self, value: Any) -> Any:
        below = self.variable(integer=True)
        self.facts += [below <= value, value < below + 1, z3.Or(value < 0, below >= 0)]
        self.facts.append(z3.Or(value < 1, below >= 1))
        return below

    def _unknown(self, node: Any) -> Any:
        """A symbol with its declared range, or a term of which only the signs are used."""
        if doubt := undefined(node) or not_real(node):
            raise Unsupported(doubt)
        declared = ordinary(node) if is_unknown(node) else None
        if declared is not None and (declared.is_even or declared.is_odd):
            value = 2 * self.variable(integer=True) + int(bool(declared.is_odd))
        else:
            value = self.variable(integer=whole(node))
        if (possible := signs(node)) in _SIGNS:
            self.facts.append(_RELATIONS[_SIGNS[possible]](value, 0))
        if whole(node):
            is_prime = declared is not None and declared.is_prime
            self.facts.append(value >= 2 if is_prime else z3.Or(value >= 1, value == 0, value <= -1))
        if node.is_Symbol:
            self.symbols[node] = value
        elif node.is_number:
            self.facts += self.functions.enclosure(node, value)
        return value


def _is_polynomial_binomial(node: Any) -> bool:
    return isinstance(node, sympy.binomial) and node.args[1].is_Integer and 0 <= node.args[1] <= _DEGREE_LIMIT
