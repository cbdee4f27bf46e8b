"""Figure 2: Algorithm 3's lead shrinks at the largest n."""

from collections.abc import Iterator, Sequence

from claimkit import Case, Claim, Context, Control, Evidence, statistical
from gapfree_claims._support.section_8 import FIGURE_2_DIMENSION, GAMMAS, PRINTED
from gapfree_claims.s8_experiments._contrasts import Trials, lead
from gapfree_claims.s8_experiments._figure_2 import INTERVALS
from gapfree_claims.s8_experiments._studies import FIGURE_2, HALF_OF_MOST, MOST

claim = Claim(
    id="experiment-shrinking-advantage",
    name="Figure 2, at very large n",
    label="fig:experiment_private",
    title="The advantage shrinks at very large n",
    statement=r"""At $d = <<experiment-private-advantage.dimension>>$, Algorithm 3's lead over Analyze Gauss becomes
    smaller when $n$ is very large.""",
    blind_spots=rf"""
    It compares $n = 5 \cdot 10^7$ with $10^8$ only. At $\gamma = 1/4$ this is weak evidence: the lead shrinks
    because both errors do, and their ratio hardly moves. At $\gamma = 1/20$ it falls past zero, which
    `experiment-private-advantage` reports.
    {INTERVALS}""",
)


@claim.check(
    "last-doubling",
    Evidence.STATISTICAL,
    Control(
        "earlier-step",
        r"Claims the same from $n = 2 \cdot 10^7$ to $5 \cdot 10^7$.",
        sizes=(2 * 10**7, HALF_OF_MOST),
    ),
    only="full",
    studies=FIGURE_2,
    tightness=False,
)
def last_doubling(context: Context, sizes: Sequence[int] = (HALF_OF_MOST, MOST)) -> Iterator[Case]:
    r"""At both $\gamma$ the mean lead falls from $n = 5 \cdot 10^7$ to $10^8$."""
    trials = Trials.of(context, *FIGURE_2)
    for gamma in GAMMAS:
        before, after = points = [(FIGURE_2_DIMENSION, n, gamma) for n in sizes]
        fall = trials.corrected([*lead(before), *lead(after, -1)], context.level(2))
        yield statistical.at_least(fall, 0, gamma=gamma)
        oja, baseline = ([trials.errors(method, point).mean() for point in points] for method in PRINTED)
        context.note(
            f"At γ = {gamma} the lead falls by {fall}. Algorithm 3's mean error over the baseline's goes from "
            f"{oja[0] / baseline[0]:.3f} to {oja[1] / baseline[1]:.3f}."
        )
