"""Section 8.2: the two sample complexities."""

from collections.abc import Iterator

import sympy

from claimkit import Case, Claim, Context, Control, Evidence
from claimkit.symbolic import identity
from gapfree_claims.s8_experiments._displayed_rates import (
    BASELINE_PRIVACY,
    OJA_PRIVACY,
    SAMPLING,
    d,
    epsilon,
    gamma,
    max_error,
    n,
)

claim = Claim(
    id="experiment-rates",
    formula_check=True,
    name="Section 8.2, the rates",
    label="eq:dp_pca_rates",
    title="The two private sample complexities",
    statement=r"""
        Up to logarithms, Algorithm 3 needs $\frac{d}{\gamma^2\Delta} + \frac{d}{\epsilon\gamma\sqrt\Delta}$
        samples, and Analyze Gauss the same with $d^{1.5}$ in the second term. Solved for the error, the
        first is $\Delta \approx \max\{d/(\gamma^2 n), (d/(\epsilon\gamma n))^2\}$.
    """,
    depends_on=["theorem-5"],
    equations=["eq:dp_pca_rates"],
    blind_spots="""
        Only the algebra is checked here. Theorem 5 has its own claim, and the baseline's rate is derived
        from its noise scale, not from the cited theorem, whose text is not at hand.
    """,
)


@claim.check(
    "baseline-rate",
    Evidence.SYMBOLIC,
    Control("entrywise-noise", "Takes the size of one entry for the norm of the noise.", norm_exponent=0),
    tightness=False,
)
def baseline_rate(context: Context, norm_exponent: sympy.Rational = sympy.S.Half) -> Iterator[Case]:
    r"""The baseline's noise has entries of order $R_1/(n\epsilon)$ with $R_1 \approx d$, and a norm $\sqrt d$
    times that. Setting (norm/$\gamma$)² to $\Delta$ gives its second term."""
    angle = d**norm_exponent * d / (n * epsilon) / gamma
    yield identity((angle**2).subs(n, BASELINE_PRIVACY), max_error)


@claim.check(
    "solved-for-the-error",
    Evidence.SYMBOLIC,
    Control("no-square", "Leaves the second term of the error unsquared.", power=1),
    tightness=False,
)
def solved_for_the_error(context: Context, power: int = 2) -> Iterator[Case]:
    r"""Each term of Algorithm 3's rate, set to $n$ and solved for $\Delta$, is one argument of the maximum."""
    yield identity(SAMPLING.subs(max_error, d / (gamma**2 * n)), n)
    yield identity(OJA_PRIVACY.subs(max_error, (d / (epsilon * gamma * n)) ** power), n)
