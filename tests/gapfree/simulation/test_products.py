"""Each form of the product against numpy's."""

import numba
import numpy as np
import pytest

from gapfree.simulation.packed_product import PackedSymmetric
from gapfree.simulation.products import BlasSymmetric, for_repeated_products


@pytest.mark.parametrize("form", [PackedSymmetric, BlasSymmetric])
@pytest.mark.parametrize("d", [1, 11, 12, 13, 100])
@pytest.mark.parametrize("width", [0, 1, 3, 9, 16, 35])
def test_it_is_the_matrix_product(form, d, width):
    rng = np.random.default_rng(0)
    square, columns = (rng.standard_normal((d, k), dtype=np.float32) for k in (d, width))
    matrix = square + square.T
    np.testing.assert_allclose(form(matrix) @ columns, matrix.astype(float) @ columns, atol=1e-4)


def test_columns_of_another_length_are_refused():
    with pytest.raises(ValueError, match=r"shape \(3, k\), got \(4, 2\)"):
        PackedSymmetric(np.eye(3, dtype=np.float32)) @ np.ones((4, 2))


@pytest.mark.parametrize("form", [PackedSymmetric, BlasSymmetric])
@pytest.mark.parametrize("width", [3, 7])
def test_a_dominant_diagonal_costs_no_precision(form, width):
    rng = np.random.default_rng(0)
    square = rng.standard_normal((600, 600), dtype=np.float32) / 10**5
    matrix, columns = square + square.T + np.eye(600, dtype=np.float32), np.ones((600, width), np.float32)
    assert np.abs(form(matrix) @ columns - matrix.astype(float) @ columns).max() < np.finfo(np.float32).eps


@pytest.mark.parametrize(
    ("features", "d", "form"),
    [
        ("+avx2,+avx512f", 500, PackedSymmetric),
        ("+avx2,-avx512f", 500, BlasSymmetric),
        ("+avx512f", 60, BlasSymmetric),
    ],
)
def test_the_packed_form_is_for_large_matrices_and_avx_512(features, d, form, monkeypatch):
    monkeypatch.setattr(numba.config, "CPU_FEATURES", features)
    assert type(for_repeated_products(np.eye(d, dtype=np.float32))) is form
