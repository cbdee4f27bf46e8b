import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import LinearOperator
from sklearn.decomposition import PCA

from gapfree import StreamingPCA, epca_error

pytestmark = [pytest.mark.filterwarnings("error::RuntimeWarning"), pytest.mark.usefixtures("either_summary")]


def fit(X, k=3, **options):
    return StreamingPCA(k, random_state=0, **options).fit(X)


def assert_same(first, second, atol=1e-7):
    assert_allclose(first.components_, second.components_, atol=atol)
    assert_allclose(first.explained_variance_ratio_, second.explained_variance_ratio_, atol=atol)
    assert_allclose(first.mean_, second.mean_, atol=atol)
    assert first.n_samples_seen_ == second.n_samples_seen_


@pytest.mark.parametrize("whiten", [False, True])
def test_narrow_data_gives_offline_pca(rows, whiten):
    X = rows[:, :20]
    ours, offline = fit(X, whiten=whiten), PCA(3, whiten=whiten, svd_solver="full").fit(X)
    for name in "components_", "explained_variance_", "explained_variance_ratio_", "mean_":
        assert_allclose(getattr(ours, name), getattr(offline, name), atol=1e-10)
    scores = offline.transform(X)
    assert_allclose(ours.transform(X), scores, atol=1e-9)
    assert_allclose(ours.inverse_transform(scores), offline.inverse_transform(scores), atol=1e-9)


def test_wide_data_comes_close_to_offline_pca(rows):
    ours, offline = fit(rows), PCA(3).fit(rows)
    assert_allclose(ours.components_, offline.components_, atol=0.01)
    assert_allclose(ours.explained_variance_, offline.explained_variance_, rtol=0.01)
    assert_allclose(ours.explained_variance_ratio_, offline.explained_variance_ratio_, rtol=0.01)


@pytest.mark.parametrize("size", [1, 7, 299])
def test_batches_do_not_matter(rows, size):
    X, model = rows[:300], StreamingPCA(3, random_state=0)
    batches = [X[start : start + size] for start in range(0, 300, size)]
    for batch in batches:
        model.partial_fit(batch)
    assert_same(model, fit(X))
    assert_same(fit(iter([X[:0], *batches])), fit(X))


@pytest.mark.parametrize(
    "convert",
    [pd.DataFrame, scipy.sparse.csr_array, scipy.sparse.coo_matrix, np.asfortranarray, np.ndarray.tolist],
)
def test_containers_do_not_matter(rows, convert):
    X = np.where(rows[:500] > 5, rows[:500] - 5, 0)
    X[:, 0] += 1e6
    assert_same(fit(convert(X)), fit(X))
    assert_allclose(fit(X).transform(convert(X)), fit(X).transform(X), atol=1e-6)


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int32])
def test_integers_count_as_floats(rows, dtype):
    X = (200 * (rows > 5.1)).astype(dtype)
    assert_same(fit(X), fit(X.astype(float)))


@pytest.mark.parametrize(
    ("scale", "dtype"), [(1e-100, float), (1e100, float), (1e-30, "f4"), (1e30, "f4"), (1, "f4")]
)
def test_scale_does_not_matter(rows, scale, dtype):
    tolerance = 1e-7 if dtype is float else 1e-3
    assert_allclose(fit((rows * scale).astype(dtype)).components_, fit(rows).components_, atol=tolerance)


def test_float32_far_from_the_origin():
    component = fit(np.eye(2, dtype=np.float32) + 1e4, 1).components_[0]
    assert_allclose(component * np.sign(component[0]), np.array([1, -1]) / np.sqrt(2))


def test_columns_of_very_different_scales(rows):
    X = rows * np.r_[1e4, np.ones(59)]
    assert_allclose(fit(X).components_, PCA(3, svd_solver="full").fit(X).components_, atol=0.02)


def test_a_memmap_is_never_copied_whole(tmp_path):
    np.save(tmp_path / "X.npy", np.tile(np.random.default_rng(0).random((1000, 100)).astype("f2"), (100, 1)))
    X = np.load(tmp_path / "X.npy", mmap_mode="r")
    fit(X[:100])
    tracemalloc.start()
    model = fit(X)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < X.nbytes
    assert_allclose(model.mean_, X[:1000].mean(axis=0, dtype=float))


def test_very_wide_sparse_rows_are_centred():
    n, d = 1000, 10**6
    columns = np.where(np.arange(n) % 2, 7, 1000 * np.arange(n))
    model = fit(scipy.sparse.csr_array((np.ones(n), (np.arange(n), columns)), shape=(n, d)), 1)
    assert model.components_[0, 7] > 0.99
    assert model.explained_variance_[0] == pytest.approx(0.25, rel=0.02)


@pytest.mark.parametrize(
    "X", [np.zeros((50, 40)), np.full((50, 40), 0.1), np.arange(40.0)[None], np.eye(3, 200)]
)
def test_degenerate_data_gives_orthonormal_components(X):
    model = fit(X, whiten=True)
    assert_allclose(model.components_ @ model.components_.T, np.eye(3), atol=1e-12)
    assert np.isfinite(model.transform(X)).all()
    total = X.var(axis=0).sum() * len(X) / max(len(X) - 1, 1)
    assert model.explained_variance_.sum() == pytest.approx(total, abs=1e-6)


def test_columns_that_start_late_are_found():
    rng, X = np.random.default_rng(0), np.zeros((4000, 80))
    X[:2000, :40] = rng.standard_normal((2000, 40))
    X[2000:, 70] = 3 * rng.standard_normal(2000)
    assert fit(X, 1, center=False).components_[0, 70] > 0.99


def test_fit_starts_afresh(rows):
    model = fit(pd.DataFrame(rows[:, :3], columns=list("abc"))).fit(rows)
    assert_same(model, fit(rows), atol=0)
    assert not hasattr(model, "feature_names_in_")


@pytest.mark.parametrize("call", ["fit", "partial_fit"])
@pytest.mark.parametrize(
    ("value", "message"),
    [
        (np.nan, "NaN at row 2500, column 4"),
        (-np.inf, "infinity at row 2500, column 4"),
        (1e200, "overflows"),
    ],
)
def test_a_bad_cell_is_named_and_changes_nothing(rows, call, value, message):
    model, bad = fit(rows), rows.copy()
    bad[2500, 4] = value
    with pytest.raises(ValueError, match=message):
        getattr(model, call)([bad[:1000], bad[1000:]])
    assert_same(model.partial_fit(rows), fit([rows, rows]), atol=0)


def test_wrong_calls_name_their_cause(rows):
    with pytest.raises(ValueError, match="n_components=61 must be at most"):
        fit(rows, 61)
    with pytest.raises(ValueError, match="cannot change"):
        fit(rows).set_params(n_components=2).partial_fit(rows)
    with pytest.raises(ValueError, match="cannot mix"):
        fit(rows).partial_fit_updates([np.eye(60)])
    with pytest.raises(ValueError, match="only once"):
        StreamingPCA().fit_transform(iter([rows]))
    with pytest.raises(ValueError, match=r"\['name'\] hold text"):
        fit(pd.DataFrame({"name": ["a", "b"], "size": [1, 2]}), 1)


@pytest.mark.parametrize(
    "convert", [np.asarray, scipy.sparse.csr_array, lambda matrix: LinearOperator(matrix.shape, matrix.dot)]
)
def test_general_updates(convert):
    rng, mean = np.random.default_rng(0), np.diag(1 / np.arange(1, 41))
    updates = (convert(mean + rng.standard_normal((40, 40)) / np.sqrt(40)) for _ in range(600))
    model = StreamingPCA(2, random_state=0).fit_updates(updates)
    assert epca_error(model.components_[0], mean) < 0.005  # three times one-sided offline PCA's d/(d·n)
    assert_allclose(model.explained_variance_, [1, 0.5], atol=0.05)


def test_a_saved_model_resumes_exactly(rows, tmp_path):
    frame = pd.DataFrame(rows).add_prefix("größe")
    model = fit(frame[:1234], whiten=True)
    model.save(tmp_path / "model")
    loaded = StreamingPCA.load(tmp_path / "model")
    assert loaded.get_params() == model.get_params()
    assert_array_equal(loaded.transform(frame), model.transform(frame))
    assert_same(loaded.partial_fit(frame[1234:]), model.partial_fit(frame[1234:]), atol=0)


def test_format_1_still_opens():
    """The sample was fitted to the first five rows of this table."""
    X = np.arange(24.0).reshape(8, 3) ** 2 % 7
    model = StreamingPCA.load(Path(__file__).with_name("model_format_1.npz")).partial_fit(X[5:])
    assert_allclose(model.explained_variance_, PCA(2).fit(X).explained_variance_)


def test_mixed_column_labels_count_as_no_names(rows):
    frame = pd.DataFrame(rows[:, :3], columns=["a", 1, "c"])
    model = StreamingPCA(random_state=0).fit(frame)
    assert_allclose(model.transform(frame), model.transform(rows[:, :3]))
