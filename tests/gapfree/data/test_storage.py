import numpy as np
import pytest

from gapfree._data.storage import atomic_write, read_archive, write_archive


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "kept"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_write(path) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert [(entry.name, entry.read_text()) for entry in tmp_path.iterdir()] == [("kept", "old")]


def test_archives_that_cannot_be_trusted_are_refused(tmp_path):
    path = tmp_path / "model"
    write_archive(path, {"format": 2}, {})
    with pytest.raises(ValueError, match="format 2"):
        read_archive(path)
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(ValueError, match="damaged"):
        read_archive(path)
    write_archive(path, {}, {"pickled": np.array([{}])})
    with pytest.raises(ValueError, match="not a gapfree model"):
        read_archive(path)
