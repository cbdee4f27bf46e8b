"""Figure 2: Algorithm 3's lead shrinks at the largest n."""

from collections.abc import Iterator, Sequence

from claimkit import Case, Claim, Context, Control, Evidence, statistical
from gapfree_claims._support.section_8 import GAMMAS
from gapfree_claims.s8_experiments._paired import NAMES, Trials
from gapfree_claims.s8_experiments._studies import HALF_OF_MOST, MOST, TRIALS, figure_2, further_at_most

claim = Claim(
    id="experiment-shrinking-advantage",
    label="fig:experiment_private",
    title="The advantage shrinks at very large n",
    statement=r"At $d = 5000$, Algorithm 3's lead over Analyze Gauss becomes smaller when $n$ is very large.",
    blind_spots=r"It compares $n = 5 \cdot 10^7$ with $10^8$ only.",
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
    studies=[figure_2, further_at_most],
)
def last_doubling(context: Context, sizes: Sequence[int] = (HALF_OF_MOST, MOST)) -> Iterator[Case]:
    r"""At both $\gamma$ the mean lead falls from $n = 5 \cdot 10^7$ to $10^8$. The errors at $10^8$ are skewed, so
    it has twice the trials, averaged in pairs."""
    trials = Trials(context, figure_2, further_at_most)
    for gamma in GAMMAS:
        before, after = (trials.leads(5000, n, gamma).reshape(-1, TRIALS).mean(axis=0) for n in sizes)
        fall = statistical.mean(before - after, context.level(2))
        context.note(
            f"At γ = {gamma} the lead goes from {before.mean():.3g} to {after.mean():.3g}, a fall of {fall}."
        )
        yield statistical.at_least(fall, 0, gamma=gamma)
    context.data("figure-2-further", Trials(context, further_at_most).rows(NAMES))
