"""The routes to a verdict. Each writes a statement in a random way, and returns the verdict on it."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any
from unittest.mock import patch

import flint
import mpmath
import numpy as np
import sympy
from flint import arb
from hypothesis import strategies

from claimkit import Case, Claim, Context, Control, Evidence, at_most, below, equal, holds
from claimkit import certified as certifying
from claimkit._run.judge import run_check
from claimkit.certified import certify
from claimkit.search import explore, maximise
from claimkit.symbolic import identity, implies, inequality
from tools.soundness.statements import BUMPS, END, SMOOTH_BUMPS, VALLEYS, Dip, ball, mpf

Route = Callable[[Dip, Random], str]
ROUTES: dict[str, Route] = {}
RARE: set[str] = set()  # slow routes, which get one turn for every TURNS of the others
TURNS = 6


def route(name: str, *, rare: bool = False) -> Callable[[Route], Route]:
    """Register a function that returns the verdict on its statement, or `missed` for no violation among points."""
    if rare:
        RARE.add(name)
    return lambda function: ROUTES.setdefault(name, function)


def certified(sides: Callable[[arb], tuple[Any, Any]], random: Random) -> str:
    digits = random.choice([5, 15, 65])
    with mpmath.workdps(digits), flint.ctx.workdps(digits):
        return certify(sides, x=random.choice([(0, END), (-0.1, END + 0.1)])).verdict


@route("`certify`")
def on_balls(dip: Dip, random: Random) -> str:
    bump = random.choice(BUMPS)
    derive = random.choice([lambda x: x, arb, lambda x: arb(1) + x - 1, lambda x: flint.acb(x).real])
    return certified(lambda x: dip.sides(derive(x), bump, ball, arb.exp), random)


@route("`certify`, through `math`, `float`, mpmath or a midpoint")
def off_balls(dip: Dip, random: Random) -> str:
    bump = random.choice(SMOOTH_BUMPS)
    drop = random.choice([float, np.float64, math.fabs, mpmath.mpf, lambda x: x.mid(), lambda x: x.upper()])

    def sides(x: arb) -> tuple[Any, Any]:
        with suppress(TypeError):
            x = arb(drop(arb(1) * x))
        return dip.sides(x, bump, ball, arb.exp)

    return refused_or(lambda: certified(sides, random))


def refused_or(verdict: Callable[[], str]) -> str:
    try:
        return verdict()
    except TypeError:
        return "refused"


@route("`inequality`", rare=True)
def by_signs(dip: Dip, random: Random) -> str:
    x = sympy.Symbol("x", **{random.choice(["real", "positive", "nonnegative"]): True})
    bump = random.choice([*SMOOTH_BUMPS, lambda u, exp: 1 - abs(u), lambda u, exp: sympy.Max(0, 1 - u * u)])
    along = x if x.is_nonnegative and random.random() < 0.3 else None
    return inequality(*dip.sides(x, bump, sympy.Rational, sympy.exp), along=along).verdict


@route("`inequality`, along an integer", rare=True)
def along_an_integer(dip: Dip, random: Random) -> str:
    """A bound that grows from zero, or one whose slope is nonnegative only at the symbol's own values."""
    least, kind = random.choice([(1, "integer"), (2, "even"), (1, "odd"), (2, "prime")])
    n, y = sympy.Symbol("n", positive=True, **{kind: True}), sympy.Symbol("y", real=True)
    if random.random() < 0.5:
        growth = sympy.log(1 + n) if dip.true else dip.height * n
        return inequality(*dip.written(growth, n, sympy.Rational), along=n).verdict
    slack = ((y - dip.place) / dip.width) ** 2 + least**2 * (2 - dip.height)
    return inequality(*dip.written(2 * least * n, n**2 + slack, sympy.Rational), along=n).verdict


@route("`inequality`, with a pole or a root")
def past_a_pole(dip: Dip, random: Random) -> str:
    """A statement that is false if a side has no real value somewhere."""
    x = sympy.Symbol("x", real=True)
    square = (x - dip.place) ** 2
    term = random.choice(
        [
            1 / (square + dip.depth * dip.true) ** 2,
            sympy.sqrt(square + 1 - dip.height),
            sympy.log(square + 1 - dip.height) ** 2,
        ]
    )
    return inequality(*dip.written(-term, 1, sympy.Rational)).verdict


@route("`identity`", rare=True)
def as_an_identity(dip: Dip, random: Random) -> str:
    x = sympy.Symbol("x", real=True)
    u = (x - dip.place) / dip.width
    error = 0 if dip.true else dip.depth * random.choice([1 / (1 + u**2), sympy.Max(0, 1 - u**2)])
    divisor = u**2 + int(dip.true)
    left, right = random.choice(
        [
            (sympy.expand((u + 1) ** 2) + 1 + error, (u + 1) ** 2 + 1),
            (sympy.exp(x) * (1 + sympy.exp(-x)) + error, sympy.exp(x) + 1),
            (sympy.expand(divisor * (x**2 + 1)) / divisor, x**2 + 1),  # if false, only at its pole
        ]
    )
    return identity(*dip.written(left, right, sympy.Rational)).verdict


@route("`inequality` and `implies`, under hypotheses", rare=True)
def under_hypotheses(dip: Dip, random: Random) -> str:
    """A bump that breaks its ceiling, with hypotheses that keep clear of it or just fail to."""
    x, y = sympy.symbols("x y", real=True)
    place, width, depth = map(sympy.Rational, (dip.place, dip.width, dip.depth))
    u, edge = (x - place) / width, sympy.Rational(dip.height)
    given = random.choice(
        [
            [u * edge >= 1],
            [sympy.Or(u * edge >= 1, u * edge <= -1)],
            [y >= 0, sympy.Eq(u * edge, 1 + sympy.sqrt(y))],
            [u > 0, 1 / u <= edge],
        ]
    )
    bump = random.choice([2 / (1 + u**2), 2 - abs(u), 1 / sympy.sqrt(abs(u)), sympy.Min(2 - u**2, 1 + depth)])
    left, right = dip.written(bump, 1, sympy.Rational)
    return (
        implies(given, left < right) if random.random() < 0.5 else inequality(left, right, given=given)
    ).verdict


@route("`inequality`, on integers", rare=True)
def on_integers(dip: Dip, random: Random) -> str:
    n, x = sympy.Symbol("n", integer=True), sympy.Symbol("x", real=True)
    near, height = math.floor(dip.place), sympy.Rational(dip.height)
    left, right, given = random.choice(
        [
            (height, (2 * (n - near) - 1) ** 2, []),
            (height, n - near, [n > near]),
            (height * (x - sympy.floor(x)), 1, [x >= near]),
            (height * sympy.Mod(n, near + 2), near + 1, []),
        ]
    )
    return inequality(*dip.written(left + 1, right + 1, sympy.Rational), given=given).verdict


@route("`inequality`, through axioms for exp and log", rare=True)
def by_abstraction(dip: Dip, random: Random) -> str:
    x, y = sympy.symbols("x y", positive=True)
    u, place, height = x / sympy.Rational(dip.width), sympy.Rational(dip.place), sympy.Rational(dip.height)
    left, right, given = random.choice(
        [
            (height * (1 + sympy.log(u)), u, [u >= 1]),
            (height * sympy.exp(place) * (1 + x - place), sympy.exp(x), []),
            (height * sympy.log(1 + x), sympy.log(1 + y), [x <= y]),
            (height * sympy.exp(x + y), sympy.exp(x) * (sympy.exp(y) + x), []),
            (height * (1 + y * x), (1 + x) ** y, [y >= 1]),
            (height * sympy.log(2 * u), 2 * sympy.log(u), [u >= 2]),
        ]
    )
    return inequality(left, right, given=given).verdict


def either_prover(gap: Callable[[Any, Any, Any], Any], low: Any, high: Any, random: Random) -> str:
    """0 ≤ gap(x, apply, number) for low ≤ x ≤ high, by `inequality` or `certify`."""
    if random.random() < 0.4:
        with patch.object(certifying, "_BOX_LIMIT", 200), patch.object(certifying, "_BOXES_AFTER_DOUBT", 100):
            sides = lambda x: (0, gap(x, lambda name, u: getattr(u, name)(), Fraction))  # noqa: E731
            return certify(sides, x=(low, high)).verdict
    x = sympy.Symbol("x", real=True)
    given = [x >= low] if high == math.inf else [x >= low, x <= high]
    return inequality(0, gap(x, lambda name, u: getattr(sympy, name)(u), sympy.Rational), given=given).verdict


@route("`inequality` and `certify`, at a tight point", rare=True)
def at_a_tight_point(dip: Dip, random: Random) -> str:
    """Sides that meet at a point. A false one fails by a tiny depth, in a sliver, or by a zero of lower order."""
    valley, tiny, fault = random.choice(VALLEYS), dip.depth ** random.choice([1, 8, 40]), random.randrange(4)

    def gap(x: Any, apply: Any, number: Any) -> Any:
        u, small = x - number(dip.place), number(0 if dip.true else tiny)
        value = valley(u, apply)
        return [value - small, value - small * u, value * u * (u - small), value * (u * u - small)][fault]

    return either_prover(gap, dip.place - random.randrange(2), dip.place + 1, random)


@route("`inequality` and `certify`, to an infinite end", rare=True)
def to_infinity(dip: Dip, random: Random) -> str:
    """A statement on an infinite range. A false one fails only far out."""
    tiny, shape = dip.depth ** random.choice([1, 4, 20]) * (-1 if dip.true else 1), random.randrange(4)

    def gap(x: Any, apply: Any, number: Any) -> Any:
        small = number(tiny)
        return [
            apply("exp", -x) - small,
            x - apply("log", 1 + x) - small * x * x,
            apply("atan", x) - x / (1 + x * x) - small * x**3,
            1 - apply("tanh", x) - small * x,
        ][shape]

    return either_prover(gap, 0, math.inf, random)


@route("`identity`, in matrices of any size")
def in_matrices(dip: Dip, random: Random) -> str:
    size = sympy.Symbol("n", integer=True, positive=True)
    a, b, c = (sympy.MatrixSymbol(name, size, size) for name in random.sample("ABCD", 3))
    t, one, trace = sympy.Rational(dip.width), sympy.Identity(size), sympy.Trace
    left, true, false = random.choice(
        [
            (
                (one + t * a) * (one + t * b),
                one + t * (a + b) + t**2 * a * b,
                one + t * (a + b) + t**2 * b * a,
            ),
            ((a * b + c).T, b.T * a.T + c.T, a.T * b.T + c.T),
            (trace(a * b * c), trace(b.T * a.T * c.T), trace(a.T * b.T * c.T)),
            # The false one is true at size 2.
            (
                trace((a + t * one) ** 2),
                trace(a * a) + 2 * t * trace(a) + size * t**2,
                trace(a * a) + 2 * t * trace(a) + 2 * t**2,
            ),
        ]
    )
    return identity(left, true if dip.true else false).verdict


def judged(cases: Callable[[Context], Case], evidence: Evidence, random: Random) -> str:
    """The verdict of a check with this case, or of a control with it: a caught control counts as refuted."""
    as_control = random.random() < 0.5

    def function(context: Context, control: bool = False) -> Iterator[Case]:
        yield cases(context) if control == as_control else at_most(2 * control, 1)

    claim = Claim(id="generated", title="Generated", statement="A bump stays under its ceiling.")
    claim.check("dip", evidence, Control("other", "The other case.", control=True))(function)
    result = run_check(claim.checks[0], seed=random.randrange(2**32), profile="quick").result
    if not as_control or result["verdict"] == "error":
        return str(result["verdict"])
    control = result["controls"][0]
    return "refuted" if control["caught"] else control["verdict"].replace("refuted", "inconclusive")


ARITHMETICS = [(float, math.exp), (Fraction, lambda u: 1 + u), (mpf, mpmath.exp)]


def compared(sides: Callable[[Any, Any], tuple[Any, Any]], compare: Any, random: Random) -> str:
    """`sides(number, exp)` in a random arithmetic, at a working precision that the check may have lowered."""
    arithmetic, digits = random.choice(ARITHMETICS), random.choice([None, None, 15, 30])
    precise = compare in (at_most, equal) and random.random() < 0.5
    options = {"precise": lambda: sides(mpf, mpmath.exp)} if precise else {}

    def case(context: Context) -> Case:
        with mpmath.workdps(digits or mpmath.mp.dps):
            return compare(*sides(*arithmetic), **options)

    return judged(case, Evidence.EXACT, random)


def holds_at_most(left: Any, right: Any) -> Case:
    return holds(bool(left <= right), "left ≤ right")


@route("`at_most`, `below` and `holds` at the bump's top")
def at_the_top(dip: Dip, random: Random) -> str:
    bump, compare = random.choice(BUMPS), random.choice([at_most, below, holds_at_most])
    return compared(lambda number, exp: dip.sides(number(dip.place), bump, number, exp), compare, random)


@route("`equal`")
def as_equal(dip: Dip, random: Random) -> str:
    def sides(number: Any, exp: Any) -> tuple[Any, Any]:
        a, b = number(dip.place), number(dip.width)
        right = (a * a + 2 * a * b + b * b) * number(Fraction(1) if dip.true else dip.height)
        return dip.written((a + b) ** 2, right, number)

    return compared(sides, equal, random)


@route("comparisons that cancel")
def with_cancellation(dip: Dip, random: Random) -> str:
    """log(1 + x) ≤ x and x ≤ eˣ − 1 for so small an x that rounding may break them; or their reverses."""
    small, logarithm = dip.depth * dip.width ** random.randint(1, 12) / 10**12, random.random() < 0.5
    arithmetics: list[tuple[Any, Any]] = [(float, math), (mpf, mpmath)]
    number, library = random.choice(arithmetics)
    compare: Any = random.choice([at_most, below, holds_at_most])

    def case(context: Context) -> Case:
        x = number(small)
        left, right = (library.log(1 + x), x) if logarithm else (x, library.exp(x) - 1)
        return compare(left, right) if dip.true else compare(right, left)

    return at_points(judged(case, Evidence.EXACT, random))


def at_points(verdict: str) -> str:
    """Where the violation may lie between the points, or within their rounding, support proves nothing."""
    return "missed" if verdict == "supported" else verdict


@route("comparisons with an infinity or NaN")
def beyond_numbers(dip: Dip, random: Random) -> str:
    number = random.choice([float, mpmath.mpf])
    compare: Any = random.choice([at_most, below])
    value, inf, nan = number(float(dip.scale * (dip.place - 5))), number("inf"), number("nan")
    true, false = [(-inf, value), (value, inf)], [(value, -inf), (inf, value), (nan, value), (value, nan)]
    sides = random.choice(true if dip.true else false)
    return judged(lambda context: compare(*sides), Evidence.EXACT, random)


@route("`explore` and `maximise`")
def by_search(dip: Dip, random: Random) -> str:
    bump, exploring = random.choice(BUMPS), random.random() < 0.15

    def judge(x: float) -> Case:
        precise = partial(dip.sides, mpmath.mpf(x), bump, mpf, mpmath.exp)
        return at_most(*dip.sides(x, bump, float, math.exp), precise=precise)

    def search(context: Context) -> Case:
        if exploring:
            return explore(context, strategies.floats(0, END), judge, examples=30)
        return maximise(context, [(0, END)], lambda point: judge(float(point[0])), evaluations=200)

    return at_points(judged(search, Evidence.SEARCH, random))
