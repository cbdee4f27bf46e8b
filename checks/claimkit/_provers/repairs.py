"""Four rules by which sympy rewrites an expression wrongly as it is built, where no prover can see it happen.

Each is narrowed for the whole process, so that sympy leaves the expression as it was written.
"""

from functools import cache
from typing import Any

import sympy
from sympy.core import exprtools

from claimkit._provers.unknowns import Declared


@cache
def repair_sympy() -> None:
    bound, binomial_sign = exprtools._monotonic_sign, sympy.binomial._prop_handler["nonnegative"]
    remainder, matrix_power = sympy.Mod.eval, sympy.MatPow.doit

    def bound_of_no_quotient(value: Any) -> Any:
        """Sympy takes 1/(nm) to be least at n = m = 1."""
        return None if len(value.free_symbols) > 1 and not value.is_polynomial() else bound(value)

    def sign_of_binomial(node: Any) -> bool | None:
        """Sympy calls C(n, 3) negative unless it knows that n ≥ 0."""
        return binomial_sign(node) or None

    def plain_remainder(_: Any, value: Any, modulus: Any) -> Any:
        """Sympy takes Mod(j, −3j) for j, and drops a sign or repeats a factor in a remainder of a remainder."""
        turns, period = value / sympy.pi, modulus / sympy.pi
        if turns.is_Rational and period.is_Rational and period:  # solving for an angle needs these
            return turns % period * sympy.pi
        plain = modulus.is_Number and not value.has(sympy.Mod, Declared)
        return remainder(value, modulus) if plain else None

    def whole_matrix_power(node: Any, **hints: Any) -> Any:
        """Sympy takes √(A²) for A."""
        roots = (each for each in node.atoms(sympy.MatPow) if not each.exp.is_integer)
        return node if any(each.has(sympy.MatrixSymbol) for each in roots) else matrix_power(node, **hints)

    exprtools._monotonic_sign = bound_of_no_quotient
    sympy.binomial._prop_handler["nonnegative"] = sign_of_binomial
    sympy.Mod.eval = classmethod(plain_remainder)
    sympy.MatPow.doit = whole_matrix_power
    sympy.core.cache.clear_cache()
