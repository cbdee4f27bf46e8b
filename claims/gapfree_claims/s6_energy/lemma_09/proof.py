"""Lemma 9's proof: Lemma 15 turns the error into an expected trace, and Lemma 14 is integrated."""

import math
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

import mpmath
import numpy as np
import sympy
from sympy import Rational, Trace

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.symbolic import identity, implies, inequality
from gapfree import laws
from gapfree.simulation import eigenvalues
from gapfree.theory import LEMMA_9_CONSTANT, LEMMA_15_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.energy import largest_variance, profile_terms, varied_laws
from gapfree_claims._support.products import population_spectrum
from gapfree_claims.appendix.lemma_14 import LEMMA_14
from gapfree_claims.appendix.lemma_15 import LEMMA_15
from gapfree_claims.s6_energy.lemma_09 import LEMMA_9, claim

LARGER_FACTOR = max(LEMMA_9.capped_integral_factor, LEMMA_9.integral_factor)


@claim.check(
    "as-quadratic-form",
    Evidence.SYMBOLIC,
    Control("unsquared", r"Divides by $\|Bg\|$.", power=1),
    role="step",
    covers=["as-quadratic-form"],
)
def as_quadratic_form(context: Context, power: int = 2) -> Iterator[Case]:
    r"""$D$'s eigenvalues are nonnegative, and in any dimension its form at $Bg/\|Bg\|$ is the quotient of Lemma 15."""
    top, length = sympy.symbols("lambda_1 length", positive=True)
    eigenvalue = sympy.Symbol("lambda", nonnegative=True)
    yield inequality(0, 1 - eigenvalue / top, given=[eigenvalue <= top])
    d = sympy.Symbol("d", positive=True, integer=True)
    mean, b, g = (
        sympy.MatrixSymbol("Sigma", d, d),
        sympy.MatrixSymbol("B", d, d),
        sympy.MatrixSymbol("g", d, 1),
    )
    loss, w = sympy.Identity(d) - mean / top, b * g / length
    yield identity(w.T * loss * w, g.T * b.T * loss * b * g / length**power)


@claim.check(
    "as-expected-trace",
    Evidence.SYMBOLIC,
    Control("other-side", r"Has $\|BP\|_F^2$ for $\|PB\|_F^2$.", transposed=True),
    role="step",
    covers=["as-expected-trace"],
)
def as_expected_trace(context: Context, transposed: bool = False) -> Iterator[Case]:
    r"""In any dimension, a stretch of thresholds of length $\ell$ with projector $P = P^\top P$ adds
    $\ell\|PB\|_F^2$ to $\mathrm{Tr}(DBB^\top)$, which is what it adds to the integral. Lemma 15 gives the
    probability."""
    yield inequality(LEMMA_9.success, LEMMA_15.success)
    d, length = sympy.Symbol("d", positive=True, integer=True), sympy.Symbol("l", positive=True)
    so_far, low, b = (sympy.MatrixSymbol(name, d, d) for name in "DPB")
    kept = b * low if transposed else low * b
    yield identity(
        Trace((so_far + length * low.T * low) * b * b.T),
        Trace(so_far * b * b.T) + length * Trace(kept * kept.T),
    )


@claim.check(
    "elementary-integrals",
    Evidence.SYMBOLIC,
    Control(
        "first-smaller",
        "Has 1.99 for <<capped_integral_factor>> in the first bound.",
        first=sympy.Rational(199, 100),
    ),
    Control(
        "second-smaller",
        "Has 1.99 for <<integral_factor>> in the second bound.",
        second=sympy.Rational(199, 100),
    ),
    role="step",
    covers=["elementary-integrals"],
)
def elementary_integrals(
    context: Context, first: Any = LEMMA_9.capped_integral_factor, second: Any = LEMMA_9.integral_factor
) -> Iterator[Case]:
    r"""For all $A = e^b \ge 1$ and $x > 0$: $\int_0^1\min\{1, Ae^{-ux/<<lemma-14.decay_divisor>>}\}du \le
    <<capped_integral_factor>>(1 + \log A)/x$, by integrating over all $u > 0$ on both sides of the crossing; and
    $\int_0^1e^{-ux/<<lemma-14.decay_divisor>>}du \le <<integral_factor>>\min\{1, 1/x\}$."""
    u, x = sympy.symbols("u x", positive=True)
    log_a = sympy.Symbol("b", nonnegative=True)
    integrand, crossing = (
        sympy.exp(log_a - u * x / LEMMA_14.decay_divisor),
        LEMMA_14.decay_divisor * log_a / x,
    )
    yield identity(integrand.subs(u, crossing), 1)
    primitive = -LEMMA_14.decay_divisor * integrand / x  # which vanishes as u grows
    yield identity(primitive.diff(u), integrand)
    tail = -primitive.subs(u, crossing)
    yield inequality(crossing + tail, first * (1 + log_a) / x)
    scaled = sympy.expand(x * (primitive.subs(u, 1) - primitive.subs(u, 0)).subs(log_a, 0))
    yield inequality(scaled, second)
    yield inequality(scaled, second * x, along=x)


@claim.check(
    "constant",
    Evidence.SYMBOLIC,
    Control("no-logarithm", r"Omits $\log(1+c)$.", share=0),
    role="step",
    covers=["constant-factors"],
)
def traced_constant(context: Context, share: int = 1) -> Iterator[Case]:
    r"""For $d \ge 1$, $1 + \log(d(1+q)) \le (1 + \log(1+q))\log(ed)$. Both integrals carry a factor $2e^q$, and
    all of this grows with $q$, so $C' = 2e^c(1 + \log(1+c))$."""
    log_d, q = sympy.symbols("log_d q", nonnegative=True)
    log_q = sympy.Symbol("log(1+q)", nonnegative=True)
    d = sympy.Symbol("d", positive=True)
    names = {sympy.log(d): log_d, sympy.log(1 + q): log_q}
    log_a, log_ed = (sympy.expand_log(sympy.log(of)).subs(names) for of in (d * (1 + q), sympy.E * d))
    yield inequality(1 + log_a, (1 + share * log_q) * log_ed)
    yield inequality(0, sympy.diff(LARGER_FACTOR * sympy.exp(q) * (1 + sympy.log(1 + q)), q))
    c = sympy.Symbol("c", nonnegative=True)
    yield inequality(sympy.exp(q), sympy.exp(c), given=[q <= c])
    yield inequality(sympy.log(1 + q), sympy.log(1 + c), given=[q <= c])


@claim.check(
    "integrated-bound",
    Evidence.SYMBOLIC,
    Control("smaller", "Has 1.99 for the 2 in $C'$.", factor=Rational(199, 100)),
    role="step",
    covers=["integrated-bound"],
)
def integrated_bound(context: Context, factor: Any = LARGER_FACTOR) -> Iterator[Case]:
    r"""$A = d(1+q)$ is at least 1. The variance terms integrate to at most twice the lemma's sum: both start at zero,
    and the last, whose integrand is 1, is no exception. With $k = 1 + \log(1+c)$, the total is within $C' = 2e^ck$."""
    d, x, weight, growth, most = sympy.symbols("d x V_eta^2 e^q e^c", positive=True)
    q, log_a, log_d, k, total, noise, integral = sympy.symbols(
        "q log_A log_d k total noise integral", nonnegative=True
    )
    yield implies([d >= 1], d * (1 + q) >= 1)
    for bound, share in ((LEMMA_9.integral_factor * sympy.Min(1, 1 / x), sympy.Min(1, 1 / x)), (1, 1)):
        yield implies(
            [total <= LARGER_FACTOR * noise, integral <= bound],
            total + weight * integral <= LARGER_FACTOR * (noise + weight * share),
        )
    terms, bracket = (1 + log_d) / x + noise, sympy.Symbol("bracket", nonnegative=True)
    yield implies(
        [1 + log_a <= k * (1 + log_d), k >= 1, total <= LARGER_FACTOR * noise],
        LEMMA_9.capped_integral_factor * (1 + log_a) / x + total <= LARGER_FACTOR * k * terms,
    )
    yield implies(
        [growth <= most, bracket <= LARGER_FACTOR * k * terms], growth * bracket <= factor * most * k * terms
    )


@claim.check(
    "expected-integral",
    Evidence.EXACT,
    Control("fifth", "Has a fifth of the bound.", scale=0.2),
    role="step",
    tests=["integrated-bound"],
)
def expected_integral(context: Context, scale: float = 1) -> Iterator[Case]:
    r"""$\mathbb{E}\,\mathrm{Tr}((I - \Sigma/\lambda_1)BB^\top)/Z$, from the exact recurrence, is at most $C'$ times
    the lemma's two terms; and the library's $C$ is $C'$ times that of Lemma 15."""
    factor = LEMMA_9_CONSTANT / LEMMA_15_CONSTANT
    growth = float(1 + LEMMA_15.excess_limit)
    yield equal(factor, LARGER_FACTOR * growth * np.log(math.e * (1 + math.log(growth))))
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


@claim.check(
    "threshold-integrals",
    Evidence.EXACT,
    Control("other-side", r"Has $B^\top B$ for $BB^\top$.", transposed=True),
    role="step",
    tests=["as-quadratic-form", "as-expected-trace"],
)
def threshold_integrals(context: Context, transposed: bool = False) -> Iterator[Case]:
    r"""For a random $B$ and a rotated $\Sigma$ with ties, `gapfree.cpca_error` integrates to the quotient at $Bg$, and
    weighted over $B$'s columns to $\mathrm{Tr}(DBB^\top)$."""
    for top in (0.25, 3):
        losses = np.array([0, 0, 0.25, 0.25, 0.6, 1])
        mean = laws.random_covariance(top * (1 - losses), context.rng)
        b, loss = context.rng.standard_normal((6, 6)), np.eye(6) - mean / top
        image = b @ context.rng.standard_normal(6)
        whole, *columns = (
            sum(
                (high - low) * gapfree.cpca_error(w, mean, (low + high) / 2)
                for low, high in pairwise(np.unique(losses))
            )
            for w in (image, *b.T)
        )
        yield equal(whole, image @ loss @ image / (image @ image), part="quotient", top=top)
        gram = b.T @ b if transposed else b @ b.T
        yield equal(np.sum(b**2, axis=0) @ columns, np.trace(loss @ gram), part="trace", top=top)


@claim.check(
    "integrals-by-quadrature",
    Evidence.EXACT,
    Control("smaller", "Takes 1% off each bound.", share=0.99),
    role="step",
    tests=["elementary-integrals"],
)
def integrals_by_quadrature(context: Context, share: float = 1) -> Iterator[Case]:
    """Both integrals by quadrature, with the crossing inside the interval and beyond it."""
    for start, x in product((1, 3, 1000), (0.01, 1, 20)):
        decay = x / LEMMA_14.decay_divisor
        pieces = [0, min(math.log(start) / decay, 1), 1]
        integral = mpmath.fp.quad(lambda u, a=start, k=decay: min(1, a * math.exp(-k * u)), pieces)
        yield at_most(
            integral, share * LEMMA_9.capped_integral_factor * (1 + math.log(start)) / x, A=start, x=x
        )
        if start == 1:
            yield at_most(integral, share * LEMMA_9.integral_factor * min(1, 1 / x), x=x)


@claim.check(
    "factors-on-a-grid",
    Evidence.EXACT,
    Control("no-logarithm", r"Omits $\log(1+c)$.", share=0),
    role="step",
    tests=["constant-factors"],
    tightness=False,
)
def factors_on_a_grid(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$e^q(1 + \log(d(1+q))) \le e^c(1 + \log(1+c))\log(ed)$, with equality at $d = 1$ and $q = c$."""
    for d, c, part in product((1, 2, 10**6), (NOISE_BUDGET, 1), (0, 0.5, 1)):
        q, constant = part * c, math.exp(c) * (1 + share * math.log1p(c))
        yield at_most(
            math.exp(q) * (1 + math.log(d * (1 + q))), constant * math.log(math.e * d), d=d, c=c, q=q
        )
