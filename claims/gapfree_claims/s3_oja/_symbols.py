"""Matrices of any size d, for the proofs of Section 3."""

from collections.abc import Iterator
from typing import Any

import sympy

from claimkit import Case
from claimkit.symbolic import identity


def dimension() -> Any:
    return sympy.Symbol("d", integer=True, positive=True)


def matrix(name: str, columns: Any = None) -> Any:
    return sympy.MatrixSymbol(name, dimension(), columns or dimension())


def symmetric(name: str) -> Any:
    """Every symmetric matrix has this form."""
    return matrix(name) + matrix(name).T


def oja_factor(step: Any, update: Any) -> Any:
    return sympy.Identity(dimension()) + step * update


def squared_norm(of: Any) -> Any:
    return sympy.Trace(of * of.T)


def population_is_diagonal() -> Iterator[Case]:
    """For Σ = UΛU⁻¹, if C·U = U·D then the next C has C·U = U·(I + ηΛ)·D. At the start both are U."""
    basis, spectrum, diagonal = sympy.symbols("U Lambda D", commutative=False)
    step = sympy.Symbol("eta", positive=True)
    after = sympy.expand((1 + step * basis * spectrum / basis) * basis * diagonal)
    yield identity(after, basis * (1 + step * spectrum) * diagonal, part="C in the eigenbasis of Σ")
