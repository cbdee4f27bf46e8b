"""A setting that meets each hypothesis of Lemma 8 with nothing to spare."""

import math

import numpy as np

from gapfree.laws import Law
from gapfree.typing import Array
from gapfree_claims.s5_high_probability._instances import DIMENSION, TOP_EIGENVALUES, tied_law
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8

RUNS, GAMMA, MAX_ERROR = 150, 0.9, 1e-6
RADIUS = math.sqrt(MAX_ERROR / (LEMMA_8.error_factor * RUNS))
ROUNDS = math.ceil(math.log(LEMMA_7.bias_factor * DIMENSION / RADIUS**2) / GAMMA)


def on_the_boundary(noise: str, louder: float = 1) -> tuple[Law, Array]:
    """The longest steps, the fewest rounds and the most noise that the hypotheses allow."""
    law = tied_law(noise, louder * RADIUS**2 / (LEMMA_8.variance_divisor * ROUNDS), GAMMA)
    return law, np.full(ROUNDS, 1 / TOP_EIGENVALUES[noise])
