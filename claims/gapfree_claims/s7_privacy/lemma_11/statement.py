"""Lemma 11's privacy: on the exact curve, in replays of the library, and against an attacker."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most, equal, holds, statistical
from gapfree import accounting, theory
from gapfree_claims._support.audit import Audit, audit
from gapfree_claims.s7_privacy import _attack as attack
from gapfree_claims.s7_privacy._audited import TRIALS, TRIALS_WITH_BUG, near_true_mu
from gapfree_claims.s7_privacy._gaussian import fresh_scale, least_delta
from gapfree_claims.s7_privacy._transcript import answer_changes, recorded_run
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11, claim


@claim.check(
    "exact-epsilon-delta",
    Evidence.EXACT,
    Control("four-for-twelve", "Uses 4 in place of <<noise_factor>>.", constant=4),
    Control("no-r", r"Leaves $R$ out of $\sigma$.", omit="runs"),
    Control("no-t", r"Leaves $T$ out of $\sigma$.", omit="rounds"),
    Control("large-epsilon", r"Applies the formula at ten times $\varepsilon$.", stretch=10),
    tests=["gaussian-mechanism", "composition", "transcript-rdp", "conversion", "transcript-dp"],
)
def exact_epsilon_delta(
    context: Context, constant: int = LEMMA_11.noise_factor, omit: str = "", stretch: int = 1
) -> Iterator[Case]:
    r"""$RT$ Gaussian answers compose to one Gaussian mechanism, whose least $\delta$ has a closed form. It is
    evaluated at 50 digits for the lemma's least $\sigma$, which is the one that the library gives."""
    for epsilon, delta, (runs, rounds) in product(
        (1, 0.3, 1e-3), (0.33, 0.1, 1e-6, 1e-30, 1e-300), ((1, 1), (3, 1), (1, 3), (237, 5000))
    ):
        sizes = {"runs": runs, "rounds": rounds, **({omit: 1} if omit else {})}
        sigma = theory.lemma_11_noise_scale(
            samples=1000, norm_clip=50, projection_clip=2, epsilon=epsilon, delta=delta, **sizes
        )
        per_factor = (
            sizes["runs"] * sizes["rounds"] * 50 * 2 * -mpmath.log(delta) / (1000 * mpmath.mpf(epsilon)) ** 2
        )
        yield equal(
            sigma**2, LEMMA_11.noise_factor * per_factor, epsilon=epsilon, delta=delta, R=runs, T=rounds
        )
        move = LEMMA_11.sensitivity_factor * mpmath.sqrt(50 * 2) / 1000
        mu = stretch * move * mpmath.sqrt(runs * rounds / (constant * per_factor))
        spent = least_delta(mu, stretch * epsilon)
        yield at_most(spent, mpmath.mpf(delta), epsilon=stretch * epsilon, delta=delta, R=runs, T=rounds)


@claim.check(
    "replay-sensitivity",
    Evidence.EXACT,
    *(attack.HALVED_NOISE, attack.NO_RUNS, attack.NO_ROUNDS, attack.NO_NORM_CLIP, attack.NO_PROJECTION_CLIP),
    tests=["sensitivity", "one-answer"],
    tightness=False,
)
def replay_sensitivity(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""The library's Algorithm 3 runs on one data set, then on a neighbour with the first run's noisy answers
    forced on it. The outputs must be identical, so data reach them through the answers alone. Each answer may move
    by $<<sensitivity_factor>>\sqrt{R_1R_2}/n$, and all moves together by
    $<<sensitivity_factor>>\sigma\varepsilon/\sqrt{<<noise_factor>>\log(1/\delta)}$."""
    pairs = [
        (row, attack.neighbours(row), attack.start_at_first_axis(2), attack.TINY_STEP) for row in attack.ROWS
    ]
    for d, size in product((2, 7), (3, 30, 1e150)):
        X = 5 * context.rng.standard_normal((6, d))
        neighbour = np.vstack([size * context.rng.standard_normal(d), X[1:]])
        pairs.append((f"random, of size {size:g}", (X, neighbour), context.rng.standard_normal((d, 3)), 1e-3))
    for row, (X, neighbour), start, step in pairs:
        inputs = attack.calibrated(len(X), start.shape[1], 2, bug)
        inputs.update(start=start, rng=int(context.rng.integers(2**32)))
        result = gapfree.private_sketch_oja(X, [step] * 2, **inputs)
        _, steps = recorded_run(X, [step] * 2, **inputs)
        twin, replayed = recorded_run(neighbour, [step] * 2, steps, **inputs)
        yield holds(np.array_equal(result.vector, twin.vector), "equal answers give equal outputs", row=row)
        moves = [float(np.linalg.norm(change)) for change in answer_changes(steps, replayed)]
        bound = LEMMA_11.sensitivity_factor * math.sqrt(attack.NORM_CLIP * attack.PROJECTION_CLIP) / len(X)
        yield at_most(np.max(moves), bound, what="one answer's move", row=row)
        yield at_most(math.hypot(*moves) / inputs["noise_scale"], attack.MU, what="μ", row=row)


@claim.check("replay-noise", Evidence.STATISTICAL, attack.HALVED_NOISE, attack.REUSED_NOISE)
def replay_noise(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""Replaying a run with $\sigma = 0$ lays bare the noise in each answer. The part of each column that
    earlier columns do not explain must have standard deviation $\sigma$, within 3%."""
    n, d, runs, rounds = 50, 1000, 4, 20
    X, start = context.rng.standard_normal((n, d)), context.rng.standard_normal((d, runs))
    inputs = {**attack.calibrated(n, runs, rounds, bug), "start": start}
    _, steps = recorded_run(X, [1e-4] * rounds, rng=attack.generator(context.rng, bug), **inputs)
    _, exact = recorded_run(X, [1e-4] * rounds, steps, rng=0, **{**inputs, "noise_scale": 0})
    sigma = (
        LEMMA_11.sensitivity_factor
        * math.sqrt(runs * rounds * attack.NORM_CLIP * attack.PROJECTION_CLIP)
        / n
        / attack.MU
    )
    noise = np.hstack(answer_changes(steps, exact)).T / sigma
    yield statistical.within(fresh_scale(noise, context.level()), 0.97, 1.03, d=d, R=runs, T=rounds)


@claim.check(
    "audit-of-output",
    Evidence.STATISTICAL,
    attack.HALVED_NOISE,
    attack.NO_ROUNDS,
    only="full",
    tightness=False,
)
def audit_of_output(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""An attacker sees only the vector that Algorithm 3 returns, with $R = 1$ and $T = 3$, on the worst
    neighbours, and guesses which one it ran on. Its two error rates give a Gaussian-DP $\mu$, whose whole interval
    must lie within 20% of $<<sensitivity_factor>>\varepsilon/\sqrt{<<noise_factor>>\log(1/\delta)}$."""
    trials, pair = TRIALS_WITH_BUG if bug else TRIALS, attack.neighbours("on both clips")
    first, second = (attack.output_scores(context.rng, X, 3, trials, bug) for X in pair)
    yield near_true_mu(context, audit(first, second, context.level()), attack.MU)


def transcript_audit(context: Context, row: str, trials: int, bug: str | None, level: float) -> Audit:
    first, second = (attack.transcript_scores(context.rng, row, side, 3, 2, trials, bug) for side in (0, 1))
    return audit(first, second, level)


@claim.check(
    "audit-of-transcript",
    Evidence.STATISTICAL,
    attack.NO_RUNS,
    attack.REUSED_NOISE,
    only="full",
    tightness=False,
)
def audit_of_transcript(context: Context, bug: str | None = None) -> Iterator[Case]:
    """The same audit with $R = 3$ and $T = 2$, for an attacker who sees every $Y_r$, as the proof allows."""
    trials = {None: TRIALS, "reused noise": 300}.get(bug, TRIALS_WITH_BUG)
    found = transcript_audit(context, "on both clips", trials, bug, context.level())
    yield near_true_mu(context, found, attack.MU)


@claim.check(
    "audit-of-clips",
    Evidence.STATISTICAL,
    attack.NO_NORM_CLIP,
    attack.NO_PROJECTION_CLIP,
    only="full",
    tightness=False,
)
def audit_of_clips(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""Rows that only one of the two clips tames must not let that attacker pass the true $\mu$."""
    for row in ("beyond the norm clip", "beyond the projection clip"):
        found = transcript_audit(context, row, 300 if bug else 2500, bug, context.level(2))
        yield statistical.at_most(found.mu, attack.MU, row=row)


@claim.check(
    "library-accounting",
    Evidence.EXACT,
    Control("added-row", "Takes the sensitivity of adding a row, not of replacing one.", rows_moved=1),
    role="aside",
)
def library_accounting(context: Context, rows_moved: int = LEMMA_11.sensitivity_factor) -> Iterator[Case]:
    r"""`gapfree.accounting` and the library's $\sigma$ agree with the proof's formulas and with the curve above."""
    for epsilon, delta in product((1, 0.2), (0.01, 1e-6, 1e-40)):
        sigma = theory.lemma_11_noise_scale(
            samples=70, runs=3, rounds=5, norm_clip=18, projection_clip=2, epsilon=epsilon, delta=delta
        )
        mu, log_term = accounting.composed_mu(rows_moved * 6 / 70, sigma, 15), -math.log(delta)
        instance: dict[str, Any] = {"epsilon": epsilon, "delta": delta}
        yield equal(
            mu,
            LEMMA_11.sensitivity_factor * epsilon / math.sqrt(LEMMA_11.noise_factor * log_term),
            **instance,
        )
        by_rdp = accounting.rdp_epsilon(mu, delta, 1 + LEMMA_11.order_factor * log_term / epsilon)
        rho = epsilon**2 / (LEMMA_11.square_divisor * log_term) + epsilon / LEMMA_11.linear_divisor
        yield equal(by_rdp, rho + epsilon / LEMMA_11.order_factor, **instance)
        yield equal(accounting.gaussian_delta(mu, epsilon), float(least_delta(mu, epsilon)), **instance)
        yield equal(float(least_delta(mu, accounting.gaussian_epsilon(mu, delta))), delta, **instance)
        yield equal(float(least_delta(accounting.gaussian_mu(epsilon, delta), epsilon)), delta, **instance)
