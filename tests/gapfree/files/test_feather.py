import io
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_array_equal

from gapfree._files import binary
from gapfree._files.parts import find_parts
from gapfree._files.reading import ReadOptions
from gapfree._files.tables import open_table

X = np.random.default_rng(0).standard_normal((50, 3))
FRAME = pd.DataFrame({"name": pd.Categorical(["x", "y"] * 25), "a": X[:, 0], "v": X[:, 1:].tolist()})
WRITERS = {
    "pandas": lambda frame, file: frame.to_feather(file, chunksize=7),
    "zstd": lambda frame, file: frame.to_feather(file, compression="zstd"),
    "Polars": lambda frame, file: pl.from_pandas(frame).write_ipc(file),
    "stream": lambda frame, file: pl.from_pandas(frame).write_ipc_stream(file),
}


@pytest.fixture(params=WRITERS)
def saved(request):
    def saved(frame):
        WRITERS[request.param](frame, file := io.BytesIO())
        return file.getvalue()

    return saved


def test_feather_is_read_in_bounded_batches(saved, tmp_path, monkeypatch):
    monkeypatch.setattr(binary, "BATCH_CELLS", 15)
    (tmp_path / "part").write_bytes(saved(FRAME))
    (tmp_path / "README").write_text("Not a table")
    with open_table(find_parts([str(tmp_path)], []), ReadOptions(keep=["name"])) as table:
        chunks = [chunk.parse() for chunk in table.chunks()]
    assert table.columns == ["a", "v[0]", "v[1]"]
    assert max(len(chunk.rows) for chunk in chunks) == 5
    assert_array_equal(np.vstack([chunk.rows for chunk in chunks]), X)
    assert [name for chunk in chunks for name in chunk.kept["name"]] == ["x", "y"] * 25


def test_a_null_record_is_a_missing_row_of_a_private_fit(read, saved):
    options = {"private": True, "list_length": 2, "header": False, "public_width": 3, "name": "t.feather"}
    other = saved(FRAME.reindex([-1, *range(1, 50)]).reset_index(drop=True))
    _, rows, _, notices = read(other, **options)
    assert_array_equal(rows, [[np.nan] * 3, *X[1:]])
    assert notices == read(saved(FRAME), **options)[3]
    with pytest.raises(ValueError, match="row 1, column 'a'"):
        read(other)


def test_a_file_that_is_cut_short_or_has_no_rows(read, saved):
    with pytest.raises(ValueError, match="Feather file is damaged"):
        read(saved(FRAME)[:-40])
    with pytest.raises(ValueError, match="no rows"):
        read(saved(FRAME[["a"]][:0]))


@pytest.mark.skipif(not Path("/proc/self/smaps").exists(), reason="needs Linux's account of mapped pages")
def test_one_long_record_batch_does_not_stay_in_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(binary, "BATCH_CELLS", 2**16)
    table, path = pa.table({"a": np.full(2**22, 0.5)}), str(tmp_path / "long")
    with pa.ipc.new_file(path, table.schema) as writer:
        writer.write(table)

    def mapped_kibibytes():
        return int(Path("/proc/self/smaps").read_text().split(path)[1].split("Rss:")[1].split()[0])

    with open_table(find_parts([path], []), ReadOptions()) as opened:
        assert max(mapped_kibibytes() for _ in opened.chunks()) < table.nbytes / 1024 / 4
