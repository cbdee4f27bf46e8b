"""Whether a term is zero or has a sign, by multiplying out and factoring. Each answer holds where it is defined."""

from functools import lru_cache
from typing import Any

import sympy

from claimkit._provers.normal_forms import canonical, of_modest_degree, plain
from claimkit._provers.signs import NEGATIVE, NONNEGATIVE, NONZERO, POSITIVE, REAL, Signs, signs, within
from claimkit._provers.sizes import is_small
from claimkit._provers.unknowns import ordinary
from claimkit._provers.work import attempt


@lru_cache(maxsize=4096)
def cancels(value: Any) -> bool:
    """Whether the term multiplies out to zero."""
    form = plain(value)
    return bool(attempt(_vanishes, form, metered=not is_small(form)) or attempt(_vanishes_canonically, value))


def _vanishes(form: Any) -> bool:
    """Whether it expands to zero, also over a common denominator: expanding exp(x·(1 − y)) makes a quotient."""
    if _divides(form) and _fraction(form)[0] == 0:
        return True
    expanded = sympy.expand(form)
    return bool(expanded == 0 or (expanded != form and _divides(expanded) and _fraction(expanded)[0] == 0))


def _vanishes_canonically(value: Any) -> bool:
    form = canonical(value)
    return form != plain(value) and _vanishes(form)


def _divides(value: Any) -> bool:
    return any(each.exp.could_extract_minus_sign() for each in value.atoms(sympy.Pow, sympy.exp))


@lru_cache(maxsize=64)
def _fraction(value: Any) -> tuple[Any, Any]:
    numerator, denominator = sympy.fraction(sympy.together(value))
    return sympy.expand(numerator), denominator


@lru_cache(maxsize=4096)
def is_zero(value: Any) -> bool:
    """As `cancels`, and also by the identities of the elementary functions and of gamma."""
    return cancels(value) or bool(attempt(_simplifies, value))


def _simplifies(value: Any) -> bool:
    form = canonical(value)
    if not of_modest_degree(sympy.expand(form)):
        return False
    if form.has(sympy.Function) or not form.is_number:
        # Without a function or a root, multiplying out has settled it.
        has_root = any(not each.exp.is_Integer for each in form.atoms(sympy.Pow))
        return (has_root or form.has(sympy.Function)) and bool(sympy.simplify(form, doit=False) == 0)
    return not form.has(sympy.NumberSymbol) and bool(sympy.minimal_polynomial(form).is_Symbol)


def nonnegative(value: Any) -> bool:
    return _shows(value, NONNEGATIVE)


def positive(value: Any) -> bool:
    return _shows(value, POSITIVE)


def nonzero(value: Any) -> bool:
    if value.is_Mul:
        return all(map(nonzero, value.args))
    if value is sympy.I or isinstance(value, sympy.exp) or (value.is_Pow and nonzero(value.base)):
        return True
    return (value.is_Symbol and ordinary(value).is_zero is False) or _shows(value, NONZERO)


def real(value: Any) -> bool:
    return _shows(value, REAL)


def sign(value: Any) -> int | None:
    """The one sign that the term takes, if algebra shows it."""
    return 1 if positive(value) else -1 if _shows(value, NEGATIVE) else 0 if cancels(value) else None


@lru_cache(maxsize=4096)
def _shows(value: Any, allowed: Signs) -> bool:
    if within(value, allowed):
        return True
    if value.is_Atom or not value.is_commutative:
        return False
    form = plain(value)
    return bool(
        attempt(_shows_multiplied_out, form, allowed, metered=not is_small(form))
        or attempt(lambda: canonical(value) != form and _shows_multiplied_out(canonical(value), allowed))
        or attempt(_shows_factored, form, allowed)
    )


def _shows_multiplied_out(form: Any, allowed: Signs) -> bool:
    if within(form, allowed) or within(sympy.expand(form), allowed):
        return True
    numerator, denominator = _fraction(form)
    return within(numerator / denominator, allowed) or within(numerator / sympy.expand(denominator), allowed)


def _shows_factored(form: Any, allowed: Signs) -> bool:
    numerator, denominator = _fraction(form)
    if not (of_modest_degree(numerator) and of_modest_degree(denominator)):
        return False
    found = _by_roots(sympy.factor(numerator) / sympy.factor(denominator))
    return found is not None and found <= allowed


def _by_roots(product: Any) -> Signs | None:
    """The signs of a product, where a factor may be a polynomial in one real symbol with no root in its range."""
    found = POSITIVE
    for factor in sympy.Mul.make_args(product):
        base, exponent = factor.as_base_exp()
        own, fixed = signs(factor), _keeps_sign(base) if exponent.is_Rational else 0
        if fixed > 0 or (fixed and exponent.is_Integer):
            own = frozenset({fixed ** (exponent.p % 2)})
        if own is None:
            return None
        found = frozenset(a * b for a in found for b in own)
    return found


def _keeps_sign(value: Any) -> int:
    """The sign of such a polynomial, and otherwise 0."""
    if not value.is_Add or len(value.free_symbols) != 1:
        return 0
    (symbol,) = value.free_symbols
    polynomial = value.as_poly(symbol) if within(symbol, REAL) and of_modest_degree(value) else None
    if polynomial is None or not (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
        return 0
    roots = polynomial.count_roots(0 if within(symbol, NONNEGATIVE) else None)
    return 0 if roots else int(sympy.sign(polynomial.eval(0)))
