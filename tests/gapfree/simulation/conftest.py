import numpy as np
import pytest

from gapfree.simulation import blocks
from gapfree.simulation.normals import FastNormals


@pytest.fixture(params=[1, 350, 2**15])
def any_block_size(request, monkeypatch):
    monkeypatch.setattr(blocks, "_ENTRIES_PER_DRAW", request.param)


@pytest.fixture
def numpy_twin():
    """numpy's own generator, in the state of the one that a trial seeds from `rng`."""
    return lambda rng: np.random.Generator(FastNormals(rng).bit_generator)
