import json
from pathlib import Path

import dask.array
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from sklearn.utils.estimator_checks import check_estimator

from gapfree import PrivatePCA


class Batches:
    """Re-readable, through one buffer, as a reader of a file may be."""

    def __init__(self, X):
        self.X, self.passes = X, 0

    def __iter__(self):
        self.passes += 1
        buffer = np.empty((1000, self.X.shape[1]))
        for start in range(0, len(self.X), 1000):
            buffer[:] = self.X[start : start + 1000]
            yield buffer


def read_only_memmap(X, folder):
    np.save(folder / "rows.npy", X.astype(np.float16))
    return np.load(folder / "rows.npy", mmap_mode="r")


def unknown_chunks(X, _):
    array = dask.array.from_array(X, chunks=(2500, 2))
    return array[array[:, 0] < np.inf]


FORMS = {
    "float16 memmap": read_only_memmap,
    "integers": lambda X, _: X.astype(np.int8),
    "lists": lambda X, _: X.tolist(),
    "sparse": lambda X, _: scipy.sparse.coo_array(X),
    "frame": lambda X, _: pd.DataFrame(X),
    "frame of mixed types": lambda X, _: pd.DataFrame(X).astype({0: "Int64", 1: str, 2: "float32"}),
    "list of batches": lambda X, _: [X[:0], X[:1], X[1:7000], X[7000:]],
    "batches, some as lists": lambda X, _: [X[:5], X[5:9].tolist(), X[9:].tolist()],
    "re-readable batches": lambda X, _: Batches(X),
    "dask": lambda X, _: dask.array.from_array(X, chunks=((5000, 0, 6999, 1), 5)),
    "dask with unknown chunks": unknown_chunks,
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_the_rows_gives_the_same_model(fit, X, tmp_path, form):
    whole = np.round(10 * X) + 20
    expected, model = fit(whole, 2), fit(FORMS[form](whole, tmp_path), 2)
    np.testing.assert_allclose(model.components_, expected.components_, atol=1e-6)
    np.testing.assert_allclose(model.mean_, expected.mean_, atol=1e-5)


@pytest.mark.filterwarnings("error")
def test_missing_cells_are_alike_in_every_form(fit, X):
    missing = np.arange(X.size).reshape(X.shape) % 37 == 0
    expected = fit(np.where(missing, np.nan, X + 100))
    np.testing.assert_allclose(expected.mean_, 100, atol=0.5)
    assert expected.components_[0, 0] > 0.99
    for rows in np.ma.masked_array(X + 100, missing), pd.DataFrame(X + 100, dtype="Float64").mask(missing):
        np.testing.assert_allclose(fit(rows).components_, expected.components_)


def test_a_generator_serves_a_fit_in_one_pass(fit, X):
    public = {"method": "analyze_gauss", "mean": np.zeros(5), "norm_clip": np.float32(8)}
    np.testing.assert_allclose(fit(iter(Batches(X)), **public).components_, fit(X, **public).components_)


def test_a_retried_task_on_a_cluster_releases_nothing_twice(monkeypatch, fit, X, tmp_path):
    from distributed import Client

    # Dask would otherwise aim a socket at an outside address to learn its own.
    monkeypatch.setattr("distributed.utils._get_ip", lambda *_, **__: "127.0.0.1")

    def fails_once(block, block_id):
        marker = tmp_path / "failed"
        if block_id == (1, 0) and not marker.exists():
            marker.touch()
            raise OSError("lost")
        return block

    array = dask.array.from_array(X, chunks=(4000, 5)).map_blocks(fails_once, meta=X[:0])
    local = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp://", "processes": False}
    with Client(n_workers=2, threads_per_worker=1, **local) as client:

        def retrying(graph, keys, **_):
            return client.get(graph, keys, retries=1)

        with dask.config.set(scheduler=retrying):
            model = fit(array)
    assert (tmp_path / "failed").exists()
    expected = fit(X)
    assert model.ledger_ == expected.ledger_
    np.testing.assert_allclose(model.components_, expected.components_, atol=1e-6)


@pytest.mark.parametrize(
    ("rows", "parameters", "message"),
    [
        (np.ones(5), {}, "rows and columns"),
        (np.ones((0, 3)), {}, "0 sample"),
        ([np.ones((2, 3)), np.ones((2, 4))], {}, "4 columns, but the first had 3"),
        ([pd.DataFrame(np.eye(2), columns=list(c)) for c in ("ab", "bc")], {}, "first batch; missing: 'a'$"),
        (np.ones((2, 3)), {"n_components": 4}, "n_features=3"),
        (np.ones((2, 3)), {"mean": [0]}, "mean has 1 entries"),
        (np.ones((2, 20_001)), {"method": "analyze_gauss"}, "use 'oja'"),
    ],
)
def test_wrong_shapes_name_the_cause(fit, rows, parameters, message):
    with pytest.raises(ValueError, match=message):
        fit(rows, **parameters)


def test_a_saved_model_holds_released_values_only(fit, X, tmp_path):
    frame = pd.DataFrame(X, columns=list("abcde"))
    model = fit(frame, 2, whiten=True, random_state=987654321)
    model.save(tmp_path / "model.npz")
    loaded = PrivatePCA.load(tmp_path / "model.npz")
    assert loaded.ledger_ == model.ledger_ and loaded.random_state is None
    np.testing.assert_array_equal(loaded.transform(frame), model.transform(frame))
    with np.load(tmp_path / "model.npz") as archive:
        assert set(archive) == {
            "header",
            "components_",
            "explained_variance_",
            "explained_variance_ratio_",
            "mean_",
            "mean_noise_",
        }
        assert set(json.loads(archive["header"].tobytes())["state"]) == {"method", "norm_clip", "ledger"}
    assert b"987654321" not in (tmp_path / "model.npz").read_bytes()


def test_a_model_in_format_1_still_opens():
    model = PrivatePCA.load(Path(__file__).with_name("model-format-1.npz"))
    assert (model.method_, list(model.feature_names_in_)) == ("analyze_gauss", ["a", "b"])
    assert model.ledger_.epsilon == pytest.approx(1)
    np.testing.assert_allclose(model.components_, [[1, 0]], atol=0.05)


@pytest.mark.filterwarnings("ignore")
def test_scikit_learn_conventions():
    silent = "an error about one cell would not be private"
    check_estimator(
        PrivatePCA(random_state=0),
        expected_failed_checks={"check_estimators_nan_inf": silent, "check_dtype_object": silent},
    )


def test_a_file_name_or_a_wrong_switch_is_named(X, tmp_path):
    for name in "rows.csv", tmp_path:
        with pytest.raises(TypeError, match="gapfree fit FILE"):
            PrivatePCA().fit(name)
    with pytest.raises(ValueError, match="whiten must be"):
        PrivatePCA(whiten="no").fit(X)
