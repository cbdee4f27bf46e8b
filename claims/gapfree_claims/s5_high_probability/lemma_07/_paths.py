"""Finite laws at the limit of Lemma 7's hypotheses, on which a probability given G is an exact sum."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gapfree.laws import FiniteLaw, Law
from gapfree.typing import Array
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import every_path, library_product, written_out_product
from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7

COLUMNS = 48
ALLOWED = LEMMA_7.failure_factor * math.exp(-COLUMNS / LEMMA_6.tail_divisor)
MISS = float(1 - LEMMA_7.success)


def population_product(law: Law, steps: Any) -> Array:
    return written_out_product([law.mean] * len(steps), steps)


@dataclass(frozen=True)
class Paths:
    """Every sequence of atoms of a finite law, with steps as large as the lemma allows."""

    law: FiniteLaw
    shape: tuple[float, ...]  # the steps, up to a factor

    @property
    def steps(self) -> list[float]:
        shape = np.array(self.shape)
        within_q = math.sqrt(float(LEMMA_7.q_limit) / (self.law.variance * shape @ shape))
        return list(shape * min(within_q, 1 / (shape.max() * np.linalg.norm(self.law.mean, 2))))

    @property
    def q(self) -> float:
        return float(self.law.variance * np.square(self.steps).sum())

    def outcomes(self) -> tuple[Array, Array]:
        """Each product, as `gapfree.oja` computes it, and its probability."""
        paths, chances = every_path(self.law, len(self.shape))
        return library_product(paths, self.steps, np.eye(self.law.dimension)), chances


def finite_instances(rng: np.random.Generator) -> dict[str, Paths]:
    turn, mean = np.array([[0, 1], [-1, 0]]), 0.01 * np.eye(2)
    # Markov's inequality is sharp for noise that is present just over a quarter of the time.
    sharp = FiniteLaw([mean + turn, mean - turn, mean], [0.13, 0.13, 0.74])
    others = {name: Paths(law, (1, 0.6)) for name, law in finite_laws(rng).items()}
    return {"a rotation with probability 0.26": Paths(sharp, (1,)), **others}
