"""Theorem 2's second case with 54 for 72."""

from collections.abc import Iterator

import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, at_most
from claimkit.symbolic import inequality
from gapfree_claims._support.two_point import divergence, information_rate, settings

claim = Claim(
    id="extension-sharper-theorem-2",
    name="Theorem 2, sharpened",
    title="Theorem 2's divergence with 54 for 72",
    statement=r"In both cases of Theorem 2, $\mathrm{KL}(p_0\|p_1) \le 54\gamma^2\lambda_1^2\Delta/V$.",
    depends_on=["theorem-2"],
    blind_spots="It sharpens the bound for the proof's own laws; other laws may be harder still.",
)

SMALLER = Control("53", "Has 53 for 54.", constant=53)


@claim.check("divergence", Evidence.EXACT, SMALLER, tightness=False)
def on_the_laws(context: Context, constant: int = 54) -> Iterator[Case]:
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
        "Theorem 2's second case holds with 54 for 72",
        r"Keeping the factor $1 - \gamma$ in $q$ gives 54, which is approached as $\gamma \to 1/4$ and $V \to \infty$.",
    ),
)
def all_parameters(context: Context, constant: int = 54) -> Iterator[Case]:
    r"""$18q/(1 - 2\gamma) \le 54/V$ for $\gamma < 1/4$ and $q = 2(1 - \gamma)/(1 + V)$, at $\lambda_1 = 1$."""
    slack, variance = sympy.symbols("slack V", positive=True)
    gamma = 1 / (4 + slack)
    yield inequality(18 * 2 * (1 - gamma) / (1 + variance) / (1 - 2 * gamma), constant / variance)
