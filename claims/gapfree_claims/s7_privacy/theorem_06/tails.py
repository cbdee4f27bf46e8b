"""Theorem 6 on the rare, long rows of Theorem 5's checks, whose ν² exceeds λ₁."""

from collections.abc import Iterator

from claimkit import Case, Context, Control, Evidence
from gapfree_claims._support.complexity import Power
from gapfree_claims.s7_privacy._utility import BAND, EFFORT, SPREADS
from gapfree_claims.s7_privacy.theorem_06 import claim
from gapfree_claims.s7_privacy.theorem_06.rates import EPCA, PLAIN_EPCA, fitted_constant


@claim.check(
    "beyond-gaussian-rows",
    Evidence.STATISTICAL,
    Control("a-fifth", "Takes a fifth of the rows.", share=1 / 5),
    tightness=False,
)
def beyond_gaussian_rows(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The practical constant, fitted on Gaussian rows, also suffices at $\nu^2 = 30\lambda_1$. These trials run
    Algorithm 3's own loop."""
    tested_on = [{"d": 40, "alpha": 0.18, "epsilon": 0.5, "spread": 30}]
    constant = share * fitted_constant(context)
    yield from PLAIN_EPCA.suffices(context, constant, tested_on, context.pick(quick=70, full=200))


@claim.check(
    "privacy-term-in-nu",
    Evidence.SCALING,
    Control("nu", r"Claims $\nu$, half the exponent.", power=0.5),
    Control("nu-cubed", r"Claims $\nu^3$, 1.5 times the exponent.", power=1.5),
)
def privacy_term_in_nu(context: Context, power: float = 1) -> Iterator[Case]:
    r"""Where privacy dominates, the least $n$ goes as $\nu^2/\lambda_1$, the exponent within 0.25."""
    base = {"d": 60, "alpha": 0.2, "epsilon": 1e-4}
    yield from EPCA.exponents(context, EFFORT, base, Power("spread", power, over=SPREADS, within=BAND))
