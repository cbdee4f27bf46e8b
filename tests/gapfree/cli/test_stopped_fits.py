import shutil
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from gapfree._cli import old_checkpoints
from gapfree._files import binary
from gapfree._files.parts import find_parts
from gapfree._files.reading import ReadOptions
from gapfree._files.tables import open_table
from gapfree._files.text import reader
from tests.gapfree.cli import stopped_fits

COLUMNS = {  # as each release chose them
    ("0.1.0", "saved-index"): ["Unnamed: 0", *"abc"],
    ("0.1.0", "lists"): [*"abc", "id"],
    ("format-2", "lists"): [*"abc", "first", "second"],
}
INPUTS = stopped_fits.INPUTS | stopped_fits.FORMAT_2_INPUTS
STORED = [
    *(("0.1.0", name) for name in stopped_fits.INPUTS),
    *(("format-2", name) for name in stopped_fits.FORMAT_2_INPUTS),
]


@pytest.mark.parametrize(("release", "name"), STORED)
@pytest.mark.parametrize("stops_again", [False, True])
def test_a_checkpoint_of_an_earlier_release_resumes(gapfree, fitted, monkeypatch, release, name, stops_again):
    monkeypatch.setattr(old_checkpoints, "CHUNK_CHARACTERS", stopped_fits.CHUNK_CHARACTERS)
    monkeypatch.setattr(binary, "BATCH_CELLS", stopped_fits.BATCH_CELLS)
    shutil.copy(Path(__file__).with_name(release) / f"{name}.npz", "progress")
    options = "-k 2 --checkpoint progress --checkpoint-every 0"
    frame = stopped_fits.table()
    if stops_again:  # so that today's checkpoint carries on the old choice of columns
        longer = stopped_fits.table(900, stops=True)
        frame = stopped_fits.table(900)
        Path("input").write_bytes(INPUTS[name](longer))
        assert "resuming after" in gapfree(f"fit input {options}", 2).err
    Path("input").write_bytes(INPUTS[name](frame))
    result = fitted(f"input {options}")
    columns = COLUMNS.get((release, name), list("abc"))
    rows = frame.assign(first=1, second=2, **{"id": frame.index, "Unnamed: 0": frame.index})[
        columns
    ].to_numpy()
    assert (len(result["columns"]), result["n_samples"]) == (len(columns), len(rows))
    assert_allclose(result["mean"], rows.mean(axis=0), atol=1e-10)
    assert_allclose(result["explained_variance"], np.linalg.eigvalsh(np.cov(rows.T))[:-3:-1])


@pytest.mark.parametrize("name", ["crlf", "gzip", "utf-16", "quoted", "stray-quotes", "blank-lines"])
@pytest.mark.parametrize("block_bytes", [100, 701, 2**22])
def test_todays_checkpoint_resumes_however_the_text_is_cut(gapfree, monkeypatch, name, block_bytes):
    monkeypatch.setattr(reader, "BLOCK_BYTES", 700)
    Path("input").write_bytes(INPUTS[name](stopped_fits.table(stops=True)))
    gapfree("fit input --checkpoint progress --checkpoint-every 0", 2)
    monkeypatch.setattr(reader, "BLOCK_BYTES", block_bytes)
    Path("input").write_bytes(INPUTS[name](stopped_fits.table(900) + 1))
    assert "other data" in gapfree("fit input --checkpoint progress", 2).err
    Path("input").write_bytes(INPUTS[name](stopped_fits.table(900)))
    resumed = gapfree("fit input --checkpoint progress")
    assert "resuming after" in resumed.err
    assert resumed.out == gapfree("fit input").out


def test_a_byte_order_mark_counted_as_a_character_of_the_first_chunk(tmp_path, monkeypatch):
    monkeypatch.setattr(old_checkpoints, "CHUNK_CHARACTERS", 12)
    (path := tmp_path / "t").write_bytes("a,b\n1,2\n3,4\n5,6\n7,9".encode("utf-8-sig"))
    with open_table(
        find_parts([str(path)], []), old_checkpoints.reading_options(ReadOptions(), 2, 2)
    ) as table:
        assert [chunk.content for chunk in table.chunks()] == [b"1,2\n3,4\n", b"5,6\n7,9"]
