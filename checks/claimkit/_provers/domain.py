"""Whether an expression is defined, or real, wherever its symbols are in their declared ranges.

Algebra works as if no denominator were zero, so this is asked of each side as it was given.
"""

from functools import lru_cache
from itertools import chain
from typing import Any

import sympy
from sympy.core.function import Application, AppliedUndef
from sympy.core.relational import Relational
from sympy.matrices.expressions.matexpr import MatrixElement

from claimkit._provers.algebra import nonnegative, nonzero, positive, real
from claimkit._provers.signs import REAL, whole, within
from claimkit._provers.trees import BINDERS, INFINITIES, is_definite, outermost, substituted
from claimkit._provers.unknowns import Invertible, fresh, is_ranged, ordinary
from claimkit._provers.values import NoValue, Values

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
_WITH_POLES: tuple[Any, ...] = (sympy.gamma, sympy.loggamma, sympy.polygamma, sympy.beta, sympy.harmonic)
_WITH_POLES += (sympy.factorial, sympy.binomial, sympy.RisingFactorial, sympy.FallingFactorial)
_UNKNOWNS = (sympy.MatrixSymbol, sympy.Identity, sympy.ZeroMatrix)
_DIVISORS = {sympy.tan: sympy.cos, sympy.sec: sympy.cos, sympy.cot: sympy.sin, sympy.csc: sympy.sin}


@lru_cache(maxsize=4096)
def undefined(node: Any) -> str:
    """Why it may have no finite value somewhere in the domain; empty if it has one everywhere."""
    if node.is_Symbol:
        declared = ordinary(node)
        infinite = declared.is_finite is False or (declared.is_extended_real and not declared.is_real)
        return f"{node} may be infinite" if infinite else ""
    if node.is_Atom or isinstance(node, sympy.CRootOf):
        return "" if not node.is_Atom or node.is_finite else f"{node} is not finite"
    if isinstance(node, sympy.Indexed):
        return next(filter(None, map(undefined, node.indices)), "")
    if isinstance(node, MatrixElement):
        return undefined(node.parent)
    if isinstance(node, _UNKNOWNS):
        return ""
    if isinstance(node, sympy.MatrixBase):
        return next(filter(None, map(undefined, node)), "")
    if isinstance(node, sympy.Piecewise):
        return _undefined_piece(node)
    if isinstance(node, BINDERS):
        return _undefined_term(node)
    if isinstance(node, sympy.Derivative) and isinstance(node.expr, AppliedUndef):
        smooth = all(each.is_polynomial() or isinstance(each, AppliedUndef) for each in node.expr.args)
        return undefined(node.expr) if smooth else f"{node} may not exist"
    if not all(isinstance(each, sympy.Expr) for each in node.args):
        return f"{node} is not known to be finite"
    return next(filter(None, map(undefined, node.args)), "") or _singular(node)


def _singular(node: Any) -> str:
    """As `undefined`, for a node whose arguments are known to be defined."""
    if not node.is_commutative and not _is_algebraic(node):
        return f"{node} is no sum, product or whole power, which is all that is known of matrices"
    if isinstance(node, _FORMAL + _EVERYWHERE):
        return ""
    if node.is_Pow or isinstance(node, sympy.MatPow):
        base, exponent = node.base, node.exp
        # 0**0 is 1 as an empty product, and has no value as a limit.
        if nonnegative(exponent) if whole(exponent) else positive(exponent):
            return ""
        if not base.is_commutative:
            return "" if invertible(base) else f"{base} is not declared invertible"
        return "" if nonzero(base) else f"{base} may be zero in {node}"
    if isinstance(node, sympy.Mod) and (doubt := not_real(node.args[0]) or not_real(node.args[1])):
        return doubt
    if isinstance(node, sympy.Mod) or (node.func in (sympy.log, *_DIVISORS) and len(node.args) == 1):
        divisor = _DIVISORS[node.func](*node.args) if node.func in _DIVISORS else node.args[-1]
        return "" if nonzero(divisor) else f"{divisor} may be zero in {node}"
    if isinstance(node, sympy.arg | sympy.DiracDelta):
        return "" if nonzero(node.args[0]) else f"{node.args[0]} may be zero in {node}"
    if isinstance(node, _ON_REALS):
        return next(filter(None, map(not_real, node.args)), "")
    if isinstance(node, _WITH_POLES):
        return "" if _clear_of_poles(node) or _has_value(node) else f"{node} may have a pole"
    known = isinstance(node, sympy.asin | sympy.acos | sympy.acosh) or _has_value(node)
    return "" if known else f"{node} is not known to be finite"


def invertible(matrix: Any) -> bool:
    """Whether it is made of declared invertible matrices by products, powers and transposes."""
    if matrix.is_commutative:
        return nonzero(matrix)
    if isinstance(matrix, sympy.MatPow | sympy.Transpose):
        return invertible(matrix.args[0])
    if isinstance(matrix, sympy.MatMul):
        return all(map(invertible, matrix.args))
    return isinstance(matrix, Invertible | sympy.Identity)


def _clear_of_poles(node: Any) -> bool:
    first, last = node.args[0], node.args[-1]
    match node:
        case sympy.binomial():
            return whole(last) or positive(first + 1)
        case sympy.factorial() | sympy.harmonic():
            return positive(first + 1)
        case sympy.RisingFactorial() | sympy.FallingFactorial():
            return whole(last) and nonnegative(last)
        case sympy.polygamma():
            return positive(last)
    return all(map(positive, node.args))


def _has_value(node: Any) -> bool:
    """Whether it is a constant that has been computed."""
    try:
        return bool(node.is_number and Values({})(node).is_finite())
    except NoValue:
        return False


def _is_algebraic(node: Any) -> bool:
    """Whether sympy treats it rightly for matrices. It expands sin(A + B) and √(A²) as for numbers, but not exp."""
    if node.is_Pow or isinstance(node, sympy.MatPow):
        return whole(node.exp)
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
    """Why a sum or an integral may have no value. Only a finite range with a term defined throughout is safe."""
    if not node.function.is_commutative:
        return f"{node} has terms that do not commute"
    if not is_definite(node):
        return f"{node} has no range"
    term, index, low, high = outermost(node)
    if low in INFINITIES or high in INFINITIES:
        return f"{node} may diverge, and no closed form of it was verified"
    if doubt := undefined(low) or undefined(high) or not_real(low) or not_real(high):
        return doubt
    discrete = not isinstance(node, sympy.Integral)
    if discrete and not (whole(low) and whole(high)):
        return f"the ends of {node} are not declared integers"
    forwards = nonnegative(high - low + int(discrete))
    step = fresh(index.name, nonnegative=True, **{"integer" if discrete else "real": True})
    anywhere = index if is_ranged(index) else fresh(index.name, real=True)
    indices = [anywhere, low + step, high - step] if forwards else [anywhere]
    doubts = [undefined(substituted(term, {index: each})) for each in indices]
    if all(doubts):
        return doubts[0]
    divides = (
        isinstance(node, sympy.Product) and not forwards and not nonzero(substituted(term, {index: anywhere}))
    )
    return f"{node} may run backwards, and so divide by zero" if divides else ""


@lru_cache(maxsize=4096)
def not_real(node: Any) -> str:
    """Why a value that is defined may not be real; empty if it is real everywhere."""
    if within(node, REAL):
        return ""
    if node.is_Atom:
        return f"{node} is not {'declared ' * node.is_Symbol}real"
    if isinstance(node, sympy.Piecewise):
        return next(filter(None, (not_real(piece) for piece, _ in node.args)), "")
    if isinstance(node, sympy.log) or (node.is_Pow and not whole(node.exp)):
        bases = node.args[: 1 if node.is_Pow else None]
        reason = next(filter(None, map(not_real, node.args)), "")
        return reason or ("" if all(map(nonnegative, bases)) else f"{bases[0]} may be negative in {node}")
    if isinstance(node, _REAL_ON_REALS):
        reason = next(filter(None, map(not_real, node.args)), "")
        return "" if reason and (node.is_Add or node.is_Mul) and real(node) else reason
    return f"{node} is not known to be real"


def complex_part(node: Any) -> str:
    """Why a part of a real value may not be real, as √x is not in |1 + √x| for x < 0; empty if all are."""
    if isinstance(node, sympy.Piecewise):
        parts = [side for relation in node.atoms(Relational) for side in relation.args]
        parts += [piece for piece, _ in node.args]
    else:
        parts = node.args if isinstance(node, sympy.Add | sympy.Mul | sympy.Pow | Application) else []
    return next(filter(None, (not_real(each) or complex_part(each) for each in parts)), "")
