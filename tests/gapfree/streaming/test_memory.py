"""The memory rule, inputs on disk, threads, and what a stored model holds."""

import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import h5py
import numpy as np
import pytest
import scipy.sparse
import zarr
from numpy.testing import assert_allclose
from threadpoolctl import threadpool_info, threadpool_limits

from gapfree import StreamingPCA
from gapfree._cli import main
from gapfree._streaming.exact import Exact

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")


def decaying(n, d):
    return np.random.default_rng(0).standard_normal((n, d)) / np.arange(1, d + 1) + 3


@pytest.mark.parametrize(
    ("n", "d", "k", "is_exact"),
    [
        *[(4100, 256, 1, True), (4095, 257, 1, True), (4096, 257, 1, False)],
        *[(95, 513, 1, True), (96, 513, 1, False), (255, 600, 20, True), (256, 600, 20, False)],
        *[(700, 600, 29, True), (700, 600, 28, False), (700, 600, 0.5, True)],
    ],
)
def test_the_memory_rule(n, d, k, is_exact):
    assert isinstance(StreamingPCA(k).partial_fit(decaying(n, d))._summary, Exact) == is_exact


@pytest.mark.parametrize(
    ("options", "remedy"),
    [({"n_components": 0.9}, "a number of components"), ({"scale": True}, "read again")],
)
def test_an_exact_summary_past_its_limit_is_refused(options, remedy):
    with pytest.raises(ValueError, match=f"limit of 100,000,000; .*{remedy}"):
        StreamingPCA(**options).partial_fit(scipy.sparse.eye_array(1000, 10**6))


@pytest.mark.parametrize("density", [0.01, 0.3])
@pytest.mark.parametrize("center", [True, False])
def test_narrow_sparse_rows_are_exact(density, center):
    X = scipy.sparse.random_array((2000, 200), density=density, rng=0).tolil()
    X[:, 3] = 1e3 + np.arange(2000) % 2
    ours, dense = (StreamingPCA(3, center=center).fit(each) for each in (X, X.toarray()))
    assert_allclose(ours.explained_variance_, dense.explained_variance_, rtol=1e-6)
    assert_allclose(ours.mean_, dense.mean_)


@pytest.mark.parametrize("kind", ["h5py", "zarr"])
def test_an_array_on_disk_is_read_in_batches(kind, tmp_path):
    X = np.tile(decaying(1000, 100), (80, 1))
    with h5py.File(tmp_path / "rows.h5", "w") as file:
        if kind == "h5py":
            stored = file.create_dataset("rows", data=X)
        else:
            stored = zarr.open_array(
                tmp_path / "rows.zarr", mode="w", shape=X.shape, chunks=(5000, 100), dtype=float
            )
            stored[:] = X
        tracemalloc.start()
        model = StreamingPCA(2).fit(stored)
        scores = model.transform(stored)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 0.7 * X.nbytes
        assert_allclose(scores, StreamingPCA(2).fit_transform(X), atol=1e-9)
        stored[70_000, 4] = np.nan
        for call in model.fit, model.transform:
            with pytest.raises(ValueError, match="NaN at row 70000, column 4"):
                call(stored)


@pytest.mark.parametrize("d", [100, 600])
def test_threads_change_nothing_and_are_given_back(d):
    X = decaying(6000, d)
    with threadpool_limits(1):
        alone = StreamingPCA(2, random_state=0).fit(X)
    with threadpool_limits(3), ThreadPoolExecutor(3) as pool:
        before = threadpool_info()
        for model in pool.map(lambda _: StreamingPCA(2, random_state=0).fit(X), range(4)):
            assert_allclose(model.components_, alone.components_, atol=1e-8)
        X[5900, 1] = np.inf
        with pytest.raises(ValueError, match="infinity at row 5900, column 1"):
            alone.fit(X)
        assert threadpool_info() == before


@pytest.mark.parametrize("d", [20, 600])
@pytest.mark.parametrize("n_components", [3, None])
@pytest.mark.parametrize("scale", [False, True])
def test_single_rows_are_neither_lost_nor_stored(d, n_components, scale, tmp_path):
    X, model = decaying(60, d), StreamingPCA(n_components, scale=scale, random_state=0)
    buffer = np.empty((1, d))
    for buffer[0] in X[:30]:
        model.partial_fit(buffer)
    with pytest.raises(ValueError, match="NaN at row 0"):
        model.partial_fit(buffer * np.nan)
    with pytest.raises(ValueError, match="cannot change"):
        pickle.loads(pickle.dumps(model)).set_params(center=False).partial_fit(buffer)
    pickled = pickle.dumps(model)
    model.save(tmp_path / "model")
    assert X[29].tobytes() not in pickled + (tmp_path / "model").read_bytes()
    whole = StreamingPCA(n_components, scale=scale).fit(X)
    for resumed in pickle.loads(pickled), StreamingPCA.load(tmp_path / "model"), model:
        assert_allclose(
            resumed.partial_fit(X[30:]).explained_variance_, whole.explained_variance_, atol=1e-10
        )
        assert resumed.n_samples_seen_ == 60


def test_a_model_of_one_row_is_saved_again(tmp_path):
    StreamingPCA().fit(decaying(1, 5)).save(tmp_path / "model")
    pickle.loads(pickle.dumps(StreamingPCA.load(tmp_path / "model"))).save(tmp_path / "model")
    assert StreamingPCA.load(tmp_path / "model").partial_fit(np.zeros((1, 5))).n_samples_seen_ == 2


def test_attributes_that_the_user_sets_stay_until_the_next_rows():
    X = decaying(50, 5)
    model = StreamingPCA().partial_fit(X)
    model.mean_ = np.zeros(5)
    model.components_ *= -1
    assert_allclose(model.transform(X), X @ -StreamingPCA().fit(X).components_.T)
    assert model.partial_fit(X[:1]).mean_.min() > 2


def test_a_legacy_random_state_is_a_seed():
    first, second = (
        StreamingPCA(random_state=np.random.RandomState(0)).fit(decaying(300, 600)) for _ in "ab"
    )
    assert_allclose(first.components_, second.components_, atol=0)


def test_a_pass_for_the_scales_that_finds_no_rows_says_so(tmp_path, capsys):
    np.save(tmp_path / "rows.npy", np.full((3, 2100), np.nan))
    assert main(["fit", str(tmp_path / "rows.npy"), "--scale", "--drop-bad-rows"]) == 2
    assert "0 sample(s)" in capsys.readouterr().err
