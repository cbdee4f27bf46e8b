"""The integral comparisons for step sizes a/(β + t), for every β > 0 and every number of steps.

Each is an induction on n: it holds for the empty sum, and survives one more term. The argument of each function is
1 (or the paper's constant) in the true statement, and lets a control miss it narrowly.
"""

from collections.abc import Iterator
from typing import Any

import sympy

from claimkit import Case
from claimkit.symbolic import identity, inequality


def squares_below_inverse_offset(factor: Any = 1) -> Iterator[Case]:
    """Σ_{s ≤ n} 1/(β + s)² ≤ factor·(1/β − 1/(β + n)) ≤ factor/β."""
    beta, n = sympy.Symbol("beta", positive=True), sympy.Symbol("n", nonnegative=True)
    integral = factor * (1 / beta - 1 / (beta + n))
    yield identity(integral.subs(n, 0), 0, part="the empty sum")
    yield inequality(integral + 1 / (beta + n + 1) ** 2, integral.subs(n, n + 1), part="one more term")
    yield inequality(integral, factor / beta, part="the whole integral")


def sum_above_logarithm(factor: Any = 1) -> Iterator[Case]:
    """Σ_{s ≤ n} 1/(β + s) ≥ factor·log((β + n + 1)/(β + 1))."""
    beta, n = sympy.Symbol("beta", positive=True), sympy.Symbol("n", nonnegative=True)
    integral = factor * (sympy.log(beta + n + 1) - sympy.log(beta + 1))
    yield identity(integral.subs(n, 0), 0, part="the empty sum")
    yield _in_the_next_term(integral.subs(n, n + 1) - integral, 1 / (beta + n + 1), beta, beta + n + 1)


def logarithm_reaches_one(multiple: Any, least_offset: Any = 1) -> Iterator[Case]:
    """(β + n + 1)/(β + 1) ≥ e, so that its logarithm is at least 1, for n ≥ multiple·β and β ≥ least_offset."""
    beta, n = sympy.symbols("beta n", positive=True)
    yield inequality(sympy.E, (beta + n + 1) / (beta + 1), given=[n >= multiple * beta, beta >= least_offset])


def _in_the_next_term(left: Any, right: Any, beta: Any, place: Any) -> Case:
    """left ≤ right, written in x = 1/place, which is positive and on which alone both sides depend."""
    x = sympy.Symbol("x", positive=True)
    solution = 1 / x - (place - beta)
    left, right = (
        sympy.expand_log(side.subs(beta, solution).replace(sympy.log, lambda of: sympy.log(sympy.factor(of))))
        for side in (left, right)
    )
    return inequality(left, right, along=x, part="one more term")
