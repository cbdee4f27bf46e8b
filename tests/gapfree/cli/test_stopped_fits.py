import shutil
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from gapfree._files import binary, delimited
from tests.gapfree.cli import stopped_fits

COLUMNS = {"saved-index": ["Unnamed: 0", *"abc"], "lists": [*"abc", "id"]}  # as 0.1.0 chose them


@pytest.mark.parametrize("name", stopped_fits.INPUTS)
@pytest.mark.parametrize("stops_again", [False, True])
def test_a_checkpoint_of_the_first_release_resumes(gapfree, fitted, monkeypatch, name, stops_again):
    monkeypatch.setattr(delimited, "CHUNK_CHARACTERS", stopped_fits.CHUNK_CHARACTERS)
    monkeypatch.setattr(binary, "BATCH_CELLS", stopped_fits.BATCH_CELLS)
    shutil.copy(Path(__file__).with_name("0.1.0") / f"{name}.npz", "progress")
    options = "-k 2 --checkpoint progress --checkpoint-every 0"
    frame = stopped_fits.table()
    if stops_again:  # so that today's checkpoint carries on the old choice of columns
        longer = stopped_fits.table(900, stops=True)
        frame = stopped_fits.table(900)
        Path("input").write_bytes(stopped_fits.INPUTS[name](longer))
        assert "resuming after" in gapfree(f"fit input {options}", 2).err
    Path("input").write_bytes(stopped_fits.INPUTS[name](frame))
    result = fitted(f"input {options}")
    columns = COLUMNS.get(name, list("abc"))
    rows = frame.assign(**{"id": frame.index, "Unnamed: 0": frame.index})[columns].to_numpy()
    assert (len(result["columns"]), result["n_samples"]) == (len(columns), len(rows))
    assert_allclose(result["mean"], rows.mean(axis=0), atol=1e-10)
    assert_allclose(result["explained_variance"], np.linalg.eigvalsh(np.cov(rows.T))[:-3:-1])
