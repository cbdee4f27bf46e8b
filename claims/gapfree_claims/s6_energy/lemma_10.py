"""Lemma 10: the ePCA error under the harmonic schedule."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, at_most, statistical
from claimkit.symbolic import identity, inequality
from gapfree.theory import LEMMA_9_CONSTANT, LEMMA_10_CONSTANT, NOISE_BUDGET, lemma_10_steps
from gapfree_claims._support.energy import largest_variance, profile_errors, profile_terms

claim = Claim(
    id="lemma-10",
    label="lem:epca_schedule",
    title="The ePCA error under the harmonic schedule",
    statement=r"""
        Let $a \ge 1$, $n \ge 4a$ and $\eta_t = a/(\lambda_1(n/4 + t))$. There are constants $c, C$ such that, under
        Model 1 with $V\sum\eta_t^2 \le c$, with probability at least $3/4$,
        $$1 - w_n^\top\Sigma w_n/\lambda_1 \le C\Big(\frac{\log(ed)}a + \frac{Va\log(ea)}{\lambda_1^2n}\Big).$$
    """,
    depends_on=["proposition-2", "lemma-9"],
    blind_spots="At the proof's constant no run could fail, so runs use $C = 1$. The first term dominates in all.",
)


@claim.check(
    "schedule-error",
    Evidence.STATISTICAL,
    Control("fifth", "Has $C = 1/5$.", constant=0.2),
    Control("no-logarithm", r"Drops $\log(ed)$.", d_power=0),
)
def schedule_error(context: Context, constant: float = 1, d_power: int = 1) -> Iterator[Case]:
    r"""The bound with $C = 1$, at $\lambda_1 = 1/2$, $n = 4a$ and $V\sum\eta^2 = c$. At $d = 100$ the gaps start at
    the worst one for the noiseless run; `gapfree.oja` runs on tied, heavy-tailed and one-sided laws."""
    long, short = (lemma_10_steps(n / 4, n, 0.5).first(n) for n in (200, 32))
    runs = context.once(profile_errors, 0.5, long, short, [0.049, 0.12], context.pick(quick=900, full=9000))
    needed = []
    for instance, d, steps, errors in runs:
        n, rate = len(steps), len(steps) / 4
        noise = largest_variance(steps) / 0.5**2 * rate * (1 + math.log(rate)) / n
        bound = (1 + d_power * math.log(d)) / rate + noise
        needed.append(np.quantile(errors, 3 / 4) / bound)
        failures = statistical.rate(statistical.exceeds(errors, constant * bound), context.level(len(runs)))
        yield statistical.at_most(failures, 1 / 4, d=d, bound=constant * bound, **instance)
    context.note(f"These runs need C = {max(needed):.2f}; the proof gives {LEMMA_10_CONSTANT:.3g}.")


@claim.check(
    "schedule-bounds",
    Evidence.SYMBOLIC,
    Control("larger-floor", "Has 0.81 for 4/5.", floor=sympy.Rational(81, 100)),
    Control("smaller-ceiling", "Has 15 for 16.", ceiling=15),
    role="step",
)
def schedule_bounds(context: Context, floor: Any = sympy.S.One * 4 / 5, ceiling: int = 16) -> Iterator[Case]:
    r"""For all $0 < t \le n$: $\lambda_1\eta_t \ge 4a/(5n)$, which sums to the proof's two lower bounds, and
    $(\lambda_1\eta_t)^2 \le 16a^2/n^2$, which is at most 1."""
    rate, n = sympy.symbols("a n", positive=True)
    step = rate / (n / 4 + n / (1 + sympy.Symbol("s", nonnegative=True)))
    yield inequality(floor * rate / n, step)
    yield inequality(step**2, ceiling * rate**2 / n**2)


@claim.check("variance-sum", Evidence.SYMBOLIC, Control("nineteen", "Has 19 for 20.", factor=19), role="step")
def variance_sum(context: Context, factor: int = 20) -> Iterator[Case]:
    r"""With $m = 5n/(4a) \ge 5$, the decreasing summands $\min\{1, m/k\}$ sum to at most their integral. For
    $a \ge 5/4$ that is $m + m\log(4a/5)$, and $1 \le m\log(5/4)$; for smaller $a$ the bracket is at most
    $n \le m$. So the proof's $O(\cdot)$ is $20a\log(ea)/n$."""
    k, m, rate = sympy.symbols("k m a", positive=True)
    s, log_a = sympy.symbols("s log_a", nonnegative=True)
    n, slack = 4 * rate * m / 5, sympy.log(sympy.Rational(5, 4))
    primitive = sympy.integrate(m / k, k)
    integral = m + sympy.expand_log(primitive.subs(k, n) - primitive.subs(k, m))
    yield identity(integral, m * (1 + sympy.log(rate) - sympy.expand_log(slack, force=True)))
    yield inequality(1, 5 * slack + s * slack)
    yield inequality(n.subs(rate, sympy.Rational(5, 4) / (1 + s)), m * (1 + log_a))
    yield inequality(16 * rate**2 / n**2 * m * (1 + log_a), factor * rate * (1 + log_a) / n)


@claim.check(
    "library-schedule",
    Evidence.EXACT,
    Control("twentieth", "Leaves out the factor 20 and the logarithm.", sharp=True),
    role="step",
    finding=Finding(
        "observation",
        "Lemma 10's hypothesis already caps its second term",
        r"""$V\sum\eta_t^2 \le c$ makes the second term $O(c\log(ea)/a)$, so it exceeds the first only when
        $\log a$ is many times $\log(ed)$. The $1/\alpha^2$ of Theorem 4 comes from that hypothesis too.""",
    ),
)
def library_schedule(context: Context, sharp: bool = False) -> Iterator[Case]:
    r"""On the library's schedule, Lemma 9's two terms, summed step by step, times its constant are at most
    Lemma 10's terms times its constant, which is 20 times as large; the first term needs only $5/4$. Also
    $\lambda_1^2\sum\eta_t^2$ lies between $a^2/n$ and $4a^2/n$."""
    shares = []
    for rate, stretch, top in product((1, 1.2, 10, 1000, 10**5), (4, 10), (0.25, 3)):
        n = math.ceil(stretch * rate)
        steps = lemma_10_steps(rate, n, top).first(n)
        bias, noise = profile_terms(1, top**2, top, steps)
        second = rate * (1 / 20 if sharp else 1 + math.log(rate)) / n
        squares = top**2 * np.sum(steps**2)
        shares.append(NOISE_BUDGET / squares * second * rate)
        for part, (left, right) in {
            "first step": (top * steps[0], 1),
            "first term": (bias, 5 / (4 * rate)),
            "second term": (LEMMA_9_CONSTANT * noise, LEMMA_10_CONSTANT * second),
            "squares above": (squares, 4 * rate**2 / n),
            "squares below": (rate**2 / n, squares),
        }.items():
            yield at_most(left, right, part=part, a=rate, n=n, top=top)
    context.note(f"For a up to 10⁵ the second term is at most {max(shares):.2f} of the first.")
