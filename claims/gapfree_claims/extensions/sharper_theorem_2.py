"""Theorem 2's second case with a smaller constant."""

from collections.abc import Iterator

import sympy

from claimkit import Case, Claim, Constants, Context, Control, Evidence, Finding, at_most
from claimkit.symbolic import inequality
from gapfree_claims._support.exact import rationals
from gapfree_claims._support.two_point import divergence, information_rate, settings
from gapfree_claims.s4_lower_bound import theorem_02

claim = Claim(
    id="extension-sharper-theorem-2",
    name="Theorem 2, sharpened",
    title="Theorem 2's divergence with <<factor>> for <<theorem-2.case_2_factor>>",
    statement=r"In both cases of Theorem 2, $\mathrm{KL}(p_0\|p_1) \le <<factor>>\gamma^2\lambda_1^2\Delta/V$.",
    constants=Constants(factor=54),
    depends_on=["theorem-2"],
    blind_spots="It sharpens the bound for the proof's own laws; other laws may be harder still.",
)

THEOREM_2 = rationals(theorem_02.claim)
SMALLER = Control("53", "Has 53 for <<factor>>.", constant=53)


@claim.check("divergence", Evidence.EXACT, SMALLER, tightness=False)
def on_the_laws(context: Context, constant: int = claim.constants.factor) -> Iterator[Case]:
    """The divergence from its definition, at 50 digits."""
    for at in settings():
        yield at_most(divergence(at), constant * information_rate(**at), **at)


@claim.check(
    "all-parameters",
    Evidence.SYMBOLIC,
    SMALLER,
    role="step",
    finding=Finding(
        "sharper",
        "Theorem 2's second case holds with <<factor>> for <<theorem-2.case_2_factor>>",
        r"""Keeping the factor $1 - \gamma$ in $q$ gives <<factor>>, which is approached as
        $\gamma \to <<theorem-2.gamma_limit>>$ and $V \to \infty$.""",
    ),
)
def all_parameters(context: Context, constant: int = claim.constants.factor) -> Iterator[Case]:
    r"""Case 2's bound with its exact $q$, for all $\gamma < <<theorem-2.gamma_limit>>$ at $\lambda_1 = 1$; and case 1's
    constant is smaller."""
    slack, variance = sympy.symbols("slack V", positive=True)
    low = 1 - THEOREM_2.gap_factor / (1 / THEOREM_2.gamma_limit + slack)
    q = (1 + low) / (1 + variance)
    yield inequality(THEOREM_2.log_bound_factor * THEOREM_2.beta_factor * q / low, constant / variance)
    yield inequality(THEOREM_2.case_1_factor, constant)
