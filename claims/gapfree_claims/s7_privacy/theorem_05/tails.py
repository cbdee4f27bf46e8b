"""Theorem 5 on rows whose ν² exceeds λ₁: rare, long Gaussian rows among zeros."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, statistical
from gapfree_claims._support.complexity import Power
from gapfree_claims.s7_privacy._utility import BAND, EFFORT, SPREADS, TOP, second_moment
from gapfree_claims.s7_privacy.theorem_05 import claim
from gapfree_claims.s7_privacy.theorem_05.rates import CPCA, PLAIN_CPCA, cpca_rate, fitted_constant


@claim.check(
    "nu-of-rare-rows",
    Evidence.EXACT,
    Control("smaller-nu", r"Takes $\nu^2 = 0.99k\lambda_1$.", share=0.99),
    role="aside",
    tightness=False,
)
def nu_of_rare_rows(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Let a row be $\sqrt k$ times a Gaussian one with probability $1/k$, and otherwise zero. Its covariance is the
    Gaussian's, and along the top eigenvector its moments fit $\nu^2 = k\lambda_1$. The control shows that no much
    smaller $\nu$ does."""
    for k, v in product(SPREADS, ("0.001", "0.1", "1", "30")):
        gaussian = k * TOP * mpmath.mpf(v) ** 2 / 2
        yield at_most(mpmath.log1p(mpmath.expm1(gaussian) / k), share * gaussian, k=k, v=v)


@claim.check(
    "draws-of-rare-rows",
    Evidence.STATISTICAL,
    Control("half-as-rare", "Draws at half the $k$.", k=4),
    role="aside",
    only="full",
    tightness=False,
)
def draws_of_rare_rows(context: Context, k: int = 8) -> Iterator[Case]:
    r"""The simulations draw $\hat\Sigma$ of such rows without the rows. At $k = 8$, an entry has mean $\lambda_1$ and
    variance $(3k - 1)\lambda_1^2/n$, the latter within 25%."""
    n, level = 400, context.level(2)
    draws = np.array([second_moment(context.rng, np.array([TOP]), n, k)[0, 0] for _ in range(4000)]) / TOP
    yield statistical.within(statistical.mean(draws, level), 0.95, 1.05, what="mean")
    yield statistical.within(statistical.mean(n * (draws - 1) ** 2 / 23, level), 0.75, 1.25, what="variance")


@claim.check(
    "beyond-gaussian-rows",
    Evidence.STATISTICAL,
    Control("a-fifth", "Takes a fifth of the rows.", share=1 / 5),
    tightness=False,
)
def beyond_gaussian_rows(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The practical constant, fitted on Gaussian rows, also suffices at $\nu^2 = 30\lambda_1$. These trials run
    Algorithm 3's own loop."""
    tested_on = [{"d": 40, "gamma": 0.7, "max_error": 0.1, "epsilon": 0.5, "spread": 30}]
    constant = share * fitted_constant(context)
    yield from PLAIN_CPCA.suffices(context, constant, tested_on, context.pick(quick=70, full=200))


@claim.check(
    "privacy-term-in-nu",
    Evidence.SCALING,
    Control("nu", r"Claims $\nu$, half the exponent.", power=0.5),
    Control("nu-cubed", r"Claims $\nu^3$, 1.5 times the exponent.", power=1.5),
)
def privacy_term_in_nu(context: Context, power: float = 1) -> Iterator[Case]:
    r"""Where privacy dominates, the least $n$ goes as $\nu^2/\lambda_1$, the exponent within 0.25."""
    base = {"d": 60, "gamma": 0.6, "max_error": 0.01, "epsilon": 1e-4}
    yield from CPCA.exponents(context, EFFORT, base, Power("spread", power, over=SPREADS, within=BAND))


@claim.check(
    "sampling-term-in-nu",
    Evidence.SCALING,
    Control("nu", r"Claims $\nu$, half the exponent.", power=0.5),
    Control("nu-to-the-fourth", r"Claims that $\nu^4$ is attained, twice the exponent.", power=2),
    role="aside",
)
def sampling_term_in_nu(context: Context, power: float = 1) -> Iterator[Case]:
    r"""At a tiny $\Delta$ sampling error dominates. Only one row in $\nu^2/\lambda_1$ tells anything, and the least
    $n$ goes as that ratio, the exponent within 0.25."""
    base = {"d": 60, "gamma": 0.5, "max_error": 1e-11, "epsilon": 1}
    # A search that started at the theorem's ν⁴ would ask for more rows than numpy can count.
    linear = replace(CPCA, rate=lambda spread, **setting: spread * cpca_rate(**setting))
    yield from linear.exponents(context, EFFORT, base, Power("spread", power, over=SPREADS, within=BAND))
