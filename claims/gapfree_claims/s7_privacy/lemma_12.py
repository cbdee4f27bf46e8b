"""Lemma 12: a private subspace cannot lean far toward any one row."""

import math
from collections.abc import Iterator
from typing import Any

import mpmath
import sympy

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, statistical
from claimkit.symbolic import inequality
from gapfree import theory
from gapfree.typing import Array
from gapfree_claims.s7_privacy._leaks import tail_cases

claim = Claim(
    id="lemma-12",
    label="lem:dp_adaptive_projection",
    title="A private subspace cannot lean far toward any one row",
    statement=r"""
        Let the rows be independent, centred and $\nu$-sub-Gaussian, and let an $(\varepsilon, \delta)$-DP mechanism
        choose $U$, with at most $R$ orthonormal columns. For each row and each $u > 0$,
        $$\Pr\left(\|U^\top x_i\|^2 > 3\nu^2(R + u)\right) \le e^{\varepsilon - u} + \delta.$$
    """,
    blind_spots="""
        The tail bound of Hsu, Kakade and Zhang is taken from the literature, and tried on Gaussian rows and random
        signs only. The mechanisms are a few extreme ones, not all.
    """,
)


@claim.check(
    "leaky-mechanisms",
    Evidence.EXACT,
    Control("no-delta", r"Leaves $\delta$ out of the bound.", with_delta=0),
    Control("no-epsilon", r"Leaves $e^\varepsilon$ out of the bound.", with_epsilon=0),
    Control("two-for-three", "Uses 2 in place of 3.", constant=2),
)
def leaky_mechanisms(
    context: Context, with_delta: int = 1, with_epsilon: int = 1, constant: int = 3
) -> Iterator[Case]:
    r"""Exact tails for three mechanisms. One reveals the direction of a Gaussian $x_1$ with probability $\delta$,
    and otherwise a fixed subspace. One picks an axis, that of $x_1$'s largest entry with $e^\varepsilon$ times the
    weight of any other. One returns the diagonal direction, on rows of random signs."""
    yield from tail_cases(
        lambda runs, u: constant * (runs + u),
        lambda epsilon, delta, u: mpmath.exp(with_epsilon * mpmath.mpf(epsilon) - u) + with_delta * delta,
    )


@claim.check(
    "on-algorithm-3",
    Evidence.STATISTICAL,
    Control("no-privacy", "Runs with a thousandth of the noise.", noise_share=1e-3),
)
def on_algorithm_3(context: Context, noise_share: float = 1) -> Iterator[Case]:
    r"""$U$ is the library's own private output on two Gaussian rows in 60 dimensions with $\nu = 2$, where any
    method without privacy would return a direction close to one of them."""
    d, nu, u, epsilon, delta, rounds = 60, 2, 3, 1, 0.05, 3
    clips: dict[str, Any] = {"norm_clip": 2.0 * d * nu**2, "projection_clip": 3.0 * nu**2}
    sigma = theory.lemma_11_noise_scale(
        samples=2, runs=1, rounds=rounds, epsilon=epsilon, delta=delta, **clips
    )

    def leaning(trials: int) -> Array:
        projections = []
        for X in nu * context.rng.standard_normal((trials, 2, d)):
            vector = gapfree.private_sketch_oja(
                X, [1] * rounds, runs=1, radius=1, noise_scale=noise_share * sigma, rng=context.rng, **clips
            ).vector
            projections.append((vector @ X[0]) ** 2)
        return statistical.exceeds(projections, 3 * nu**2 * (1 + u))

    bound, trials = math.exp(epsilon - u) + delta, context.pick(quick=300, full=2000)
    rate = statistical.sequential_rate(leaning, context.level(), bound=bound, trials=trials)
    yield statistical.at_most(rate, bound, d=d, u=u, epsilon=epsilon, delta=delta)


@claim.check(
    "cited-threshold",
    Evidence.SYMBOLIC,
    Control("five-halves", "Uses 5/2 in place of 3.", constant=sympy.Rational(5, 2)),
    role="step",
)
def cited_threshold(context: Context, constant: Any = 3) -> Iterator[Case]:
    r"""The cited tail bound has the threshold $R + 2\sqrt{Ru} + 2u$, which is at most $3(R + u)$."""
    root_runs, root_u = sympy.symbols("root_R root_u", real=True)
    cited = root_runs**2 + 2 * root_runs * root_u + 2 * root_u**2
    yield inequality(cited, (constant - 1) * root_runs**2 + constant * root_u**2)
    yield inequality(
        (constant - 1) * root_runs**2 + constant * root_u**2, constant * (root_runs**2 + root_u**2)
    )
