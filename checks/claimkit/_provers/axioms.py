"""All that z3 is told of the transcendental functions, whose values are new variables to it.

An exponential, a logarithm and a symbolic power each give a point (a, eᵃ) on one curve, and so share their axioms.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Any, Protocol

import sympy
import z3

from claimkit._provers.normal_forms import of_modest_degree, plain
from claimkit._provers.values import rational_bounds
from claimkit._provers.work import attempt

_MULTIPLE_LIMIT = 6
_ARGUMENT_LIMIT = 60  # beyond it, a rational bound on eᵃ has too many digits to be of use


@dataclass(frozen=True)
class _OnCurve:
    """Wherever `guard` holds, value = exp(argument)."""

    argument: Any
    value: Any
    guard: Any
    is_logarithm: bool = False


class Translator(Protocol):
    """What the axioms need of the encoding that they belong to."""

    facts: list[Any]

    def term(self, node: Any) -> Any: ...
    def number(self, value: Any) -> Any: ...
    def variable(self) -> Any: ...
    def all(self, conditions: Any) -> Any: ...
    def inverse(self, value: Any) -> Any: ...
    def raised(self, value: Any, times: int) -> Any: ...


class Functions:
    """The transcendental terms of one question to z3, and the axioms that relate their values."""

    def __init__(self, encoding: Translator) -> None:
        self._to = encoding
        self._points: list[_OnCurve] = []
        self._exponentials: dict[Any, Any] = {}
        self._logarithms: dict[Any, Any] = {}
        self._circle: dict[Any, tuple[Any, Any]] = {}
        self._sharper: list[Any] = []

    def domain(self, node: Any) -> Any:
        """Where a function with a restricted domain is real; None for any other term."""
        if isinstance(node, sympy.log) and len(node.args) == 1:
            return self._to.term(node.args[0]) > 0
        if isinstance(node, sympy.tan | sympy.cot):
            return self._on_circle(node.args[0])[isinstance(node, sympy.tan)] != 0
        if isinstance(node, sympy.asin | sympy.acos | sympy.atanh):
            square = self._to.raised(self._to.term(node.args[0]), 2)
            return square < 1 if isinstance(node, sympy.atanh) else square <= 1
        return None

    def term(self, node: Any) -> Any:
        """The value of a function that has axioms; None for any other term."""
        to = self._to
        if node is sympy.E:
            return self._exp(sympy.S.One)
        if node.is_Pow:
            return self._power(*node.args)
        if not isinstance(node, sympy.Function) or len(node.args) != 1:
            return None
        (inner,) = node.args
        match node:
            case sympy.exp():
                return self._exp(inner)
            case sympy.log():
                return self._log(inner)
            case sympy.sinh() | sympy.cosh() | sympy.tanh():
                up, down = self._exp(inner), to.inverse(self._exp(inner))
                if isinstance(node, sympy.tanh):
                    return (up - down) * to.inverse(up + down)
                return (up + down if isinstance(node, sympy.cosh) else up - down) / 2
            case sympy.asinh():
                return self._log(inner + sympy.sqrt(inner**2 + 1))
            case sympy.atanh():
                return (self._log(1 + inner) - self._log(1 - inner)) / 2
            case sympy.sin() | sympy.cos():
                return self._on_circle(inner)[isinstance(node, sympy.cos)]
            case sympy.tan() | sympy.cot():
                sine, cosine = self._on_circle(inner)
                return sine * to.inverse(cosine) if isinstance(node, sympy.tan) else cosine * to.inverse(sine)
            case sympy.atan() | sympy.asin():
                x, angle, pi = to.term(inner), to.variable(), to.term(sympy.pi)
                small, large = (angle, x) if isinstance(node, sympy.atan) else (x, angle)
                ordered = z3.If(x == 0, angle == 0, z3.And(small * large > 0, small * small < large * large))
                fact = z3.And(ordered, -pi <= 2 * angle, 2 * angle <= pi)
                to.facts.append(fact if isinstance(node, sympy.atan) else z3.Or(x * x > 1, fact))
                to.facts += self.enclosure(node, angle)
                return angle
            case sympy.acos():
                return to.term(sympy.pi) / 2 - to.term(sympy.asin(inner, evaluate=False))
        return None

    def enclosure(self, node: Any, value: Any) -> list[Any]:
        bounds = rational_bounds(node) if node.is_number else None
        return [self._to.number(bounds[0]) <= value, value <= self._to.number(bounds[1])] if bounds else []

    def _exp(self, argument: Any) -> Any:
        if argument in self._exponentials:
            return self._exponentials[argument]
        to, value = self._to, self._to.variable()
        self._points.append(_OnCurve(to.term(argument), value, to.all([])))
        to.facts += [value > 0, *self.enclosure(sympy.exp(argument, evaluate=False), value)]
        for other, known in self._exponentials.items():
            ratio = plain(argument) / plain(other)
            ratio = (
                ratio
                if ratio.is_Rational or not of_modest_degree(ratio)
                else attempt(sympy.cancel, ratio) or ratio
            )
            if ratio.is_Rational and max(abs(ratio.p), ratio.q) <= _MULTIPLE_LIMIT:
                ours, theirs = to.raised(value, ratio.q), to.raised(known, abs(ratio.p))
                guard = to.term(argument) * ratio.q == to.term(other) * ratio.p
                to.facts.append(z3.Implies(guard, ours == theirs if ratio > 0 else ours * theirs == 1))
        self._exponentials[argument] = value
        return value

    def _log(self, value: Any) -> Any:
        if value in self._logarithms:
            return self._logarithms[value]
        to = self._to
        inner, logarithm = to.term(value), self._logarithms.setdefault(value, to.variable())
        self._points.append(_OnCurve(logarithm, inner, inner > 0, is_logarithm=True))
        to.facts += self.enclosure(sympy.log(value, evaluate=False), logarithm)
        if value.is_Rational and value > 0 and max(value.p, value.q) < 10**6:
            powers = [(sympy.Integer(p), sympy.Integer(k)) for p, k in sympy.factorrat(value).items()]
        else:
            powers = [each.as_base_exp() for each in sympy.Mul.make_args(value)]
        if powers != [(value, 1)]:
            guard = to.all(to.term(base) > 0 for base, _ in powers)
            parts = [to.term(k) * (1 if base is sympy.E else self._log(base)) for base, k in powers]
            to.facts.append(z3.Implies(guard, logarithm == sum(parts)))
        return logarithm

    def _power(self, base: Any, exponent: Any) -> Any:
        to = self._to
        b, e, value = to.term(base), to.term(exponent), to.variable()
        self._points.append(_OnCurve(e * self._log(base), value, b > 0))
        tangent = 1 + e * (b - 1)  # at b = 1, where bᵉ is concave in b for 0 ≤ e ≤ 1 and otherwise convex
        to.facts += [
            z3.Implies(z3.And(b == 0, e > 0), value == 0),
            z3.Implies(e == 0, value == 1),
            z3.Implies(e == 1, value == b),
            z3.Implies(b > 0, z3.If(z3.And(e >= 0, e <= 1), value <= tangent, value >= tangent)),
            *self.enclosure(sympy.Pow(base, exponent, evaluate=False), value),
        ]
        shift, rest = exponent.as_coeff_Add()
        if shift.is_Integer and shift != 0 and rest != 0:
            parts = [to.term(sympy.Pow(base, each, evaluate=False)) for each in (shift, rest)]
            to.facts.append(z3.Implies(b > 0, value == parts[0] * parts[1]))
        return value

    def _on_circle(self, angle: Any) -> tuple[Any, Any]:
        if angle not in self._circle:
            to = self._to
            x, pi, sine, cosine = to.term(angle), to.term(sympy.pi), to.variable(), to.variable()
            self._circle[angle] = sine, cosine
            to.facts += [
                sine * sine + cosine * cosine == 1,
                z3.Implies(x == 0, z3.And(sine == 0, cosine == 1)),
                z3.Implies(
                    x > 0, z3.And(sine < x, z3.Implies(x < pi, sine > 0), z3.Implies(x == pi, sine == 0))
                ),
                z3.Implies(x < 0, z3.And(sine > x, z3.Implies(x > -pi, sine < 0))),
                z3.Implies(z3.And(-pi < 2 * x, 2 * x < pi), cosine > 0),
                z3.Implies(z3.Or(2 * x == pi, 2 * x == -pi), cosine == 0),
                *self.enclosure(sympy.sin(angle, evaluate=False), sine),
                *self.enclosure(sympy.cos(angle, evaluate=False), cosine),
            ]
            self._sharper += [2 * cosine >= 2 - x * x, x * (6 * sine - 6 * x + x * x * x) >= 0]
        return self._circle[angle]

    @property
    def used(self) -> bool:
        return bool(self._points or self._circle)

    def axioms(self, *, sharp: bool) -> list[Any]:
        """Tangents at 0 and monotonicity; if `sharp`, also Taylor and Padé bounds, tangents and products."""
        found = list(self._sharper) if sharp else []
        for point in self._points:
            a, e = point.argument, point.value
            bounds = [e > 0, z3.If(a == 0, e == 1, z3.And(e > 1 + a, e * (1 - a) < 1))]
            if sharp:
                pade, sinh = 2 + a - e * (2 - a), e * e - 1 - 2 * a * e
                bounds.append(z3.If(a >= 0, z3.And(pade >= 0, sinh >= 0), z3.And(pade < 0, sinh < 0)))
                if not point.is_logarithm:
                    bounds.append(6 * e >= 6 + 6 * a + 3 * a * a + a * a * a)
            found.append(z3.Implies(point.guard, z3.And(bounds)))
        for p, q in combinations(self._points, 2):
            step = q.argument - p.argument
            related = [(step > 0) == (q.value > p.value), (step < 0) == (q.value < p.value)]
            if sharp:
                related += [q.value >= p.value * (1 + step), p.value >= q.value * (1 - step)]
            found.append(z3.Implies(z3.And(p.guard, q.guard), z3.And(related)))
        for (a, first), (b, second) in combinations(self._exponentials.items(), 2):
            for c, third in self._exponentials.items():
                if sympy.expand(plain(a + b - c)) == 0:
                    guard = self._to.term(a) + self._to.term(b) == self._to.term(c)
                    found.append(z3.Implies(guard, first * second == third))
        return found

    def near(self, model: Any) -> list[Any]:
        """The bounds 1 + h ≤ eʰ ≤ 1/(1 − h), moved to the arguments in z3's last solution, to rule it out if wrong."""
        found = []
        for point in self._points:
            known = model.eval(point.value if point.is_logarithm else point.argument, model_completion=True)
            if not z3.is_rational_value(known := known.approx(9) if z3.is_algebraic_value(known) else known):
                continue
            at = sympy.Rational(known.as_fraction())
            if point.is_logarithm and at <= 0:
                continue
            at = sympy.Rational((sympy.log(at) if point.is_logarithm else at).evalf(15)).limit_denominator(64)
            if abs(at) <= _ARGUMENT_LIMIT and (bounds := rational_bounds(sympy.exp(at))):
                step, (low, high) = point.argument - self._to.number(at), map(self._to.number, bounds)
                between = z3.And(point.value >= low * (1 + step), point.value * (1 - step) <= high)
                found.append(z3.Implies(point.guard, between))
        return found
