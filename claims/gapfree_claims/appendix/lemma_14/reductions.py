"""The lines of Lemma 14's proof on real laws and spectra, as tests of their reductions."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most
from gapfree import laws
from gapfree.typing import Array
from gapfree_claims._support.energy import later_sums
from gapfree_claims.appendix.lemma_14 import claim
from gapfree_claims.appendix.lemma_14._masses import instances, lower_mass, moment_diagonals


@claim.check(
    "recurrence",
    Evidence.EXACT,
    Control("less-noise", "Has $0.9V$ for $V$.", noise=0.9),
    role="step",
    tests=["one-update", "unrolled"],
    tightness=False,
)
def recurrence(context: Context, noise: float = 1) -> Iterator[Case]:
    r"""With $N_s = \mathbb{E}\|P_uB_s\|_F^2$ and $r_s = 1 + \eta_s(1-u)\lambda_1$: each step has
    $N_s \le r_s^2N_{s-1} + V\eta_s^2\mathbb{E}\|B_{s-1}\|_F^2$, and unrolled,
    $N_n \le d\prod r_s^2 + Ve^q\sum_i\eta_i^2Z_{i-1}\prod_{s>i}r_s^2$."""
    for name, law, all_steps in instances():
        etas, spectrum = np.array(all_steps[:400]), law.mean.diagonal().astype(float)
        diagonals, variance = (
            moment_diagonals(law, all_steps[:400]).astype(float),
            noise * float(law.variance),
        )
        energies = np.cumprod((1 + np.outer(np.append(0, etas[:-1]), spectrum)) ** 2, axis=0).sum(axis=1)
        for u in (0.999, 0.5):
            masses, growth = lower_mass(law, diagonals, u), (1 + etas * (1 - u) * spectrum[0]) ** 2
            bounds = growth * masses[:-1] + variance * etas**2 * diagonals[:-1].sum(axis=1)
            s = np.argmax(masses[1:] / bounds)
            yield at_most(masses[s + 1], bounds[s], law=name, u=u, s=s + 1)
            added = np.sum(etas**2 * energies * np.exp(later_sums(np.log(growth))))
            unrolled = law.dimension * growth.prod() + variance * np.exp(variance * np.sum(etas**2)) * added
            yield at_most(masses[-1], unrolled, law=name, u=u, s="unrolled")


def split_instances(rng: np.random.Generator, count: int) -> Iterator[tuple[Array, Array, float]]:
    """A spectrum, steps and u: first many eigenvalues just above the split under the largest steps, then at random."""
    yield laws.tied_spectrum(100, ties=1, gap=0.49, top_eigenvalue=2), np.array([0.0005, 0.5, 0.5, 0.5]), 0.99
    for _ in range(count):
        d, top = rng.integers(2, 50), 2 ** rng.uniform(-2, 2)
        spectrum = top * np.append(1, rng.uniform(size=d - 1) ** rng.uniform(0.05, 2))
        yield spectrum, 10 ** rng.uniform(-3, 0, rng.integers(1, 30)) / top, rng.uniform()


@claim.check(
    "eigenvalue-split",
    Evidence.EXACT,
    Control("faster-decay", "Has $u$ for $u/2$ in the high range.", decay=1),
    role="step",
    tests=["initial-term", "high-range", "low-range", "both-ranges"],
)
def eigenvalue_split(context: Context, decay: float = 0.5) -> Iterator[Case]:
    r"""$Z_{i-1}\prod_{s>i}r_s^2/Z_n \le e^{-uS_i/2} + de^{-uS_0/2}$ for every $i$, and
    $d\prod r_s^2/Z_n \le de^{-uS_0}$, on a spectrum crowded just above the split at $(1 - u/2)\lambda_1$, and on
    random spectra and steps of all sizes. Each range of eigenvalues is held to its own term."""
    for spectrum, etas, u in split_instances(context.rng, context.pick(quick=100, full=2000)):
        d, top = len(spectrum), spectrum[0]
        energies: Array = np.cumprod((1 + np.outer(np.append(0, etas), spectrum)) ** 2, axis=0)
        log_growth, total = 2 * np.log1p(etas * (1 - u) * top), top * etas.sum()
        shares = energies[:-1] * np.exp(later_sums(log_growth))[:, None] / energies[-1].sum()
        high = spectrum >= (1 - u / 2) * top
        decayed = shares[:, high].sum(axis=1) * np.exp(decay * u * top * later_sums(etas))
        yield at_most(decayed.max(), 1.0, part="high range", d=d, u=u)
        low = shares[:, ~high].sum(axis=1).max()
        yield at_most(low, d * np.exp(-u * total / 2), part="low range", d=d, u=u)
        yield at_most(np.exp(log_growth.sum()) / energies[-1].sum(), np.exp(-u * total), part="start", u=u)
