"""The proof of Lemma 11: one query's sensitivity, its Rényi divergence, and their composition."""

import math
from collections.abc import Iterator

import numpy as np
import sympy

from claimkit import Case, Context, Control, Evidence, at_most
from claimkit.search import maximise
from claimkit.symbolic import identity, inequality
from gapfree.simulation import query_on_rows
from gapfree.typing import Array
from gapfree_claims.s7_privacy import _attack as attack
from gapfree_claims.s7_privacy.lemma_11 import claim


@claim.check(
    "sensitivity",
    Evidence.SEARCH,
    Control("ninety-percent", "Takes 90% of the bound.", share=0.9),
    Control("no-norm-clip", "Leaves out the first clip.", norm_clip=attack.NO_CLIP),
    Control("no-projection-clip", "Leaves out the second clip.", projection_clip=attack.NO_CLIP),
    role="step",
)
def sensitivity(
    context: Context, share: float = 1, norm_clip: float = 100, projection_clip: float = 2
) -> Iterator[Case]:
    r"""Replacing one row moves the library's clipped query by at most $2\sqrt{R_1R_2}/n$ in Frobenius norm. The
    search is over both rows, for a random basis, with $R_1 = 100$ and $R_2 = 2$."""
    for d, rank in ((2, 1), (3, 2)):
        frame = np.linalg.qr(context.rng.standard_normal((d, d)))[0]
        others = context.rng.standard_normal((4, d))

        def move_at(point: Array, frame: Array = frame, others: Array = others, rank: int = rank) -> Case:
            rows = np.sinh(point).reshape(2, -1)
            first, second = (
                query_on_rows(
                    np.vstack([frame @ row, others]), norm_clip=norm_clip, projection_clip=projection_clip
                )([frame[:, :rank]])[0]
                for row in rows
            )
            return at_most(
                np.linalg.norm(first - second), share * 2 * math.sqrt(200) / 5, rows=rows, rank=rank
            )

        yield maximise(
            context, [(-4, 4)] * (2 * d), move_at, evaluations=context.pick(quick=1500, full=10_000)
        )


@claim.check(
    "renyi-divergence",
    Evidence.SYMBOLIC,
    Control("order-less-one", "Has $p - 1$ in place of $p$.", shift=1),
    role="step",
)
def renyi_divergence(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Gaussians $s$ apart have Rényi divergence $ps^2/(2\sigma^2)$: $P^pQ^{1-p}$ is a normal density times
    $e^{(p-1) p s^2/(2\sigma^2)}$."""
    x, (p, s, sigma) = sympy.Symbol("x", real=True), sympy.symbols("p s sigma", positive=True)
    exponent = -(p * (x - s) ** 2 + (1 - p) * x**2) / (2 * sigma**2)
    yield identity(
        exponent + (x - p * s) ** 2 / (2 * sigma**2), (p - 1) * (p - shift) * s**2 / (2 * sigma**2)
    )


@claim.check(
    "rdp-chain",
    Evidence.SYMBOLIC,
    Control("eleven-for-twelve", "Uses 11 in place of 12.", constant=11),
    Control("epsilon-up-to-two", r"Allows $\varepsilon \le 2$.", largest_epsilon=2),
    role="step",
)
def rdp_chain(context: Context, constant: int = 12, largest_epsilon: int = 1) -> Iterator[Case]:
    r"""At order $p = 1 + 2\log(1/\delta)/\varepsilon$, both $\log(1/\delta)/(p - 1)$ and
    $\rho = ps^2RT/(2\sigma^2)$ are at most $\varepsilon/2$: for all $\varepsilon \le 1$, all
    $\log(1/\delta) \ge 1$ and every $\sigma$ that the lemma allows."""
    n, runs, rounds, norm_clip, projection_clip = sympy.symbols("n R T R_1 R_2", positive=True)
    below_top, above_one, spare = sympy.symbols("a b spare", nonnegative=True)
    epsilon, log_term = largest_epsilon / (1 + below_top), 1 + above_one
    variance = (
        (1 + spare) * constant * runs * rounds * norm_clip * projection_clip * log_term / (n * epsilon) ** 2
    )
    order, move = 1 + 2 * log_term / epsilon, 2 * sympy.sqrt(norm_clip * projection_clip) / n
    rho = order * move**2 * runs * rounds / (2 * variance)
    yield inequality(rho, epsilon / 2)
    yield identity(rho.subs(spare, 0), epsilon**2 / (6 * log_term) + epsilon / 3)
    yield identity(log_term / (order - 1), epsilon / 2)
    yield inequality(1, sympy.log(3))
