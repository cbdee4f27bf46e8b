"""Section 8.2: which term of the sample complexities dominates."""

from collections.abc import Iterator

import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict
from claimkit.symbolic import inequality
from gapfree_claims.s8_experiments._displayed_rates import (
    BASELINE_PRIVACY,
    OJA_PRIVACY,
    SAMPLING,
    d,
    gamma,
    max_error,
)

claim = Claim(
    id="experiment-privacy-regime",
    name="Section 8.2, where to expect a gain",
    label="eq:dp_pca_rates",
    title="The privacy terms matter at large d and small γ and Δ",
    statement=r"""
        The term $d/(\gamma^2\Delta)$ that both rates share dominates unless $d$ is large or $\gamma$ and
        $\Delta$ are small, so that is where Algorithm 3 should gain on Analyze Gauss.
    """,
    depends_on=["experiment-rates"],
    blind_spots="It judges the displayed rates, without their constants and logarithms.",
)


SHARE = BASELINE_PRIVACY / SAMPLING
MEANINGFUL = [4 * gamma < 1, 4 * max_error < 1]  # both stay below 1 when they change fourfold


@claim.check(
    "larger-dimension",
    Evidence.SYMBOLIC,
    Control("smaller-dimension", "Claims it as $d$ shrinks.", sign=-1),
    tightness=False,
)
def larger_dimension(context: Context, sign: int = 1) -> Iterator[Case]:
    """The baseline's privacy term gains on the shared term as $d$ grows."""
    yield inequality(0, sign * SHARE.diff(d), given=[*MEANINGFUL, d >= 1])


@claim.check(
    "direction",
    Evidence.SYMBOLIC,
    Repair("larger-gamma-and-delta", r"The gain grows with $\gamma$ and $\Delta$.", sign=1),
    expect=Verdict.REFUTED,
    finding=Finding(
        "error",
        "Small γ and Δ strengthen the shared term, not the privacy terms",
        r"""
        Over the shared term, the privacy term is $\gamma\sqrt\Delta/\epsilon$ for Algorithm 3 and $\sqrt d$
        times that for Analyze Gauss. So the rates part when $d$, $\gamma$ and $\Delta$ are *large* or
        $\epsilon$ is small. The sentence is right about $d$, and has $\gamma$ and $\Delta$ the wrong way round.
        A small $\gamma$ does widen the difference of the two errors, but not by changing which term dominates, and
        no theorem rests on the remark.
        """,
    ),
    tightness=False,
)
def direction(context: Context, sign: int = -1) -> Iterator[Case]:
    r"""Whether the baseline's privacy term gains on the shared term as $\gamma$ or $\Delta$
    shrinks. Two routes: the derivative of their ratio, and the ratio of the two whole rates when the
    parameter changes fourfold, for $d \ge 1$."""
    gain = (SAMPLING + BASELINE_PRIVACY) / (SAMPLING + OJA_PRIVACY)
    gain = gain.subs(d, (1 + sympy.Symbol("s", positive=True)) ** 2)
    for parameter in (gamma, max_error):
        yield inequality(0, sign * SHARE.diff(parameter), given=[*MEANINGFUL, d >= 1], parameter=parameter)
        yield inequality(
            gain,
            gain.subs(parameter, parameter * sympy.Integer(4) ** sign),
            given=MEANINGFUL,
            parameter=parameter,
        )
