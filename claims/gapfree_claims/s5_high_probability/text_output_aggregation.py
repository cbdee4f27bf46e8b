"""Why Section 5 aggregates sketches: aggregating output vectors needs an eigengap."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, below, statistical
from gapfree import laws
from gapfree_claims.s5_high_probability._spiked import failures

claim = Claim(
    id="text-output-aggregation",
    name="Section 5, direct aggregation",
    title="Aggregating output vectors fails without a gap",
    statement="""
        The usual way to raise confidence picks, among the outputs of independent runs, one that is close to most of
        the others. That fails when the top eigenvalue is repeated, since two exact solutions may be orthogonal.
    """,
    blind_spots="""
        One rule is tried, that of Algorithm 2 with the sign ignored, at three radii. This does not show that no rule
        on output vectors can work.
    """,
)

WITH_A_GAP = Control("with-a-gap", "Makes the top eigenvalue simple.", ties=1)


@claim.check("orthogonal-solutions", Evidence.EXACT, WITH_A_GAP, tightness=False)
def orthogonal_solutions(context: Context, ties: int = 2) -> Iterator[Case]:
    """With no noise at all, `gapfree.oja` goes from two orthogonal starts to two solutions, exact up to rounding,
    that are still orthogonal."""
    mean = np.diag(laws.tied_spectrum(3, ties=ties, gap=0.75, top_eigenvalue=2))
    starts = ([1, 2, 1], [2, -1, 0])
    first, second = (gapfree.oja([mean] * 100, [0.5] * 100, rng=0, start=start) for start in starts)
    for output in (first, second):
        yield below(gapfree.cpca_error(output, mean, 0.5), 1e-30, fact="the output is an exact cPCA")
    yield below(abs(first @ second), 1e-12, fact="the outputs are orthogonal")


@claim.check(
    "no-boost",
    Evidence.STATISTICAL,
    WITH_A_GAP,
    Control("sketches", "Aggregates sketches of a shared start, as Algorithm 2 does.", method="Algorithm 2"),
    tightness=False,
)
def no_boost(context: Context, ties: int = 3, method: str = "output vectors") -> Iterator[Case]:
    r"""On $\Sigma = \mathrm{diag}(2, 2, 2, 0)$ with rare spikes, where one run fails about a quarter of the time,
    aggregating the outputs of 31 runs still fails at least a tenth of the time."""
    radii = context.pick(quick=(0.04,), full=(0.04, 0.15, 0.3))
    # With a gap the aggregate still fails nearly 5% of the time, and that control must be told from 10%.
    trials = statistical.trials_needed(0.05, 0.1, context.level(len(radii)))
    for radius in radii:
        draw = partial(failures, context.rng, method, 31, ties=ties, radius=radius)
        estimate = statistical.sequential_rate(draw, context.level(len(radii)), bound=0.1, trials=trials)
        context.note(f"At τ = {radius:g} the aggregate fails with probability {estimate}.")
        yield statistical.at_least(estimate, 0.1, radius=radius)
