"""Section 8.2: which term of the sample complexities dominates."""

from collections.abc import Iterator

import sympy

from claimkit import Case, Claim, Context, Control, Erratum, Evidence, Finding, Repair, Verdict
from claimkit.symbolic import identity, inequality
from gapfree_claims._support.section_8 import EPSILON, FIGURE_2_DIMENSION, GAMMAS, MAX_ERROR
from gapfree_claims.s8_experiments._displayed_rates import (
    BASELINE_PRIVACY,
    OJA_PRIVACY,
    SAMPLING,
    d,
    epsilon,
    gamma,
    max_error,
)

claim = Claim(
    id="experiment-privacy-regime",
    formula_check=True,
    name="Section 8.2, where to expect a gain",
    label="eq:dp_pca_rates",
    title="The privacy terms matter at large d and small γ and Δ",
    statement=r"""
        The term $d/(\gamma^2\Delta)$ that both rates share dominates unless $d$ is large or $\gamma$ and
        $\Delta$ are small, so that is where Algorithm 3 should gain on Analyze Gauss.
    """,
    depends_on=["experiment-rates"],
    blind_spots="""
        It judges the displayed rates, without their constants and logarithms. The remark is informal and names no
        threshold, so we judge only the direction in which each parameter acts.
    """,
)


SHARE = BASELINE_PRIVACY / SAMPLING
# γ and Δ stay below 1 when they change fourfold.
MEANINGFUL = [4 * gamma < 1, 4 * max_error < 1, epsilon <= 1]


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
        "A remark in Section 8.2 has the effect of γ and Δ the wrong way round",
        r"""
        It expects the shared term of the two rates to stop dominating when $d$ is large or $\gamma$ and $\Delta$ are
        small. But over the shared term, the privacy term is $\gamma\sqrt\Delta/\epsilon$ for Algorithm 3 and $\sqrt d$
        times that for Analyze Gauss. So the remark is right about $d$, while the ratio of the rates grows with
        *larger* $\gamma$ and $\Delta$, or smaller $\epsilon$. Their difference does grow as $\gamma$ and $\Delta$
        shrink, which may be what is meant.
        """,
        erratum=Erratum(
            where="Section 8.2, after the two rates",
            says=r"The shared first term dominates unless $d$ is large or $\gamma$ and $\Delta$ are small. But small"
            r" $\gamma$ and $\Delta$ make it dominate more.",
            fix=r"Say that it dominates both rates unless $\gamma\sqrt{d\Delta} > \epsilon$, and expect a gain there.",
            affects=r"No theorem; only the reason given for expecting a gain at small $\gamma$.",
        ),
    ),
    tightness=False,
)
def direction(context: Context, sign: int = -1) -> Iterator[Case]:
    r"""Whether the baseline's privacy term gains on the shared term as $\gamma$ or $\Delta$
    shrinks. Two routes: the derivative of their ratio, and the ratio of the two whole rates when the
    parameter changes fourfold, for $d \ge 1$. The latter is also taken at Figure 2's own parameters."""
    gain = (SAMPLING + BASELINE_PRIVACY) / (SAMPLING + OJA_PRIVACY)
    printed = {
        d: FIGURE_2_DIMENSION,
        epsilon: sympy.Rational(str(EPSILON)),
        max_error: sympy.Rational(str(MAX_ERROR)),
    }
    gains = [gain.subs(printed).subs(gamma, sympy.Rational(str(value))) for value in GAMMAS]
    yield inequality(
        *gains[::sign], d=FIGURE_2_DIMENSION, epsilon=EPSILON, Delta=MAX_ERROR, gammas=GAMMAS[::sign]
    )
    for value, factor in zip(GAMMAS, gains, strict=True):
        context.note(
            f"In Figure 2, at γ = {value}, the baseline's rate is {float(factor):.2f} times Algorithm 3's."
        )
    gain = gain.subs(d, (1 + sympy.Symbol("s", positive=True)) ** 2)
    for parameter in (gamma, max_error):
        yield inequality(0, sign * SHARE.diff(parameter), given=[*MEANINGFUL, d >= 1], parameter=parameter)
        yield inequality(
            gain,
            gain.subs(parameter, parameter * sympy.Integer(4) ** sign),
            given=MEANINGFUL,
            parameter=parameter,
        )


@claim.check(
    "threshold",
    Evidence.SYMBOLIC,
    Control("without-the-dimension", "Leaves out $d$.", power=0),
    role="aside",
    tightness=False,
)
def threshold(context: Context, power: int = 1) -> Iterator[Case]:
    r"""The corrected remark: the larger privacy term is $\gamma\sqrt{d\Delta}/\epsilon$ times the shared term."""
    yield identity(SHARE, gamma * sympy.sqrt(d**power * max_error) / epsilon)


@claim.check(
    "difference-of-the-rates",
    Evidence.SYMBOLIC,
    Control("larger-gamma-and-delta", r"Claims it as $\gamma$ or $\Delta$ grows.", sign=1),
    role="aside",
    tightness=False,
)
def difference_of_the_rates(context: Context, sign: int = -1) -> Iterator[Case]:
    r"""The kinder reading: the number of samples that Algorithm 3 saves grows as $\gamma$ or $\Delta$ shrinks."""
    saved = (BASELINE_PRIVACY - OJA_PRIVACY).subs(d, (1 + sympy.Symbol("s", positive=True)) ** 2)
    for parameter in (gamma, max_error):
        yield inequality(0, sign * saved.diff(parameter), given=MEANINGFUL, parameter=parameter)
