"""The full-scale trials of Section 8.2, one to a shard, the slowest first."""

from claimkit import Study
from gapfree_claims._support.section_8 import SAMPLE_SIZES
from gapfree_claims.s8_experiments._private_trial import PRINTED, private_shard

TRIALS = 20
FEWEST, MOST = SAMPLE_SIZES[0], SAMPLE_SIZES[-1]

_TIGHT = ("private_oja_tight", "analyze_gauss_tight")
_LARGE_SAMPLE = ("private_oja_noiseless", "analyze_gauss_noiseless", "private_oja_longer")
_VARIATIONS = {(5000, MOST): (*_TIGHT, *_LARGE_SAMPLE), (5000, FEWEST): _TIGHT}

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
