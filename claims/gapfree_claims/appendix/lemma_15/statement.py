"""Lemma 15's bound, on runs and without noise."""

from collections.abc import Iterator

import mpmath
import numpy as np
from scipy import special

from claimkit import Case, Context, Control, Evidence, at_most, statistical
from gapfree import laws
from gapfree.simulation import eigenvalues
from gapfree.theory import LEMMA_15_CONSTANT
from gapfree_claims._support.energy import library_outputs
from gapfree_claims._support.products import (
    population_spectrum,
)
from gapfree_claims.appendix.lemma_15 import LEMMA_15, claim


@claim.check(
    "normalisation",
    Evidence.STATISTICAL,
    Control("half", "Has $C = 1/2$.", constant=0.5),
    tests=["closing"],
    tightness=False,
)
def normalisation(context: Context, constant: float = 10) -> Iterator[Case]:
    r"""Runs of `gapfree.oja` with $\lambda_1 = 2$ and $V\sum\eta^2 = c$, under heavy-tailed and one-sided noise,
    for $D = I - \Sigma/\lambda_1$ and for the projector onto the last eigenvector. $C = 10$, just above the
    least that the noiseless case allows."""
    steps = np.full(12, 0.5)
    runs = context.once(library_outputs, 2, steps, context.pick(quick=1000, full=6000))
    for name, (law, outputs) in runs.items():
        *_, moment = laws.second_moments(law, steps)
        energy = population_spectrum(eigenvalues(law.mean), steps).sum()
        last = np.linalg.eigh(law.mean)[1][:, 0]
        for label, form in {"I − Σ/λ₁": np.eye(4) - law.mean / 2, "projector": np.outer(last, last)}.items():
            ratios = np.sum(outputs @ form * outputs, axis=1) * energy / np.trace(form @ moment)
            failures = statistical.rate(statistical.exceeds(ratios, constant), context.level(2 * len(runs)))
            yield statistical.at_most(failures, float(1 - LEMMA_15.success), law=name, D=label, C=constant)


@claim.check(
    "noiseless",
    Evidence.EXACT,
    Control("below-the-limit", "Has $C = 9.8$.", constant=9.8),
    tests=["gaussian-ratio"],
    tightness=False,
)
def noiseless(context: Context, constant: float = 9.85) -> Iterator[Case]:
    r"""As $V \to 0$, $B \propto \mathrm{diag}(1, \epsilon I)$. For $D$ the projector off $e_1$, the bound fails
    when an $F_{d-1,1}$ variable exceeds $C/(1 - (C-1)m)$, with $m = (d-1)\epsilon^2$. $C = 9.85$ suffices."""
    for d in (2, 10, 100, 10**4, 10**6):
        for mass in (1e-2, 1e-9):
            threshold = mpmath.mpf(constant) / (1 - (constant - 1) * mass)
            failure = mpmath.betainc(0.5, (d - 1) / 2, 0, 1 / (1 + (d - 1) * threshold), regularized=True)
            yield at_most(failure, 1 - LEMMA_15.success, d=d, m=mass, C=constant)
    floor = 1 / special.ndtri(5 / 8) ** 2
    context.note(f"No C below {floor:.4f} will do; our tracing of the proof gives {LEMMA_15_CONSTANT:.3g}.")
