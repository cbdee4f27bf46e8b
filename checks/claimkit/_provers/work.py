"""A limit on work that does not depend on the clock: it counts the calls of Python functions."""

import inspect
import math
import sys
import threading
from collections.abc import Callable
from types import FrameType
from typing import Any, TypeVar

import mpmath

WHOLE_PROOF = 30_000_000
CALCULUS = 15_000_000
ONE_ATTEMPT = 1_500_000  # for a routine of sympy's that a proof can do without

_INTERRUPTIBLE = ("sympy.", "mpmath.", "claimkit._provers.")
_KEEPING_STATE = ("sympy.core.parameters", "sympy.core.cache", __name__)

Result = TypeVar("Result")


class OutOfWork(Exception):
    """The limit was reached."""


class _Stop(BaseException):
    """Ends the work. It is no Exception, so a library's `except Exception` does not catch it."""


def _power_cost(base: Any = None, exponent: Any = None, *_: Any) -> int:
    if not (getattr(base, "is_Rational", False) and getattr(exponent, "is_Rational", False)):
        return 0
    return int((max(abs(base.p), base.q).bit_length() - 1) * abs(exponent.p) // exponent.q) * 4


def _expansion_cost(terms: int, power: int, *_: Any) -> int:
    return math.comb(terms + power - 1, power) * (10 + power) if terms else 0


# Sympy's functions that can run for hours without calling another. They are charged before they start.
_COSTS: dict[str, Callable[..., int]] = {
    "_eval_power": _power_cost,
    "multinomial_coefficients": _expansion_cost,
}


class _Meters(threading.local):
    def __init__(self) -> None:
        self.running: list[Callable[[int], int]] = []  # each takes a charge, and returns what is left


_meters = _Meters()


def limited(units: int, function: Callable[..., Result], *arguments: Any) -> Result:
    """Call the function, and raise OutOfWork after `units` calls. They count against an enclosing limit too."""
    running = _meters.running
    left = granted = min(units, running[-1](0)) if running else units

    def charge(cost: int) -> int:
        nonlocal left
        left -= cost
        return left

    def count(frame: FrameType, event: str, _: Any) -> None:
        nonlocal left
        if event == "call":
            left -= 1
            code = frame.f_code
            if code.co_name in _COSTS:
                left -= _COSTS[code.co_name](*map(frame.f_locals.get, code.co_varnames[: code.co_argcount]))
            if left < 0 and _can_stop(frame):
                raise _Stop

    # Tracing is the cheaper hook, but a debugger or a coverage tool may hold it.
    held = sys.gettrace() is not None and getattr(sys.gettrace(), "__module__", "") != __name__
    previous: Any
    previous, install = (sys.getprofile(), sys.setprofile) if held else (sys.gettrace(), sys.settrace)
    precision = mpmath.mp.prec
    running.append(charge)
    try:
        install(count)
        return function(*arguments)
    except _Stop:
        if granted < units:
            raise  # it is the enclosing limit that was reached
        raise OutOfWork from None
    finally:
        install(previous)
        running.pop()
        mpmath.mp.prec = precision
        if running:
            running[-1](granted - max(left, 0))


def attempt(function: Callable[..., Result], *arguments: Any, metered: bool = True) -> Result | None:
    """The result, or None if the function fails or needs too much work."""
    try:
        return limited(ONE_ATTEMPT, function, *arguments) if metered else function(*arguments)
    except Exception:
        return None


def _can_stop(frame: FrameType) -> bool:
    """Whether it is safe to raise here: not while a generator closes, which drops it, nor during an import."""
    module = frame.f_globals.get("__name__", "")
    if not module.startswith(_INTERRUPTIBLE) or module in _KEEPING_STATE:
        return False
    if frame.f_code.co_flags & inspect.CO_GENERATOR:
        return False
    caller: FrameType | None = frame
    while caller is not None and caller.f_code is not limited.__code__:
        if caller.f_code.co_name == "<module>":
            return False
        caller = caller.f_back
    return True
