"""The lines of Lemma 14's proof on real laws and spectra, as tests of their reductions."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most
from gapfree import laws
from gapfree.typing import Array
from gapfree_claims._support.energy import later_sums
from gapfree_claims.appendix.lemma_14 import LEMMA_14, claim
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
    Control("faster-decay", "Has $u$ for $u/<<decay_divisor>>$ in the high range.", decay=1),
    role="step",
    tests=["initial-term", "high-range", "low-range", "both-ranges"],
)
def eigenvalue_split(context: Context, decay: float = 1 / LEMMA_14.decay_divisor) -> Iterator[Case]:
    r"""$Z_{i-1}\prod_{s>i}r_s^2/Z_n \le e^{-uS_i/<<decay_divisor>>} + de^{-uS_0/<<decay_divisor>>}$ for every $i$, and
    $d\prod r_s^2/Z_n \le de^{-uS_0}$, on a spectrum crowded just above the split at
    $(1 - u/<<split_divisor>>)\lambda_1$, and on random spectra and steps of all sizes. Each range of eigenvalues is
    held to its own term."""
    for spectrum, etas, u in split_instances(context.rng, context.pick(quick=100, full=2000)):
        d, top = len(spectrum), spectrum[0]
        energies: Array = np.cumprod((1 + np.outer(np.append(0, etas), spectrum)) ** 2, axis=0)
        log_growth, total = 2 * np.log1p(etas * (1 - u) * top), top * etas.sum()
        shares = energies[:-1] * np.exp(later_sums(log_growth))[:, None] / energies[-1].sum()
        high = spectrum >= (1 - u / LEMMA_14.split_divisor) * top
        decayed = shares[:, high].sum(axis=1) * np.exp(decay * u * top * later_sums(etas))
        yield at_most(decayed.max(), 1.0, part="high range", d=d, u=u)
        low = shares[:, ~high].sum(axis=1).max()
        yield at_most(low, d * np.exp(-u * total / LEMMA_14.decay_divisor), part="low range", d=d, u=u)
        yield at_most(np.exp(log_growth.sum()) / energies[-1].sum(), np.exp(-u * total), part="start", u=u)


@claim.check(
    "contraction-on-a-grid",
    Evidence.EXACT,
    Control("larger-steps", r"Allows $\eta\lambda_1 = 1.1$.", cap=1.1),
    role="step",
    tests=["contraction"],
    tightness=False,
)
def contraction_on_a_grid(context: Context, cap: float = 1) -> Iterator[Case]:
    r"""The line itself at $\lambda_1 = 3$, for a short step and the longest. It is closest for two eigenvalues near
    $\lambda_1$."""
    for step in (0.001, cap / 3):
        for lower, upper in combinations((0, 1, 2.9, 3), 2):
            ratio = (1 + step * lower) / (1 + step * upper)
            yield at_most(ratio**2, np.exp(-step * (upper - lower)), eta=step, lower=lower, upper=upper)
