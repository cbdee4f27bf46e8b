"""Laws on which to try a statement about Model 1."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from gapfree import laws
from gapfree.laws import FiniteLaw, Law
from gapfree.typing import Array


def unit_matrix(d: int, row: int, column: int) -> Array:
    """e_row e_columnᵀ, counting from 1 as the paper does."""
    matrix = np.zeros((d, d))
    matrix[row - 1, column - 1] = 1
    return matrix


def finite_laws(rng: np.random.Generator) -> dict[str, FiniteLaw]:
    """One-sided, nonsymmetric, tied, spiky and rank-one laws, with λ₁ on both sides of 1."""
    rotated = laws.random_covariance([3, 2.9, 1], rng)
    tied = np.diag(laws.tied_spectrum(4, ties=2, gap=0.5, top_eigenvalue=0.25))
    spike = 30 * unit_matrix(2, 2, 1)
    rows = rng.standard_normal((4, 3))
    return {
        "noise into the top direction": laws.one_sided_noise(unit_matrix(3, 1, 1), 20),
        "noise out of the top direction": laws.one_sided_noise(unit_matrix(3, 1, 1), 20, transposed=True),
        "nonsymmetric noise, λ₁ = 3": laws.signed_noise(rotated, rng.standard_normal((2, 3, 3))),
        "tied eigenvalues, λ₁ = 1/4": laws.signed_noise(tied, 0.2 * rng.standard_normal((1, 4, 4))),
        "a rare spike, λ₁ = 2": FiniteLaw(
            np.diag([2, 1]) + np.array([spike, -spike, 0 * spike]), [0.001, 0.001, 0.998]
        ),
        "rank-one atoms": FiniteLaw(rows[:, :, None] * rows[:, None, :]),
    }


def continuous_laws(rng: np.random.Generator) -> dict[str, Law]:
    """Gaussian, heavy-tailed and rank-one laws, with ties and with λ₁ on both sides of 1."""
    tied = laws.random_covariance(laws.tied_spectrum(4, ties=2, gap=0.5, top_eigenvalue=5), rng)
    return {
        "Gaussian noise, tied eigenvalues, λ₁ = 5": laws.GaussianNoise(tied, 10),
        "heavy tails, λ₁ = 1/2": laws.HeavyTailedNoise(laws.random_covariance([0.5, 0.2, 0], rng), 0.25),
        "Gaussian rank-one, λ₁ = 2": laws.RankOne(laws.random_covariance([2, 1, 0.5], rng)),
    }


@dataclass(frozen=True)
class SignedRun:
    """A = diag(spectrum) ± one of `directions`, and step sizes: small enough to search and to print."""

    spectrum: Array
    directions: Array
    steps: list[float]

    @property
    def law(self) -> FiniteLaw:
        return laws.signed_noise(np.diag(self.spectrum), self.directions)

    @property
    def instance(self) -> dict[str, Any]:
        return vars(self)


def quarter_integers(shape: tuple[int, ...], low: float, high: float) -> st.SearchStrategy[Array]:
    """Arrays on a grid that floats hold exactly, and on which ties and zeros are common."""
    # Without a fill each entry is drawn on its own; with one, most arrays are nearly constant.
    whole = arrays(np.int64, shape, elements=st.integers(int(4 * low), int(4 * high)), fill=st.nothing())
    return whole.map(lambda entries: entries / 4)


@st.composite
def signed_runs(draw: st.DrawFn) -> SignedRun:
    """Any spectrum, any noise and steps of any size, in two to four dimensions."""
    d = draw(st.integers(2, 4))
    spectrum = np.sort(draw(quarter_integers((d,), 0, 4)))[::-1]
    directions = draw(quarter_integers((draw(st.integers(1, 3)), d, d), -3, 3))
    steps = draw(st.lists(st.integers(-7, 2).map(lambda power: 2.0**power), min_size=1, max_size=6))
    return SignedRun(spectrum + 0.25 * (not spectrum.any()), directions, steps)


def tightest(lefts: Array, rights: Array) -> tuple[Any, Any]:
    """Of several inequalities on one instance, the sides that are relatively nearest to a violation, or a NaN."""
    sizes = abs(lefts) + abs(rights)
    place = np.argmax(((lefts - rights) / np.where(sizes == 0, 1, sizes)).astype(float))
    return lefts[place], rights[place]
