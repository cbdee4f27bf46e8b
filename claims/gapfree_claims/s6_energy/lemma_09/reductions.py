"""The lines of Lemma 9's proof in numbers, as tests of their reductions."""

import math
from collections.abc import Iterator
from itertools import pairwise, product

import mpmath
import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most, equal
from gapfree import laws
from gapfree.simulation import eigenvalues
from gapfree.theory import LEMMA_9_CONSTANT, LEMMA_15_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.energy import largest_variance, profile_terms, varied_laws
from gapfree_claims._support.products import population_spectrum
from gapfree_claims.appendix.lemma_14 import LEMMA_14
from gapfree_claims.appendix.lemma_15 import LEMMA_15
from gapfree_claims.s6_energy.lemma_09 import LEMMA_9, claim
from gapfree_claims.s6_energy.lemma_09.proof import LARGER_FACTOR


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
