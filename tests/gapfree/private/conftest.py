import numpy as np
import pytest

from gapfree import PrivatePCA


@pytest.fixture(scope="session")
def spectrum():
    return np.array([1, 0.5, 0.2, 0.1, 0.1])


@pytest.fixture(scope="session")
def X(spectrum):
    rows = np.random.default_rng(0).standard_normal((12_000, len(spectrum))) * np.sqrt(spectrum)
    rows.flags.writeable = False
    return rows


@pytest.fixture
def fit():
    def seeded(rows, *arguments, random_state=1, **parameters):
        return PrivatePCA(*arguments, random_state=random_state, **parameters).fit(rows)

    return seeded
