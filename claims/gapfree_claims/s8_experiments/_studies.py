"""Section 8's studies, each with its slowest shards first. Sizes and named points come from pilots on other streams."""

from claimkit import Context, Study
from gapfree.typing import Array
from gapfree_claims._support.section_8 import (
    FIGURE_1_SETUP,
    FIGURE_2_DIMENSION,
    GRID,
    LARGE_GAMMA,
    PRINTED,
    REVERSAL_DIMENSION,
    SAMPLE_SIZES,
    SMALL_GAMMA,
)
from gapfree_claims.s8_experiments._correction import correction_shard
from gapfree_claims.s8_experiments._precision import precision_shard
from gapfree_claims.s8_experiments._private_trial import private_shard, three_runs_shard
from gapfree_claims.s8_experiments._reduced_trial import grid_shard, one_spectrum_shard, reduced_shard
from gapfree_claims.s8_experiments._streaming_trial import STREAM_LENGTHS, grid_trials, streaming_trials

STREAMING_TRIALS = FIGURE_1_SETUP.trials


def _streaming_shard(context: Context, n: int) -> dict[str, list[float]]:
    return streaming_trials(context.rng, n, STREAMING_TRIALS)


def _streaming_grid_shard(context: Context, n: int) -> Array:
    return grid_trials(context.rng, n, STREAMING_TRIALS)


figure_1 = Study("figure-1", _streaming_shard, [{"n": n} for n in reversed(STREAM_LENGTHS)])
grid_search = Study("figure-1-grid", _streaming_grid_shard, [{"n": n} for n in reversed(STREAM_LENGTHS)])

MILLION = 10**6
FEWEST, HALF_OF_MOST, MOST = SAMPLE_SIZES[0], SAMPLE_SIZES[-2], SAMPLE_SIZES[-1]
SMALL_DIMENSION = 500
_SHARD = 500  # reduced trials

# By (d, n in millions): reduced trials of Algorithm 3 and of Analyze Gauss, and trials on a whole Σ̂. An end of a
# bounded mean's interval is at least 15/trials of the way to 0 or 1, so the closest points take the most.
_SIZES = {
    (FIGURE_2_DIMENSION, 10): (2500, 2500, 10),
    (FIGURE_2_DIMENSION, 20): (3000, 8000, 8),
    (FIGURE_2_DIMENSION, 30): (1500, 500, 8),
    (FIGURE_2_DIMENSION, 50): (4000, 1000, 8),
    (FIGURE_2_DIMENSION, 100): (6000, 4000, 20),
    (REVERSAL_DIMENSION, 10): (8000, 3000, 8),
    (REVERSAL_DIMENSION, 20): (1500, 1500, 16),
    (REVERSAL_DIMENSION, 30): (1500, 6000, 10),
    (REVERSAL_DIMENSION, 50): (4000, 3000, 6),
    (REVERSAL_DIMENSION, 100): (2500, 2000, 6),
    **{(SMALL_DIMENSION, n // MILLION): (300, 2000, 14) for n in SAMPLE_SIZES},
}
# A second stage for the one point that those leave undecided. It comes last, so no other stream moves.
_STAGES = [*_SIZES.items(), ((FIGURE_2_DIMENSION, 20), (5000, 2000, 24))]

# (d, n, γ) at which the pilot went against a sentence of the paper.
BEHIND_AT_FEWEST, BEHIND_AT_MOST, AHEAD_AT_3000 = (
    (FIGURE_2_DIMENSION, FEWEST, LARGE_GAMMA),
    (FIGURE_2_DIMENSION, MOST, SMALL_GAMMA),
    (REVERSAL_DIMENSION, 20 * MILLION, SMALL_GAMMA),
)


def _reduced(method: str, d: int, n: int, trials: int) -> list[dict[str, object]]:
    return [
        {"method": method, "d": d, "n": n, "trials": min(_SHARD, trials - done)}
        for done in range(0, trials, _SHARD)
    ]


reduced = Study(
    "figure-2-reduced",
    reduced_shard,
    [
        shard
        for (d, millions), sizes in _STAGES
        for method, trials in zip(PRINTED, sizes[:2], strict=True)
        for shard in _reduced(method, d, millions * MILLION, trials)
    ],
)
corrections = Study(
    "figure-2-corrections",
    correction_shard,
    [
        {"d": d, "n": millions * MILLION, "sampling": (d, millions * MILLION) == (FIGURE_2_DIMENSION, MOST)}
        for (d, millions), sizes in _STAGES
        for _ in range(sizes[2])
    ],
)
FIGURE_2 = (reduced, corrections)

SCANNED = (1000, 2000, 4000)
dimension_scan = Study(
    "figure-2-scan",
    reduced_shard,
    [
        shard
        for d in SCANNED[::-1]
        for n in SAMPLE_SIZES
        for method in PRINTED
        for shard in _reduced(method, d, n, 200)
    ],
)
precision = Study("figure-2-precision", precision_shard, [{"d": FIGURE_2_DIMENSION, "n": HALF_OF_MOST}])

private_grid = Study(
    "figure-2-grid", grid_shard, [{"d": FIGURE_2_DIMENSION, "n": n, "trials": 40} for n in SAMPLE_SIZES]
)
# The other pairs are far behind, and take few trials.
CONTENDERS: list[tuple[float, float]] = [pair for pair in GRID if pair[0] >= 16]
contenders = Study(
    "figure-2-grid-contenders",
    grid_shard,
    [{"d": FIGURE_2_DIMENSION, "n": n, "trials": 220, "pairs": CONTENDERS} for n in SAMPLE_SIZES],
)
best_steps = Study(
    "figure-2-best-steps",
    reduced_shard,
    [
        shard
        for n in SAMPLE_SIZES
        for shard in _reduced(
            "private_oja_best", FIGURE_2_DIMENSION, n, {FEWEST: 2500, MOST: 5000}.get(n, 1000)
        )
    ],
)

from_zero = Study(
    "figure-2-from-zero",
    reduced_shard,
    [
        shard
        for (d, n, _), trials in ((BEHIND_AT_FEWEST, 500), (BEHIND_AT_MOST, 3000), (AHEAD_AT_3000, 500))
        for shard in _reduced("private_oja_from_zero", d, n, trials)
    ],
)
one_spectrum = Study(
    "figure-2-one-spectrum",
    one_spectrum_shard,
    [
        {"d": d, "n": n, "trials": trials}
        for (d, n, _), trials in ((BEHIND_AT_MOST, 1200), (BEHIND_AT_FEWEST, 200), (AHEAD_AT_3000, 500))
        for _ in range(3)
    ],
)

TIGHT_TRIALS = 60
variations = Study(
    "figure-2-variations",
    reduced_shard,
    [
        *(
            shard
            for n in SAMPLE_SIZES[:-1]
            for shard in _reduced("private_oja_one_run", FIGURE_2_DIMENSION, n, 1000)
        ),
        *_reduced("private_oja_one_run", FIGURE_2_DIMENSION, MOST, 3000),
        *_reduced("private_oja_noiseless", FIGURE_2_DIMENSION, MOST, 3000),
        *_reduced("private_oja_longer", FIGURE_2_DIMENSION, MOST, 500),
        *_reduced("private_oja_smaller_offset", FIGURE_2_DIMENSION, MOST, 500),
        *(
            shard
            for method in PRINTED
            for n in (FEWEST, MOST)
            for shard in _reduced(f"{method}_tight", FIGURE_2_DIMENSION, n, TIGHT_TRIALS)
        ),
        *(
            shard
            for n in SAMPLE_SIZES
            for shard in _reduced("private_oja_one_run", REVERSAL_DIMENSION, n, 200)
        ),
    ],
)

LEAST_NOISE = (REVERSAL_DIMENSION, MOST)  # of Figure 2's points, so the runs are closest there
three_runs = Study(
    "figure-2-three-runs",
    three_runs_shard,
    [
        {"d": LEAST_NOISE[0], "n": LEAST_NOISE[1], "trials": trials, "noisy": noisy}
        for trials, noisy in [(22, True)] * 6 + [(7, False)]
    ],
)

PREVIEW_DIMENSION, PREVIEW_SAMPLES = 60, 10**6
preview = Study("figure-2-preview", private_shard, [{"d": PREVIEW_DIMENSION, "n": PREVIEW_SAMPLES}] * 12)
