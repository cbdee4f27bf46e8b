"""The library's cPCA plan: it meets the proved bound, and Algorithm 1 succeeds under it."""

from collections.abc import Iterator
from functools import partial

from mpmath import exp, log

from claimkit import Case, Context, Control, Evidence, Finding, at_most
from gapfree import cpca_error, theory
from gapfree_claims.extensions._guarantees import STOPPED_EARLY, hard_laws, meets_the_bound, rarely_fail
from gapfree_claims.extensions._least import ONE_OFF, numbers, settings
from gapfree_claims.extensions.oja_guarantee import claim


@claim.check(
    "plan",
    Evidence.EXACT,
    *ONE_OFF,
    tightness=False,
    finding=Finding(
        "sharper",
        "Another analysis of Oja's algorithm has ζ⁻² where Theorem 1 has ζ⁻³, both up to logarithms",
        r"""It averages the chance of failure over Oja's product, in place of Markov's inequality, and lets early noise
        fade. Its $n$ grows as $\zeta^{-2}\log(1/\zeta)$, with constants small enough to run. We prove it for a constant
        step, but the gain is the analysis's: it does not show that such a step beats the paper's.""",
    ),
)
def plan(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""The returned $n$ and $\eta$ meet both conditions with no tolerance, and $n$ is the least of the formula."""
    for at in settings(
        dimension=(1, 70),
        top_eigenvalue=(None, 0.3),
        variance=(0, 2.3),
        gamma=(0.9, 1e-9),
        max_error=(0.93,),
        failure_probability=(0.33, 0.002),
    ):
        d, gamma, error, zeta = numbers(at, "dimension", "gamma", "max_error", "failure_probability")
        decay = log(claim.constants.start_divisor / (error * zeta**2))
        proved = {"horizon": (decay + log(d)) / (2 * gamma), "start": exp(-decay), "kept": 1 / decay}
        yield from meets_the_bound(theory.oja_guarantee(**at), at, shift, threshold=error, **proved)


@claim.check(
    "below-theorem-1",
    Evidence.EXACT,
    Control("larger-saving", "Claims a fifth more.", saving=1_200_000),
    tests="saving",
    tightness=False,
)
def below_theorem_1(context: Context, saving: int = 10**claim.constants.saving_exponent) -> Iterator[Case]:
    r"""The library's two plans at $V = \lambda_1^2$, at the corners of the range. The paper states no constant
    for Theorem 1, so this compares two bounds of ours, and not what two step sizes need."""
    ratios = []
    for at in settings(
        dimension=(1, 1000, 10**100),
        gamma=(0.999, 0.01),
        max_error=(0.999, 0.01),
        failure_probability=(0.333, 0.01),
    ):
        ours, theirs = (
            planner(variance=1, **at).samples for planner in (theory.oja_guarantee, theory.theorem_1)
        )
        ratios.append(theirs / ours)
        yield at_most(saving * ours, theirs, **at | {"dimension": float(at["dimension"])})
    context.note(
        f"On this grid our tracing of Theorem 1's proof gives {min(ratios):.2g} to {max(ratios):.2g} times as many "
        "samples."
    )


@claim.check("runs", Evidence.STATISTICAL, STOPPED_EARLY)
def runs(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Algorithm 1 at the guaranteed $n$ with $V = \lambda_1^2$, on Gaussian, heavy-tailed, one-sided and Theorem 2's
    laws. Where the guarantee asks for no more than Theorem 1, as here, it shows that the theorem's $n$ is enough with
    a constant step. Neither it nor these runs say anything of Theorem 1's own steps, which fall as $1/(\beta + t)$."""
    gamma, error, zeta = context.pick(quick=(0.24, 0.24, 0.3), full=(0.2, 0.1, 0.2))
    yield from rarely_fail(
        context,
        hard_laws(1.001 * gamma, gamma=gamma, max_error=error),
        partial(theory.oja_guarantee, gamma=gamma, max_error=error),
        lambda output, mean: cpca_error(output, mean, gamma) / error,
        zeta=zeta,
        share=share,
    )
