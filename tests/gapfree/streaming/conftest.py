import numpy as np
import pytest


@pytest.fixture
def rows():
    """Wide enough that the sketch is not exact, and away from the origin."""
    return np.random.default_rng(0).standard_normal((3000, 60)) / np.sqrt(np.arange(1, 61)) + 5
