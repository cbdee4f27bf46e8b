"""Proofs that a gap is nonnegative, by factors, derivatives, convexity and Taylor remainders.

The work is done on an open box, on which the gap is first shown to be analytic. Where a continuous gap is defined
on the box's boundary, it inherits the sign. Sampled signs only choose what to try.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import flint
import sympy

from claimkit._provers import algebra, smt
from claimkit._provers.algebra import cancels, is_zero
from claimkit._provers.boxes import Box, conditions, cover, less, samples, variable
from claimkit._provers.hints import guesses
from claimkit._provers.limits import limit
from claimkit._provers.normal_forms import of_modest_degree
from claimkit._provers.rewriting import tidied
from claimkit._provers.signs import NEGATIVE, POSITIVE, REAL, whole, within
from claimkit._provers.taylor import unsettled_point
from claimkit._provers.trees import BINDERS, INFINITIES
from claimkit._provers.unknowns import fresh
from claimkit._provers.values import NoValue, Values
from claimkit._provers.witnesses import Point, constant_sides

_GOAL_LIMIT = 48
_DEPTH_LIMIT = 8
_CUT_DEPTH = 4
_SIZE_LIMIT = 160  # operations in one goal
_SMALL = 24  # operations in a transcendental goal that z3 is asked about
_CUTS = [sympy.Rational(*pair) for pair in ((0, 1), (1, 1), (-1, 1), (1, 2), (8, 1), (-8, 1), (1, 16))]
_UNCHECKED = {"check": False, "simplify": False, "rational": False}
_ENTIRE = (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.tanh, sympy.atan, sympy.asinh)
_INVERSES = (sympy.log, sympy.atan, sympy.asin, sympy.acos, sympy.asinh, sympy.atanh)
_CONTINUOUS = (sympy.Add, sympy.Mul, sympy.Pow, sympy.Abs, sympy.tan, *_ENTIRE, *_INVERSES)


class Calculus:
    """One attempt at a proof.

    Attributes:
        stuck: where it failed.
        suspects: points at which a goal was negative or unsettled, to be tried as counterexamples.
    """

    def __init__(self) -> None:
        self.stuck = ""
        self.suspects: list[Point] = []
        self._goals = 0
        self._settled: dict[Any, bool] = {}
        self._images: dict[Any, Any] = {}

    def proves(self, gap: Any, given: Sequence[Any]) -> bool:
        """Whether gap ≥ 0 wherever `given` holds. Every part of the gap must be real there."""
        for node in sympy.preorder_traversal(gap):
            if not (node.is_number or node.is_Symbol or isinstance(node, _CONTINUOUS)):
                return self._fail(f"the term {node} is outside what derivatives and series cover")
            if node.is_Pow and not node.exp.is_number and whole(node.exp):
                continuous = sympy.Or(*(sympy.Gt(each, 0, evaluate=False) for each in node.args))
                if not smt.search(given, failing=continuous, brief=True).impossible:
                    return self._fail(f"{node} jumps where its base and exponent are zero")
        if not all(within(symbol, REAL) for symbol in gap.free_symbols):
            return self._fail("a symbol is not declared real")
        if any(each.is_number for each in gap.atoms(*BINDERS)):
            return self._fail("a sum or an integral has no verified closed form")
        gap = tidied(gap).replace(
            sympy.tan, lambda angle: sympy.sin(angle) / sympy.cos(angle)
        )  # clears its pole
        box, self._images = cover(gap.free_symbols, given)
        return self._from_scratch(tidied(gap, self._images), box)

    def _from_scratch(self, gap: Any, box: Box) -> bool:
        """Prove a gap that is not known to be analytic. A kink or a removable pole is often at 0 or 1."""
        rough = self._rough_part(gap, box)
        if rough is None:
            return self._nonnegative(gap, box, 0)
        if isinstance(rough, sympy.Abs) and self._spend():
            (inner,) = rough.args
            if self._rough_part(inner, box) is None and (sign := self._shown_sign(inner, box, 1)):
                return self._from_scratch(tidied(gap, {rough: sign * inner}), box)
            if _is_subtracted(rough, gap):
                return all(self._from_scratch(tidied(gap, {rough: k * inner}), box) for k in (1, -1))
        for x in sorted(rough.free_symbols, key=str):
            for cut in _CUTS[:2]:
                if _within(cut, box[x]) and self._spend():
                    return all(self._from_scratch(*part) for part in _split(gap, box, x, cut))
        return self._fail(f"{_named(rough)} may have a pole, a kink or no real value for {_described(box)}")

    def _rough_part(self, node: Any, box: Box) -> Any:
        """An innermost term that is not shown to be real and analytic on the box, if there is one."""
        if node.is_Symbol or node.is_Rational:
            return None
        if node.is_number:
            return None if constant_sides(node, node) else node
        for part in node.args:
            if (rough := self._rough_part(part, box)) is not None:
                return rough
        inner = node.args[0]
        if node.is_Add or node.is_Mul or isinstance(node, _ENTIRE):
            return None
        if node.is_Pow and node.exp.is_Integer:
            smooth = node.exp > 0 or _shows(sympy.Ne(inner, 0, evaluate=False), box)
        elif node.is_Pow or isinstance(node, sympy.log):
            smooth = _positive(inner, box)
        else:
            smooth = isinstance(node, sympy.asin | sympy.acos | sympy.atanh) and _positive(1 - inner**2, box)
        return None if smooth else node

    def _nonnegative(self, gap: Any, box: Box, depth: int) -> bool:
        """Prove a gap that is analytic on the box."""
        box = {x: ends for x, ends in box.items() if gap.has(x)}
        if not box:
            return less(sympy.S.Zero, gap) or (not less(gap, sympy.S.Zero) and is_zero(gap))
        key = (gap, tuple(box.items()))
        if key not in self._settled:
            self._settled[key] = False  # while it is open, so that no proof is circular
            self._settled[key] = self._attempt(gap, box, depth)
        return self._settled[key]

    def _attempt(self, gap: Any, box: Box, depth: int) -> bool:
        signs = _signs(gap, box)
        if -1 in signs:
            self._suspect(signs[-1])
            return self._fail(f"the gap is negative at {_placed(signs[-1])}") if depth == 0 else False
        if not signs and is_zero(gap):
            return True
        if depth > _DEPTH_LIMIT or sympy.count_ops(gap) > _SIZE_LIMIT or not self._spend():
            return False
        worth_asking = not gap.atoms(sympy.Function) or sympy.count_ops(gap) <= _SMALL
        if worth_asking and _shows(sympy.Ge(gap, 0, evaluate=False), box):
            return True
        where = _described(box)
        routes = [self._by_factors, self._by_fewer_variables, self._by_derivatives, self._by_cuts]
        if len(box) == 1 and not any(end in INFINITIES for ends in box.values() for end in ends):
            ((x, ends),) = box.items()
            if (point := unsettled_point(gap, x, *ends)) is None:
                return True
            self._suspect({x: point})
            where += f", near {_placed({x: point})}"
            if _signs_at(gap, [{x: point}]).keys() == {-1} and _within(point, ends):
                return self._fail(f"the gap is negative at {_placed({x: point})}") if depth == 0 else False
            if point not in ends:
                routes = [self._by_factors]  # the others would meet the same tight point
        if any(route(gap, box, depth + 1) for route in routes):
            return True
        return (
            self._fail(f"the sign of the gap is not settled for {where}; it is {_named(gap)}")
            if depth == 0
            else False
        )

    def _shown_sign(self, value: Any, box: Box, depth: int) -> int:
        signs = list(_signs(value, box)) or [1]
        return signs[0] if len(signs) == 1 and self._nonnegative(signs[0] * value, box, depth) else 0

    def _by_factors(self, gap: Any, box: Box, depth: int) -> bool:
        """Prove the sign of each factor. Each is analytic and not identically zero, so isolated zeros do no harm."""
        if not of_modest_degree(sympy.expand(gap)):
            return False
        constant, product = sympy.factor(sympy.together(gap)).as_coeff_Mul()
        factors = [each.args if each.is_Pow and each.exp.is_Integer else (each, 1) for each in product.args]
        if not product.is_Mul:
            factors = [product.args] if product.is_Pow and product.exp.is_Integer else []
        if not factors or any(self._rough_part(base, box) is not None for base, _ in factors):
            return False
        odd = [base for base, power in factors if power % 2]
        if any(len(_signs(base, box)) != 1 for base in odd):
            return False
        sign = sympy.sign(constant)
        for base in odd:
            sign = sign and sign * self._shown_sign(base, box, depth)
        return bool(sign > 0)

    def _by_fewer_variables(self, gap: Any, box: Box, depth: int) -> bool:
        """Prove it in fewer variables: by homogeneity, or as some occur only within one term."""
        for reduced, smaller in _reductions(gap, box):
            if self._rough_part(reduced, smaller) is None and self._nonnegative(reduced, smaller, depth):
                return True
        return False

    def _by_derivatives(self, gap: Any, box: Box, depth: int) -> bool:
        for form in self._forms(gap, box):
            for x in sorted(box, key=lambda x: (form.count(x), x.name)):
                slope = form.diff(x)
                if self._monotone(form, slope, x, box, depth) or self._curved(form, slope, x, box, depth):
                    return True
        return False

    def _forms(self, gap: Any, box: Box) -> Iterator[Any]:
        """Analytic functions with the gap's sign; first those whose derivative loses a transcendental term."""
        terms = sympy.Add.make_args(gap)
        for term in terms:
            constant, power = term.as_coeff_Mul()
            if len(terms) > 1 and any(_is_exponential(each) for each in sympy.Mul.make_args(power)):
                sign = sympy.sign(constant)
                alone, rest = sign * term, sign * (term - gap)
                if _positive(alone, box) and _positive(rest, box):
                    yield sign * (_logarithm(alone, box) - _logarithm(rest, box))
        for inverse in sorted(gap.atoms(*_INVERSES), key=sympy.default_sort_key):
            marker = sympy.Dummy()
            marked = gap.xreplace({inverse: marker})
            weight = marked.diff(marker)
            if inverse.is_number or weight.is_number or weight.has(marker):
                continue
            for sign in (1, -1):
                if _positive(sign * weight, box):
                    yield sign * (inverse + marked.xreplace({marker: sympy.S.Zero}) / weight)
        yield gap

    def _monotone(self, gap: Any, slope: Any, x: Any, box: Box, depth: int) -> bool:
        signs = list(_signs(slope, box))
        return (
            len(signs) == 1
            and self._starts(gap, x, signs[0] < 0, box, depth)
            and self._nonnegative(signs[0] * slope, box, depth)
        )

    def _curved(self, gap: Any, slope: Any, x: Any, box: Box, depth: int) -> bool:
        """Prove it by curvature: a concave gap is least at an end, and a convex one where its slope is zero."""
        bend = slope.diff(x)
        signs = list(_signs(bend, box))
        if signs == [-1]:
            ends = (self._starts(gap, x, upper, box, depth) for upper in (False, True))
            return all(ends) and self._nonnegative(-bend, box, depth)
        if signs != [1]:
            return False
        low, high = box[x]
        for point in _stationary_guesses(slope, x, box):
            inside = (low in INFINITIES or _positive(point - low, box)) and (
                high in INFINITIES or _positive(high - point, box)
            )
            if not inside or self._rough_part(point, box) is not None:
                continue
            flat, least = tidied(slope, {x: point}), tidied(gap, {x: point})
            if not _signs(flat, box) and is_zero(flat):
                return self._nonnegative(least, box, depth) and self._nonnegative(bend, box, depth)
        return False

    def _starts(self, gap: Any, x: Any, upper: bool, box: Box, depth: int) -> bool:
        """Whether the gap's limit at one end of x's range is nonnegative."""
        end = box[x][upper]
        if end not in INFINITIES and (value := self._continued(gap, x, end, box)) is not None:
            return self._nonnegative(value, box, depth)
        value = limit(gap, x, end, algebra.sign, from_below=upper)
        return (
            value is not None
            and self._rough_part(value, box) is None
            and self._nonnegative(value, box, depth)
        )

    def _continued(self, node: Any, x: Any, end: Any, box: Box) -> Any:
        """Its value at x = end, if each part is continuous there and analytic in the other variables."""
        if node == x or not node.has(x):
            return end if node == x else node
        parts = [self._continued(each, x, end, box) for each in node.args]
        if any(part is None for part in parts):
            return None
        if node.is_Pow and parts[0] == 0:
            return sympy.S.Zero if _positive(parts[1], box) else None
        if node.is_Pow and not node.exp.is_Integer and not _positive(parts[0], box):
            return None
        if (
            node.is_Pow
            and within(node.exp, NEGATIVE)
            and not _shows(sympy.Ne(parts[0], 0, evaluate=False), box)
        ):
            return None
        value = tidied(node.func(*parts))
        return (
            value
            if not value.has(sympy.zoo, sympy.nan, *INFINITIES) and self._rough_part(value, box) is None
            else None
        )

    def _by_cuts(self, gap: Any, box: Box, depth: int) -> bool:
        """Prove it in two pieces: cut where the gap touches zero, or cut off an end that series cannot reach."""
        for x, ends in box.items():
            cuts = [cut for cut in _CUTS if _within(cut, ends)]
            tight = [cut for cut in cuts if not _signs(gap.subs(x, cut), box)]
            if tight or (cuts and len(box) == 1 and depth <= _CUT_DEPTH):
                return all(
                    self._nonnegative(*part, depth) for part in _split(gap, box, x, (tight or cuts)[0])
                )
        return False

    def _spend(self) -> bool:
        self._goals += 1
        return self._goals <= _GOAL_LIMIT

    def _fail(self, where: str) -> bool:
        self.stuck = where
        return False

    def _suspect(self, point: Point) -> None:
        named = {x.name: value for x, value in point.items()}
        mapped = {
            symbol: image.xreplace({x: named.get(x.name, sympy.S.One) for x in image.free_symbols})
            for symbol, image in self._images.items()
        }
        self.suspects.append(mapped)


def _shows(condition: Any, box: Box) -> bool:
    if condition.lhs.is_number and condition.rel_op != ">=":
        zero = sympy.S.Zero
        return less(zero, condition.lhs) or (condition.rel_op == "!=" and less(condition.lhs, zero))
    if within(condition.lhs, POSITIVE):
        return True
    used = {x: ends for x, ends in box.items() if condition.has(x)}
    return smt.search(conditions(used), failing=condition, brief=True).impossible


def _positive(value: Any, box: Box) -> bool:
    return -1 not in _signs(value, box) and _shows(sympy.Gt(value, 0, evaluate=False), box)


def _signs(value: Any, box: Box) -> dict[int, Point]:
    return _signs_at(value, samples({x: ends for x, ends in box.items() if value.has(x)}))


def _signs_at(value: Any, points: list[Point]) -> dict[int, Point]:
    """For each sign that the value certainly takes at one of the points, the first such point."""
    found: dict[int, Point] = {}
    with flint.ctx.workprec(512):
        for point in points:
            try:
                ball = Values(point).real(value)
            except NoValue:
                continue
            if not ball.contains(0):
                found.setdefault(1 if ball > 0 else -1, point)
    return found


def _within(point: Any, ends: tuple[Any, Any]) -> bool:
    return less(ends[0], point) and less(point, ends[1])


def _split(gap: Any, box: Box, x: Any, cut: Any) -> Iterator[tuple[Any, Box]]:
    others = {y: ends for y, ends in box.items() if y != x}
    for ends in ((box[x][0], cut), (cut, box[x][1])):
        part = variable(x.name, *ends)
        yield tidied(gap, {x: part}), {**others, part: ends}


def _is_subtracted(term: Any, gap: Any) -> bool:
    """Whether the gap is a − c·term for a number c > 0; as |u| is u or −u, both cases then cover it."""
    marker = sympy.Dummy()
    weight = gap.xreplace({term: marker}).diff(marker)
    return bool(weight.is_number and within(weight, NEGATIVE))


def _is_exponential(factor: Any) -> bool:
    return not factor.is_number and (
        isinstance(factor, sympy.exp) or (factor.is_Pow and not factor.exp.is_number)
    )


def _logarithm(value: Any, box: Box) -> Any:
    """The logarithm of a value that is known to be positive."""
    if isinstance(value, sympy.exp):
        return value.args[0]
    if value.is_Mul and all(_positive(each, box) for each in value.args):
        return sympy.Add(*(_logarithm(each, box) for each in value.args))
    if value.is_Pow and _positive(value.base, box):
        return value.exp * _logarithm(value.base, box)
    return sympy.log(value)


def _reductions(gap: Any, box: Box) -> Iterator[tuple[Any, Box]]:
    """Functions of fewer variables that take every sign that the gap takes."""
    half_line = (sympy.S.Zero, sympy.oo)
    scales = [x for x, ends in box.items() if ends == half_line]
    if len(box) > 1 and scales and _is_homogeneous(gap, scales, box):
        yield tidied(gap, {scales[0]: sympy.S.One}), box
    for term in sorted(gap.atoms(sympy.Add, sympy.Mul), key=sympy.default_sort_key):
        if len(term.free_symbols) > 1 and term != gap:
            ends = half_line if _positive(term, box) else (-sympy.oo, sympy.oo)
            merged = variable(f"({term})", *ends)
            reduced = gap.subs(term, merged)
            if not reduced.free_symbols & term.free_symbols and is_zero(
                reduced.xreplace({merged: term}) - gap
            ):
                yield reduced, {**box, merged: ends}


def _is_homogeneous(gap: Any, scales: list[Any], box: Box) -> bool:
    """Whether scaling these variables together only scales the gap. One point suggests the degree."""
    scale, point = fresh("scale", positive=True), samples(box)[0]
    scaled = tidied(gap, {x: scale * x for x in scales})
    value = Values({**point, scale: sympy.Integer(2)})
    try:
        with flint.ctx.workprec(512):
            sixths = 6 * (value.real(scaled) / value.real(gap)).log() / flint.arb(2).log()
    except NoValue:
        return False
    degree = sixths.unique_fmpz()
    return degree is not None and cancels(scaled - scale ** sympy.Rational(int(degree), 6) * gap)


def _stationary_guesses(slope: Any, x: Any, box: Box) -> Iterator[Any]:
    yield from _CUTS[:4]
    yield from (y for y in box if y != x)
    slope = sympy.powsimp(sympy.expand_mul(slope))
    if slope.count(x) == 1 and not slope.has(sympy.sin, sympy.cos, sympy.tan):
        roots = guesses(lambda f, x: sympy.FiniteSet(*sympy.solve(f, x, **_UNCHECKED)[:2]), slope, x)
        yield from map(tidied, roots)


def _named(value: Any) -> str:
    return str(value.xreplace({x: sympy.Symbol(x.name) for x in value.free_symbols}))


def _described(box: Box) -> str:
    return ", ".join(f"{low} < {x.name} < {high}" for x, (low, high) in box.items())


def _placed(point: Point) -> str:
    return ", ".join(f"{x.name} = {value.evalf(6)}" for x, value in point.items())
