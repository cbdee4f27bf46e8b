import os
import signal

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster
from numpy.testing import assert_allclose

from gapfree import StreamingPCA

pytestmark = pytest.mark.usefixtures("either_summary")


@pytest.mark.parametrize("chunks", [(700, 25), ((0, 5, 2995), 60), (40, 60)])
def test_partitions_do_not_matter(rows, chunks):
    array = da.from_array(rows, chunks=chunks)
    model, expected = (StreamingPCA(2, random_state=0).fit(X) for X in (array, rows))
    assert_allclose(model.components_, expected.components_, atol=1e-7)
    assert_allclose(model.transform(array).compute(), expected.transform(rows), atol=1e-6)


def test_unknown_lengths_and_bad_cells(rows):
    rows[2500, 4] = np.nan
    array = da.from_array(rows, chunks=(700, 60))
    assert StreamingPCA().fit(array[~da.isnan(array).any(axis=1)]).n_samples_seen_ == 2999
    with pytest.raises(ValueError, match="NaN at row 2500, column 4"):
        StreamingPCA().fit(array)


@pytest.mark.parametrize("options", [{"passes": 4}, {"scale": True}])
@pytest.mark.filterwarnings("ignore:StreamingPCA")
def test_further_passes_over_partitions(rows, options):
    model, expected = (
        StreamingPCA(2, random_state=0, **options).fit(X) for X in (da.from_array(rows, (700, 60)), rows)
    )
    assert_allclose(model.components_, expected.components_, atol=1e-7)


def test_a_dask_frame_is_read_like_the_frame(rows):
    frame = (
        pd.DataFrame(rows)
        .add_prefix("x")
        .astype({"x3": "float32"})
        .assign(x5=pd.array(range(3000), "Int64") % 2)
    )
    lazy = dd.from_pandas(frame, npartitions=7)
    lazy, frame = (table[table["x0"] > 5] for table in (lazy, frame))
    model, expected = (StreamingPCA(2, random_state=0).fit(X) for X in (lazy, frame))
    assert_allclose(model.components_, expected.components_, atol=1e-7)
    assert list(model.feature_names_in_) == list(frame.columns)
    assert_allclose(model.transform(lazy).compute(), expected.transform(frame), atol=1e-6)
    assert_allclose(model.transform([lazy, frame]), expected.transform([frame, frame]), atol=1e-6)


def test_lazy_input_has_the_errors_of_an_array(rows):
    frame = pd.DataFrame(rows).add_prefix("x")
    named, unnamed = StreamingPCA().fit(frame), StreamingPCA().fit(rows)
    frame.iloc[2500, 4] = np.nan
    lazy = dd.from_pandas(frame, npartitions=7)
    for call in StreamingPCA().fit, lambda X: named.transform(X).compute():
        with pytest.raises(ValueError, match="NaN at row 2500, column 'x4'"):
            call(lazy)
    with pytest.raises(ValueError, match="NaN at row 2500, column 4"):
        unnamed.transform(da.from_array(frame.to_numpy(), (700, 25))).compute()
    with pytest.raises((TypeError, ValueError), match=r"\['name'\]"):
        StreamingPCA().fit(lazy.assign(name="text"))


def test_a_worker_killed_mid_fit_changes_nothing(rows, tmp_path):
    victim = tmp_path / "victim"

    def die_once(block, block_id=None):
        if block_id[0] == 3 and not victim.exists():
            victim.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return block

    array = da.from_array(rows, chunks=(500, 60)).map_blocks(die_once, meta=rows[:0])
    # With a host given, and no dashboard, nothing but loopback is used.
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    options["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster, Client(cluster):
        model = StreamingPCA(2, random_state=0).fit(array)
    assert int(victim.read_text()) != os.getpid()
    assert model.n_samples_seen_ == 3000
    assert_allclose(model.components_, StreamingPCA(2, random_state=0).fit(rows).components_, atol=1e-7)
