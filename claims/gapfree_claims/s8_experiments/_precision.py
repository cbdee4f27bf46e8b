"""One trial of Section 8.2 in three precisions."""

import numpy as np

from claimkit import Context
from gapfree.simulation import sample_covariance
from gapfree_claims._support.section_8 import GAMMAS, PRINTED, draw_spectrum, eigenbasis_error
from gapfree_claims.s8_experiments._private_trial import outputs


def precision_shard(context: Context, *, d: int, n: int) -> dict[str, list[float]]:
    return errors_by_precision(context.rng, d, n)


def errors_by_precision(rng: np.random.Generator, d: int, n: int) -> dict[str, list[float]]:
    """Both methods' errors at both γ, from the same random numbers. For float16 only Σ̂ is rounded."""
    spectrum, seed = draw_spectrum(d, rng), int(rng.integers(2**63))
    errors = {}
    for name, arithmetic in (("float64", np.float64), ("float32", np.float32), ("float16", np.float32)):
        moment = sample_covariance(spectrum, n, np.random.default_rng(seed), arithmetic)
        moment = moment.astype(name, copy=False).astype(arithmetic, copy=False)
        vectors = outputs(seed, moment, n)
        errors[name] = [
            eigenbasis_error(vectors[method], spectrum, gamma) for method in PRINTED for gamma in GAMMAS
        ]
    return errors
