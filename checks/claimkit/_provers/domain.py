"""Signs of sympy expressions, and whether one is defined, or real, wherever its symbols' assumptions hold.

Sympy simplifies as if no denominator were zero, so this is asked of each side as it was given.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.matrices.expressions.matexpr import MatrixElement

_DEGREE_LIMIT = 200
_ENTIRE = (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.erf, sympy.erfc, sympy.sinc)
_EVERYWHERE = (
    *_ENTIRE,
    sympy.Abs,
    sympy.sign,
    sympy.floor,
    sympy.ceiling,
    sympy.re,
    sympy.im,
    sympy.conjugate,
    sympy.KroneckerDelta,
)
_ON_REALS = (sympy.Max, sympy.Min, sympy.atan, sympy.tanh, sympy.asinh, sympy.Heaviside)
_REAL_ON_REALS = (
    sympy.Add,
    sympy.Mul,
    sympy.Pow,
    sympy.floor,
    sympy.ceiling,
    sympy.Mod,
    *_ENTIRE,
    *_ON_REALS,
)
_FORMAL = (sympy.Add, sympy.Mul, sympy.Transpose, sympy.Adjoint, sympy.Trace, sympy.Determinant, AppliedUndef)
_UNKNOWNS = (sympy.Indexed, sympy.MatrixSymbol, sympy.Identity, sympy.ZeroMatrix)
_DIVISORS = {sympy.tan: sympy.cos, sympy.sec: sympy.cos, sympy.cot: sympy.sin, sympy.csc: sympy.sin}


def nonnegative(value: Any) -> bool:
    """For a value that is known to be defined."""
    for form in _forms(value):
        if form.is_extended_nonnegative:
            return True
    return all(map(_nonnegative_factor, sympy.Mul.make_args(form)))


def _nonnegative_factor(factor: Any) -> bool:
    base, exponent = factor.as_base_exp()
    return bool(factor.is_extended_nonnegative or (exponent.is_real and _keeps_sign(base) > 0))


def positive(value: Any) -> bool:
    value = _without_atan(value)
    return any(form.is_positive for form in _forms(value)) or _keeps_sign(value) > 0


def _nonzero(value: Any) -> bool:
    if value.is_Mul:
        return all(map(_nonzero, value.args))
    if value.is_Pow and _nonzero(value.base):
        return True
    value = _without_atan(value)
    return any(form.is_zero is False for form in _forms(value)) or _keeps_sign(value) != 0


def _without_atan(value: Any) -> Any:
    """Sympy calls the arctangent of any rational number irrational, and so not zero. Only its sign is kept."""
    signs = ("real", "nonnegative", "nonpositive")
    return value.xreplace(
        {
            node: sympy.Dummy(**{sign: True for sign in signs if getattr(node.args[0], f"is_{sign}")})
            for node in value.atoms(sympy.atan)
            if node.args[0].is_rational and node.args[0].is_zero is None
        }
    )


def _forms(value: Any) -> Iterator[Any]:
    """Ways to write it that may show its sign, cheapest first."""
    yield value
    if value.is_commutative:
        yield sympy.expand(value)
        numerator, denominator = map(sympy.expand, sympy.fraction(sympy.together(value)))
        yield numerator / denominator
        if of_modest_degree(numerator) and of_modest_degree(denominator):
            yield sympy.factor(value)


def of_modest_degree(expanded: Any) -> bool:
    """Sympy takes exp(1000x) as a polynomial of degree 1000 in exp(x), and factoring that may never end."""
    exponents = (power.exp.as_coeff_Mul(rational=True)[0] for power in expanded.atoms(sympy.exp, sympy.Pow))
    return all(abs(exponent.p) <= _DEGREE_LIMIT for exponent in exponents)


def _keeps_sign(value: Any) -> int:
    """The sign of a polynomial in one real symbol that has no root in the domain, and otherwise 0."""
    if len(value.free_symbols) != 1:
        return 0
    (symbol,) = value.free_symbols
    polynomial = value.as_poly(symbol) if symbol.is_Symbol and symbol.is_real else None
    if polynomial is None or not (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
        return 0
    roots = polynomial.count_roots(0 if symbol.is_nonnegative else None)
    return 0 if roots else int(sympy.sign(polynomial.eval(0)))


@lru_cache(maxsize=4096)
def undefined(node: Any) -> str:
    """Why it may have no finite value somewhere in the domain; empty if it has one everywhere."""
    if node.is_Symbol:
        infinite = node.is_finite is False or (node.is_extended_real and not node.is_real)
        return f"{node} may be infinite" if infinite else ""
    if node.is_Atom:
        return "" if node.is_finite else f"{node} is not finite"
    if isinstance(node, (*_UNKNOWNS, MatrixElement)):
        return ""
    if isinstance(node, sympy.Piecewise):
        return _undefined_piece(node)
    if isinstance(node, sympy.Sum | sympy.Product | sympy.Integral):
        return _undefined_term(node)
    if isinstance(node, sympy.Derivative) and isinstance(node.expr, AppliedUndef):
        smooth = all(each.is_polynomial() or isinstance(each, AppliedUndef) for each in node.expr.args)
        return undefined(node.expr) if smooth else f"{node} may not exist"
    if not all(isinstance(each, sympy.Expr) for each in node.args):
        return f"{node} is not known to be finite"
    return next(filter(None, map(undefined, node.args)), "") or _singular(node)


def _singular(node: Any) -> str:
    """The same of a node whose arguments are defined."""
    if not node.is_commutative and not _is_algebraic(node):
        return f"{node} is no sum, product or whole power, which is all that is known of matrices"
    if isinstance(node, _FORMAL + _EVERYWHERE):
        return ""
    if node.is_Pow or isinstance(node, sympy.MatPow):
        base, exponent = node.args
        # 0**0 is 1 as an empty product, and has no value as a limit.
        if (exponent.is_integer and nonnegative(exponent)) or (not exponent.is_Number and positive(exponent)):
            return ""
        return (
            ""
            if exponent.is_positive or (node.is_Pow and _nonzero(base))
            else f"{base} may be zero in {node}"
        )
    if isinstance(node, sympy.log | sympy.Mod) or node.func in _DIVISORS:
        divisor = _DIVISORS[node.func](*node.args) if node.func in _DIVISORS else node.args[-1]
        return "" if _nonzero(divisor) else f"{divisor} may be zero in {node}"
    if isinstance(node, sympy.arg | sympy.DiracDelta):  # which sympy calls finite at zero too
        return "" if _nonzero(node.args[0]) else f"{node.args[0]} may be zero in {node}"
    if isinstance(node, _ON_REALS):
        return next(filter(None, map(not_real, node.args)), "")
    if isinstance(node, sympy.gamma | sympy.loggamma | sympy.factorial | sympy.binomial):
        argument = node.args[0] + int(isinstance(node, sympy.factorial | sympy.binomial))
        whole = isinstance(node, sympy.binomial) and node.args[1].is_integer
        return "" if whole or positive(argument) else f"{node} may have a pole"
    if isinstance(node, sympy.beta | sympy.polygamma):  # which sympy calls real at their poles too
        arguments = node.args if isinstance(node, sympy.beta) else node.args[1:]
        if not node.is_number:
            return "" if all(map(positive, arguments)) else f"{node} may have a pole"
    if isinstance(node, sympy.LambertW) and len(node.args) == 2 and not _nonzero(node.args[0]):
        return f"{node.args[0]} may be zero in {node}"
    known = isinstance(node, sympy.asin | sympy.acos | sympy.acosh) or node.is_finite
    exact = all(each.is_Rational for each in node.args) and node.evalf().is_finite
    return "" if known or exact else f"{node} is not known to be finite"


def _is_algebraic(node: Any) -> bool:
    """Sympy expands sin(A + B) and takes √(A²) for A, as if they were numbers. It takes care with exp."""
    if node.is_Pow or isinstance(node, sympy.MatPow):
        return bool(node.exp.is_integer)
    return isinstance(node, (*_FORMAL, sympy.exp, sympy.conjugate)) or not node.is_Function


def _undefined_piece(node: Any) -> str:
    if node.args[-1].cond != sympy.true:
        return f"{node} has no last piece with the condition True"
    relations = node.atoms(Relational)
    compared = [side for relation in relations for side in relation.args]
    ordered = [side for relation in relations if hasattr(relation, "lts") for side in relation.args]
    doubts = chain(map(undefined, [*compared, *(piece for piece, _ in node.args)]), map(not_real, ordered))
    return next(filter(None, doubts), "")


def _undefined_term(node: Any) -> str:
    """A closed form can hide a pole inside the range, so the term is examined even where there is one."""
    improper = any(len(limit) != 3 or any(map(undefined, limit[1:])) for limit in node.limits)
    term = node.function
    for index, *ends in node.limits:
        if len(ends) == 2:
            if doubt := next(filter(None, (undefined(end) for end in ends if not end.is_infinite)), ""):
                return doubt
            whole = not isinstance(node, sympy.Integral)
            term = term.subs(index, _anywhere(str(index), *ends, whole=whole, improper=improper))
    if (doubt := undefined(term)) or not improper:
        return doubt
    closed = node.doit()
    return f"{node} may diverge" if closed.has(node.func) else undefined(closed)


def _anywhere(name: str, low: Any, high: Any, *, whole: bool, improper: bool) -> Any:
    """A term whose values cover the range. An improper integral leaves out its ends, for its closed form to judge."""
    kind = {"integer": True} if whole else {"real": True}
    step = sympy.Dummy(name, **kind, **{"positive" if improper and not whole else "nonnegative": True})
    if low == -sympy.oo:
        return sympy.Dummy(name, **kind) if high == sympy.oo else high - step
    if high == sympy.oo or (
        not (low.is_infinite or high.is_infinite) and nonnegative(high - low + int(whole))
    ):
        return low + step
    return sympy.Dummy(name, complex=True)


@lru_cache(maxsize=4096)
def not_real(node: Any) -> str:
    """Why a value that is defined may not be real; empty if it is real everywhere."""
    if node.is_Atom:
        return "" if node.is_real else f"{node} is not {'declared ' * node.is_Symbol}real"
    if isinstance(node, sympy.Piecewise):
        return next(filter(None, (not_real(piece) for piece, _ in node.args)), "")
    if isinstance(node, sympy.log) or (node.is_Pow and not node.exp.is_integer):
        base = node.args[0]
        reason = next(filter(None, map(not_real, node.args)), "")
        return reason or ("" if nonnegative(base) or positive(base) else f"{base} may be negative in {node}")
    if isinstance(node, _REAL_ON_REALS):
        reason = next(filter(None, map(not_real, node.args)), "")
        return "" if reason and node.is_Add and sympy.expand(node).is_real else reason
    return "" if node.is_extended_real else f"{node} is not known to be real"


def complex_part(node: Any) -> str:
    """Why a part of a real value may not be real, as √x is not in |1 + √x| for x < 0; empty if all are."""
    if isinstance(node, sympy.Piecewise):
        parts = [side for relation in node.atoms(Relational) for side in relation.args]
        parts += [piece for piece, _ in node.args]
    else:
        parts = node.args if isinstance(node, sympy.Add | sympy.Mul | sympy.Pow | sympy.Function) else []
    return next(filter(None, (not_real(each) or complex_part(each) for each in parts)), "")
