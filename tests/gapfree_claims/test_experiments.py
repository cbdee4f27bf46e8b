"""The devices that make Section 8's trials cheap must not change them, and a broken trial must not count."""

from dataclasses import replace
from itertools import repeat

import numpy as np
import pytest
from scipy import stats

import gapfree
from claimkit import Context
from claimkit.statistical import Estimate
from gapfree.algorithms import analyze_gauss
from gapfree.simulation import covariance_query, eigenspace_masses, noisy_top_eigenvector, sketch_oja_on_query
from gapfree_claims._support.section_8 import GAMMAS, draw_spectrum, eigenbasis_error, printed_settings
from gapfree_claims.extensions import (
    private_audit,
    private_top_eigenvalue,
    streaming_accuracy,
    streaming_batches,
)
from gapfree_claims.s8_experiments._contrasts import Trials, lead
from gapfree_claims.s8_experiments._correction import coupled_runs
from gapfree_claims.s8_experiments._figure_2 import lower_in_few_trials, standing
from gapfree_claims.s8_experiments._reduced_trial import bands
from gapfree_claims.s8_experiments._streaming_trial import LazyUpdates

SPECTRUM = np.repeat([1, 0.9, 0.7, 0.5, 0.1], [1, 2, 4, 9, 14])  # eigenspaces below, near and above 2R
NOISY = replace(printed_settings(30, 10**6), rounds=6, noise_scale=0.15)


def same_law(first, second):
    return all(
        stats.ks_2samp(*pair).pvalue > 1e-3
        for pair in zip(np.transpose(first), np.transpose(second), strict=True)
    )


def masses(w):
    return np.bincount(np.unique(-SPECTRUM, return_inverse=True)[1], w**2)


@pytest.mark.parametrize("runs", [1, 3])
def test_eigenspace_masses_have_the_law_of_algorithm_3(runs):
    rng, query, steps = np.random.default_rng(0), covariance_query(np.diag(SPECTRUM)), [3.0, 1.0, 0.5]
    values, sizes = np.unique(-SPECTRUM, return_counts=True)

    def chain(noise_scale):
        return [
            eigenspace_masses(-values, sizes, steps, columns=runs, noise_scale=noise_scale, rng=rng)
            for _ in range(2000)
        ]

    plain = [
        masses(
            sketch_oja_on_query(query, 30, steps, runs=runs, radius=1e-3, noise_scale=0.15, rng=rng).vector
        )
        for _ in range(1000)
    ]
    assert same_law(chain(0.15), plain)
    assert not same_law(chain(0.2), plain)


@pytest.mark.parametrize("sizes", [[3], [3, 0], [2.5, 1], [1, 1]])
def test_eigenspace_masses_refuse_bad_multiplicities(sizes):
    with pytest.raises(ValueError, match=r"multiplicities|dimension"):
        eigenspace_masses([1, 0.5], sizes, [1.0], columns=3, noise_scale=0.1, rng=np.random.default_rng(0))


@pytest.mark.parametrize(("d", "noise_scale"), [(5, 0.2), (120, 0.02), (120, 0.1)])
def test_lazy_lanczos_has_the_law_of_a_whole_noise_matrix(d, noise_scale):
    rng, spectrum = np.random.default_rng(0), draw_spectrum(d, np.random.default_rng(1))

    def summary(w):
        return w[0] ** 2, w**2 @ spectrum, eigenbasis_error(w, spectrum, 0.05)

    def lazy(scale):
        return [summary(noisy_top_eigenvector(spectrum, noise_scale=scale, rng=rng)) for _ in range(400)]

    whole = []
    for _ in range(400):
        matrix = np.diag(spectrum + noise_scale * rng.standard_normal(d))
        whole.append(summary(analyze_gauss.analyze_gauss_on_moment(matrix, noise_scale=noise_scale, rng=rng)))
    assert same_law(lazy(noise_scale), whole)
    assert not same_law(lazy(noise_scale / 2), whole)


def test_lazy_lanczos_has_the_law_of_analyze_gauss_on_a_rotated_covariance():
    rng, lazy, plain = np.random.default_rng(0), [], []
    for _ in range(500):
        spectrum = draw_spectrum(60, rng)
        covariance = gapfree.laws.random_covariance(spectrum, rng)
        w = analyze_gauss.analyze_gauss_on_moment(covariance, noise_scale=0.02, rng=rng)
        plain.append([gapfree.cpca_error(w, covariance, gamma) for gamma in GAMMAS])
        w = noisy_top_eigenvector(spectrum, noise_scale=0.02, rng=rng)
        lazy.append([eigenbasis_error(w, spectrum, gamma) for gamma in GAMMAS])
    assert same_law(lazy, plain)


def test_a_coupled_run_is_algorithm_3_on_the_same_noise():
    """The library's H·DVᵀ is G·Lᵀ for G = H·DVᵀL⁻ᵀ, and DVᵀL⁻ᵀ is orthogonal, so G is as Gaussian as H."""
    start, noises = np.random.default_rng(0).standard_normal((30, 3)), []

    def record(sketch, direction):
        noise = (direction - SPECTRUM[:, None] * sketch) / NOISY.noise_scale
        noises.append(np.linalg.solve(np.linalg.cholesky(sketch.T @ sketch), noise.T).T)
        return direction

    query = covariance_query(np.diag(SPECTRUM))
    plain = sketch_oja_on_query(
        query,
        30,
        NOISY.steps,
        runs=3,
        radius=1e-3,
        noise_scale=NOISY.noise_scale,
        rng=1,
        start=start,
        steer=record,
    )
    assert stats.kstest(np.ravel(noises), "norm").pvalue > 1e-3
    draws = iter([start, *noises[::3]])
    (coupled,) = coupled_runs(lambda runs: SPECTRUM[:, None] * runs, lambda: next(draws)[None].copy(), NOISY)
    assert gapfree.sign_distance(coupled, plain.vector) < 1e-10


def test_a_run_without_its_noise_is_the_power_iteration_and_leaves_the_other_alone():
    noises = np.random.default_rng(0).standard_normal((NOISY.rounds + 1, 1, 30, 3))

    def outputs(noisy):
        draws = iter(noises.repeat(len(noisy), axis=1))
        return coupled_runs(lambda runs: SPECTRUM[:, None] * runs, lambda: next(draws), NOISY, noisy)

    with_noise, without = outputs([True, False])
    product = np.prod([1 + step * SPECTRUM for step in NOISY.steps], axis=0)[:, None] * noises[0, 0]
    assert gapfree.sign_distance(without, np.linalg.svd(product)[0][:, 0]) < 1e-10
    assert gapfree.sign_distance(with_noise, outputs([True])[0]) < 1e-10


def test_twenty_trials_can_miss_a_rare_large_error():
    errors = {"private_oja": [[1, 0]] + [[0, 0]] * 19, "analyze_gauss": [[0.01, 0]]}
    trials = Trials([{"method": method, "d": 5, "n": 7, "errors": own} for method, own in errors.items()])
    share = lower_in_few_trials(np.random.default_rng(0), trials, (5, 7, 0.05))
    assert share == pytest.approx(0.95**20, abs=0.015)


@pytest.mark.parametrize("d", [4, 500, 5000])
def test_bands_keep_the_leading_eigenvalues_and_each_side_of_a_threshold(d):
    spectrum = draw_spectrum(d, np.random.default_rng(0))
    banded = np.repeat(*bands(spectrum))
    np.testing.assert_array_equal(banded[:3], spectrum[:3])
    assert banded.sum() == pytest.approx(spectrum.sum())
    for gamma in GAMMAS:
        np.testing.assert_array_equal(banded < 1 - gamma, spectrum < 1 - gamma)


def test_the_clip_of_the_control_really_fires():
    rng = np.random.default_rng(0)
    lengths = rng.standard_normal((500, 500)) ** 2 @ draw_spectrum(500, rng)
    assert lengths.max() > printed_settings(500, 10**7).norm_clip / 6


def test_a_corrected_lead_adds_the_paired_change_and_halves_share_no_trial():
    point, errors = (5, 7, 0.05), {"private_oja": [[0.3, 0.1], [0.5, 0.1]], "analyze_gauss": [[0.6, 0.2]] * 2}
    shards = [{"method": method, "d": 5, "n": 7, "errors": own * 2000} for method, own in errors.items()]
    reduced = {method: own[0] for method, own in errors.items()}
    paired = [{"d": 5, "n": 7, "reduced": reduced, "whole": {**reduced, "private_oja": [0.35, 0.1]}}] * 4
    trials = Trials(shards, paired)
    estimate = trials.corrected(lead(point), 1e-4)
    assert (estimate.value, estimate.level) == pytest.approx((0.15, 1e-4))
    assert 0.13 < estimate.low < 0.15 < estimate.high < 0.17
    assert trials.reduced([*lead(point), *lead((5, 7, 0.25), -1)], 1e-4).value == pytest.approx(0.1)
    for confirming, error in ((False, 0.3), (True, 0.5)):
        half = trials.half(Context("test", seed=0, profile="full", confirming=confirming))
        assert set(half.errors("private_oja", point)) == {error}


@pytest.mark.parametrize(
    ("low", "high", "word"),
    [
        (0.001, 0.005, "Algorithm 3"),
        (-0.2, -0.1, "Analyze Gauss"),
        (-0.009, 0.009, "tie"),
        (-0.001, 0.011, "undecided"),
    ],
)
def test_a_tie_is_shown_and_not_assumed(low, high, word):
    assert standing(Estimate((low + high) / 2, low, high, 0.01, "")) == word


def test_lazy_updates_have_the_joint_law_of_whole_ones():
    rng, covariance, steps = np.random.default_rng(0), np.diag([1, 0.5, 0.2]), [1.0] * 3
    lazy, whole = [], []
    for _ in range(1500):
        updates = LazyUpdates(covariance, len(steps), rng)
        lazy.append((gapfree.oja(repeat(updates, len(steps)), steps, rng=rng), updates.mean()))
        matrices = covariance + rng.standard_normal((len(steps), 3, 3)) / np.sqrt(3)
        whole.append((gapfree.oja(matrices, steps, rng=rng), matrices.mean(axis=0)))
    for statistic in (
        lambda w, mean: w[0] ** 2,
        lambda w, mean: np.linalg.norm(mean - covariance),
        lambda w, mean: w @ (mean - covariance) @ w,  # zero on average, were the two not paired
    ):
        samples = ([statistic(*trial) for trial in trials] for trials in (lazy, whole))
        assert stats.ks_2samp(*samples).pvalue > 1e-3


def test_the_baseline_noise_across_strips_is_one_mirrored_triangle(monkeypatch):
    monkeypatch.setattr(analyze_gauss, "top_eigenvector", lambda noisy: noisy)
    d = 300
    noise = analyze_gauss.analyze_gauss_on_moment(np.zeros((d, d)), noise_scale=2, rng=0)
    np.testing.assert_array_equal(noise, noise.T)
    draws = np.random.default_rng(0).standard_normal(d * (d + 1) // 2)
    np.testing.assert_array_equal(noise[np.triu_indices(d)], 2 * draws)


def no_estimates(rng, method, trials):
    return np.full(trials, np.nan)


def no_number(*_):
    return np.nan


@pytest.mark.parametrize(
    ("module", "check", "trial", "broken"),
    [
        (private_audit, "attack", "score", no_number),
        (private_top_eigenvalue, "relative_error", "estimates", no_estimates),
        (streaming_accuracy, "beside_offline_pca", "_loss_ratio", no_number),
    ],
)
def test_a_trial_that_gives_nan_is_an_error(monkeypatch, module, check, trial, broken):
    monkeypatch.setattr(module, trial, broken)
    with pytest.raises(ArithmeticError, match="NaN"):
        list(getattr(module, check)(Context("test", seed=0, profile="quick")))


def test_nan_in_a_later_component_is_not_lost(monkeypatch):
    distances = iter([0.0, np.nan])
    monkeypatch.setattr(gapfree, "sign_distance", lambda u, v: next(distances))
    assert np.isnan(streaming_batches._distance(np.eye(2), np.eye(2)))
