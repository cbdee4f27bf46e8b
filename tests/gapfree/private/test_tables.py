"""Tables of other libraries, which the audit cannot count on, and rows that are kept between passes."""

import errno
import io
import os
import pickle
import stat
import tempfile
import tracemalloc
from datetime import date
from decimal import Decimal

import dask.array
import dask.dataframe
import h5py
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
import zarr
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.pipeline import make_pipeline
from threadpoolctl import threadpool_info, threadpool_limits

from gapfree import PrivatePCA
from gapfree._estimators.inputs import as_table
from gapfree._files.scratch import Scratch
from gapfree._private import rows as rows_module
from gapfree._private.sums import on_threads
from gapfree_claims.extensions._private_records import OBJECTS, SIGNALLING_NAN, object_array
from gapfree_claims.extensions._private_replay import recorded_fit

NAN = np.nan


class Again:
    def __init__(self, batches):
        self.batches, self.passes = batches, 0

    def __iter__(self):
        self.passes += 1
        return iter(self.batches)


def frame(cells):
    return pd.DataFrame(cells, columns=list("abc"))


def arrow(cells):
    return pa.table(list(cells.T), names=list("abc"))


def in_hdf5(cells):
    return h5py.File(tempfile.TemporaryFile(), "w").create_dataset("x", data=cells, compression="gzip")


FLOATS = {
    "frame": frame,
    "frame of mixed types": lambda cells: frame(cells).assign(d=1.0, e=True, f=1),
    "frame with objects": lambda cells: frame(cells).assign(d="x", e=pd.Categorical(cells[:, 2])),
    "frame on Arrow": lambda cells: arrow(cells).to_pandas(types_mapper=pd.ArrowDtype),
    "Arrow batches": lambda cells: arrow(cells).to_batches(100),
    "Polars": lambda cells: pl.from_arrow(arrow(cells)),
    "Polars query": lambda cells: pl.from_arrow(arrow(cells)).lazy(),
    "Polars array": lambda cells: pl.DataFrame({"v": cells}),
    "masked": np.ma.masked_array,
    "sparse": lambda cells: scipy.sparse.csr_array(
        (cells.ravel(), np.tile([0, 1, 2], 300), range(0, 901, 3))
    ),
    "re-readable batches": lambda cells: Again([cells[:100], cells[100:]]),
    "h5py": in_hdf5,
    "zarr": zarr.array,
    "Dask array": lambda cells: dask.array.from_array(cells, chunks=(200, 2)),
    "Dask frame": lambda cells: dask.dataframe.from_pandas(frame(cells), npartitions=2),
}


def assert_neighbours(first, second):
    model, draws = recorded_fit(first, None, None, 0, epsilon=8)
    twin, twin_draws = recorded_fit(second, None, draws, 0, epsilon=8)
    assert pickle.dumps(model) == pickle.dumps(twin)  # with their warnings
    for draw, other, entry in zip(draws, twin_draws, model.ledger_.entries, strict=True):
        assert np.linalg.norm(draw.exact - other.exact) <= entry.sensitivity
    return model


@pytest.mark.parametrize("form", FLOATS)
def test_a_signalling_nan_leaves_no_trace(X, form):
    cells = X[:300, :3].astype(np.float32)
    other = cells.copy()
    other[0] = SIGNALLING_NAN, 1e30, np.inf
    assert abs(assert_neighbours(FLOATS[form](cells), FLOATS[form](other)).components_[0, 0]) > 0.9


@pytest.mark.parametrize("record", OBJECTS)
def test_objects_in_a_frame_leave_no_trace(X, record):
    rows = X[:300, :3].tolist()
    assert_neighbours(*(frame(object_array(side)) for side in (rows, [*rows[:-1], OBJECTS[record]])))


@pytest.mark.parametrize(
    "batch",
    [
        list,
        np.array,
        pd.DataFrame,
        lambda rows: pd.DataFrame([dict(zip("abc", row, strict=False)) for row in rows]),
    ],
)
@pytest.mark.parametrize("last", [[1.0, 2.0], []])
def test_a_last_batch_of_one_row_may_lack_a_cell(X, batch, last):
    rows = X[:301, :3].tolist()
    sides = [Again([batch(rows[:300]), batch([record])]) for record in (rows[300], last)]
    model = assert_neighbours(*sides)
    assert_allclose(model.transform(sides[1])[:300], model.transform(sides[0])[:300])


@pytest.mark.parametrize("read", [pd.read_csv, pl.read_csv])
def test_one_stray_word_among_true_and_false_spoils_only_its_cell(X, read):
    lines = [f"{a},{b > 0}" for a, b in X[:300, :2]]
    sides = [read(io.StringIO("\n".join(["a,flag", last, *lines]))) for last in ("1,True", "1,unknown")]
    assert_neighbours(*sides)
    assert_array_equal(as_table(sides[1], private=True).rows(slice(None))[:, 1], [NAN, *(X[:300, 1] > 0)])


@pytest.mark.filterwarnings("ignore:PrivatePCA.fit_transform")
@pytest.mark.parametrize(
    "form", [np.array, frame, arrow, scipy.sparse.csr_array, np.ndarray.tolist, FLOATS["Dask frame"]]
)
def test_transform_takes_a_missing_cell_to_lie_at_the_mean(X, form):
    cells = X[:, :3] + 7
    cells[0, 0], cells[1] = NAN, np.inf
    pipeline = make_pipeline(model := PrivatePCA(2, random_state=0))
    scores = np.asarray(pipeline.fit_transform(form(cells)))
    expected = np.where(np.isfinite(cells), cells - model.mean_, 0) @ model.components_.T
    assert_allclose(scores, expected, atol=1e-12)


def test_transform_does_not_take_a_narrow_row_for_a_missing_one(fit, X):
    with pytest.raises(ValueError, match="X has 2 features"):
        fit(X).transform([[1, 2]])


def test_arrow_columns_are_read_by_their_type():
    invalid = pa.array([b"\xff", b"1.5", None]).view(pa.string())
    columns = [
        (pa.array([True, None, False]), [1, NAN, 0]),
        (pa.array([2**62 + 1, None, 1]), [2.0**62, NAN, 1]),
        (pa.array([Decimal("1.5"), None, Decimal(2)]), [1.5, NAN, 2]),
        (pa.array(["50,000", "2", None]).dictionary_encode(), [NAN, 2, NAN]),
        (pa.array(["", "2", None], pa.string_view()), [NAN, 2, NAN]),
        (invalid, [NAN, 1.5, NAN]),
        (pa.array([date(2020, 1, 1), None, None]), [NAN] * 3),
        (pa.array([[1], None, []]), [NAN] * 3),
        (pa.nulls(3), [NAN] * 3),
    ]
    table = pa.table({str(place): cells for place, (cells, _) in enumerate(columns)})
    assert_array_equal(as_table(table, private=True).rows(slice(None)).T, [values for _, values in columns])


@pytest.mark.parametrize("dtype", ["M8[ns]", "M8[D]", "m8[ns]"])
def test_an_array_of_times_is_missing_in_any_unit(dtype):
    times = np.arange(6).reshape(3, 2).astype(dtype)
    assert_array_equal(as_table(times, private=True).rows(slice(None)), np.full((3, 2), NAN))


def test_passes_that_overlap_give_blas_its_threads_back():
    with threadpool_limits(3):
        before = threadpool_info()
        first, second = (on_threads(abs, range(9)) for _ in range(2))
        assert [next(first), next(second), *first, *second] == [0, 0, *range(1, 9), *range(1, 9)]
        assert threadpool_info() == before


def test_a_dask_frame_gives_its_names_and_refuses_dates(fit, X):
    lazy = dask.dataframe.from_pandas(frame(X[:, :3]), npartitions=3)
    assert list(fit(lazy).feature_names_in_) == list("abc")
    with pytest.raises(TypeError, match="'when'"):
        fit(lazy.assign(when=pd.Timestamp(0)))


@pytest.mark.parametrize("store", [in_hdf5, lambda cells: Again(np.split(cells, 100))])
def test_a_long_source_is_fitted_in_bounded_memory(monkeypatch, fit, X, store):
    monkeypatch.setattr(rows_module, "_SLICE_CELLS", 10_000)
    monkeypatch.setattr(rows_module, "_KEPT_CELLS", 10_000)
    monkeypatch.setattr(rows_module, "_STRETCH_CELLS", 10_000)
    source = store(cells := np.tile(X, (10, 1)))
    expected = fit(cells, method="analyze_gauss", delta=1e-8)
    tracemalloc.start()
    model = fit(source, method="analyze_gauss", delta=1e-8)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < cells.nbytes / 3
    assert_allclose(model.components_, expected.components_, atol=1e-6)


def test_kept_rows_give_one_model_on_disk_or_not_and_on_any_cores(monkeypatch, fit, X):
    monkeypatch.setattr(rows_module, "_STRETCH_CELLS", 1)
    expected = fit(Again([X]))
    monkeypatch.setattr(rows_module, "_KEPT_CELLS", 7000)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0}, raising=False)
    source = Again([X[:0], *np.array_split(X, 11)])
    assert_array_equal(fit(source).components_, expected.components_)
    assert source.passes == 1


def test_long_sparse_batches_are_read_again_and_not_kept(monkeypatch, fit, X):
    monkeypatch.setattr(rows_module, "_KEPT_CELLS", 7000)
    source = Again(list(map(scipy.sparse.csr_array, np.split(X, 12))))
    assert_allclose(fit(source).components_, fit(X).components_, atol=1e-6)
    assert source.passes > 1


def test_the_file_of_kept_rows_has_no_name_and_one_reader(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    kept = Scratch(4)
    for piece in b"abc", b"defg" * 2000:
        kept.append(piece)
    assert bytes(kept.view(2, 5)) + bytes(kept.view(8001, 9000)) == b"cdefg"
    file = kept._file
    status = os.fstat(file.fileno())
    assert (status.st_nlink, stat.S_IMODE(status.st_mode), list(tmp_path.iterdir())) == (0, 0o600, [])
    del kept
    assert file.closed


def test_a_full_disk_is_named(monkeypatch, fit, X):
    def write(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(rows_module, "_KEPT_CELLS", 10)
    monkeypatch.setattr(Scratch, "_write", write)
    with pytest.raises(OSError, match=r"No space left.*set TMPDIR"):
        fit(Again([X]))
