"""Symbols whose assumptions the provers see and sympy does not.

Sympy derives signs from a symbol's assumptions, at times wrongly, and rewrites by them. To sympy each symbol here is
any complex number, so it applies only the laws that hold for all of them.
"""

from typing import Any

import sympy


class Declared(sympy.Symbol):
    """A symbol whose range is that of `twin`, an ordinary symbol. `depth` tells nested indices apart."""

    __slots__ = ("depth", "twin")

    def __new__(cls, twin: Any, depth: int = 0) -> "Declared":
        symbol = sympy.Symbol.__xnew__(cls, twin.name, commutative=twin.is_commutative)
        symbol.twin, symbol.depth = twin, depth
        return symbol

    def __getnewargs_ex__(self) -> Any:
        return (self.twin, self.depth), {}

    def _hashable_content(self) -> Any:
        return self.name, self.depth, self.twin

    def sort_key(self, order: Any = None) -> Any:
        return self.twin.sort_key(order)


class Held(sympy.Symbol):
    """Stands for a term that sympy's algebra must not look into."""

    __slots__ = ("meaning",)

    def __new__(cls, meaning: Any) -> "Held":
        symbol = sympy.Symbol.__xnew__(cls, "held")
        symbol.meaning = meaning
        return symbol

    def _hashable_content(self) -> Any:
        return (self.meaning,)

    def sort_key(self, order: Any = None) -> Any:
        return self.meaning.sort_key(order)


class Invertible(sympy.MatrixSymbol):
    """A square matrix that has an inverse."""


def ordinary(unknown: Any) -> Any:
    """The sympy symbol that carries the assumptions of a `Declared` one; anything else as it is."""
    return unknown.twin if isinstance(unknown, Declared) else unknown


def is_ranged(index: Any) -> bool:
    """Whether an index has been given the range between its ends, in place of the one that was declared."""
    return isinstance(index, Declared) and index.depth != 0


def fresh(name: str, **assumptions: bool) -> Declared:
    """A symbol that is equal to no other."""
    return Declared(sympy.Dummy(name, **assumptions))
