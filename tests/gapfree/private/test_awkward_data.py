"""Ordinary tables that are hard to bound: the fit is right, or a warning names the cause."""

import warnings

import numpy as np
import pandas as pd
import pytest

from gapfree import PrivatePCA
from gapfree._private.budget import visible

pytestmark = pytest.mark.filterwarnings("error", "ignore:by a noisy count")


@pytest.fixture(params=range(5))
def rng(request):
    return np.random.default_rng(request.param)


def assert_right(model, rows, factor=2):
    """Against exact PCA, with each missing cell at its column's mean."""
    rows = np.asarray(rows)
    centred = np.nan_to_num(rows - np.nanmean(rows, axis=0)) / (np.nanstd(rows, axis=0) if model.scale else 1)
    covariance = centred.T @ centred / len(rows)
    best = np.linalg.eigvalsh(covariance)[::-1][: model.n_components]
    assert np.trace(model.components_ @ covariance @ model.components_.T) > 0.9 * best.sum()
    assert np.abs(np.log(model.explained_variance_ / best)).max() < np.log(factor)


def patients(rng, filled, n=5000):
    year = np.where(rng.random(n) < filled, np.round(rng.normal(2015, 4, n)), np.nan)
    return pd.DataFrame({"age": rng.integers(18, 80, n), "bmi": rng.normal(27, 5, n), "year": year})


def households(rng, n=5000):
    age = rng.integers(18, 80, n)
    return np.c_[rng.lognormal(9.7 + age / 50, 0.5), age, rng.random(n) < 0.3]


def test_a_rarely_filled_column_does_not_take_over(fit, rng):
    table = patients(rng, 0.1)
    with pytest.warns(UserWarning, match="cells in column 'year' are missing"):
        model = fit(table, 2, random_state=rng)
    assert_right(model, table, 1.3)
    assert model.components_[0, 0] > 0.99
    assert model.mean_[2] == pytest.approx(2015, abs=4)


def test_a_rarely_filled_column_of_a_wide_table(fit, rng):
    rows = rng.standard_normal((10_000, 100)) / np.arange(1, 101)
    rows[:, 7] = np.where(rng.random(len(rows)) < 0.1, rows[:, 7] + 2015, np.nan)
    assert_right(fit(rows, random_state=rng), rows, 1.3)


@pytest.mark.parametrize("filled", [0, 0.01])
def test_a_column_that_is_too_rarely_filled_is_named(fit, rng, filled):
    with pytest.warns(
        UserWarning, match="unreliable: there are too few numbers to find the mean of column 'year'"
    ):
        model = fit(patients(rng, filled), random_state=rng)
    assert np.isnan(model.mean_noise_).tolist() == [False, False, True]


@pytest.mark.parametrize("center", [True, False])
@pytest.mark.parametrize("unit", [1, 1e-60])
def test_mostly_zero_rows(fit, rng, X, center, unit):
    rows = X * (rng.random((len(X), 1)) < 0.08) * unit
    assert_right(fit(rows, center=center, random_state=rng), rows, 1.5)


def test_too_few_rows_that_are_not_zero(fit, rng, X):
    with pytest.warns(UserWarning, match="nearly all rows are the same.*norm_clip="):
        fit(X * (rng.random((len(X), 1)) < 0.002), random_state=rng)


def test_a_small_far_cluster(fit, rng, X):
    rows = X + 1e4 * np.outer(rng.random(len(X)) < 0.05, np.eye(5)[3])
    assert_right(fit(rows, random_state=rng), rows)


def test_sparse_rows(fit, rng):
    rows = rng.standard_normal((4000, 300)) * (rng.random((4000, 300)) < 0.05) / np.arange(1, 301)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*a few large rows")  # 200 rows do carry the component
        assert_right(fit(rows, epsilon=5, random_state=rng), rows)
    with pytest.warns(UserWarning, match="noise swamps"):
        fit(rows, random_state=rng)


@pytest.mark.parametrize("method", ["auto", "oja"])
def test_lognormal_rows(fit, rng, method):
    rows = rng.lognormal(size=(5000, 5)) / np.arange(1, 6)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*a few large rows")
        assert_right(fit(rows, method=method, random_state=rng), rows)


def test_tails_too_heavy_to_see_are_named(fit, rng):
    with pytest.warns(UserWarning, match="clipping may have removed most.*norm_clip="):
        fit(rng.lognormal(0, 3.5, (5000, 2)), random_state=rng)


@pytest.mark.parametrize("n", [1500, 20_000])
def test_later_components_hold_beside_a_column_of_a_far_larger_unit(fit, rng, n):
    rows = households(rng, n)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*a few large rows")
        model = fit(rows, 2, random_state=rng)
    assert_right(model, rows)
    assert model.scale_ is None and model.components_[1, 1] > 0.99
    np.testing.assert_allclose(model.components_ @ model.components_.T, np.eye(2), atol=1e-9)
    assert model.explained_variance_ratio_[0] > 0.999


def test_balancing_spares_a_wide_column_that_is_mostly_zero(fit, rng):
    gains = rng.normal(3e4, 5e3, 5000) * (rng.random(5000) < 0.03)
    rows = np.c_[rng.normal(5e4, 2e4, 5000), rng.integers(18, 80, 5000), gains]
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*a few large rows")
        assert_right(fit(rows, 2, random_state=rng), rows)


def test_a_warning_counts_balanced_components_in_their_final_order(fit, rng):
    income = rng.normal(5e4, 2e4, 5000)
    rows = np.c_[income, 0.9 * income + rng.normal(0, 50, 5000), rng.integers(18, 80, 5000)]
    with pytest.warns(UserWarning, match="after the first") as caught:
        model = fit(rows, 3, random_state=rng)
    clear = int(str(caught[0].message).partition("after the first ")[2][0])
    exact = np.linalg.eigvalsh(np.cov(rows.T))[::-1]
    assert np.all(np.diff(model.explained_variance_) <= 0)
    assert model.explained_variance_[0] == pytest.approx(exact[0], rel=0.3)
    assert clear == 1 or model.explained_variance_[1] < 2 * exact[1]


def test_each_mean_is_as_precise_as_its_own_unit_allows(fit, rng):
    rows = households(rng)
    model = fit(rows, random_state=rng)
    assert_right(model, rows)
    assert np.all(np.abs(model.mean_ - rows.mean(axis=0)) < 4 * model.mean_noise_)
    assert np.all(model.mean_noise_ < 0.15 * rows.std(axis=0))


@pytest.mark.parametrize("n", [1200, 5000])  # without and with the budget for single columns
def test_the_stated_noise_is_the_noise_of_the_means(fit, n):
    rng = np.random.default_rng(0)
    rows = rng.uniform(0, 1, (n, 3)) * [1e5, 60, 1]
    with warnings.catch_warnings(action="ignore"):
        models = [fit(rows, random_state=rng) for _ in range(60)]
    errors = [(model.mean_ - rows.mean(axis=0)) / model.mean_noise_ for model in models]
    np.testing.assert_allclose(np.sqrt(np.mean(np.square(errors), axis=0)), 1, atol=0.35)


def test_a_public_mean_has_no_noise(fit, X):
    assert not fit(X, mean=np.zeros(5)).mean_noise_.any() and not fit(X, center=False).mean_noise_.any()


@pytest.mark.parametrize("seed", [1057, 1886, 3780, 4413, 4415])
def test_an_empty_bin_does_not_set_the_scale(fit, seed):
    rows = np.tile([[1.0, 0], [-1, 0], [0, 1], [0, -1]], (150, 1))
    np.testing.assert_allclose(fit(rows, 2, epsilon=8, random_state=seed).explained_variance_, 0.5, rtol=0.2)


def test_only_real_counts_are_visible_among_millions():
    counts = np.random.default_rng(0).standard_normal((1000, 4000))
    counts[3, 10], counts[5, 20:24] = 10, 5
    seen = {(row, bin) for row, bin in np.argwhere(visible(counts, 1.0))}
    real = {(3, 10), *((5, bin) for bin in range(20, 24))}
    assert real <= seen <= real | {(3, 9), (3, 11), (5, 19), (5, 24)}  # a neighbour's noise may join a run


@pytest.mark.parametrize("method", ["analyze_gauss", "oja"])
def test_scaling_gives_the_pca_of_the_correlations(fit, rng, method):
    rows = households(rng, 20_000) * [1, 1e-9, 1] + [0, 1e-3, 0]
    model = fit(rows, 2, scale=True, method=method, random_state=rng)
    assert_right(model, rows, 1.3)
    np.testing.assert_allclose(model.scale_, rows.std(axis=0), rtol=0.15)
    np.testing.assert_allclose(model.transform(rows).var(axis=0), model.explained_variance_, rtol=0.2)
    assert "column scales" in str(model.ledger_) and model.ledger_.epsilon <= 1


@pytest.mark.parametrize(("public", "origin"), [({"center": False}, 0), ({"mean": np.ones(5)}, 1)])
def test_scaling_about_a_public_origin(fit, rng, X, public, origin):
    rows = (X + 2) * [1e6, 1, 1, 1, 10]
    model = fit(rows, scale=True, random_state=rng, **public)
    np.testing.assert_allclose(model.scale_, np.sqrt(np.mean((rows - origin) ** 2, axis=0)), rtol=0.15)


def test_a_scale_is_that_of_the_cells_that_are_there(fit, rng):
    table = patients(rng, 0.3, n=20_000)
    np.testing.assert_allclose(fit(table, scale=True, random_state=rng).scale_, table.std(), rtol=0.15)


@pytest.mark.parametrize("constant", [0, 1, 0.1, 2015])
def test_a_column_without_spread_is_named_and_not_blown_up(fit, rng, X, constant):
    table = pd.DataFrame({"a": X[:, 0], "b": X[:, 0] + X[:, 1], "same": constant})
    with pytest.warns(UserWarning, match="the spread of column 'same' is zero"):
        model = fit(table, scale=True, random_state=rng)
    np.testing.assert_allclose(model.components_, [[0.5**0.5, 0.5**0.5, 0]], atol=0.1)


def test_scales_and_noises_are_saved_and_a_refit_drops_the_scales(fit, X, tmp_path):
    model = fit(X, scale=True)
    model.save(tmp_path / "model")
    loaded = PrivatePCA.load(tmp_path / "model")
    np.testing.assert_array_equal([loaded.scale_, loaded.mean_noise_], [model.scale_, model.mean_noise_])
    assert loaded.scale and loaded.set_params(scale=False).fit(X).scale_ is None
