import io
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from gapfree import StreamingPCA
from tests.gapfree.cli.tables import X

IDS = ["007", 'say "hi", Bo', "two\nlines", "12345678901234567890123", "NA", "größe", "", "-5", "1e5"]
WRITERS = {"csv": "to_csv", "parquet": "to_parquet", "xlsx": "to_excel"}


def frame(rows=X, **columns):
    return pd.DataFrame(rows, columns=list("abc")).assign(**columns)


def table(output):
    return pd.read_csv(io.StringIO(output.out), dtype=str, keep_default_na=False)


@pytest.fixture
def expected(gapfree):
    gapfree("fit rows.csv --out model")
    return table(gapfree("transform model rows.csv"))["PC1"].to_numpy(float)


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize("ids", [IDS, [name.replace("\n", " ") for name in IDS]], ids=["breaks", "one-line"])
@pytest.mark.parametrize("bad", [[], [1, 4]])
def test_kept_columns_stay_text_beside_their_rows(gapfree, expected, form, ids, bad):
    rows = X[:9].copy()
    rows[bad, 1] = np.nan
    getattr(frame(rows, id=ids, n=range(9)), WRITERS[form])(f"ids.{form}", index=False)
    written = table(gapfree(f"transform model ids.{form} --keep id,n,a --drop-bad-rows"))
    good = np.delete(np.arange(9), bad)
    assert list(written) == ["id", "n", "a", "PC1"]
    assert written["id"].tolist() == [ids[row] for row in good]
    assert written["n"].tolist() == list(map(str, good))
    assert_allclose(written[["a", "PC1"]].to_numpy(float), np.c_[X[good, 0], expected[good]])


def test_typed_ids_lose_nothing(gapfree, expected):
    big = [2**63 - 1, 2**53 + 1]
    frame(X[:2], id=big, day=pd.to_datetime(["2024-05-06", None]).date).to_parquet("ids.parquet")
    written = table(gapfree("transform model ids.parquet --keep id,day"))
    assert written[["id", "day"]].to_numpy().tolist() == [[str(big[0]), "2024-05-06"], [str(big[1]), ""]]
    np.save("ids.npy", np.array([[big[0], 1, 2, 3], [big[1], 4, 5, 6]]))
    assert table(gapfree("transform model ids.npy --keep column1"))["column1"].tolist() == list(map(str, big))
    book = openpyxl.Workbook()
    book.active.append(["zip", "a", "b", "c"])
    book.active.append([501, 1, 2, 3])
    book.active["A2"].number_format = "00000"
    book.save("ids.xlsx")
    assert table(gapfree("transform model ids.xlsx --keep zip"))["zip"].tolist() == ["00501"]


def test_formulas_are_defused_unless_verbatim(gapfree, expected):
    cells = ["=1+1", "+A1", "-A1", "@SUM(A1)", "-1.5", "-", "a=b"]
    frame(X[:7], **{"=id": cells}).to_csv("ids.csv", index=False)
    output = gapfree("transform model ids.csv --keep =id")
    assert table(output)["'=id"].tolist() == [f"'{cell}" for cell in cells[:4]] + cells[4:]
    assert "put ' before 5 cells" in output.err
    assert table(gapfree("transform model ids.csv --keep =id --verbatim"))["=id"].tolist() == cells


@pytest.mark.parametrize(
    ("keep", "message"),
    [("z", "no column 'z'"), ("a,a", "named 'a'"), ("PC1", "named 'PC1'"), ("id", "--encoding")],
)
def test_what_cannot_be_kept(gapfree, expected, keep, message):
    frame(id="größe").to_csv("ids.csv", index=False, encoding="cp1252")
    assert message in gapfree(f"transform model ids.csv --keep {keep} --out scores.csv", 2).err
    assert not Path("scores.csv").exists()


@pytest.mark.parametrize("form", [pd.DataFrame, np.asarray])
def test_a_model_fitted_with_an_index_still_transforms(gapfree, form):
    frame().to_csv("once.csv")
    indexed = pd.read_csv("once.csv")
    indexed.to_csv("twice.csv")
    model = StreamingPCA(random_state=0).fit(form(indexed))
    model.save("model")
    assert_allclose(
        table(gapfree("transform model twice.csv")).to_numpy(float), model.transform(form(indexed))
    )


@pytest.mark.parametrize("shape", [(10**30, 2), (10**6, 10**7), (3, 2)])
def test_a_damaged_model_gives_one_line(gapfree, shape):
    gapfree("fit rows.csv -k 2 --out model")
    header = io.BytesIO()
    np.lib.format.write_array_header_1_0(header, {"descr": "<f8", "fortran_order": False, "shape": shape})
    with zipfile.ZipFile("model") as whole, zipfile.ZipFile("damaged", "w") as damaged:
        for name in whole.namelist():
            damaged.writestr(
                name, header.getvalue() + bytes(48) if name == "components_.npy" else whole.read(name)
            )
    output = gapfree("transform damaged rows.csv", 2)
    assert (output.out, output.err.count("\n")) == ("", 1)
    assert "damaged" in output.err.removeprefix("gapfree: error: damaged")


@pytest.mark.parametrize("form", WRITERS)
def test_a_private_model_takes_the_mean_for_a_bad_cell(gapfree, form):
    gapfree("fit rows.csv --epsilon 9 --mean 10,10,10 --seed 0 --out model")
    for name, cell in ("gap", np.nan), ("infinite", np.inf), ("mean", 10):
        getattr(frame(X[:4], b=[1, cell, 2, 3], id=[*"wxyz"]), WRITERS[form])(f"{name}.{form}", index=False)
    gap, infinite, mean = (
        gapfree(f"transform model {name}.{form} --keep id") for name in ("gap", "infinite", "mean")
    )
    assert gap.out == infinite.out == mean.out and "took the mean for 1 bad cell" in gap.err
    assert len(table(gapfree(f"transform model gap.{form} --drop-bad-rows"))) == 3


@pytest.mark.parametrize("bad_row", ["", "z,1,x,3\n"])
def test_a_cell_that_only_starts_with_a_quote_is_kept_as_it_is(gapfree, fitted, bad_row):
    Path("notes.csv").write_text('id,a,b,c\n"big" one,1,2,3\n"open,4,6,5\n"a, b" c,7,8,8\n' + bad_row)
    options = "notes.csv" + " --drop-bad-rows" * bool(bad_row)
    assert fitted(f"{options} --out model")["n_samples"] == 3
    kept = table(gapfree(f"transform model {options} --keep id"))["id"]
    assert kept.tolist() == ['"big" one', '"open', '"a, b" c']
