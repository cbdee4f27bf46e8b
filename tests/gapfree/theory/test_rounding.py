"""Where a plan meets a condition with equality, its doubles must fall on the right side."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
from mpmath import log, mpf

from gapfree import theory


@pytest.fixture(params=range(20))
def draws(request):
    """Numbers between 0.01 and 0.24, while mpmath has 80 digits."""
    with mpmath.workdps(80):
        yield np.random.default_rng(request.param).uniform(0.01, 0.24, 4).tolist()


def test_the_noise_is_never_below_lemma_11s(draws):
    first, second, epsilon, delta = draws
    sigma = theory.lemma_11_noise_scale(
        samples=1000, runs=3, rounds=7, norm_clip=first, projection_clip=second, epsilon=epsilon, delta=delta
    )
    least = mpmath.sqrt(12 * 21 * -log(delta) * first * second) / 1000 / epsilon
    assert least <= sigma <= least * (1 + 1e-14)


def test_the_clips_are_never_below_lemma_13s(draws):
    zeta, nu = draws[:2]
    first, second = theory.clip_thresholds(
        samples=1000, dimension=5, runs=3, rounds=7, failure_probability=zeta, nu=nu
    )
    assert first >= 3 * mpf(nu) ** 2 * (5 + log(8000 / mpf(zeta)))
    assert second >= 3 * mpf(nu) ** 2 * (3 + 2 * log(16 * 21000 / mpf(zeta)))


def test_the_radius_keeps_lemma_8s_error_within_the_target(draws):
    target = dict(zip(("gamma", "max_error", "failure_probability"), draws[:3], strict=True), dimension=3)
    boosted = theory.theorem_3(variance=1, **target)
    private = theory.theorem_5(epsilon=1, delta=1e-6, **target)
    assert 16 * boosted.runs * Fraction(boosted.radius) ** 2 <= target["max_error"]
    assert 64 * private.runs * Fraction(private.radius) ** 2 <= target["max_error"]


def test_theorem_5_stays_within_its_variance_allowance(draws):
    gamma, max_error, zeta, epsilon = draws
    plan = theory.theorem_5(
        dimension=3,
        gamma=gamma,
        max_error=max_error,
        failure_probability=zeta,
        epsilon=epsilon / 1e4,
        delta=1e-6,
    )
    scale, offset = mpf(plan.step_sizes.scale), mpf(plan.step_sizes.offset)
    squares = scale**2 * (mpmath.psi(1, offset + 1) - mpmath.psi(1, offset + plan.rounds + 1))
    assert 3 * mpf(plan.noise_scale) ** 2 * squares <= mpf(plan.radius) ** 2 / 128


def test_sizes_beyond_a_doubles_integers_are_still_bounds(draws):
    small, max_error, zeta = draws[0] * 1e-9, *draws[1:3]
    goal = {"variance": 2, "gamma": small, "max_error": max_error}
    resolution = small * mpmath.sqrt(max_error)
    assert theory.theorem_2(**goal) == mpmath.ceil(2 / (324 * resolution**2))
    offline = theory.proposition_1(dimension=3, noise_bound=3, failure_probability=zeta, **goal)
    assert offline >= (64 / resolution**2 + 8 / resolution) * log(6 / mpf(zeta))
    holdout = theory.corollary_1(dimension=3, variance=2, alpha=small, failure_probability=zeta)
    assert holdout.batch_size == mpmath.ceil(128 / mpf(small) ** 2)
    noiseless = theory.theorem_4(dimension=3, variance=0, alpha=small, top_eigenvalue=zeta)
    assert noiseless.samples >= 4 * mpf(noiseless.step_sizes.scale) * zeta
