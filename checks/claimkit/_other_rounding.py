"""Making the processor, mpmath and the elementary functions round another way for a while."""

import ctypes
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

import mpmath
import numpy as np

DIRECTIONS = (math.inf, -math.inf)

# <fenv.h> has other values on each processor: the two directions, and the flag of an inexact result.
_X86, _ARM, _WINDOWS = (0x800, 0x400, 0x20), (0x400000, 0x800000, 0x10), (0x200, 0x100, 0x1)
# Most implementations of these ignore the processor's direction.
_ELEMENTARY = {
    module: [
        "exp",
        "expm1",
        "log",
        "log1p",
        *(kind + name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh") for kind in ("", inverse)),
    ]
    for module, inverse in ((math, "a"), (np, "arc"))
}


def can_direct() -> bool:
    return _environment() is not None


@contextmanager
def rounding_toward(direction: float, *, digits: int, namespace: dict[str, Any]) -> Iterator[None]:
    """mpmath has at least `digits`, whatever the code asks for. `namespace` may hold imported functions."""
    from unittest import mock

    library, modes = _environment() or (None, ())
    context, setting = type(mpmath.mp), mpmath.mp._prec_rounding  # mpmath 1.3 has no public switch
    usual = context.dps
    at_least = property(usual.fget, lambda self, asked: usual.fset(self, max(asked, digits)))
    with ExitStack() as stack:
        stack.enter_context(mpmath.workdps(digits))
        stack.enter_context(mock.patch.object(context, "dps", at_least))
        nudged = _nudged_functions(direction)
        for names in (vars(math), vars(np), namespace):
            originals = {name: value for name, value in names.items() if id(value) in nudged}
            stack.callback(names.update, originals)
            names.update({name: nudged[id(value)] for name, value in originals.items()})
        stack.callback(setting.__setitem__, 1, setting[1])
        setting[1] = "c" if direction > 0 else "f"
        if library:
            stack.callback(library.fesetround, 0)
            library.fesetround(modes[DIRECTIONS.index(direction)])
        yield


def watched(compute: Callable[[], Any]) -> tuple[Any, bool]:
    """What `compute` returns, and whether the processor rounded a result meanwhile."""
    if (environment := _environment()) is None:
        return compute(), True
    library, (*_, inexact) = environment
    library.feclearexcept(inexact)
    result = compute()
    return result, bool(library.fetestexcept(inexact))


class _Nudged:
    """A function whose results move by one place in the last digit, except where they are exact."""

    def __init__(self, function: Any, direction: float) -> None:
        self._function, self._direction = function, direction

    def __getattr__(self, name: str) -> Any:
        return getattr(self._function, name)

    def __call__(self, argument: Any, *more: Any, **options: Any) -> Any:
        result = self._function(argument, *more, **options)
        if isinstance(result, np.ndarray) and result.dtype.kind == "f" and not (more or options):
            inexact = np.isfinite(result) & (result != 0) & (np.asarray(argument) != 0)
            return np.nextafter(result, self._direction, out=result, where=inexact)
        if isinstance(result, float | np.floating) and argument and result and math.isfinite(result):
            step = math.nextafter if type(result) is float else np.nextafter
            return step(result, type(result)(self._direction))
        return result


def _nudged_functions(direction: float) -> dict[int, _Nudged]:
    """By the identity of the original."""
    functions = [getattr(module, name) for module, names in _ELEMENTARY.items() for name in names]
    return {id(function): _Nudged(function, direction) for function in functions}


@cache
def _environment() -> tuple[Any, tuple[int, int, int]] | None:
    """The C library, and the constants that are seen to work here."""
    try:
        library = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
        set_mode = library.fesetround
    except (OSError, AttributeError):
        return None
    one, tiny = float("1"), float("1e-30")  # not literals, which the compiler would add up
    for constants in (_X86, _ARM, _WINDOWS):
        set_mode(constants[0])
        up = one + tiny > one
        set_mode(constants[1])
        down = one - tiny < one and -one - tiny < -one
        set_mode(0)
        if up and down:
            return library, constants
    return None
