"""Whatever goes wrong in a private fit, no cell shows in an error, a warning, a name or the model."""

import io
import pickle
import threading
import warnings

import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.csv
import pytest

from gapfree import PrivatePCA
from gapfree._cli import main
from gapfree._estimators.warn import only_own_warnings, warn_caller

MARKS = "73519", "Zelda"


def marked_lines(rng, n):
    """Records whose every cell holds a mark, with text in a random column."""
    text = rng.integers(4)
    return [
        ",".join(f"Zelda{row}" if column == text else f"{rng.integers(1, 99)}73519" for column in range(3))
        for row in range(n)
    ]


def csv(lines):
    return io.BytesIO("\n".join(lines).encode())


class Again:
    def __init__(self, batches):
        self.batches = batches

    def __iter__(self):
        return iter(self.batches())


def by_dask(parts, folder):
    for number, lines in enumerate(parts):
        (folder / f"{number}.csv").write_text("\n".join(lines))
    return dd.read_csv(str(folder / "*.csv"), sample_rows=3)


def by_workbook(parts, _):
    cells = [[int(cell) if cell.isdigit() else cell for cell in line.split(",")] for line in parts[0]]
    pd.DataFrame(cells).to_excel(file := io.BytesIO(), header=False, index=False)
    return pd.read_excel(file)


def noisy(parts, _):
    def batches():
        for lines in parts:
            warnings.warn(f"odd line {lines[-1]}", stacklevel=1)
            yield np.loadtxt(lines[1:], delimiter=",")

    return Again(batches)


READERS = {
    "pandas": lambda parts, _: Again(lambda: (pd.read_csv(csv(lines)) for lines in parts)),
    "pandas with types": lambda parts, _: Again(
        lambda: (pd.read_csv(csv(lines), dtype=float) for lines in parts)
    ),
    "pandas with dates": lambda parts, _: Again(
        lambda: (pd.read_csv(csv(lines)).assign(when=pd.Timestamp(0)) for lines in parts)
    ),
    "Polars": lambda parts, _: [pl.scan_csv(csv(lines), infer_schema_length=3) for lines in parts],
    "Arrow": lambda parts, _: Again(lambda: (pa.csv.read_csv(csv(lines)) for lines in parts)),
    "the wrong delimiter": lambda parts, _: [pd.read_csv(csv(lines), sep=";") for lines in parts],
    "numpy": noisy,
    "Dask": by_dask,
    "workbook": by_workbook,
}


def all_that_shows(rows):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            shown = [str(pickle.dumps(PrivatePCA(random_state=0).fit(rows)))]
        except (ValueError, TypeError) as error:
            assert error.__cause__ is None and error.__context__ is None
            shown = [repr(error), repr(vars(error))]
    return " ".join(shown + [str(each.message) for each in caught])


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("headers", [(1, 1), (1, 0), (0, 0), (0, 1)], ids=str)
def test_no_mistake_of_layout_shows_a_cell(reader, headers, tmp_path):
    rng = np.random.default_rng(headers)
    for odd in [], ["Zelda,Zelda,Zelda"], ["173519,Zelda,273519,Zelda"]:
        parts = [["a,b,c"] * has_header + marked_lines(rng, 30) for has_header in headers]
        parts[1] += odd
        shown = all_that_shows(READERS[reader](parts, tmp_path))
        assert not any(mark in shown for mark in MARKS), shown


@pytest.mark.parametrize(
    ("labels", "are_kept"),
    [
        ("a b c", True),
        ("0 1 2", True),
        ("x 2021 2020 2022", True),
        ("Ada 34", False),
        ("3 5 9", False),
        ("Ada 1961-08-17", False),
    ],
)
def test_numbers_are_names_only_in_equal_steps(X, labels, are_kept):
    frame = pd.DataFrame(X[:, : len(labels.split())], columns=labels.split())
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        model = PrivatePCA(random_state=0).fit(frame)
        model.transform(frame)
    assert hasattr(model, "feature_names_in_") == are_kept
    assert ["names are not kept" in str(each.message) for each in caught] == [True] * (not are_kept)


def test_a_reading_does_not_silence_a_fit_on_another_thread():
    with pytest.warns(UserWarning) as caught:
        with only_own_warnings():
            warnings.warn("a library's", stacklevel=1)
            thread = threading.Thread(target=warn_caller, args=["ours"])
            thread.start()
            thread.join()
        warnings.warn("a later one", stacklevel=1)
    assert [str(each.message) for each in caught] == ["ours", "a later one"]


def test_a_model_whose_names_were_withheld_transforms_its_own_table(X, tmp_path):
    frame = pd.DataFrame(X[:, :2], columns=["age", "2020"])
    frame.to_csv(tmp_path / "rows.csv", index=False)
    assert (
        main(["fit", str(tmp_path / "rows.csv"), "--epsilon=9", "--header", f"--out={tmp_path}/model"]) == 0
    )
    model = PrivatePCA.load(tmp_path / "model")
    assert list(model.feature_names_in_) == ["column1", "column2"]
    np.testing.assert_allclose(model.transform(frame), (X[:, :2] - model.mean_) @ model.components_.T)
