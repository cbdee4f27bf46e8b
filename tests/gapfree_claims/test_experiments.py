"""The devices that make Section 8's trials cheap must not change them, and a broken trial must not count."""

import threading
from functools import partial
from itertools import repeat

import numpy as np
import pytest
from scipy import stats

import gapfree
from claimkit import Context
from gapfree.algorithms import analyze_gauss
from gapfree.simulation import covariance_query, sketch_oja_on_query
from gapfree_claims.extensions import (
    private_audit,
    private_top_eigenvalue,
    streaming_accuracy,
    streaming_batches,
)
from gapfree_claims.s8_experiments._lockstep import in_lockstep
from gapfree_claims.s8_experiments._streaming_trial import LazyUpdates

QUERY = covariance_query(np.diag([1, 0.6, 0.3, 0.1]))


def algorithm_3(query, runs, rounds):
    return sketch_oja_on_query(query, 4, [0.5] * rounds, runs=runs, radius=0.1, noise_scale=0.1, rng=0).vector


def test_calls_of_any_length_give_in_lockstep_what_they_give_alone():
    calls = {
        f"{runs}": partial(algorithm_3, runs=runs, rounds=rounds) for runs, rounds in [(3, 5), (1, 9), (2, 0)]
    }
    for name, vector in in_lockstep(calls, QUERY).items():
        np.testing.assert_array_equal(vector, calls[name](QUERY))


@pytest.mark.parametrize("failing", ["call", "query"])
def test_a_failure_in_lockstep_is_raised_and_leaves_no_thread(failing):
    def fail(_):
        raise ZeroDivisionError

    sound, before = partial(algorithm_3, runs=2, rounds=3), threading.active_count()
    with pytest.raises(ZeroDivisionError):
        in_lockstep(
            {"a": sound, "b": fail if failing == "call" else sound}, fail if failing == "query" else QUERY
        )
    assert threading.active_count() == before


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


def test_a_single_call_in_lockstep_gives_what_it_gives_alone():
    call = partial(algorithm_3, runs=2, rounds=4)
    np.testing.assert_array_equal(in_lockstep({"only": call}, QUERY)["only"], call(QUERY))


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
