"""Columns are matched by label and judged by type in the same way, whatever the library and the estimator."""

from datetime import date, timedelta

import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal

from gapfree import PrivatePCA, StreamingPCA, oja_on_rows

X = np.random.default_rng(0).standard_normal((3000, 3)) * [1, 3, 0.3] + [100, 0, -7]
FRAME = pd.DataFrame(X, columns=list("abc"))
LIBRARIES = {
    "pandas": lambda frame: frame,
    "pandas on Arrow": lambda frame: frame.astype("double[pyarrow]"),
    "pandas with numbers for labels": lambda frame: frame.rename(columns={"a": 400, "b": 410, "c": 420}),
    "Polars": pl.from_pandas,
    "Polars query": lambda frame: pl.from_pandas(frame).lazy(),
    "Arrow": lambda frame: pa.Table.from_pandas(frame, preserve_index=False),
}

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.fixture(params=[StreamingPCA, PrivatePCA])
def fit(request):
    return lambda rows: request.param(2, random_state=0).fit(rows)


def assert_same(model, expected):
    assert_allclose(model.components_, expected.components_, atol=1e-5)
    assert_allclose(model.mean_, expected.mean_, atol=1e-4)


@pytest.mark.parametrize("library", LIBRARIES)
def test_labels_may_come_in_another_order(fit, library, tmp_path):
    first, turned = map(LIBRARIES[library], (FRAME[:1000], FRAME[1000:][list("cab")]))
    model, expected = fit([first, turned]), fit(X)
    assert_same(model, expected)
    model.save(tmp_path / "model")
    for each in model, type(model).load(tmp_path / "model"):
        assert_allclose(each.transform(turned), expected.transform(X[1000:]), atol=1e-3)
    if isinstance(model, StreamingPCA):
        assert_same(fit(first).partial_fit(turned), expected)
        assert_allclose(*(oja_on_rows(rows, lambda t: 1e-6, rng=0) for rows in ([first, turned], X)))


def test_the_partitions_of_a_dask_frame_are_matched_too(fit, tmp_path):
    FRAME[:1000].to_csv(tmp_path / "1.csv", index=False)
    FRAME[1000:][list("cab")].to_csv(tmp_path / "2.csv", index=False)
    lazy = dd.read_csv(str(tmp_path / "*.csv"))
    model, expected = fit(lazy), fit(X)
    assert_same(model, expected)
    for rows in lazy, lazy[list("bca")]:
        assert_allclose(model.transform(rows).compute(), expected.transform(X), atol=1e-3)


def test_two_small_files_with_their_columns_swapped(tmp_path):
    (tmp_path / "1.csv").write_text("a,b\n100,1\n101,3\n")
    (tmp_path / "2.csv").write_text("b,a\n2,103\n1,102\n")
    model = StreamingPCA().fit(dd.read_csv(str(tmp_path / "*.csv")))
    assert model.explained_variance_[0] == pytest.approx(1.702, abs=1e-3)


@pytest.mark.parametrize("library", ["pandas", "Polars", "Arrow"])
def test_other_names_are_an_error(fit, library):
    first, other = map(LIBRARIES[library], (FRAME, FRAME.rename(columns={"b": "d"})))
    for call in fit(first).transform, lambda rows: fit([first, rows]):
        with pytest.raises(ValueError, match="missing: 'b'"):
            call(other)


def test_a_table_without_names_goes_by_position(fit):
    assert_same(fit([pd.DataFrame(X[:5]), pd.DataFrame(X[5:], columns=[7, 8, 9])]), fit(X))
    with pytest.warns(UserWarning, match="X does not have valid feature names"):
        fit(FRAME).transform(X)
    with pytest.warns(UserWarning, match="X has feature names"):
        fit(X).transform(FRAME)


PERIODS = pd.period_range("2020-01", periods=len(X), freq="D")


@pytest.mark.parametrize(
    "table",
    [
        FRAME.assign(when=PERIODS),
        FRAME.assign(when=pd.Categorical(PERIODS.to_timestamp())),
        pa.table(FRAME.assign(when=PERIODS)),
        FRAME.assign(when=pd.interval_range(0, len(X))),
        pl.from_pandas(FRAME).with_columns(when=date(2020, 1, 1)),
        pl.from_pandas(FRAME).lazy().with_columns(when=timedelta(1)),
        pl.from_pandas(FRAME).with_columns(when=pl.concat_list("a", "b")),
    ],
)
def test_dates_and_the_like_are_never_fitted_as_numbers(table):
    with pytest.raises(TypeError, match=r"\['when'\] do not hold real numbers"):
        StreamingPCA().fit(table)
    with pytest.warns(UserWarning, match="'when'"):
        assert PrivatePCA(random_state=0).fit(table).components_[0, 3] == pytest.approx(0, abs=0.1)


@pytest.mark.parametrize("lazy", [False, True])
def test_polars_arrays_and_wide_integers(fit, lazy):
    whole = (10 * X).round()
    frame = pl.DataFrame({"v": whole[:, :2], "c": whole[:, 2]})
    for types in {}, {"c": pl.Int128}, {"v": pl.Array(pl.Int128, 2)}:
        model = fit(frame.cast(types).lazy() if lazy else frame.cast(types))
        assert_same(model, fit(whole))
        assert list(model.feature_names_in_) == ["v[0]", "v[1]", "c"]


def test_polars_objects_are_read_cell_by_cell(fit):
    frame = pl.from_pandas(FRAME).with_columns(b=pl.Series(X[:, 1].tolist(), dtype=pl.Object))
    assert_same(fit(frame), fit(X))


def test_a_cell_past_the_range_of_floats_names_its_column():
    with pytest.raises(ValueError, match=r"\['a'\].*too large"):
        StreamingPCA().fit(pd.DataFrame({"a": [10**400, 1, 2]}, dtype=object))


def test_a_null_in_a_frame_is_named():
    frame = pl.DataFrame({"v": [[1, 2]] * 20 + [None]}, {"v": pl.Array(pl.Int8, 2)})
    with pytest.raises(ValueError, match=r"NaN at row 9, column 'v\[0\]'"):
        StreamingPCA().fit(frame[11:])
    with pytest.raises(ValueError, match="NaN at row 9, column 'a'"):
        StreamingPCA().fit(pa.table({"a": [1.0] * 20 + [None]})[11:])
    with pytest.raises(ValueError, match="NaN at row 1, column 'b'"):
        StreamingPCA().fit(pd.DataFrame({"a": [1.0, 2], "b": pd.array([True, None], "bool[pyarrow]")}))


@pytest.mark.parametrize("library", ["pandas", "Polars", "Arrow"])
def test_float32_stays_float32(library):
    table = LIBRARIES[library](FRAME.astype(np.float32))
    assert StreamingPCA().fit_transform(table).dtype == np.float32


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("stored", [np.array, scipy.sparse.csr_matrix, scipy.sparse.csc_matrix])
def test_a_backed_anndata_matrix(fit, stored, tmp_path):
    anndata = pytest.importorskip("anndata")
    with pd.option_context("future.infer_string", False):
        anndata.AnnData(stored(X)).write_h5ad(tmp_path / "cells.h5ad")
    backed = anndata.read_h5ad(tmp_path / "cells.h5ad", backed="r")
    with pytest.raises(TypeError, match=r"pass its \.X"):
        fit(backed)
    if stored is scipy.sparse.csc_matrix:
        with pytest.raises(TypeError, match="to_memory"):
            fit(backed.X)
    else:
        assert_same(model := fit(backed.X), fit(X))
        assert_array_equal(model.transform(backed.X), model.transform(stored(X)))
