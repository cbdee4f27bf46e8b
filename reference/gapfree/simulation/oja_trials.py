"""Many independent runs of Algorithm 1 on a known law."""

import math

import numpy as np

from gapfree.laws import FiniteLaw
from gapfree.simulation.blocks import blocks
from gapfree.typing import Array


def gaussian_trials(
    spectrum: Array, variance: float, steps: Array, trials: int, rng: np.random.Generator
) -> Array:
    """The outputs, shape (trials, d), on `GaussianNoise(diag(spectrum), variance)`.

    For a unit w, Gw is a standard normal vector, so a step takes d draws instead of d².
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
    """The outputs, shape (trials, d), on a finite law."""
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
