"""Algorithm 3 itself: the library against the pseudocode, and what the pseudocode leaves out."""

import math
import sys
from collections.abc import Iterator, Sequence
from itertools import product

import mpmath
import numpy as np

from claimkit import (
    Case,
    Claim,
    Context,
    Control,
    Evidence,
    Repair,
    Verdict,
    at_most,
    below,
    equal,
    holds,
)
from gapfree import sign_distance, theory
from gapfree.simulation import to_mpmath
from gapfree.typing import Array
from gapfree_claims._support.findings import RESCALE_THE_SKETCHES
from gapfree_claims.s5_high_probability.text_algorithm_2 import ALGORITHM_2
from gapfree_claims.s7_privacy._transcript import coupled_run

claim = Claim(
    id="text-algorithm-3",
    name="Algorithm 3",
    label="alg:private_gapfree_batched_oja",
    title="Algorithm 3 as printed",
    statement=r"""
        In each of $T$ rounds, each of $R$ runs takes the SVD $Y_r = UDV^\top$, clips every row to
        $\|z_i\|^2 \le R_1$ and $\|U^\top z_i\|^2 \le R_2$, and adds
        $\eta_t(\frac1n\sum_i z_iz_i^\top U + H)DV^\top$ to $Y_r$. The output is the top left singular vector of a
        normalised sketch that has at least $R/<<text-algorithm-2.quorum_divisor>>$ of them within
        $<<text-algorithm-2.neighbour_radii>>\tau$, or of the first if there is none. `gapfree.private_sketch_oja`
        computes this.
    """,
    blind_spots="The comparison is on small instances, and where the paper allows any index both take the first.",
)


def printed_step(X: Array, sketch: Array, step: float, noise: Array, clips: Sequence[float]) -> Array:
    """The body of the loop, row by row, with H = noise·U."""
    rank = np.linalg.matrix_rank(sketch)
    left, singular, right = np.linalg.svd(sketch, full_matrices=False)
    basis, answer = left[:, :rank], np.zeros((len(sketch), rank))
    for x in X:
        s = x * min(1, math.sqrt(clips[0]) / (math.hypot(*x) or math.sqrt(clips[0])))
        z = s * min(1, math.sqrt(clips[1]) / (math.hypot(*(basis.T @ s)) or math.sqrt(clips[1])))
        answer += np.outer(z, z @ basis) / len(X)
    return sketch + step * (answer + noise @ basis) @ np.diag(singular[:rank]) @ right[:rank]


@claim.check(
    "matches-pseudocode",
    Evidence.EXACT,
    Control("wider-norm-clip", "The oracle's $R_1$ is 1% larger.", stretch=(1.01, 1)),
    Control("wider-projection-clip", "The oracle's $R_2$ is 1% larger.", stretch=(1, 1.01)),
    Control("radius-tau", r"The oracle's neighbours lie within $\tau$.", reach=1),
    tightness=False,
)
def matches_pseudocode(
    context: Context, stretch: Sequence[float] = (1, 1), reach: int = ALGORITHM_2.neighbour_radii
) -> Iterator[Case]:
    """A line-by-line transcription gets the same start and noise, and must return the same direction to nine
    decimals and the same cluster. Both clips are at work, one row is zero and one is huge, and the radii range from
    no cluster to a full one."""
    steps, clips, sigma = (2.0, 0.5, 0.1), np.array([5.0, 1.5]), 0.15
    for d, runs, start_rank in ((5, 1, 1), (5, 4, 4), (6, 6, 2), (3, 7, 3)):
        X = np.vstack(
            [np.zeros(d), np.array([[0.3], [1], [1], [2], [1e200]]) * context.rng.normal(size=(5, d))]
        )
        start = np.zeros((d, runs))
        start[:, :start_rank] = context.rng.standard_normal((d, start_rank))
        noise, sketches = context.rng.standard_normal((len(steps) * runs, d, d)), [start] * runs
        for (step, r), matrix in zip(product(steps, range(runs)), sigma * noise, strict=True):
            sketches[r] = printed_step(X, sketches[r], step, matrix, list(clips * stretch))
        units = [sketch / np.linalg.norm(sketch) for sketch in sketches]
        for radius in np.geomspace(0.02, 0.6, 14):
            near = [sum(np.linalg.norm(unit - other) <= reach * radius for other in units) for unit in units]
            chosen = next((r for r in range(runs) if near[r] >= runs / ALGORITHM_2.quorum_divisor), 0)
            inputs = {"norm_clip": clips[0], "projection_clip": clips[1], "noise_scale": sigma}
            result = coupled_run(X, steps, noise, runs=runs, radius=radius, start=start, **inputs)
            distance = sign_distance(result.vector, np.linalg.svd(units[chosen])[0][:, 0])
            yield below(distance, 1e-9, compared="the output", d=d, R=runs, radius=radius)
            yield equal(
                [result.neighbours, int(result.clustered)],
                [near[chosen], int(near[chosen] >= runs / ALGORITHM_2.quorum_divisor)],
                compared="the cluster",
                d=d,
                R=runs,
                radius=radius,
            )


@claim.check(
    "fits-in-float64",
    Evidence.EXACT,
    Repair("rescaled", "Rescales $Y_r$ after each step, as the library does.", rescale=True),
    role="aside",
    expect=Verdict.REFUTED,
    finding=RESCALE_THE_SKETCHES,
    tightness=False,
)
def fits_in_float64(context: Context, rescale: bool = False) -> Iterator[Case]:
    r"""One run at Theorem 5's schedule for $d = 2$, $\gamma = 0.2$, $\Delta = 0.1$, with $\hat\Sigma$ =
    diag(1, 1/4). Two routes: the transcription in float64, and its growth $\prod_t(1 + \eta_t)$ at 50 digits."""
    plan = theory.theorem_5(
        dimension=2, gamma=0.2, max_error=0.1, failure_probability=0.3, epsilon=1, delta=1e-6
    )
    X, steps = math.sqrt(2) * np.diag([1, 0.5]), plan.step_sizes.first(plan.rounds)
    growths = 1 + to_mpmath(steps)
    largest = growths.max() if rescale else growths.prod()
    yield at_most(largest, mpmath.mpf(sys.float_info.max), fact="the growth fits in float64", T=plan.rounds)

    sketch, clips = np.ones((2, 1)), (plan.norm_clip, plan.projection_clip)
    for step in steps:
        noise = plan.noise_scale * context.rng.standard_normal((2, 2))
        with np.errstate(over="ignore", invalid="ignore"):
            sketch = printed_step(X, sketch / np.abs(sketch).max() if rescale else sketch, step, noise, clips)
        if not np.isfinite(sketch).all():
            break
    finite = bool(np.isfinite(sketch).all())
    context.note(
        f"The sketch grows by {mpmath.nstr(largest, 3)}; in float64 it {'stays' if finite else 'is not'} finite."
    )
    yield holds(finite, "the transcription stays finite", T=plan.rounds)
