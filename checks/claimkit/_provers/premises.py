"""What follows from some hypotheses: the side conditions of a closed form."""

from dataclasses import dataclass
from typing import Any

import sympy

from claimkit._provers import algebra
from claimkit._provers.domain import undefined
from claimkit._provers.hypotheses import doubt_on_domain, settle
from claimkit._provers.smt import search


@dataclass(frozen=True)
class Premises:
    given: tuple[Any, ...]

    def assuming(self, *conditions: Any) -> "Premises":
        return Premises((*self.given, *conditions))

    def defined(self, node: Any) -> bool:
        return not undefined(node) or self.real(node)

    def real(self, node: Any) -> bool:
        return not doubt_on_domain(node, self.given)

    def positive(self, value: Any) -> bool:
        return self.real(value) and (algebra.positive(value) or self._shows(sympy.Gt, value))

    def nonnegative(self, value: Any) -> bool:
        return self.real(value) and (algebra.nonnegative(value) or self._shows(sympy.Ge, value))

    def nonnegative_by_any_route(self, value: Any) -> bool:
        conclusion = sympy.Ge(value, 0, evaluate=False)
        return self.real(value) and not settle(self.given, conclusion, lambda _: None)[2]

    def zero(self, value: Any) -> bool:
        """Whether the value is zero. It must already be known to be defined."""
        return algebra.is_zero(value) or (self.real(value) and self._shows(sympy.Eq, value))

    def sign(self, value: Any) -> int | None:
        if (found := algebra.sign(value)) is not None:
            return found
        return 1 if self.positive(value) else -1 if self.positive(-value) else None

    def _shows(self, relation: Any, value: Any) -> bool:
        return search(self.given, failing=relation(value, 0, evaluate=False), brief=True).impossible
