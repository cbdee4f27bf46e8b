"""Lemma 9: the integrated cPCA error of Algorithm 1."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most, equal, statistical
from claimkit.symbolic import identity, inequality
from gapfree import laws
from gapfree.simulation import eigenvalues, finite_trials
from gapfree.theory import LEMMA_9_CONSTANT, LEMMA_15_CONSTANT, NOISE_BUDGET
from gapfree.typing import Array
from gapfree_claims._support.energy import largest_variance, profile_errors, profile_terms, varied_laws
from gapfree_claims._support.instances import unit_matrix
from gapfree_claims._support.products import population_spectrum

claim = Claim(
    id="lemma-9",
    label="lem:epca_integrated_profile",
    title="The integrated error of Oja's algorithm",
    statement=r"""
        There are constants $c, C$ such that, under Model 1 with $\eta_s \le 1/\lambda_1$ and
        $V\sum\eta_s^2 \le c$, with probability at least $3/4$ the output of Algorithm 1 has
        $$\int_0^1 \|P_uw_n\|^2du \le C\Big(\frac{\log(ed)}{\lambda_1\sum_s\eta_s}
        + V\sum_i\eta_i^2\min\Big\{1, \frac1{\lambda_1\sum_{s>i}\eta_s}\Big\}\Big).$$
    """,
    depends_on=["proposition-2", "lemma-14", "lemma-15"],
    blind_spots="""
        At the proof's constant no run could fail, so runs use $C = 1$. With so small a $c$ the first term
        dominates in all runs but one, which only the full profile has.
    """,
)


@claim.check(
    "integrated-error",
    Evidence.STATISTICAL,
    Control("half", "Has $C = 1/2$.", constant=0.5),
    Control("no-logarithm", r"Drops $\log(ed)$.", d_power=0),
)
def integrated_error(context: Context, constant: float = 1, d_power: int = 1) -> Iterator[Case]:
    r"""The bound with $C = 1$, at $\lambda_1 = 2$, $\eta = 1/\lambda_1$ and $V\sum\eta^2 = c$. At $d = 100$ the gaps
    start at the worst one for the noiseless run; `gapfree.oja` runs on tied, heavy-tailed and one-sided laws."""
    trials = context.pick(quick=900, full=9000)
    runs = context.once(profile_errors, 2, np.full(200, 0.5), np.full(20, 0.5), [0.027, 0.04], trials)
    needed = []
    for instance, d, steps, errors in runs:
        bound = sum(profile_terms(d**d_power, largest_variance(steps), 2, steps))
        needed.append(np.quantile(errors, 3 / 4) / bound)
        failures = statistical.rate(statistical.exceeds(errors, constant * bound), context.level(len(runs)))
        yield statistical.at_most(failures, 1 / 4, d=d, bound=constant * bound, **instance)
    context.note(f"These runs need C = {max(needed):.2f}; the proof gives {LEMMA_9_CONSTANT:.3g}.")


@claim.check(
    "noise-term",
    Evidence.STATISTICAL,
    Control("no-noise-term", "Drops the second term.", noise=0),
    only="full",
)
def noise_term(context: Context, noise: float = 1) -> Iterator[Case]:
    r"""The bound with $C = 1$ where its second term dominates, which takes a long run of small steps and then
    one of size $1/\lambda_1$, with noise $\pm\sqrt V e_2e_1^\top$."""
    steps = np.append(np.full(1_000_000, 0.001), 1)
    bias, added = profile_terms(2, largest_variance(steps), 1, steps)
    errors = context.once(leaked_errors, len(steps) - 1)
    failures = statistical.rate(statistical.exceeds(errors, bias + noise * added), context.level())
    yield statistical.at_most(failures, 1 / 4, first=bias, second=added)


def leaked_errors(rng: np.random.Generator, small_steps: int) -> Array:
    steps = np.append(np.full(small_steps, 0.001), 1)
    law = laws.signed_noise(unit_matrix(2, 1, 1), [np.sqrt(largest_variance(steps)) * unit_matrix(2, 2, 1)])
    return finite_trials(law, steps, 100, rng)[:, 1] ** 2


@claim.check(
    "elementary-integrals",
    Evidence.SYMBOLIC,
    Control("first-smaller", "Has 1.99 for 2 in the first bound.", first=sympy.Rational(199, 100)),
    Control("second-smaller", "Has 1.99 for 2 in the second bound.", second=sympy.Rational(199, 100)),
    role="step",
)
def elementary_integrals(context: Context, first: Any = 2, second: Any = 2) -> Iterator[Case]:
    r"""For all $A = e^b \ge 1$ and $x > 0$: $\int_0^1\min\{1, Ae^{-ux/2}\}du \le 2(1 + \log A)/x$, by integrating
    over all $u > 0$ on both sides of the crossing; and $\int_0^1e^{-ux/2}du \le 2\min\{1, 1/x\}$."""
    u, x = sympy.symbols("u x", positive=True)
    log_a = sympy.Symbol("b", nonnegative=True)
    integrand, crossing = sympy.exp(log_a - u * x / 2), 2 * log_a / x
    yield identity(integrand.subs(u, crossing), 1)
    primitive = -2 * integrand / x  # which vanishes as u grows
    yield identity(primitive.diff(u), integrand)
    tail = -primitive.subs(u, crossing)
    yield inequality(crossing + tail, first * (1 + log_a) / x)
    scaled = sympy.expand(x * (primitive.subs(u, 1) - primitive.subs(u, 0)).subs(log_a, 0))
    yield inequality(scaled, second)
    yield inequality(scaled, second * x, along=x)


@claim.check(
    "constant", Evidence.SYMBOLIC, Control("no-logarithm", r"Omits $\log(1+c)$.", share=0), role="step"
)
def traced_constant(context: Context, share: int = 1) -> Iterator[Case]:
    r"""For $d \ge 1$, $1 + \log(d(1+q)) \le (1 + \log(1+q))\log(ed)$. Both integrals carry a factor $2e^q$, and
    all of this grows with $q$, so $C' = 2e^c(1 + \log(1+c))$."""
    log_d, q = sympy.symbols("log_d q", nonnegative=True)
    log_q = sympy.Symbol("log(1+q)", nonnegative=True)
    yield inequality(1 + log_d + log_q, (1 + share * log_q) * (1 + log_d))
    yield inequality(0, sympy.diff(2 * sympy.exp(q) * (1 + sympy.log(1 + q)), q))


@claim.check(
    "expected-integral", Evidence.EXACT, Control("fifth", "Has a fifth of the bound.", scale=0.2), role="step"
)
def expected_integral(context: Context, scale: float = 1) -> Iterator[Case]:
    r"""$\mathbb{E}\,\mathrm{Tr}((I - \Sigma/\lambda_1)BB^\top)/Z$, from the exact recurrence, is at most $C'$ times
    the lemma's two terms; and the library's $C$ is $C'$ times that of Lemma 15."""
    factor = LEMMA_9_CONSTANT / LEMMA_15_CONSTANT
    yield equal(factor, 2 * 49 / 48 * np.log(math.e * (1 + NOISE_BUDGET)))
    for top in (0.25, 3):
        for steps in (np.full(200, 1 / top), 20 / (top * np.arange(21, 101))):
            variance = largest_variance(steps)
            flat = np.diag(laws.tied_spectrum(100, ties=1, gap=4 / (top * steps.sum()), top_eigenvalue=top))
            named = {"d = 100": laws.GaussianNoise(flat, variance), **varied_laws(context.rng, variance, top)}
            for name, law in named.items():
                *_, moment = laws.second_moments(law, steps)
                left = np.trace(moment - law.mean @ moment / top)
                left /= population_spectrum(eigenvalues(law.mean), steps).sum()
                right = scale * factor * sum(profile_terms(law.dimension, variance, top, steps))
                yield at_most(left, right, law=name, top=top, n=len(steps))
