"""scikit-learn's own tests of IncrementalPCA, run from the installed package with only the class swapped."""

import inspect
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.decomposition import PCA
from sklearn.decomposition.tests import test_incremental_pca as theirs
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator
from sklearn.utils.fixes import CSC_CONTAINERS, CSR_CONTAINERS, LIL_CONTAINERS

from gapfree import StreamingPCA

# Each must fail at the assertion that docs/streaming.md lists as a deliberate difference, and at no earlier one.
DELIBERATE = {
    "test_incremental_pca_sparse": "DID NOT RAISE",
    "test_incremental_pca_validation": "must be at most the number of columns",
    "test_incremental_pca_feature_names_out": "streamingpca0",
}
VALUES = {"global_random_seed": [42], "sparse_container": CSC_CONTAINERS + CSR_CONTAINERS + LIL_CONTAINERS}


def their_tests():
    for name, test in vars(theirs).items():
        arguments = list(inspect.signature(test).parameters) if name.startswith("test_") else None
        if arguments == []:
            yield pytest.param(name, test, id=name)
        elif arguments and len(arguments) == 1:
            for index, value in enumerate(VALUES.get(arguments[0], ())):
                yield pytest.param(name, partial(test, value), id=f"{name}-{index}")


@pytest.mark.parametrize(("name", "test"), list(their_tests()))
def test_their_test(name, test, monkeypatch):
    monkeypatch.setattr(theirs, "IncrementalPCA", StreamingPCA)
    if name in DELIBERATE:
        with pytest.raises((AssertionError, pytest.fail.Exception), match=DELIBERATE[name]):
            test()
    else:
        test()


def test_none_of_their_tests_is_left_out():
    assert {each.values[0] for each in their_tests()} == {
        name for name in vars(theirs) if name.startswith("test_")
    }


@pytest.mark.parametrize("options", [{}, {"n_components": None, "scale": True}])
def test_passes_the_checks_of_every_estimator(options):
    check_estimator(StreamingPCA(**options), on_skip=None)


@pytest.mark.parametrize("shape", [(500, 40), (30, 700)])
@pytest.mark.parametrize("n_components", [5, 0.8])
@pytest.mark.parametrize("scale", [False, True])
def test_attributes_are_those_of_pca(shape, n_components, scale):
    X = np.random.default_rng(0).standard_normal(shape) / np.arange(1, shape[1] + 1) ** 0.5 + 7
    scaler = StandardScaler(with_std=scale).fit(X)
    offline = PCA(n_components, svd_solver="full").fit(scaler.transform(X))
    model = StreamingPCA(n_components, scale=scale)
    for batch in np.array_split(X, 7):
        model.partial_fit(batch)
    for name in "components_", "explained_variance_", "singular_values_", "noise_variance_", "n_components_":
        assert_allclose(getattr(model, name), getattr(offline, name), atol=1e-9)
    assert_allclose(model.var_, X.var(axis=0))
    scores = offline.transform(scaler.transform(X))
    assert_allclose(model.transform(X), scores, atol=1e-9)
    assert_allclose(
        model.inverse_transform(scores), scaler.inverse_transform(offline.inverse_transform(scores))
    )
    units = np.outer(scaler.scale_, scaler.scale_) if scale else 1
    assert_allclose(model.get_covariance(), offline.get_covariance() * units, atol=1e-9)
    assert_allclose(model.get_precision() @ model.get_covariance(), np.eye(shape[1]), atol=1e-9)


def test_whitening_does_not_change_the_covariance(rows):
    assert_allclose(StreamingPCA(None, whiten=True).fit(rows).get_covariance(), np.cov(rows.T), atol=1e-12)


@pytest.mark.parametrize("n_components", [2, None])
def test_a_singular_covariance_has_no_precision(rows, n_components):
    X = rows[:, :2] @ [[1, 0, 0.3], [0, 1, 0.7]]
    with pytest.raises(np.linalg.LinAlgError, match="singular"):
        StreamingPCA(n_components).fit(X).get_precision()
