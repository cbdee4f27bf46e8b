import numpy as np
import pytest

from gapfree._linalg import normalised


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_normalised_is_accurate_at_every_scale(dtype):
    limits = np.finfo(dtype)
    for exponent in range(limits.minexp, limits.maxexp - 3):
        unit = normalised(np.ldexp(np.array([[3, 0], [0, -4]], dtype), exponent))
        assert unit.dtype == dtype
        np.testing.assert_allclose(unit, [[0.6, 0], [0, -0.8]], rtol=4 * limits.eps)
