import numpy as np

from gapfree.simulation.normals import FastNormals


def test_the_draws_are_numpys_in_the_tails_too(numpy_twin):
    fast, plain = FastNormals(np.random.default_rng(0)), numpy_twin(np.random.default_rng(0))
    for size in 5, (40, 50), 0, 2_000_000:
        draws = fast.standard_normal(size)
        np.testing.assert_allclose(draws, plain.standard_normal(size), rtol=0, atol=1e-12)
        assert fast.random() == plain.random()
    assert draws.min() < -4 and draws.max() > 4


def test_each_generator_from_one_source_has_its_own_stream():
    rng = np.random.default_rng(0)
    first, second = (FastNormals(rng).standard_normal(2000) for _ in range(2))
    assert not np.intersect1d(first, second).size
