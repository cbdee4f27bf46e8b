"""The offline baseline on a finite law, from how often each atom was drawn."""

from gapfree import cpca_error, laws, offline_pca
from gapfree.typing import Array

ZETA = 0.3


def error_from_counts(law: laws.FiniteLaw, counts: Array, gamma: float) -> float:
    """One update for each atom, weighted by its count, has a multiple of the whole sample's mean."""
    return cpca_error(offline_pca(law.atoms * (counts / counts.sum())[:, None, None]), law.mean, gamma)
