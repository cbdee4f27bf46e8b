"""Oja's random product B and its mean C, seen through the library and through oracles of their own."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain, product
from typing import Any

import mpmath
import numpy as np
from scipy import sparse

import gapfree
from claimkit import Case, at_most
from gapfree.laws import FiniteLaw
from gapfree.typing import Array, StepSizes


def population_spectrum(spectrum: Array, steps: Iterable[float]) -> Array:
    """The eigenvalues of C Cᵀ: Π_s (1 + η_s λ_j)² for each j."""
    return reduce(lambda total, step: total * (1 + spectrum * step) ** 2, steps, spectrum * 0 + 1)


def written_out_product(updates: Sequence[Array], steps: Sequence[float]) -> Array:
    """B = (I + η_t A_t)⋯(I + η_1 A_1), multiplied out. Stacks of updates give a stack of products."""
    identity = np.eye(updates[0].shape[-1], dtype=updates[0].dtype)
    return reduce(
        lambda total, pair: (identity + pair[0] * pair[1]) @ total, zip(updates, steps, strict=True), identity
    )


def every_path(law: FiniteLaw, length: int) -> tuple[list[Array], Array]:
    """Every sequence of atoms, as one stack of updates for each step, and the probability of each sequence."""
    paths = np.array(list(product(range(len(law.atoms)), repeat=length)))
    return list(law.atoms[paths.T]), law.probabilities[paths].prod(axis=1)


def deviation_case(name: str, law: FiniteLaw, steps: Sequence[float], share: float) -> Case:
    """E‖B − C‖² ≤ (e^q − 1)‖C‖², summed over every sequence of atoms, with `share` of q = V·Ση²."""

    def deviation_and_bound(law: FiniteLaw) -> tuple[Any, Any]:
        paths, chances = every_path(law, len(steps))
        centre = written_out_product([law.mean] * len(steps), steps)
        deviations = written_out_product(paths, steps) - centre
        q = law.variance * mpmath.fsum(steps, squared=True)
        return chances @ (deviations**2).sum(axis=(1, 2)), mpmath.expm1(share * q) * (centre**2).sum()

    return at_most(*deviation_and_bound(law), precise=lambda: deviation_and_bound(law.precise()), law=name)


def library_product(updates: Sequence[Array], steps: Sequence[float], starts: Array) -> Array:
    """B·starts, as `gapfree.oja` itself computes it. Stacks of updates give a stack of products.

    `starts` has shape (d, m), or one such for each product. The algorithm returns directions only. Lengths are
    recovered from one more block of coordinates, which every update leaves alone and which therefore records the
    product of all the normalisations.
    """
    *stack, d, _ = updates[0].shape
    padded = [_block_diagonal(np.append(update, np.zeros(d * d)).reshape(-1, d, d)) for update in updates]
    columns = np.moveaxis(np.broadcast_to(starts, (*stack, *starts.shape[-2:])), -1, 0)
    outputs = np.array(
        [gapfree.oja(padded, steps, rng=0, start=np.append(column, np.ones(d))) for column in columns]
    )
    return np.moveaxis((outputs[:, :-d] / outputs[:, -1:]).reshape(columns.shape), 0, -1)


def library_runs(
    updates: Iterable[Array], steps: StepSizes, rng: np.random.Generator, starts: Array | None = None
) -> Array:
    """The unit outputs, shape (runs, d), of `gapfree.oja` on stacks of updates, by default from its own starts."""
    stacks = iter(updates)
    first = next(stacks)
    stream = map(_block_diagonal, chain([first], stacks))
    outputs = gapfree.oja(stream, steps, rng=rng, start=None if starts is None else starts.ravel())
    outputs = outputs.reshape(len(first), -1)
    return outputs / np.linalg.norm(outputs, axis=1, keepdims=True)


def _block_diagonal(blocks: Array) -> sparse.bsr_array:
    """Blocks never mix, so one run on such updates is an independent run on each block, up to a common factor."""
    places = np.arange(len(blocks) + 1)
    return sparse.bsr_array((blocks, places[:-1], places))
