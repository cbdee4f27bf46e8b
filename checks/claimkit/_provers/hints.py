"""Asking sympy for a closed form. What it answers is a guess, to be verified."""

from collections.abc import Callable
from typing import Any

import sympy

from claimkit._provers.normal_forms import of_modest_degree
from claimkit._provers.rewriting import tidied
from claimkit._provers.trees import BINDERS
from claimkit._provers.unknowns import Declared
from claimkit._provers.work import attempt


def guesses(routine: Callable[..., Any], *terms: Any) -> list[Any]:
    """What a sympy routine answers when it may see the symbols' assumptions; an entry for each case of its answer."""
    return attempt(_guesses, routine, sympy.Tuple(*map(tidied, terms))) or []


def _guesses(routine: Callable[..., Any], terms: Any) -> list[Any]:
    if not of_modest_degree(terms):
        return []
    symbols = sorted(terms.atoms(Declared), key=sympy.default_sort_key)
    shown = {each: sympy.Dummy(each.name, **each.twin.assumptions0) for each in symbols}
    answer = routine(*terms.xreplace(shown))
    if answer is None:
        return []
    if isinstance(answer, sympy.FiniteSet):
        cases = list(answer)
    else:
        answer = sympy.piecewise_fold(answer)
        cases = [piece for piece, _ in answer.args] if isinstance(answer, sympy.Piecewise) else [answer]
    hidden = {dummy: each for each, dummy in shown.items()}
    usable = (each for each in cases if isinstance(each, sympy.Expr) and each.free_symbols <= hidden.keys())
    return [each.xreplace(hidden) for each in usable if not each.has(*BINDERS, sympy.nan, sympy.zoo)]
