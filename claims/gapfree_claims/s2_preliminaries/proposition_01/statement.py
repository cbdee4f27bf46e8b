"""Proposition 1 at the constants that its proof gives."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from claimkit import Case, Context, Control, Evidence
from gapfree import laws, theory
from gapfree.typing import Array
from gapfree_claims._support.complexity import rarely_fails
from gapfree_claims._support.instances import finite_laws
from gapfree_claims.s2_preliminaries.proposition_01 import claim
from gapfree_claims.s2_preliminaries.proposition_01._counts import ZETA, error_from_counts


def errors(
    rng: np.random.Generator, law: laws.FiniteLaw, n: int, gamma: float, max_error: float, trials: int
) -> Array:
    draws = rng.multinomial(n, law.probabilities, trials)
    return np.array([error_from_counts(law, counts, gamma) for counts in draws]) / max_error


@claim.check(
    "at-the-proofs-constants",
    Evidence.STATISTICAL,
    Control(
        "far-fewer-samples", "Takes a 20,000th of the updates: the constants are that loose.", share=5e-5
    ),
)
def at_the_proofs_constants(context: Context, share: float = 1) -> Iterator[Case]:
    r"""`gapfree.offline_pca` at the $n$ of `theory.proposition_1`, on tied, nonsymmetric and spiky laws."""
    cases, gamma, max_error = finite_laws(context.rng), 0.3, 1e-4
    for name, law in cases.items():
        n = theory.proposition_1(
            dimension=law.dimension,
            variance=law.variance,
            noise_bound=np.linalg.norm(law.atoms - law.mean, 2, axis=(1, 2)).max(),
            gamma=gamma,
            max_error=max_error,
            failure_probability=ZETA,
            top_eigenvalue=float(np.linalg.norm(law.mean, 2)),
        )
        draw = partial(errors, context.rng, law, math.ceil(share * n), gamma, max_error)
        trials = context.pick(quick=250, full=1000)
        yield rarely_fails(draw, ZETA, context.level(len(cases)), trials, law=name, n=n)
