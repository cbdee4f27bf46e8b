"""Whether a choice that Section 8.2 leaves open explains the points where we differ from its text."""

from collections.abc import Iterator, Mapping

from claimkit import Case, Claim, Context, Control, Evidence, statistical
from gapfree_claims.s8_experiments._contrasts import NAMES, Point, Trials, lead
from gapfree_claims.s8_experiments._figure_2 import named, standing
from gapfree_claims.s8_experiments._studies import (
    AHEAD_AT_3000,
    BEHIND_AT_FEWEST,
    BEHIND_AT_MOST,
    from_zero,
    one_spectrum,
    reduced,
)

claim = Claim(
    id="extension-figure-2-open-choices",
    name="Figure 2, the open choices",
    title="Two other readings of the setup leave the mismatches in place",
    statement=r"""
        Counting $t$ from 0, or drawing one spectrum for all trials, does not change who leads at the clearest points
        where we differ from the paper's text.
    """,
    blind_spots=r"""
        These are reduced trials, with no correction to $\hat\Sigma$. Three spectra say little of a rare one. At
        $d = 5000$, $n = 10^8$ and $\gamma = 1/20$ the gap is small, so the table shows each spectrum and no case
        judges it.
    """,
)

SIGNS = {BEHIND_AT_FEWEST: -1, BEHIND_AT_MOST: -1, AHEAD_AT_3000: 1}  # of Algorithm 3's lead
AS_THE_PAPER_SAYS = Control(
    "as-the-paper-says",
    "Claims that the change restores the paper's order.",
    signs={point: -sign for point, sign in SIGNS.items()},
)


@claim.check(
    "from-zero",
    Evidence.STATISTICAL,
    AS_THE_PAPER_SAYS,
    only="full",
    studies=[reduced, from_zero],
    tightness=False,
)
def counted_from_zero(context: Context, signs: Mapping[Point, int] = SIGNS) -> Iterator[Case]:
    r"""With $\eta_t = 32/(99 + t)$, Algorithm 3 still trails at two points at $d = 5000$, and leads at one at 3000."""
    trials = Trials.of(context, reduced, from_zero)
    for point, sign in signs.items():
        margin = trials.reduced(lead(point, sign, "private_oja_from_zero"), context.level(len(signs)))
        yield statistical.at_least(margin, 0, **named(point))
        context.note(f"At (d, n, γ) = {point} the mismatch is {margin}.")


@claim.check(
    "one-spectrum",
    Evidence.STATISTICAL,
    AS_THE_PAPER_SAYS,
    only="full",
    studies=[one_spectrum],
    tightness=False,
)
def on_one_spectrum(context: Context, signs: Mapping[Point, int] = SIGNS) -> Iterator[Case]:
    """The same on each of three fixed spectra, at the two points with a large gap."""
    rows, level = [], context.level(len(one_spectrum.shards))
    for shard, errors in zip(one_spectrum.shards, context.results(one_spectrum), strict=True):
        (point,) = (point for point in signs if point[:2] == (shard["d"], shard["n"]))
        trials = Trials([{**shard, "method": method, "errors": errors[method]} for method in NAMES])
        if point != BEHIND_AT_MOST:
            yield statistical.at_least(trials.reduced(lead(point, signs[point]), level), 0, **named(point))
        estimate = trials.reduced(lead(point), level)
        rows.append({**named(point), "lead": str(estimate), "lower": standing(estimate)})
    context.table("Algorithm 3's lead on one spectrum at a time", rows)
