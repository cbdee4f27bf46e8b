"""The two places where Lemma 13's proof turns on independence, on sampled noise."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, statistical
from gapfree_claims.s7_privacy._events import coupled_noise
from gapfree_claims.s7_privacy._gaussian import fresh_scale
from gapfree_claims.s7_privacy.lemma_13 import claim


@claim.check(
    "noise-on-adaptive-bases",
    Evidence.STATISTICAL,
    Control("one-matrix", "Uses one $G$ in every round.", fresh=False),
    Control("peeking", "Chooses $U$ after seeing this round's $G$.", peek=True),
    role="step",
    tests="noise-law",
    tightness=False,
)
def noise_on_adaptive_bases(context: Context, fresh: bool = True, peek: bool = False) -> Iterator[Case]:
    r"""One run in three dimensions, whose basis follows the earlier noise. The part of each $H = GU$ that the earlier
    ones do not explain has standard deviation $\sigma$, within 5%."""
    trials, d, rounds = 5000, 3, 4
    matrices = context.rng.standard_normal((rounds, trials, d, d))
    sketches, answers = context.rng.standard_normal((trials, d, 1)), []
    for matrix in matrices if fresh else [matrices[0]] * rounds:
        seen = matrix.mT @ matrix @ sketches if peek else sketches
        bases = seen / np.linalg.norm(seen, axis=1, keepdims=True)
        answers.append(matrix @ bases)
        sketches = bases + (np.diag([2, 1, 0]) @ bases + answers[-1]) / 2
    yield statistical.within(fresh_scale(np.reshape(answers, (rounds, -1)), context.level()), 0.95, 1.05)


@claim.check(
    "updates-given-the-data",
    Evidence.STATISTICAL,
    Control(
        "data-not-given",
        r"Takes them for i.i.d. around $\Sigma$, though they share $\hat\Sigma$.",
        given=False,
    ),
    role="step",
    tests="independent-updates",
    tightness=False,
)
def updates_given_the_data(context: Context, given: bool = True) -> Iterator[Case]:
    r"""Over many data sets, the part of each update less $\hat\Sigma$ that the earlier ones do not explain has standard
    deviation $\sigma$, within 5%."""
    sampling_errors, noise = context.once(coupled_noise)
    centred = noise if given else noise + sampling_errors[:, None]
    yield statistical.within(fresh_scale(np.hstack(list(centred)), context.level()), 0.95, 1.05)
