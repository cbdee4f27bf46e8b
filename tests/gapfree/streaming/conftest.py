import numpy as np
import pytest

from gapfree._streaming import exact


@pytest.fixture
def rows():
    """Away from the origin."""
    return np.random.default_rng(0).standard_normal((3000, 60)) / np.sqrt(np.arange(1, 61)) + 5


@pytest.fixture(params=["exact", "sketch"])
def either_summary(request, monkeypatch):
    """Once as it is, and once with a memory rule under which 60 columns already get a sketch."""
    if request.param == "sketch":
        for name, value in ("_ALWAYS_EXACT_WIDTH", 32), ("_EXACT_SKETCHES", 3), ("_MIDDLING_WIDTH", 0):
            monkeypatch.setattr(exact, name, value)
        monkeypatch.setattr(exact, "_WIDEST_SCALED_AT_ONCE", 32)
