"""Warnings about the input and about how the estimator is used."""

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LinearRegression
from sklearn.pipeline import make_pipeline

from gapfree import PrivatePCA

pytestmark = pytest.mark.filterwarnings("error")
ONE_PASS = {"method": "analyze_gauss", "center": False, "norm_clip": 8}


@pytest.fixture
def table(X):
    """A third of one column is written with a thousands separator."""
    table = pd.DataFrame(X, columns=["a", "b", "{income}", "d", "e"]).astype({"{income}": object})
    table.iloc[::3, 2] = "50,000"
    return table


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "parameters", [{}, {"center": False}, {"mean": np.zeros(5)}, {"scale": True, "epsilon": 5}, ONE_PASS]
)
def test_a_column_with_many_missing_cells_is_named(fit, table, parameters, seed):
    with pytest.warns(UserWarning, match="tenth of the cells in column '{income}' are missing"):
        fit(table, random_state=seed, **parameters)


def test_missing_cells_are_counted_within_a_single_pass(fit, table):
    with pytest.warns(UserWarning, match="column '{income}'"):
        fit(iter([table[:5000], table[5000:]]), **ONE_PASS)


def test_columns_go_by_position_unless_names_are_given(table):
    model = PrivatePCA(random_state=0)
    with pytest.warns(UserWarning, match=r"column 2 \(counting from 0\)"):
        model.fit(table.to_numpy())
    with pytest.warns(UserWarning, match="column 'x'"):
        model._fit(table.to_numpy(), names=list("vwxyz"))
    assert model.feature_names_in_.tolist() == list("vwxyz")


def test_full_columns_are_not_called_gappy_however_many_and_short(fit):
    public = {"center": False, "norm_clip": 1, "projection_clip": 1, "method": "oja"}
    for seed in range(10):
        with pytest.warns(UserWarning, match="noise swamps") as caught:
            fit(np.ones((30, 3000)), random_state=seed, **public)
        assert len(caught) == 1


def test_a_pipeline_is_told_that_later_steps_get_no_noise(X):
    with pytest.warns(UserWarning, match="without noise.*later step of a Pipeline"):
        make_pipeline(PrivatePCA(random_state=0), LinearRegression()).fit(X, X[:, 0])
    with pytest.warns(UserWarning, match="without noise") as caught:
        scores = PrivatePCA(random_state=0).fit_transform(X)
    assert caught[0].filename == __file__
    np.testing.assert_array_equal(scores, make_pipeline(PrivatePCA(random_state=0)).fit(X).transform(X))


@pytest.mark.parametrize("parameters", [{}, ONE_PASS])
def test_delta_must_be_well_below_one_over_n(fit, X, parameters):
    fit(X[:10_000], delta=1e-5, **parameters)
    with pytest.warns(UserWarning, match="not well below 1/n for 12,000 rows.*delta= with 1e-06 or less"):
        fit(X, delta=1e-5, **parameters)
