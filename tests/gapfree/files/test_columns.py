"""Which line is the header and which columns are data, in every format."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet
import pytest
from numpy.testing import assert_array_equal

X = np.random.default_rng(0).standard_normal((30, 2)).round(3)
COUNT = np.arange(30)
WRITERS = {
    "csv": lambda frame: frame.to_csv(index=False),
    "parquet": lambda frame: lambda file: frame.to_parquet(file, index=False),
    "xlsx": lambda frame: lambda file: frame.to_excel(file, index=False, engine="openpyxl"),
}


def beside(name, values):
    return pd.DataFrame({name: values, "a": X[:, 0], "b": X[:, 1]})


def parquet(**columns):
    return lambda file: pyarrow.parquet.write_table(pa.table(columns), file, row_group_size=7)


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("Unnamed: 0", COUNT),
        ("Unnamed: 0.1", COUNT * 7 % 11),
        ("__index_level_0__", COUNT[::-1]),
        ("level_0", COUNT * 3),
        ("...1", COUNT + 1),
        ("index", COUNT),
        ("_c0", COUNT),
        ("ID", COUNT + 1001),
    ],
)
def test_a_saved_index_is_skipped_unless_asked_for(read, form, name, values):
    content = WRITERS[form](beside(name, values))
    assert read(content) == (["a", "b"], X.tolist(), 0, [f"skipped index columns: '{name}'"])
    assert read(content, columns=[name])[1] == values[:, None].tolist()
    assert read(content, width=3)[0] == [name, "a", "b"]  # for a model without names


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("year", COUNT + 1990),
        ("time", COUNT),
        ("X", COUNT + 1),
        ("index", COUNT * 2),
        ("user_id", COUNT * 7 % 31),
        ("user_id", COUNT // 3),
        ("index", COUNT % 10),
        ("level_1", COUNT % 10),
        ("Unnamed: 1", COUNT % 10),
        ("Unnamed: 0", COUNT / 4),
    ],
)
def test_what_may_be_a_measurement_is_read_and_named(read, form, name, values):
    columns, rows, _, (notice,) = read(WRITERS[form](beside(name, values)))
    assert (columns, rows) == ([name, "a", "b"], np.c_[values, X].tolist())
    assert f"row numbers or ids: '{name}'" in notice


@pytest.mark.parametrize("name", ["index", "id", "level_1", "X"])
def test_a_name_alone_makes_no_index(read, name):
    assert read(beside(name, COUNT / 4).to_csv(index=False))[::3] == ([name, "a", "b"], [])


def test_an_index_with_a_bad_cell_is_named_and_its_row_stays_bad(read):
    _, rows, dropped, notices = read(
        beside("id", COUNT).to_csv(index=False) + "Total,1,2\n", drop_bad_rows=True
    )
    assert (rows, dropped) == (np.c_[COUNT, X].tolist(), 1)
    assert "row numbers or ids: 'id'" in notices[0]


@pytest.mark.parametrize("form", ["to_csv", "to_excel"])
@pytest.mark.parametrize("names", [["a"], ["a", "b"]])
@pytest.mark.parametrize("keys", [None, ["u", "v"], [2020, 2021]])
def test_every_level_of_an_unnamed_index_is_skipped(read, form, names, keys):
    frame = pd.DataFrame(X, columns=["a", "b"])[names]
    frame = pd.concat([frame, frame], keys=keys)
    assert read(getattr(frame, form))[:2] == (names, frame.to_numpy().tolist())


@pytest.mark.parametrize("labels", [["7", "2", "7.1", "7.2"], ["TP53", "7157", "EGFR", "MYC"]])
def test_row_names_of_r_do_not_shift_the_header(read, labels):
    text = pd.DataFrame(X[:4], labels, ["a", "b"]).to_csv(sep=" ", index_label=False)
    assert read(text)[:2] == (["a", "b"], X[:4].tolist())


def test_a_column_without_a_name_is_pointed_out(read):
    columns, _, _, (notice,) = read("a,b\n" + "1,2,3\n1.5,1,5\n2,4,1\n")
    assert columns == ["a", "b", "column3"]
    assert "no name for 'column3'" in notice


@pytest.mark.parametrize(
    ("comment", "options", "names"),
    [
        ("a b", {}, ["a", "b"]),
        ("run 7 of today\na b", {}, ["a", "b"]),
        ("run 7 of today\na b", {"skip_lines": 1}, ["a", "b"]),
        ("400 415.8", {"header": True}, ["400", "415.8"]),
        ("a b", {"header": False}, ["column1", "column2"]),
        ("made by the second run", {}, ["column1", "column2"]),
    ],
)
def test_the_comments_of_numpy(read, comment, options, names):
    assert read(lambda file: np.savetxt(file, X, header=comment), **options)[:2] == (names, X.tolist())


def test_years_above_numbers_of_their_size_are_no_row(read):
    with pytest.raises(ValueError, match="--header or --no-header"):
        read("country,2000,2010,2015\nPeru,900,3100,1500\nChad,2500,1200,4000\n")
    assert len(read("Ada,1815,1852\nAlan,1912,1954\nEmmy,1882,1935\n")[1]) == 3


def test_row_numbers_in_an_array_are_named(read):
    assert "'column1'" in read(lambda file: np.save(file, np.c_[COUNT, X]))[3][0]


@pytest.mark.parametrize("label", ["sample", "Probe", "", None])
@pytest.mark.parametrize(("width", "height"), [(3, 1), (20, 1), (20, 1000)])
@pytest.mark.parametrize("step", [15.8, -15.8])
def test_wavelengths_are_never_a_row(read, label, width, height, step):
    spectra = (np.random.default_rng(0).random((12, width)) * height).round(4)
    frame = pd.DataFrame(
        spectra, [f"s{row}" for row in range(12)], [f"{400 + step * j:.1f}" for j in range(width)]
    )
    text = frame.to_csv(index=label is not None, index_label=label)
    with pytest.raises(ValueError, match="--header or --no-header"):
        read(text)
    assert read(text, header=True)[:2] == (list(frame.columns), spectra.tolist())


def test_rising_rows_without_a_header_are_rows(read):
    curves = np.random.default_rng(0).random((12, 20)).cumsum(axis=1).round(4)
    assert read(pd.DataFrame(curves, list("abcdefghijkl")).to_csv(header=False))[1] == curves.tolist()


@pytest.mark.parametrize(
    "kind", [pa.list_(pa.float64(), 2), pa.list_(pa.float64()), pa.large_list(pa.float64())], ids=str
)
@pytest.mark.parametrize("ids", [COUNT, COUNT * 7 % 31, COUNT.astype(str)])
def test_lists_give_the_columns(read, kind, ids):
    content = parquet(id=ids, vector=pa.array(X.tolist(), kind))
    assert read(content)[:3] == (["vector[0]", "vector[1]"], X.tolist(), 0)
    assert read(content, columns=["vector"])[1] == X.tolist()
    assert read(content, columns=["vector[1]", "vector[0]"])[1] == X[:, ::-1].tolist()
    assert read(content, exclude=["vector[0]"])[1] == X[:, 1:].tolist()


@pytest.mark.parametrize("odd", [None, [], [1.0], [1.0, None], [1.0, 2.0, 3.0]])
def test_a_list_of_another_length_is_a_bad_cell(read, odd):
    content = parquet(vector=[odd, *X.tolist()])
    with pytest.raises(ValueError, match=r"row 1, column 'vector\["):
        read(content)
    assert read(content, drop_bad_rows=True)[1:3] == (X.tolist(), 1)


def test_uneven_lists_are_skipped_and_a_blind_reading_measures_none(read):
    content = parquet(a=X[:, 0], tags=[[1] * (row % 4) for row in range(30)])
    assert read(content)[::3] == (["a"], ["skipped uneven list columns: 'tags'"])
    content = parquet(fixed=pa.array(X.tolist(), pa.list_(pa.float64(), 2)), plain=X.tolist())
    assert read(content, private=True)[:2] == (["fixed[0]", "fixed[1]"], X.tolist())
    assert "--list-length" in read(content, private=True)[3][0]
    assert read(content, private=True, list_length=2)[1] == np.hstack([X, X]).tolist()


@pytest.mark.parametrize(
    "saving", [{}, {"sep": ";", "decimal": ","}, {"quoting": 2}, {"quoting": 1}], ids=str
)
def test_a_gap_is_found_however_the_table_is_quoted(read, saving):
    rows = np.random.default_rng(0).standard_normal((6, 8)).round(2)
    frame = pd.DataFrame(rows, list("uvwxyz"), list("abcdefgh")).assign(label="yes")
    frame.loc["w", "c"] = np.nan
    text = frame.to_csv(**saving)
    assert read(text, drop_bad_rows=True)[1:3] == (np.delete(rows, 2, axis=0).tolist(), 1)
    assert_array_equal(read(text, columns=["g", "b", "d"])[1], rows[:, [6, 1, 3]])
    with pytest.raises(ValueError, match="line 4, column 'c'"):
        read(text)


@pytest.mark.parametrize("lines", ["x,1,2\ny,3,4,5,6", '"x,y",1,2\nz,4,5,6', "x,1,2\ny,3,4,5"])
def test_cells_stay_in_their_row(read, lines):
    with pytest.raises(ValueError, match="line 5 has 3 cells"):
        read("name,a,b,c\n" + "w,1,2,3\n" * 3 + lines)
