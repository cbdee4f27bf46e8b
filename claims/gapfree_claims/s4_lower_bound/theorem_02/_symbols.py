"""The objects of Theorem 2's proof, from their definitions, for all parameters."""

from collections.abc import Sequence
from typing import Any

import sympy

from gapfree_claims._support.exact import rationals
from gapfree_claims.s4_lower_bound.theorem_02 import claim

THEOREM_2 = rationals(claim)
SIGNS = (-1, 1)  # 2i − 1


class Means:
    """Σ₀ and Σ₁, for any γ and α. If `in_range`, γ takes just the theorem's values, and α those of (0, π) through the
    tangent of its half; every entry is then a rational function of positive symbols."""

    def __init__(self, *, in_range: bool = True) -> None:
        self.top, tangent, slack, gamma, alpha = sympy.symbols(
            "lambda tangent slack gamma alpha", positive=True
        )
        if in_range:
            self.gamma = 1 / (1 / THEOREM_2.gamma_limit + slack)
            self.cos, self.sin = (1 - tangent**2) / (1 + tangent**2), 2 * tangent / (1 + tangent**2)
        else:
            self.gamma, self.cos, self.sin = gamma, sympy.cos(alpha), sympy.sin(alpha)
        self.low = (1 - THEOREM_2.gap_factor * self.gamma) * self.top
        self.beta = THEOREM_2.gap_factor * self.gamma * self.top * self.sin * self.cos
        self.diagonal = [
            self.top * self.cos**2 + self.low * self.sin**2,
            self.top * self.sin**2 + self.low * self.cos**2,
        ]

    def basis(self, sign: int) -> Any:
        """The columns uᵢ and vᵢ."""
        return sympy.Matrix([[self.cos, -sign * self.sin], [sign * self.sin, self.cos]])

    def mean(self, sign: int) -> Any:
        u, v = (self.basis(sign)[:, column] for column in (0, 1))
        return self.top * u * u.T + self.low * v * v.T


class Laws:
    """Both cases' laws as pairs of a chance and an atom, for any d₁, d₂, β, V and q above zero. `size` is R."""

    def __init__(self) -> None:
        self.d1, self.d2, self.beta, self.variance, self.q = sympy.symbols("d1 d2 beta V q", positive=True)
        self.s, self.t = self.d1 + self.d2, sympy.sqrt(self.variance + self.beta**2)
        self.size, self.eta = self.s / self.q, self.beta / (2 * sympy.sqrt(self.d1 * self.d2))
        self.w, self.z = (
            sympy.Matrix([sympy.sqrt(self.d1), sign * sympy.sqrt(self.d2)]) / sympy.sqrt(self.s)
            for sign in (1, -1)
        )

    def shifted(self, amount: Any) -> Any:
        """D + amount·H."""
        return sympy.Matrix([[self.d1, amount], [amount, self.d2]])

    def case_1(self, sign: int) -> list[tuple[Any, Any]]:
        return [
            ((1 + sigma * sign * self.beta / self.t) / 2, self.shifted(sigma * self.t)) for sigma in SIGNS
        ]

    def case_2(self, sign: int) -> list[tuple[Any, Any]]:
        return [
            (self.q * (sympy.S.Half + sign * self.eta), self.size * self.w * self.w.T),
            (self.q * (sympy.S.Half - sign * self.eta), self.size * self.z * self.z.T),
            (1 - self.q, sympy.zeros(2)),
        ]


def moment(law: Sequence[tuple[Any, Any]], power: int, about: Any = None) -> Any:
    centre = sympy.zeros(2) if about is None else about
    return sum((chance * (atom - centre) ** power for chance, atom in law), sympy.zeros(2))


def divergence(first: Sequence[tuple[Any, Any]], second: Sequence[tuple[Any, Any]], values: Any) -> Any:
    """KL between two laws with the same atoms, after `values` are put in."""
    chances = [(p.subs(values), q.subs(values)) for (p, _), (q, _) in zip(first, second, strict=True)]
    return sum(sympy.cancel(p) * sympy.log(sympy.cancel(p / q)) for p, q in chances)
