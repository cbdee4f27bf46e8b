"""Section 8.2: the two sample complexities, and which of their terms dominates."""

from collections.abc import Iterator

import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict
from claimkit.symbolic import identity, inequality

d, n, gamma, max_error, epsilon = sympy.symbols("d n gamma Delta epsilon", positive=True)
SAMPLING = d / (gamma**2 * max_error)
OJA_PRIVACY = d / (epsilon * gamma * sympy.sqrt(max_error))
BASELINE_PRIVACY = sympy.sqrt(d) * OJA_PRIVACY

rates = Claim(
    id="experiment-rates",
    label="eq:dp_pca_rates",
    title="The two private sample complexities",
    statement=r"""
        Up to logarithms, Algorithm 3 needs $\frac{d}{\gamma^2\Delta} + \frac{d}{\epsilon\gamma\sqrt\Delta}$
        samples, and Analyze Gauss the same with $d^{1.5}$ in the second term. Solved for the error, the
        first is $\Delta \approx \max\{d/(\gamma^2 n), (d/(\epsilon\gamma n))^2\}$.
    """,
    depends_on=["theorem-5"],
    blind_spots="""
        Only the algebra is checked here. Theorem 5 has its own claim, and the baseline's rate is derived
        from its noise scale, not from the cited theorem, whose text is not at hand.
    """,
)


@rates.check(
    "baseline-rate",
    Evidence.SYMBOLIC,
    Control("entrywise-noise", "Takes the size of one entry for the norm of the noise.", norm_exponent=0),
)
def baseline_rate(context: Context, norm_exponent: sympy.Rational = sympy.S.Half) -> Iterator[Case]:
    r"""The baseline's noise has entries of order $R_1/(n\epsilon)$ with $R_1 \approx d$, and a norm $\sqrt d$
    times that. Setting (norm/$\gamma$)² to $\Delta$ gives its second term."""
    angle = d**norm_exponent * d / (n * epsilon) / gamma
    yield identity(sympy.solve(angle**2 - max_error, n)[0], BASELINE_PRIVACY)


@rates.check(
    "solved-for-the-error",
    Evidence.SYMBOLIC,
    Control("no-square", "Leaves the second term of the error unsquared.", power=1),
)
def solved_for_the_error(context: Context, power: int = 2) -> Iterator[Case]:
    r"""Each term of Algorithm 3's rate, set to $n$ and solved for $\Delta$, is one argument of the maximum."""
    yield identity(sympy.solve(SAMPLING - n, max_error)[0], d / (gamma**2 * n))
    yield identity(sympy.solve(OJA_PRIVACY - n, max_error)[0], (d / (epsilon * gamma * n)) ** power)


regime = Claim(
    id="experiment-privacy-regime",
    label="eq:dp_pca_rates",
    title="The privacy terms matter at large d and small γ and Δ",
    statement=r"""
        The term $d/(\gamma^2\Delta)$ that both rates share dominates unless $d$ is large or $\gamma$ and
        $\Delta$ are small, so that is where Algorithm 3 should gain on Analyze Gauss.
    """,
    depends_on=["experiment-rates"],
    blind_spots="It judges the displayed rates, without their constants and logarithms.",
)


@regime.check(
    "direction",
    Evidence.SYMBOLIC,
    Repair("larger-gamma-and-delta", r"The gain grows with $d$, $\gamma$ and $\Delta$.", sign=1),
    expect=Verdict.REFUTED,
    finding=Finding(
        "erratum",
        "Small γ and Δ strengthen the shared term, not the privacy terms",
        r"""
        Over the shared term, the privacy term is $\gamma\sqrt\Delta/\epsilon$ for Algorithm 3 and $\sqrt d$
        times that for Analyze Gauss. So the rates part when $d$, $\gamma$ and $\Delta$ are *large* or
        $\epsilon$ is small. The sentence is right about $d$, and has $\gamma$ and $\Delta$ the wrong way round.
        """,
    ),
)
def direction(context: Context, sign: int = -1) -> Iterator[Case]:
    r"""Whether the baseline's privacy term gains on the shared term as $d$ grows and as $\gamma$ or $\Delta$
    shrinks. Two routes: the derivative of their ratio, and the ratio of the two whole rates when the
    parameter changes fourfold, for $d \ge 1$."""
    share = BASELINE_PRIVACY / SAMPLING
    gain = (SAMPLING + BASELINE_PRIVACY) / (SAMPLING + OJA_PRIVACY)
    gain = gain.subs(d, (1 + sympy.Symbol("s", positive=True)) ** 2)
    yield inequality(0, share.diff(d), parameter="d")
    for parameter in (gamma, max_error):
        yield inequality(0, sign * share.diff(parameter), parameter=parameter)
        yield inequality(
            gain, gain.subs(parameter, parameter * sympy.Integer(4) ** sign), parameter=parameter
        )
