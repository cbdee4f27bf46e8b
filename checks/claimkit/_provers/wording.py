"""What a prover received, as plain text that is the same in every process."""

import inspect
import re
import textwrap
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.str import StrPrinter

from claimkit._inputs import read_input
from claimkit._provers.sizes import is_small
from claimkit._provers.unknowns import Invertible, ordinary
from claimkit._provers.work import attempt

_RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}
_SIGNS = {"positive": "> 0", "negative": "< 0", "zero": "= 0", "nonnegative": "≥ 0", "nonpositive": "≤ 0"}
_SIGNS["nonzero"] = "≠ 0"
# Each comes before the kinds that it implies.
_KINDS = ("prime", "composite", "even", "odd", "integer", "rational", "irrational", "real", "imaginary")


class _Printer(StrPrinter):
    def _print_Dummy(self, symbol: Any) -> str:
        return re.sub(r"^Dummy_\d+$", "_", symbol.name)  # the number counts the process's earlier dummies

    def _print_Relational(self, relation: Any) -> str:
        return f"{self._print(relation.lhs)} {_RELATIONS[relation.rel_op]} {self._print(relation.rhs)}"

    def _print_And(self, condition: Any) -> str:
        return " and ".join(map(self._clause, condition.args))

    def _print_Or(self, condition: Any) -> str:
        return " or ".join(map(self._clause, condition.args))

    def _print_Implies(self, condition: Any) -> str:
        return " ⇒ ".join(map(self._clause, condition.args))

    def _print_Not(self, condition: Any) -> str:
        return f"not ({self._print(condition.args[0])})"

    def _print_MatrixBase(self, matrix: Any) -> str:
        return self._print(matrix.tolist())

    def _clause(self, condition: Any) -> str:
        text = self._print(condition)
        return text if condition.is_Relational or condition.is_Atom else f"({text})"


def text(expression: Any) -> str:
    """An expression, a matrix or a condition, in full."""
    return _printed(_Printer().doprint, sympy.sympify(expression, strict=True))


def abridged(expression: Any) -> str:
    """As sympy prints it, up to 200 characters."""
    whole = expression if isinstance(expression, str) else _printed(str, expression)
    return whole if len(whole) <= 200 else whole[:200] + "…"


def _printed(printer: Callable[[Any], str], expression: Any) -> str:
    """Sympy evaluates constants to order the terms, and Python refuses to print very long integers."""
    small = attempt(lambda: is_small(sympy.Tuple(expression)), metered=False)
    return attempt(printer, expression, metered=not small) or "(too long to print)"


def declarations(expressions: Iterable[Any]) -> list[str]:
    """The declared range of each free symbol and each unknown function."""
    whole = sympy.Tuple(*expressions)
    whole += sympy.Tuple(*(each.shape for each in whole.atoms(sympy.MatrixSymbol)))
    lines = {_declaration(text(symbol), ordinary(symbol)) for symbol in whole.free_symbols}
    lines |= {_declaration(f"{call.name}(·)", call) for call in whole.atoms(AppliedUndef)}
    return sorted(lines)


def _declaration(name: str, unknown: Any) -> str:
    if isinstance(unknown, sympy.MatrixSymbol):
        kind = "an invertible matrix" if isinstance(unknown, Invertible) else "a matrix"
        return f"{name} is {kind} of size {text(unknown.rows)} × {text(unknown.cols)}"
    if not unknown.is_commutative:
        return f"{name} is a square matrix"
    kind = next((each for each in _KINDS if getattr(unknown, f"is_{each}")), "complex")
    sign = next((shown for each, shown in _SIGNS.items() if getattr(unknown, f"is_{each}")), "")
    kind = "an integer" if kind == "integer" else kind
    if not sign:
        return f"{name} is {kind}"
    return f"{name} {sign}" if kind == "real" else f"{name} {sign} is {kind}"


def source(function: Callable[..., Any]) -> str:
    """A function as it was written, or its name where its file cannot be read."""
    while isinstance(function, partial):
        function = function.func
    try:
        read_input(Path(inspect.getfile(inspect.unwrap(function))))
        return textwrap.dedent(inspect.getsource(function)).strip()
    except (OSError, TypeError):
        return getattr(function, "__qualname__", type(function).__qualname__)
