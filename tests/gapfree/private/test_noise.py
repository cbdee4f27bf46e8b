import os
import sys

import numpy as np
import pytest
from scipy import stats

from gapfree._private.noise import make_sampler


def test_default_noise_is_gaussian_at_the_stated_scale():
    noisy = make_sampler("default", 0)(np.full((400, 500), 7.0), 3.0)
    assert stats.kstest(noisy.ravel(), stats.norm(7, 3).cdf).pvalue > 1e-6


def test_opendp_noise_is_gaussian_at_the_stated_scale():
    noisy = make_sampler("opendp", None)(np.full((50, 60), 7.0), 3.0)
    assert noisy.shape == (50, 60)
    assert stats.kstest(noisy.ravel(), stats.norm(7, 3).cdf).pvalue > 1e-9


def test_last_bits_of_the_exact_answer_are_erased():
    first, second = (make_sampler("default", 0)(np.full(1000, value), 1.0) for value in (0.1, 0.1 + 1e-13))
    assert first.tobytes() == second.tobytes()


@pytest.mark.parametrize("byte", [b"\x00", b"\x01", b"\xfe", b"\xff"])
def test_unseeded_noise_is_a_finite_function_of_the_system_source(monkeypatch, byte):
    monkeypatch.setattr(os, "urandom", lambda size: byte * size)
    noisy = make_sampler("default", None)(np.zeros(2), 1.0)
    assert noisy[0] == noisy[1] and abs(noisy[0]) < 9.3


def test_opendp_refuses_a_seed_and_names_its_extra(monkeypatch):
    with pytest.raises(ValueError, match="cannot be seeded"):
        make_sampler("opendp", 0)
    monkeypatch.setitem(sys.modules, "opendp.prelude", None)
    with pytest.raises(ImportError, match=r"gapfree-pca\[opendp\]"):
        make_sampler("opendp", None)
