"""Figure 2: Algorithm 3's lead at the two values of γ."""

from collections.abc import Iterator

from claimkit import Case, Claim, Context, Control, Evidence, Repair, Verdict, statistical
from claimkit.symbolic import identity
from gapfree_claims._support.section_8 import FIGURE_2_DIMENSION, GAMMAS, SAMPLE_SIZES
from gapfree_claims.s8_experiments import _displayed_rates as rates
from gapfree_claims.s8_experiments._contrasts import Terms, Trials, lead
from gapfree_claims.s8_experiments._figure_2 import INTERVALS, NOT_AT_EVERY_POINT
from gapfree_claims.s8_experiments._studies import FEWEST, FIGURE_2, HALF_OF_MOST, MOST, reduced

claim = Claim(
    id="experiment-smaller-gamma",
    name="Figure 2, the effect of γ",
    label="fig:experiment_private",
    title="Algorithm 3 does better at the smaller γ",
    statement=r"""
        At $d = <<experiment-private-advantage.dimension>>$, Algorithm 3 performs better when $\gamma$ is smaller. No
        vector's error can fall with $\gamma$, so we read this against the baseline: Analyze Gauss's error minus
        Algorithm 3's is larger at $\gamma = <<experiment-private-advantage.small_gamma>>$ than at
        $<<experiment-private-advantage.large_gamma>>$.
    """,
    blind_spots=f"""
    At the smallest $n$ a larger lead means only a smaller deficit, as both errors are near 1. The one exception is
    at the largest $n$, where the paper's next sentence expects a smaller gain, though not a loss.
    {INTERVALS}""",
)


def _gain(n: int, weight: float = 1) -> Terms:
    return [
        *lead((FIGURE_2_DIMENSION, n, GAMMAS[0]), weight),
        *lead((FIGURE_2_DIMENSION, n, GAMMAS[1]), -weight),
    ]


@claim.check(
    "below-the-largest-n",
    Evidence.STATISTICAL,
    Control("larger-gamma", r"Claims the larger lead for $\gamma = 1/4$.", sign=-1),
    only="full",
    studies=FIGURE_2,
    tightness=False,
)
def below_the_largest_n(context: Context, sign: int = 1) -> Iterator[Case]:
    r"""The lead at $\gamma = 1/20$ exceeds the lead at $1/4$, at $n = 10^7$ and $5 \cdot 10^7$. The table gives
    every $n$."""
    trials = Trials.of(context, *FIGURE_2)
    for n in (FEWEST, HALF_OF_MOST):
        yield statistical.at_least(trials.corrected(_gain(n, sign), context.level(2)), 0, n=n)
    level = context.level(len(SAMPLE_SIZES))
    context.table(
        "The lead at γ = 1/20 minus the lead at γ = 1/4",
        [
            {
                "n": n,
                "reduced trials": str(trials.reduced(_gain(n), level)),
                "corrected": str(trials.corrected(_gain(n), level)),
            }
            for n in SAMPLE_SIZES
        ],
    )


@claim.check(
    "at-every-point",
    Evidence.STATISTICAL,
    Repair("larger-gamma", r"There the larger lead is at $\gamma = 1/4$.", sign=-1),
    expect=Verdict.REFUTED,
    finding=NOT_AT_EVERY_POINT,
    only="full",
    studies=FIGURE_2,
    tightness=False,
)
def at_every_point(context: Context, sign: int = 1) -> Iterator[Case]:
    """Whether that holds at $n = 10^8$ too. Half of the trials judge, and the other half confirm."""
    trials = Trials.of(context, *FIGURE_2).half(context)
    yield statistical.at_least(trials.corrected(_gain(MOST, sign), context.level()), 0, n=MOST)


@claim.check(
    "averaged-over-n",
    Evidence.STATISTICAL,
    Control("larger-gamma", r"Claims the larger lead for $\gamma = 1/4$.", sign=-1),
    role="aside",
    only="full",
    studies=[reduced],
    tightness=False,
)
def averaged_over_n(context: Context, sign: int = 1) -> Iterator[Case]:
    r"""The kinder reading: averaged over the five $n$, the lead in the reduced trials is larger at $\gamma = 1/20$."""
    average = [term for n in SAMPLE_SIZES for term in _gain(n, sign / len(SAMPLE_SIZES))]
    gain = Trials.of(context, reduced).reduced(average, context.level())
    yield statistical.at_least(gain, 0)
    context.note(f"On average it is larger by {gain}.")


@claim.check(
    "expected-from-the-rates",
    Evidence.SYMBOLIC,
    Control("lead-as-one-over-gamma", r"Claims that the lead grows as $1/\gamma$.", power=1),
    role="aside",
    tightness=False,
)
def expected_from_the_rates(context: Context, power: int = 2) -> Iterator[Case]:
    r"""Each term of the rates, set to $n$, keeps its value when $\gamma$ is halved and $\Delta$ multiplied by 4. So
    by the rates, a smaller $\gamma$ widens the difference of the two errors, and leaves their ratio as it is."""
    halved = {rates.gamma: rates.gamma / 2, rates.max_error: 2**power * rates.max_error}
    for term in (rates.SAMPLING, rates.OJA_PRIVACY, rates.BASELINE_PRIVACY):
        yield identity(term.subs(halved, simultaneous=True), term)
