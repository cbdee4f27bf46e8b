"""What earlier releases stored still loads, transforms and resumes."""

import json
import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.base import clone
from sklearn.decomposition import PCA

from gapfree._cli import main
from gapfree._streaming.sketch import Sketch
from tests.gapfree.stored import samples

pytestmark = [
    pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning"),
    pytest.mark.parametrize("release", ["0.1.0"]),
]
FOLDER = Path(__file__).parent


def load(release, name):
    return pickle.loads((FOLDER / release / f"{name}.pickle").read_bytes())


def assert_same(stored, fresh, X):
    assert vars(stored).keys() == vars(fresh).keys()
    for name in "components_", "explained_variance_", "explained_variance_ratio_", "mean_":
        assert_allclose(getattr(stored, name), getattr(fresh, name), rtol=1e-7, atol=1e-8)
    assert_allclose(stored.transform(X), fresh.transform(X), atol=1e-5)


@pytest.mark.parametrize("name", samples.STREAMS)
def test_a_pickled_stream_transforms_saves_and_resumes(release, name, tmp_path):
    stream, stored = samples.STREAMS[name], load(release, name)
    assert stored.get_params() == stream.model().get_params()
    if stream.seen:
        stored.save(tmp_path / "model")
        stored = type(stored).load(tmp_path / "model")
        rows = samples.table(5, stream.d)
        scales = np.sqrt(stored.explained_variance_) if stored.whiten else 1
        assert_allclose(
            stored.transform(stream.form(rows)), (rows - stored.mean_) @ stored.components_.T / scales
        )
        assert_allclose(stored.singular_values_**2 / stored.explained_variance_, stream.seen, atol=1.001)
    resumed, fresh = stream.feed(stored, stream.seen, None), stream.feed(stream.model(), 0, None)
    assert resumed.n_samples_seen_ == 200
    assert_allclose(resumed.mean_, fresh.mean_, atol=1e-10)
    assert_allclose(resumed.explained_variance_, fresh.explained_variance_, rtol=0.01)
    # A stream that began as a sketch stays one, though so few columns would now be kept exactly.
    expected = np.load(FOLDER / release / "components.npz")[name] if stream.seen else fresh.components_
    assert_allclose(resumed.components_, expected, atol=1e-8)
    if isinstance(sketch := resumed._summary, Sketch):  # that release reported its eigenvalues as they were
        variances = sketch.closed().values[:2] / (200 - sketch.center)
        assert_allclose(variances, np.load(FOLDER / release / "variances.npz")[name], rtol=1e-7)
    else:
        assert_allclose(resumed.explained_variance_, fresh.explained_variance_, rtol=1e-7)


def test_the_samples_hold_an_open_stage_and_an_ended_one(release):
    assert load(release, "pending-rows")._summary.stage.count > 0
    assert load(release, "stage-ended")._summary.stage.count == 0


@pytest.mark.parametrize("name", samples.PRIVATE)
def test_a_pickled_private_model_transforms_saves_and_refits(release, name, tmp_path):
    stored, X = load(release, name), samples.private_rows()
    scales = np.sqrt(stored.explained_variance_) if stored.whiten else 1
    assert_allclose(stored.transform(X), (X.to_numpy() - stored.mean_) @ stored.components_.T / scales)
    assert abs(stored.components_[0, 0]) > 0.99
    assert (stored.scale, stored.scale_, stored.mean_noise_) == (False, None, None)
    assert (stored.method_, stored.ledger_.epsilon) == (samples.PRIVATE[name]["method"], pytest.approx(5))
    stored.save(tmp_path / "model")
    assert type(stored).load(tmp_path / "model").ledger_ == stored.ledger_
    assert_same(clone(stored).set_params(random_state=0).fit(X), samples.private_model(name).fit(X), X)


def test_a_pickled_unfitted_private_model_fits(release):
    X = samples.private_rows()
    assert_same(load(release, "private-unfitted").fit(X), samples.private_model("private-oja").fit(X), X)


def test_a_checkpoint_resumes(release, tmp_path, capsys):
    (tmp_path / "rows.csv").write_text(samples.long_csv(), newline="")
    checkpoint = shutil.copy(FOLDER / release / "checkpoint.npz", tmp_path)
    command = ["fit", str(tmp_path / "rows.csv"), *samples.FIT_OPTIONS, "--json"]
    assert main([*command, "--checkpoint", checkpoint]) == 0
    resumed = capsys.readouterr()
    assert "resuming after" in resumed.err
    # The stored sketch goes on as one, so it only nears the exact fit. Its count and mean are exact.
    X = np.tile(samples.table(1000, 34), (45, 1))
    found, offline = json.loads(resumed.out), PCA(2).fit(X)
    assert found["n_samples"] == 45_000
    assert_allclose(found["mean"], offline.mean_, rtol=0, atol=1e-10)
    assert_allclose(found["components"], offline.components_, rtol=0, atol=1e-4)
    assert_allclose(found["explained_variance"], offline.explained_variance_, rtol=1e-4)
    uninterrupted = json.loads((FOLDER / release / "fit.json").read_text())
    assert_allclose(found["components"], uninterrupted["components"], rtol=1e-7, atol=1e-8)
