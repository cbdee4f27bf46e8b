"""Models, pickles and checkpoints of format 2 give what they gave in the release that stored them."""

import json
import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from gapfree import PrivatePCA, StreamingPCA
from gapfree._cli import main
from tests.gapfree.stored import samples
from tests.gapfree.stored.samples_format_2 import PRIVATE, ROWS, STREAMS, private_rows

pytestmark = pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")
each_kind = pytest.mark.parametrize("kind", ["pickle", "npz"])
FOLDER = Path(__file__).with_name("format-2")


def load(estimator, name, kind):
    path = FOLDER / f"{name}.{kind}"
    return pickle.loads(path.read_bytes()) if kind == "pickle" else estimator.load(path)


def stored(name, what):
    return np.load(FOLDER / "results.npz")[f"{name}-{what}"]


@pytest.mark.filterwarnings("ignore:the variances")
@each_kind
@pytest.mark.parametrize("name", STREAMS)
def test_a_stream_transforms_and_resumes(name, kind):
    stream, model = STREAMS[name], load(StreamingPCA, name, kind)
    assert_allclose(model.transform(stream.rows()[:5]), stored(name, "scores"), rtol=1e-7)
    assert stream.finished(model).n_samples_seen_ == ROWS
    assert_allclose(model.components_, stored(name, "components"), atol=1e-8)
    assert_allclose(model.explained_variance_, stored(name, "variances"), rtol=1e-7)


@each_kind
@pytest.mark.parametrize("name", PRIVATE)
def test_a_private_model_opens_whole(name, kind):
    model = load(PrivatePCA, name, kind)
    assert_allclose(model.transform(private_rows()[:5]), stored(name, "scores"), rtol=1e-7)
    assert_array_equal(model.components_, stored(name, "components"))
    assert_array_equal(model.explained_variance_, stored(name, "variances"))
    assert_array_equal(model.mean_noise_, stored(name, "mean-noise"))
    assert model.ledger_.epsilon == pytest.approx(5)
    assert model.get_params() == PrivatePCA(2, epsilon=5, **PRIVATE[name]).get_params()


def test_a_checkpoint_resumes(tmp_path, capsys):
    (tmp_path / "rows.csv").write_text(samples.long_csv(), newline="")
    checkpoint = shutil.copy(FOLDER / "checkpoint.npz", tmp_path)
    assert (
        main(["fit", str(tmp_path / "rows.csv"), *samples.FIT_OPTIONS, "--json", "--checkpoint", checkpoint])
        == 0
    )
    printed = capsys.readouterr()
    assert "resuming after" in printed.err
    found, X = json.loads(printed.out), np.tile(samples.table(1000, 34), (45, 1))
    assert found["n_samples"] == len(X)
    assert_allclose(found["explained_variance"], np.linalg.eigvalsh(np.cov(X.T))[:-3:-1], rtol=1e-10)
