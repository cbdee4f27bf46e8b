import numpy as np
import pytest

from gapfree._estimators.archive import read_archive, write_archive


def test_archives_that_cannot_be_trusted_are_refused(tmp_path):
    path = tmp_path / "model"
    write_archive(path, {"format": 3}, {})
    with pytest.raises(ValueError, match="format 3"):
        read_archive(path)
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(ValueError, match="damaged"):
        read_archive(path)
    write_archive(path, {}, {"pickled": np.array([{}])})
    with pytest.raises(ValueError, match="not a gapfree model"):
        read_archive(path)


def test_a_changed_byte_is_reported_or_harmless(tmp_path):
    path = tmp_path / "model"
    write_archive(path, {}, {"cells": np.arange(2000.0)})
    whole = path.read_bytes()
    for position in *range(400), *range(len(whole) - 150, len(whole)):
        path.write_bytes(whole[:position] + bytes([whole[position] ^ 3]) + whole[position + 1 :])
        try:
            header, arrays = read_archive(path)
        except ValueError as error:
            assert f"{path} is not a gapfree model, or is damaged" in str(error)
        else:  # a directory that ends early hides the array, which `load` then misses
            assert header == {"format": 2}
            assert not arrays or arrays["cells"].tolist() == list(range(2000))
