"""For running the algorithms many times: fast trials, exact shortcuts, and the algorithms' own parts.

A trial or shortcut has the same distribution as the plain algorithm, but its own random stream, which may change
between releases. The parts are the very code that the plain algorithms run. The first trial in a process loads numba.
"""

from gapfree._linalg import eigenvalues, to_mpmath
from gapfree.algorithms.aggregation import aggregate
from gapfree.algorithms.analyze_gauss import analyze_gauss_matrix, analyze_gauss_on_moment
from gapfree.algorithms.inputs import starting_point
from gapfree.algorithms.private import Query, query_on_rows, sketch_oja_on_query
from gapfree.algorithms.private_selection import selection_log_probabilities
from gapfree.simulation.eigenspaces import eigenspace_masses
from gapfree.simulation.lanczos import noisy_top_eigenvector
from gapfree.simulation.oja_trials import finite_trials, gaussian_trials
from gapfree.simulation.private_trials import private_trial
from gapfree.simulation.sketch_trials import run_products, sketch_trial
from gapfree.simulation.wishart import covariance_query, sample_covariance

__all__ = [
    "Query",
    "aggregate",
    "analyze_gauss_matrix",
    "analyze_gauss_on_moment",
    "covariance_query",
    "eigenspace_masses",
    "eigenvalues",
    "finite_trials",
    "gaussian_trials",
    "noisy_top_eigenvector",
    "private_trial",
    "query_on_rows",
    "run_products",
    "sample_covariance",
    "selection_log_probabilities",
    "sketch_oja_on_query",
    "sketch_trial",
    "starting_point",
    "to_mpmath",
]
