"""Analyze Gauss is private: its exact δ, its sensitivity, its noise, and an audit of its output."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most, below, equal, statistical
from claimkit.search import maximise
from gapfree import theory
from gapfree.simulation import analyze_gauss_matrix
from gapfree.typing import Array
from gapfree_claims._support.audit import audit
from gapfree_claims.s7_privacy import _attack as attack
from gapfree_claims.s7_privacy._audited import TRIALS, TRIALS_WITH_BUG, near_true_mu
from gapfree_claims.s7_privacy._gaussian import fresh_scale, least_delta
from gapfree_claims.s7_privacy.text_analyze_gauss import ANALYZE_GAUSS, claim


def printed_mu(epsilon: float, delta: float) -> float:
    """The sensitivity √2·R₁/n over the printed σ."""
    return epsilon / math.sqrt(
        ANALYZE_GAUSS.variance_factor / 2 * math.log(ANALYZE_GAUSS.log_numerator / delta)
    )


MU = printed_mu(attack.EPSILON, attack.DELTA)
CLIP = 9.0


def calibrated(n: int, bug: str | None) -> dict[str, Any]:
    sigma = theory.analyze_gauss_noise_scale(
        samples=n, norm_clip=CLIP, epsilon=attack.EPSILON, delta=attack.DELTA
    )
    return {
        "norm_clip": attack.NO_CLIP if bug == "no norm clip" else CLIP,
        "noise_scale": sigma / 2 if bug == "halved noise" else sigma,
    }


def noisy_moment(X: Array, rng: Any, bug: str | None) -> Array:
    return analyze_gauss_matrix(X, rng=rng, **calibrated(len(X), bug))


@claim.check(
    "exact-epsilon-delta",
    Evidence.EXACT,
    Control("half-the-variance", "Uses 2 in place of <<variance_factor>>.", share=0.5),
)
def exact_epsilon_delta(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The least $\delta$ of a Gaussian mechanism with sensitivity $\sqrt2R_1/n$ and the printed $\sigma$, at 50
    digits. The library's $\sigma$ gives the same $\mu$."""
    for epsilon, delta in product((1, 0.3, 1e-3), (0.9, 0.1, 1e-6, 1e-100)):
        sigma = theory.analyze_gauss_noise_scale(samples=70, norm_clip=CLIP, epsilon=epsilon, delta=delta)
        mu = printed_mu(epsilon, delta)
        yield at_most(
            least_delta(mu / math.sqrt(share), epsilon), mpmath.mpf(delta), epsilon=epsilon, delta=delta
        )
        yield equal(math.sqrt(2) * CLIP / 70 / sigma, mu, epsilon=epsilon, delta=delta)


@claim.check(
    "replay-sensitivity",
    Evidence.SEARCH,
    attack.NO_NORM_CLIP,
    Control("added-row", "Takes $R_1/n$, the sensitivity of adding a row.", factor=1),
    tightness=False,
)
def replay_sensitivity(context: Context, bug: str | None = None, factor: float = 2**0.5) -> Iterator[Case]:
    r"""With the same noise on two neighbours, the upper triangle of the library's noisy matrix moves by at most
    $\sqrt2R_1/n$. The search is over both rows. `gapfree.analyze_gauss` returns that matrix's top eigenvector."""
    others = context.rng.standard_normal((4, 2))
    X = np.vstack([[6, 5], others])
    returned = gapfree.analyze_gauss(X, rng=0, **calibrated(len(X), bug))
    top = np.linalg.eigh(noisy_moment(X, 0, bug))[1][:, -1]
    yield below(gapfree.sign_distance(returned, top), 1e-9, fact="the output comes from the noisy matrix")

    def neighbours_stay_close(point: Array) -> Case:
        first, second = (noisy_moment(np.vstack([row, others]), 0, bug) for row in point.reshape(2, 2))
        return at_most(np.linalg.norm(np.triu(first - second)), factor * CLIP / 5, rows=point.reshape(2, 2))

    yield maximise(
        context, [(-6, 6)] * 4, neighbours_stay_close, evaluations=context.pick(quick=600, full=5000)
    )


@claim.check("replay-noise", Evidence.STATISTICAL, attack.HALVED_NOISE, attack.REUSED_NOISE, tightness=False)
def replay_noise(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""On rows that need no clip, the noisy matrix less their second moment is symmetric. Its diagonal, and its
    entries near and far from the diagonal, hold fresh noise of standard deviation $\sigma$, within 6%."""
    n, d = 20, 132
    X = context.rng.uniform(-0.25, 0.25, (n, d))
    noise = np.array([noisy_moment(X, attack.generator(context.rng, bug), bug) for _ in range(200)])
    yield at_most(np.abs(noise - noise.transpose(0, 2, 1)).max(), 1e-12, fact="the matrix is symmetric")
    noise = (noise - X.T @ X / n) / (math.sqrt(2) * CLIP / n / MU)
    parts = {
        "diagonal": noise.diagonal(0, 1, 2),
        "beside it": noise.diagonal(1, 1, 2),
        "last column": noise[..., -1],
    }
    for where, part in parts.items():
        yield statistical.within(fresh_scale(part.T, context.level(len(parts))), 0.94, 1.06, entries=where)


@claim.check(
    "audit",
    Evidence.STATISTICAL,
    attack.HALVED_NOISE,
    attack.NO_NORM_CLIP,
    attack.REUSED_NOISE,
    only="full",
    tightness=False,
)
def audit_of_output(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""One long row lies on either axis, and all others on the diagonal between them. An attacker guesses the axis
    from the slope of the returned vector. Its error rates give a Gaussian-DP $\mu$, whose whole interval must lie
    within 20% of the true one."""
    slopes = []
    for row in 2 * math.sqrt(CLIP) * np.eye(2):
        X = np.vstack([row, np.full((100, 2), math.sqrt(CLIP / 2))])
        inputs, trials = calibrated(len(X), bug), range(TRIALS_WITH_BUG if bug else TRIALS)
        vectors = np.array(
            [gapfree.analyze_gauss(X, rng=attack.generator(context.rng, bug), **inputs) for _ in trials]
        )
        slopes.append(vectors[:, 1] / vectors[:, 0])
    yield near_true_mu(context, audit(slopes[0], slopes[1], context.level()), MU)
