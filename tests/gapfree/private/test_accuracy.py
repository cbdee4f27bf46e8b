import warnings

import numpy as np
import pytest
from sklearn.datasets import load_digits

from gapfree import epca_error

pytestmark = pytest.mark.filterwarnings("error")
METHODS = ["analyze_gauss", "oja"]


@pytest.mark.parametrize("method", METHODS)
def test_components_variances_and_mean(fit, X, spectrum, method):
    model = fit(X + 3, 2, method=method)
    np.testing.assert_allclose(model.components_, np.eye(5)[:2], atol=0.1)
    np.testing.assert_allclose(model.components_ @ model.components_.T, np.eye(2), atol=1e-12)
    np.testing.assert_allclose(model.explained_variance_, spectrum[:2], atol=0.12)
    np.testing.assert_allclose(model.explained_variance_ratio_, spectrum[:2] / spectrum.sum(), atol=0.07)
    np.testing.assert_allclose(model.mean_, 3, atol=0.08)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("scale", "shift"), [(1e-100, 0), (1e100, 5), (1e-280, 1e3), (1e280, 0), (1, 1e12), (1e-9, -1e6)]
)
def test_any_scale_and_any_distance_from_the_origin(fit, X, method, scale, shift):
    model = fit((X + shift) * scale, method=method)
    assert model.components_[0, 0] > 0.99
    assert model.explained_variance_ratio_[0] == pytest.approx(1 / 1.9, abs=0.08)
    assert np.isfinite(model.explained_variance_).all()
    np.testing.assert_allclose(model.mean_ / scale - shift, 0, atol=0.08)
    if 1e-150 < scale < 1e150:
        assert model.explained_variance_[0] / scale**2 == pytest.approx(1, rel=0.15)


def test_the_order_of_the_rows_does_not_matter(fit, X):
    np.testing.assert_allclose(fit(X[np.argsort(X[:, 0])] + 9).components_, fit(X + 9).components_, atol=1e-5)


def test_two_far_clusters(fit, X):
    rows = X + 1e4 * np.outer(np.arange(len(X)) % 5 == 0, np.eye(5)[3])
    model = fit(rows)
    assert model.components_[0, 3] > 0.99
    assert model.explained_variance_[0] == pytest.approx(0.16e8, rel=0.2)


@pytest.mark.parametrize("missing", [[0, 0, 0.85, 0, 0], [0.5] * 5, [0, 0, 0, 1, 0]])
def test_missing_cells_far_from_the_origin(fit, X, missing):
    gaps = np.random.default_rng(1).random(X.shape) < missing
    with pytest.warns(
        UserWarning, match="missing or not numbers|too few numbers to find the mean of column 3"
    ):
        model = fit(np.where(gaps, np.nan, X + 2000))
    assert model.components_[0, 0] > 0.99
    np.testing.assert_allclose(model.mean_[~gaps.all(axis=0)], 2000, atol=0.3)


def test_mostly_zero_rows(fit, X):
    assert fit(X * (np.arange(len(X)) % 4 == 0)[:, None], center=False).components_[0, 0] > 0.98


def test_digits_as_they_ship(fit):
    digits = load_digits().data
    errors = [
        epca_error(fit(digits, random_state=seed).components_[0], np.cov(digits.T)) for seed in range(21)
    ]
    assert np.median(errors) < 0.072  # calibrated Analyze Gauss, handed the mean and the largest norm


@pytest.mark.parametrize(("bulk", "better"), [(0.3, "oja"), (0.02, "analyze_gauss")])
def test_auto_picks_the_better_method(fit, bulk, better):
    spectrum = np.r_[1, np.full(199, bulk)]
    rows = np.random.default_rng(0).standard_normal((20_000, 200)) * np.sqrt(spectrum)

    def error(method):  # of a typical fit: Oja's is several times larger after an unlucky start
        fits = [fit(rows, method=method, center=False, random_state=seed) for seed in range(3)]
        return np.median([1 - model.components_[0, 0] ** 2 for model in fits])

    with warnings.catch_warnings(action="ignore"):  # the worse method may be poor enough to warn
        errors = {method: error(method) for method in METHODS}
    assert fit(rows, center=False).method_ == min(errors, key=errors.get) == better


def test_auto_that_chooses_oja_loses_nothing_by_choosing(fit):
    rows = np.random.default_rng(0).standard_normal((8000, 100))
    with warnings.catch_warnings(action="ignore"):
        np.testing.assert_array_equal(fit(rows).components_, fit(rows, method="oja").components_)


def test_a_large_budget_gives_ordinary_pca(fit, X):
    model = fit(X, 5, epsilon=1e6)
    np.testing.assert_allclose(model.explained_variance_, np.linalg.eigvalsh(np.cov(X.T))[::-1], rtol=2e-3)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (lambda X: X[:1], "too few rows"),
        (lambda X: X[:3].T, "too few rows"),
        (lambda X: X[:400] + 1e14, "before the mean was found"),
        (lambda X: X * [1, 1, 1, 1, 0], "after the first 4"),
        (lambda X: 0 * X, "nearly all rows are the same"),
    ],
)
def test_warns_when_the_answer_is_noise(fit, X, rows, cause):
    rows = rows(X)
    with pytest.warns(UserWarning, match=cause):
        model = fit(rows, rows.shape[1])
    assert all(
        np.isfinite(part).all() for part in (model.components_, model.explained_variance_, model.mean_)
    )
