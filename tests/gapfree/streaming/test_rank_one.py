import dask.array as da
import numpy as np
import pytest
from numpy.testing import assert_allclose

from gapfree import boosted_sketch_oja, boosted_sketch_oja_on_rows, oja, oja_on_rows, sign_distance


@pytest.mark.parametrize("n", [1, 3, 4, 9, 402])
@pytest.mark.parametrize("step", [1e-3, 1e6])
def test_kernel_is_algorithm_1(rows, n, step):
    X, steps = rows[:n] - 5, step / np.arange(1, n + 1)
    expected = oja((np.outer(x, x) for x in X), steps, rng=0)
    assert_allclose(oja_on_rows(X, steps, rng=0), expected, atol=1e-9)
    assert_allclose(oja_on_rows([X[:2], X[2:]], lambda t: step / t, rng=0), expected, atol=1e-9)


def test_bad_input_is_named(rows):
    with pytest.raises(ValueError, match="only 5 entries"):
        oja_on_rows(rows, np.ones(5), rng=0)
    with pytest.raises(ValueError, match="step size 1 must lie"):
        oja_on_rows(rows, -np.ones(3000), rng=0)
    rows[17, 3] = np.nan
    with pytest.raises(ValueError, match="NaN at row 17, column 3"):
        oja_on_rows(rows, np.ones(3000), rng=0)


@pytest.mark.parametrize("convert", [np.asarray, lambda X: da.from_array(X, chunks=(70, 25))])
@pytest.mark.parametrize("radius", [1e-3, 0.3])
def test_runs_on_stretches_are_algorithm_2(rows, convert, radius):
    X, options = rows[:503] - 5, {"runs": 5, "radius": radius, "rng": 0}
    dealt = X[:500].reshape(5, 100, 60).transpose(1, 0, 2).reshape(500, 60)
    expected = boosted_sketch_oja((np.outer(x, x) for x in dealt), lambda t: 3 / (t + 20), **options)
    result = boosted_sketch_oja_on_rows(convert(X), lambda t: 3 / (t + 20), **options)
    assert sign_distance(result.vector, expected.vector) < 1e-10
    assert (result.clustered, result.neighbours) == (expected.clustered, expected.neighbours)
    assert (result.rounds, result.unused) == (100, 3)
