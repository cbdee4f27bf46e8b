"""Lemma 10's proof: Lemma 9's two terms under the harmonic schedule."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import sympy
from sympy import Rational

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.symbolic import identity, implies, inequality
from gapfree.theory import LEMMA_9_CONSTANT, LEMMA_10_CONSTANT, NOISE_BUDGET, lemma_10_steps
from gapfree_claims._support.energy import later_sums, profile_terms
from gapfree_claims.s6_energy.lemma_09 import LEMMA_9
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10, claim

FLOOR = Rational(LEMMA_10.sum_floor)


@claim.check(
    "small-steps",
    Evidence.SYMBOLIC,
    Control("shorter", r"Allows $n \ge 3.9a$.", multiple=Rational(39, 10)),
    role="step",
    covers=["small-steps"],
)
def small_steps(context: Context, multiple: Any = LEMMA_10.length_multiple) -> Iterator[Case]:
    r"""$\eta_t\lambda_1 \le <<offset_divisor>>a/n \le 1$ for all $t > 0$ and $n \ge <<length_multiple>>a$."""
    rate, n, t, top = sympy.symbols("a n t lambda_1", positive=True)
    step = rate / (top * (n / LEMMA_10.offset_divisor + t))
    yield inequality(step * top, LEMMA_10.offset_divisor * rate / n)
    yield inequality(LEMMA_10.offset_divisor * rate / n, 1, given=[n >= multiple * rate])


@claim.check(
    "schedule-bounds",
    Evidence.SYMBOLIC,
    Control("larger-floor", "Has 0.81 for <<sum_floor>>.", floor=sympy.Rational(81, 100)),
    Control("smaller-ceiling", "Has 15 for <<square_factor>>.", ceiling=15),
    role="step",
    covers=["schedule-sums"],
)
def schedule_bounds(
    context: Context, floor: Any = FLOOR, ceiling: int = LEMMA_10.square_factor
) -> Iterator[Case]:
    r"""For all $0 < t \le n$: $\lambda_1\eta_t \ge (<<sum_floor>>)a/n$, which sums to the proof's two lower bounds, and
    $(\lambda_1\eta_t)^2 \le <<square_factor>>a^2/n^2$, which is at most 1."""
    rate, n = sympy.symbols("a n", positive=True)
    step = rate / (n / LEMMA_10.offset_divisor + n / (1 + sympy.Symbol("s", nonnegative=True)))
    yield inequality(floor * rate / n, step)
    yield inequality(step**2, ceiling * rate**2 / n**2)


@claim.check(
    "first-term",
    Evidence.SYMBOLIC,
    Control("smaller", "Has 1.24 for $1/(<<sum_floor>>)$.", factor=Rational(124, 100)),
    role="step",
    covers=["first-term"],
)
def first_term(context: Context, factor: Any = 1 / FLOOR) -> Iterator[Case]:
    r"""$\lambda_1\sum\eta_t \ge (<<sum_floor>>)a$ gives
    $\log(ed)/(\lambda_1\sum\eta_t) \le \log(ed)/((<<sum_floor>>)a)$."""
    rate, total, log_ed = sympy.symbols("a total log_ed", positive=True)
    yield inequality(log_ed / total, factor * log_ed / rate, given=[total >= FLOOR * rate])


@claim.check(
    "variance-summands",
    Evidence.SYMBOLIC,
    Control("smaller", "Has 1.24 for $1/(<<sum_floor>>)$.", factor=Rational(124, 100)),
    role="step",
    covers=["variance-sum"],
)
def variance_summands(context: Context, factor: Any = 1 / FLOOR) -> Iterator[Case]:
    r"""The summand for $i = n - k$ is at most $<<square_factor>>a^2(\lambda_1n)^{-2}\min\{1, m/k\}$ with
    $m = n/((<<sum_floor>>)a)$, which decreases in $k$. That for $i = n$ is $\eta_n^2$, and gives the bracket its 1."""
    rate, n, k, later, square, most, m, x = sympy.symbols("a n k later eta^2 most m x", positive=True)
    yield implies([later >= FLOOR * rate * k / n], 1 / later <= factor * n / (rate * k))
    yield implies([square <= most, x <= m / k], square * sympy.Min(1, x) <= most * sympy.Min(1, m / k))
    yield implies([x <= k], sympy.Min(1, m / k) <= sympy.Min(1, m / x))
    yield implies([n >= LEMMA_10.length_multiple * rate], n / (FLOOR * rate) >= 5)


@claim.check(
    "variance-sum",
    Evidence.SYMBOLIC,
    Control("nineteen", "Has 19 for 20.", factor=19),
    Control("shorter", r"Allows $m \ge 4.4$.", least=Rational(44, 10)),
    role="step",
    covers=["variance-sum"],
)
def variance_sum(context: Context, factor: int = 20, least: Any = 5) -> Iterator[Case]:
    r"""With $m = n/((<<sum_floor>>)a) \ge 5$, the decreasing summands $\min\{1, m/k\}$ sum to at most their integral.
    For $a \ge 1/(<<sum_floor>>)$ that is $m + m\log((<<sum_floor>>)a)$, and $1 \le m\log(1/(<<sum_floor>>))$; for
    smaller $a$ the bracket is at most $n \le m$. So the proof's $O(\cdot)$ is $20a\log(ea)/n$."""
    k, m, rate = sympy.symbols("k m a", positive=True)
    s, log_a = sympy.symbols("s log_a", nonnegative=True)
    yield inequality(0, sympy.log(LEMMA_10.least_rate), part="log a is nonnegative")
    n, slack = FLOOR * rate * m, sympy.log(1 / FLOOR)
    primitive = m * sympy.log(k)
    yield identity(primitive.diff(k), m / k)
    integral = m + sympy.expand_log(primitive.subs(k, n) - primitive.subs(k, m))
    yield identity(integral, m * (1 + sympy.log(rate) - sympy.expand_log(slack, force=True)))
    margin = sympy.expand(m * (1 + sympy.log(rate)) - (1 + integral))
    yield inequality(0, sympy.expand(margin.subs(m, least + s)), along=s)
    yield inequality(n.subs(rate, 1 / FLOOR / (1 + s)), m * (1 + log_a))
    yield inequality(
        LEMMA_10.square_factor * rate**2 / n**2 * m * (1 + log_a), factor * rate * (1 + log_a) / n
    )


@claim.check(
    "closing",
    Evidence.SYMBOLIC,
    Control("nineteen", "Has 19 for 20.", factor=19),
    role="step",
    covers=["closing"],
)
def closing(context: Context, factor: int = 20) -> Iterator[Case]:
    r"""Lemma 9's bound, with its two terms bounded as above, is within $20C_9$ times this lemma's, with no less
    probability."""
    yield inequality(LEMMA_10.success, LEMMA_9.success)
    rate, n, top, variance, lemma_9, log_ed, log_ea = sympy.symbols(
        "a n lambda_1 V C_9 log_ed log_ea", positive=True
    )
    first, total = sympy.symbols("first total", nonnegative=True)
    bias, noise = log_ed / rate, rate * log_ea / (top**2 * n)
    yield implies(
        [first <= bias / FLOOR, total <= 20 * noise],
        lemma_9 * (first + variance * total) <= factor * lemma_9 * (bias + variance * noise),
    )


@claim.check(
    "library-schedule",
    Evidence.EXACT,
    Control("twentieth", "Leaves out the factor 20 and the logarithm.", sharp=True),
    role="step",
    tests=["small-steps", "schedule-sums", "first-term", "variance-sum"],
    tightness=False,
)
def library_schedule(context: Context, sharp: bool = False) -> Iterator[Case]:
    r"""On the library's schedule, Lemma 9's two terms, summed step by step, times its constant are at most
    Lemma 10's terms times its constant, which is 20 times as large; the first term needs only $1/(<<sum_floor>>)$. Also
    $\lambda_1^2\sum\eta_t^2$ lies between $a^2/n$ and $<<offset_divisor>>a^2/n$. The steps are the printed ones, and
    meet the proof's three bounds."""
    shares = []
    for rate, stretch, top in product((1, 1.2, 10, 1000, 10**5), (4, 10), (0.25, 3)):
        n = math.ceil(stretch * rate)
        steps = lemma_10_steps(rate, n, top).first(n)
        printed = rate / (top * (n / LEMMA_10.offset_divisor + np.arange(1, n + 1)))
        yield equal(steps, printed, part="the steps", a=rate, n=n, top=top)
        floors = float(FLOOR) * rate * np.arange(n - 1, 0, -1) / n
        bias, noise = profile_terms(1, top**2, top, steps)
        second = rate * (1 / 20 if sharp else 1 + math.log(rate)) / n
        squares = top**2 * np.sum(steps**2)
        shares.append(NOISE_BUDGET / squares * second * rate)
        for part, (left, right) in {
            "first step": (top * steps[0], 1),
            "first term": (bias, 1 / (float(FLOOR) * rate)),
            "later sums": ((floors / (top * later_sums(steps)[:-1])).max(), 1),
            "largest square": ((top * steps.max()) ** 2, LEMMA_10.square_factor * (rate / n) ** 2),
            "second term": (LEMMA_9_CONSTANT * noise, LEMMA_10_CONSTANT * second),
            "squares above": (squares, LEMMA_10.offset_divisor * rate**2 / n),
            "squares below": (rate**2 / n, squares),
        }.items():
            yield at_most(left, right, part=part, a=rate, n=n, top=top)
    context.note(f"For a up to 10⁵ the second term is at most {max(shares):.2f} of the first.")
