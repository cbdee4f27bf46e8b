"""A stream on which a single run often fails, and the ways to combine several runs on it.

Twelve steps of size 1/λ₁ find the top eigenspace, unless one of the last few updates holds a spike.
"""

import numpy as np

from claimkit.statistical import exceeds
from gapfree import laws
from gapfree.simulation import aggregate, run_products, sketch_trial
from gapfree.typing import Array
from gapfree_claims.s5_high_probability._instances import DIMENSION, cpca_errors, spiked_law

STEPS = np.full(12, 0.5)
SPIKE_CHANCE = 0.04
MAX_ERROR = 0.1


def failures(
    rng: np.random.Generator, method: str, runs: int, trials: int, ties: int = 3, radius: float = 0.04
) -> Array:
    """Whether each trial of `method` misses a (1/2, 0.1)-cPCA, when λ₁ = 2 has multiplicity `ties`."""
    law = spiked_law(
        np.diag(laws.tied_spectrum(DIMENSION, ties=ties, gap=1, top_eigenvalue=2)), 600, SPIKE_CHANCE
    )

    def output() -> Array:
        if method == "Algorithm 2":
            return sketch_trial(law, STEPS, runs, radius, rng).vector
        products = run_products(law, STEPS, runs, rng)
        if method == "fresh sketches":
            sketches = products @ rng.standard_normal((runs, DIMENSION, runs))
        elif method == "output vectors":
            # Clustering the matrices wwᵀ clusters the vectors w up to their signs.
            vectors = products @ rng.standard_normal((runs, DIMENSION, 1))
            sketches = vectors * vectors.transpose(0, 2, 1)
        else:
            raise ValueError(f"no method is named {method!r}")
        return aggregate(list(sketches), radius, rounds=len(STEPS)).vector

    return exceeds(cpca_errors(output, law, 0.5, trials), MAX_ERROR)
