"""Distributions of updates whose mean Σ and variance V are known exactly, to try the algorithms on.

docs/terms.md defines an update, a law and Model 1.
"""

from gapfree.laws.base import Law
from gapfree.laws.continuous import GaussianNoise, HeavyTailedNoise, RankOne
from gapfree.laws.finite import FiniteLaw, one_sided_noise, signed_noise
from gapfree.laws.lower_bound import lower_bound_laws
from gapfree.laws.moments import second_moments
from gapfree.laws.spectra import random_covariance, tied_spectrum

__all__ = [
    "FiniteLaw",
    "GaussianNoise",
    "HeavyTailedNoise",
    "Law",
    "RankOne",
    "lower_bound_laws",
    "one_sided_noise",
    "random_covariance",
    "second_moments",
    "signed_noise",
    "tied_spectrum",
]
