"""The private selection raises Theorem 6's success probability."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, statistical
from gapfree.typing import Array
from gapfree_claims._support.complexity import rarely_fails
from gapfree_claims.s7_privacy._utility import TOP, folded
from gapfree_claims.s7_privacy.text_private_boosting import claim
from gapfree_claims.s7_privacy.theorem_06.rates import EPCA, epca_errors, epca_outputs, epca_spectrum

D, ALPHA, EPSILON = 4, 0.24, 1.0
SETTING = {"d": D, "alpha": ALPHA, "epsilon": EPSILON}
CLIP = 9 * TOP  # three standard deviations
HOLDOUT = 2000


def boosted_errors(rng: np.random.Generator, n: int, candidates: int, trials: int) -> Array:
    values, errors = epca_spectrum(D, ALPHA), []
    for _ in range(trials):
        outputs = epca_outputs(rng, n, candidates, d=D, alpha=ALPHA, epsilon=EPSILON)
        X = rng.standard_normal((HOLDOUT, D)) * np.sqrt(values)
        chosen = gapfree.select_privately(outputs, X, projection_clip=CLIP, epsilon=EPSILON, rng=rng)
        errors.append(gapfree.epca_error(*folded(chosen, values)))
    return np.array(errors) / ALPHA


@claim.check(
    "raises-the-success-probability",
    Evidence.STATISTICAL,
    Control("one-candidate", "Has one candidate, which fails two to seven times too often.", candidates=1),
    tightness=False,
)
def raises_the_success_probability(context: Context, candidates: int = 6) -> Iterator[Case]:
    r"""Each block has the rows at which one run succeeds about two times in three, at $\varepsilon = 1$. One run then
    fails more often than a bound, and the private choice among six less often. The bound is 0.15 in the quick profile,
    and 0.05 in the full one."""
    n = math.ceil(EPCA.least(context, [SETTING], 300)[0])
    bound, level = context.pick(quick=0.15, full=0.05), context.level(2)
    trials = max(statistical.trials_needed(rate, bound, level) for rate in (0.015, 0.27))

    def single_failures(count: int) -> Array:
        return statistical.exceeds(epca_errors(context.rng, n, count, d=D, alpha=ALPHA, epsilon=EPSILON), 1)

    single = statistical.sequential_rate(single_failures, level, bound=bound, trials=trials)
    yield statistical.at_least(single, bound, candidates=1, n=n)
    errors = partial(boosted_errors, context.rng, n, candidates)
    boosted = rarely_fails(errors, bound, level, trials, candidates=candidates, n=n)
    context.note(
        f"With {n} rows in a block, one run fails at a rate of {single}. The private choice among {candidates},"
        f" on {HOLDOUT} more rows, fails at a rate of {boosted.left}."
    )
    yield boosted
