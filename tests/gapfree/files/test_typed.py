"""Files whose columns have types, and folders of them."""

import subprocess
import sys
from datetime import UTC, datetime

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet
import pytest
from numpy.testing import assert_array_equal

from gapfree._files.formats import FORMATS
from gapfree._files.parts import find_parts
from gapfree._files.reading import InputError, ReadOptions
from gapfree._files.tables import open_table

NAN = np.nan


def kept(path, name):
    with open_table(find_parts([str(path)], []), ReadOptions(keep=[name])) as table:
        return [cell for chunk in table.chunks() for cell in chunk.parse().kept[name]]


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize(
    "frequency", ["M", "2M", "Y", "Y-JUN", "Q", "Q-MAR", "W", "W-WED", "D", "h", "min", "s", "ms"]
)
def test_periods_are_skipped_and_kept_as_pandas_writes_them(read, tmp_path, frequency):
    periods = [pd.Period("2020-01-01", frequency), pd.Period("1961-08-17 05:06", frequency)]
    frame = pd.DataFrame({"when": [*periods, None], "a": [1.5, 2, 7]}).astype(
        {"when": f"period[{frequency}]"}
    )
    assert read(frame.to_parquet)[::3] == (["a"], ["skipped non-numeric columns: 'when'"])
    assert kept(tmp_path / "table", "when") == [*map(str, periods), ""]


def test_the_command_knows_a_period_without_pandas(tmp_path):
    months = pd.period_range("2020-01", periods=3, freq="M")
    pd.DataFrame({"when": months, "a": [1.5, 2, 7], "v": [[1], [5], [2]]}).to_parquet(tmp_path / "t")
    code = (
        "import sys; from gapfree._cli import main; main(['fit', 't', '--out', 'm']);"
        "assert not {'pandas', 'sklearn'} & {*sys.modules}; main(['transform', 'm', 't', '--keep', 'when'])"
    )
    run = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True, cwd=tmp_path
    )
    assert "skipped non-numeric columns: 'when'" in run.stderr
    assert run.stdout.splitlines()[-3].startswith('"2020-01",')


def test_a_null_among_lists_of_a_fixed_size_is_one_bad_row(read, tmp_path):
    noon = datetime(2020, 1, 2, 12, tzinfo=UTC)
    frame = pl.DataFrame(
        {"v": pl.Series([[1, 2], None, [3, 4]], dtype=pl.Array(pl.Float32, 2)), "when": noon}
    )
    assert_array_equal(read(frame.write_parquet, private=True)[1], [[1, 2], [NAN, NAN], [3, 4]])
    assert read(frame.write_parquet, drop_bad_rows=True)[1:3] == ([[1, 2], [3, 4]], 1)
    frame = frame.drop_nulls().with_columns(pl.col("when").dt.convert_time_zone("Asia/Tokyo"))
    frame.write_parquet(tmp_path / "t")
    assert kept(tmp_path / "t", "when")[0].startswith("2020-01-02 21:00")


def test_sparks_vectors_get_advice(read):
    vectors = [{"type": 1, "size": None, "indices": None, "values": [1.0, 2.0]}] * 3

    def saved(**others):
        return lambda file: pa.parquet.write_table(pa.table({"features": vectors, **others}), file)

    for content, options in (saved(), {}), (saved(label=[1, 0, 1]), {"columns": ["features"]}):
        with pytest.raises(ValueError, match=r"'features'.*vector_to_array"):
            read(content, **options)
    assert "vector_to_array" in read(saved(label=[1, 0, 1]))[3][0]


@pytest.mark.parametrize("mark", ["_delta_log/0.json", ".hoodie/0.commit", "metadata/v1.metadata.json"])
@pytest.mark.parametrize("given", ["lake", "lake/sales", "lake/sales/year=2020"])
def test_a_table_with_versions_is_refused_from_above_and_from_within(tmp_path, mark, given):
    for name in mark, "year=2020/part.parquet":
        (file := tmp_path / "lake/sales" / name).parent.mkdir(parents=True)
        file.touch()
    with pytest.raises(ValueError, match=r"sales is an? \w+ table, whose files include deleted rows"):
        find_parts([str(tmp_path / given)], [])


@pytest.mark.parametrize("known", [each for each in FORMATS if each.starts], ids=lambda each: each.name)
@pytest.mark.parametrize("private", [False, True])
def test_no_format_is_taken_for_text(read, known, private):
    for start in known.starts:
        with pytest.raises(InputError, match="damaged" if known.reader else known.name):
            read(start + b"a,b\n1,2\n", private=private)
