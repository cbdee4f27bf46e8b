"""Section 8's studies, each with its slowest shards first. A private trial is a shard of its own."""

from claimkit import Context, Study
from gapfree.typing import Array
from gapfree_claims._support.section_8 import SAMPLE_SIZES
from gapfree_claims.s8_experiments._precision import precision_shard
from gapfree_claims.s8_experiments._private_trial import PRINTED, private_shard
from gapfree_claims.s8_experiments._streaming_trial import STREAM_LENGTHS, grid_trials, streaming_trials

STREAMING_TRIALS = 100


def _streaming_shard(context: Context, n: int) -> dict[str, list[float]]:
    return streaming_trials(context.rng, n, STREAMING_TRIALS)


def _grid_shard(context: Context, n: int) -> Array:
    return grid_trials(context.rng, n, STREAMING_TRIALS)


figure_1 = Study("figure-1", _streaming_shard, [{"n": n} for n in reversed(STREAM_LENGTHS)])
grid_search = Study("figure-1-grid", _grid_shard, [{"n": n} for n in reversed(STREAM_LENGTHS)])

TRIALS = 20
FEWEST, HALF_OF_MOST, MOST = SAMPLE_SIZES[0], SAMPLE_SIZES[-2], SAMPLE_SIZES[-1]

_TIGHT = ("private_oja_tight", "analyze_gauss_tight")
_LARGE_SAMPLE = ("private_oja_noiseless", "analyze_gauss_noiseless", "private_oja_longer")
_VARIATIONS = {(5000, MOST): (*_TIGHT, *_LARGE_SAMPLE), (5000, FEWEST): _TIGHT}


def _printed(d: int, n: int, trials: int) -> list[dict[str, object]]:
    return [{"d": d, "n": n, "methods": PRINTED}] * trials


figure_2 = Study(
    "figure-2",
    private_shard,
    [
        {"d": d, "n": n, "methods": (*PRINTED, "private_oja_one_run", *_VARIATIONS.get((d, n), ()))}
        for d in (5000, 3000)
        for n in (MOST, *SAMPLE_SIZES[:-1])
        for _ in range(TRIALS)
    ],
)

# Twenty trials do not decide this point. Algorithm 3 leads there by about 0.85 standard deviations of
# the paired difference, so 80 to 90 trials put each test about three standard errors past its threshold.
CONTESTED = (3000, 3 * 10**7)
further = Study("figure-2-further", private_shard, _printed(*CONTESTED, 70))

further_at_most = Study("figure-2-further-5000", private_shard, _printed(5000, MOST, TRIALS))

# A refutation must recur on trials that had no part in finding it.
fresh_at_5000 = Study("figure-2-fresh-5000", private_shard, _printed(5000, FEWEST, 11))
fresh_at_3000 = Study("figure-2-fresh-3000", private_shard, _printed(*CONTESTED, 80))

SCAN_SAMPLES = 5 * 10**7
dimension_scan = Study(
    "figure-2-dimensions",
    private_shard,
    [*_printed(4000, SCAN_SAMPLES, 12), *_printed(2000, SCAN_SAMPLES, 12), *_printed(1000, SCAN_SAMPLES, 12)],
)

PREVIEW_DIMENSION, PREVIEW_SAMPLES = 60, 10**6
preview = Study(
    "figure-2-preview",
    private_shard,
    [{"d": PREVIEW_DIMENSION, "n": PREVIEW_SAMPLES, "methods": (*PRINTED, "analyze_gauss_noiseless")}] * 12,
)

precision = Study("figure-2-precision", precision_shard, [{"d": 5000, "n": SCAN_SAMPLES}])
