"""Many independent runs of Algorithm 1 on a known law."""

import math

import numpy as np

from gapfree.laws import FiniteLaw
from gapfree.simulation.blocks import blocks
from gapfree.typing import Array


def gaussian_trials(
    spectrum: Array, variance: float, steps: Array, trials: int, rng: np.random.Generator
) -> Array:
    """Run `gapfree.oja` many times on `gapfree.laws.GaussianNoise` with a diagonal mean.

    The noise matrix times a unit vector is a Gaussian vector, so a step takes d draws instead of d².

    Args:
        spectrum: the mean's diagonal, shape (d,).
        variance: V.
        steps: η_1 … η_n, shape (n,).
        trials: the number of independent runs.
        rng: a numpy generator.

    Returns:
        Each run's unit output, shape (trials, d).

    Example:
        >>> import numpy as np
        >>> from gapfree.simulation import gaussian_trials
        >>> steps = 4 / (10 + np.arange(1, 1001))
        >>> outputs = gaussian_trials(np.array([1, 0.5]), 1, steps, 200, np.random.default_rng(0))
        >>> outputs.shape, bool(np.mean(outputs[:, 1] ** 2) < 0.01)  # the mean cPCA error
        ((200, 2), True)
    """
    from gapfree.simulation.kernels import gaussian_steps
    from gapfree.simulation.normals import FastNormals

    spectrum, rng = np.array(spectrum, dtype=float), FastNormals(rng)
    d, scratch = len(spectrum), np.empty(trials)
    iterates = rng.standard_normal((d, trials))
    iterates /= np.linalg.norm(iterates, axis=0)
    for block in blocks(steps, iterates.size):
        noise = rng.standard_normal((len(block), d, trials))
        gaussian_steps(iterates, spectrum, math.sqrt(variance / d), block, noise, scratch)
    return iterates.T


def finite_trials(law: FiniteLaw, steps: Array, trials: int, rng: np.random.Generator) -> Array:
    """Run `gapfree.oja` many times on a finite law.

    Args:
        law: the law of the updates.
        steps: η_1 … η_n, shape (n,).
        trials: the number of independent runs.
        rng: a numpy generator.

    Returns:
        Each run's unit output, shape (trials, d).
    """
    from gapfree.simulation.kernels import finite_steps

    iterates = rng.standard_normal((law.dimension, trials))
    scratch = np.empty_like(iterates), np.empty(trials)
    rows, columns, values = _nonzero_entries(law.atoms.astype(float))
    edges = np.cumsum(law.probabilities.astype(float))[:-1]
    for block in blocks(steps, trials):
        uniforms = rng.random((len(block), trials))
        chosen = np.zeros(uniforms.shape, np.uint32)
        for edge in edges:  # for a few atoms this beats a search, whose branches are random
            chosen += uniforms >= edge
        finite_steps(iterates, rows, columns, values, block, chosen, *scratch)
    return iterates.T


def _nonzero_entries(atoms: Array) -> tuple[Array, Array, Array]:
    """The rows, columns and values of each atom's nonzero entries, filled up with zeros to one length."""
    flat = atoms.reshape(len(atoms), -1)
    places = np.argsort(flat == 0, axis=1, kind="stable")[:, : np.count_nonzero(flat, axis=1).max()]
    rows, columns = np.divmod(places.astype(np.uint32), atoms.shape[1])
    return rows, columns, np.take_along_axis(flat, places, axis=1)
