import io
import zipfile

import numpy as np
import pytest

from gapfree import StreamingPCA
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


def saved(path, d):
    StreamingPCA(2, random_state=0).fit(np.random.default_rng(0).random((200, d)) / np.arange(1, d + 1)).save(
        path
    )
    return read_archive(path)


@pytest.mark.parametrize("d", [5, 300, 600])
def test_a_model_with_any_array_misshapen_or_missing_is_damaged(tmp_path, d):
    path = tmp_path / "model"
    header, arrays = saved(path, d)
    for name, array in arrays.items():
        changed = [array[..., None], np.full(array.shape, np.inf), array.astype(str)]
        changed += [array.T] * (array.ndim > 1 and array.shape != array.T.shape)
        others = {key: value for key, value in arrays.items() if key != name}
        for wrong in [others | {name: each} for each in changed] + [others] * (name != "k"):
            write_archive(path, header, wrong)
            with pytest.raises(ValueError, match="is a damaged model"):
                StreamingPCA.load(path)


@pytest.mark.parametrize("shape", [(10**30, 2), (10**6, 10**7), (10**30, 0), (-2, -5)])
def test_an_array_that_claims_another_shape_is_not_allocated(tmp_path, shape):
    path, head = tmp_path / "model", io.BytesIO()
    np.lib.format.write_array_header_1_0(head, {"descr": "<f8", "fortran_order": False, "shape": shape})
    write_archive(path, {}, {})
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("components_.npy", head.getvalue() + bytes(80 * all(shape)))
    with pytest.raises(ValueError, match="or is damaged"):
        read_archive(path)
