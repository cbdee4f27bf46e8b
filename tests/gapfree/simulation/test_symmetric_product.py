"""The packed product against numpy's."""

import numpy as np
import pytest

from gapfree.simulation.symmetric_product import PackedSymmetric


@pytest.mark.parametrize("d", [1, 11, 12, 13, 100])
@pytest.mark.parametrize("width", [1, 9, 16, 35])
def test_it_is_the_matrix_product(d, width):
    rng = np.random.default_rng(0)
    square, columns = (rng.standard_normal((d, k), dtype=np.float32) for k in (d, width))
    matrix = square + square.T
    np.testing.assert_allclose(PackedSymmetric(matrix) @ columns, matrix.astype(float) @ columns, atol=1e-4)


def test_columns_of_another_length_are_refused():
    with pytest.raises(ValueError, match=r"shape \(3, k\), got \(4, 2\)"):
        PackedSymmetric(np.eye(3, dtype=np.float32)) @ np.ones((4, 2))
