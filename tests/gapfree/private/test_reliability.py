"""Variance that lies in a few rows: it is kept, or a warning says that it may be lost."""

import warnings

import numpy as np
import pytest

from benchmarks import private_tables as tables
from benchmarks.private_reliability import Exact, outcome

pytestmark = pytest.mark.filterwarnings("error")


def count_of(kind, draw, fits, **parameters):
    rng = np.random.default_rng(1)
    draws = (draw(rng) for _ in range(fits))
    return sum(kind(outcome(X, Exact.of(X), random_state=rng, **parameters)) for X in draws)


def is_silently_wrong(fit):
    return not (fit.right or fit.doubted)


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("100 far rows", {}),
        ("100 far rows", {"scale": True}),
        ("100 far rows", {"method": "oja"}),
        ("skewed count", {"n_components": 2}),
        ("lognormals and normals", {"scale": True}),
        ("lognormal, σ = 2", {"n_components": 3}),
    ],
)
def test_variance_in_a_few_rows_is_kept_or_warned_of(name, parameters):
    assert count_of(is_silently_wrong, tables.TUNED_ON[name], 20, **parameters) <= 4


@pytest.mark.parametrize(("epsilon", "rows"), [(0.5, 120), (1, 60), (4, 17)])
@pytest.mark.parametrize("shift", [100, 1e9])
def test_the_documented_number_of_far_rows_cannot_hide(epsilon, rows, shift):
    def draw(rng):
        return tables.far_rows(rng, 10_000, 5, rows, shift)

    assert count_of(is_silently_wrong, draw, 40, epsilon=epsilon) <= 4


def test_a_few_far_rows_do_hide():
    assert count_of(is_silently_wrong, lambda rng: tables.far_rows(rng, 10_000, 5, 10, 1e9), 20) >= 16


def test_gaussian_rows_are_right_with_no_warning():
    def is_clean(fit):
        return fit.right and not fit.warned

    assert count_of(is_clean, lambda rng: tables.correlated(rng, 5000, 6), 40, n_components=2) >= 39


def rare_lognormals(rng):
    rare = rng.lognormal(size=(2900, 6)) * (rng.random((2900, 6)) < 0.005)
    return np.c_[tables.correlated(rng, 2900, 14), rare]


AWKWARD = {
    "rare lognormals": rare_lognormals,
    "rare lognormals in other units": lambda rng: rare_lognormals(rng) * np.geomspace(1e3, 1e-3, 20),
    "five far rows": lambda rng: tables.far_rows(rng, 3000, 6, 5, 30),
    "sparse": lambda rng: tables.sparse(rng, 3000, 20, 0.02),
    **{
        name: tables.TUNED_ON[name]
        for name in ("98% zero rows", "lognormal, σ = 2", "year in 2%", "skewed count")
    },
}


def test_a_scale_that_lies_in_one_cell_is_found_with_a_large_budget():
    rng = np.random.default_rng(1)
    drawn = (rare_lognormals(rng) for _ in range(40))
    assert sum(outcome(X, Exact.of(X), epsilon=1000, scale=True, random_state=rng).right for X in drawn) >= 39


@pytest.mark.parametrize("scale", [False, True])
@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize(("epsilon", "lost", "off"), [(1000, 0.06, 0.25), (1e7, 0.002, 0.02)])
def test_a_large_budget_gives_nearly_exact_pca(fit, name, scale, epsilon, lost, off):
    rng = np.random.default_rng(0)
    for _ in range(4):
        X = AWKWARD[name](rng)
        with warnings.catch_warnings(action="ignore"):
            model = fit(X, 2, epsilon=epsilon, scale=scale, random_state=rng)
        exact = Exact.of(X)
        covariance = exact.covariance / (np.outer(exact.spread, exact.spread) if scale else 1)
        best = np.linalg.eigvalsh(covariance)[:-3:-1]
        assert np.trace(model.components_ @ covariance @ model.components_.T) > (1 - lost) * best.sum()
        np.testing.assert_allclose(model.explained_variance_, best, rtol=off)
