"""Running the function given to `certify` on balls, so that its result encloses its value at every point in them.

Flint's operations hand back plain balls, so no subclass or wrapper can follow a value through them. While the
function runs, the methods of flint's own ball types are replaced instead, which reaches every ball however it was
made. A method that reads a ball as a single number is refused. Where a comparison could go either way, the function is
run once for each answer; each such run is a path.
"""

import ctypes
import operator
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, reduce
from numbers import Number, Rational
from typing import Any

import flint
import mpmath
from flint import acb, arb

_PATH_LIMIT = 64  # for one box; past it, halving the box is cheaper
_GUESS_LIMIT = 24  # on one path, which ends a loop on an undecided condition

_TYPES = (
    arb,
    acb,
    flint.arb_mat,
    flint.acb_mat,
    flint.arb_poly,
    flint.acb_poly,
    flint.arb_series,
    flint.acb_series,
)
_COMPLEX_TYPES = (acb, flint.acb_mat, flint.acb_poly, flint.acb_series)
_ORDERS = {"__lt__": "<", "__le__": "<=", "__eq__": "=", "__ne__": "<>", "__ge__": ">=", "__gt__": ">"}
_ARITHMETIC = {f"__{side}{name}__" for side in ("", "r") for name in ("add", "sub", "mul", "truediv", "pow")}
_METHODS = "use the ball's own methods, such as x.exp(), x.log() and x.sqrt()"
_WHOLE = "compute with the whole ball, and compare with <, <= or =="
# What an author would have written, and what to write instead, for each method that drops the enclosure.
_REFUSED = {
    name: advice
    for names, advice in {
        "__float__ __complex__": f"float(), math.* or a numpy array of floats; {_METHODS}",
        "_mpf_ _mpc_": f"mpmath; {_METHODS}, and write constants as arb or Fraction",
        "__int__ __round__ __trunc__ __floor__ __ceil__": "int() or rounding; write x.floor() or x.ceil()",
        "__str__ __repr__ __format__ str repr": "its text; print outside the function",
        "__hash__": "its hash, as a set, a dict or a cache takes it; use a list, and no cache",
        "__bool__ __eq__ __ne__": "a test of a complex ball, matrix or polynomial; compare real entries",
        "__contains__ contains contains_integer contains_interior overlaps intersection chop is_exact is_zero "
        "is_integer mid rad complex_rad lower upper abs_lower abs_upper bits man_exp mid_rad_10exp fmpq fmpz "
        "unique_fmpz unique_fmpz_poly rel_accuracy_bits rel_one_accuracy_bits": f".{{name}}(); {_WHOLE}",
    }.items()
    for name in names.split()
}
_HARMLESS_IF_EXACT = {"mid", "lower", "upper", "abs_lower", "abs_upper", "fmpq", "fmpz", "unique_fmpz"}
_ABSENT = object()
_INTEGRAND_RUNS = 5_000  # for one integral, with those inside it
# Methods of a complex ball that are analytic wherever they are finite, and those that can be told to check.
_MEROMORPHIC = set(
    "__init__ neg exp expm1 exp_pi_i sin cos tan cot sec csc sinc sin_cos sin_pi cos_pi tan_pi sinh cosh tanh coth "  # noqa: SIM905
    "sech csch sinh_cosh erf erfc erfi gamma rgamma digamma airy_ai airy_bi si shi".split()
)
_CHECKING = {
    "sqrt",
    "rsqrt",
    "log",
    "pow",
    "real_abs",
    "real_sgn",
    "real_heaviside",
    "real_floor",
    "real_ceil",
}
_CHECKING |= {"real_max", "real_min", "real_sqrt"}
_PARTS = ("real", "imag", "__abs__")


class _Abandoned(BaseException):
    """Raised to leave a path from which nothing can be proved."""


@dataclass
class _Path:
    """One run of the function. What went wrong is kept here, where no `except` of the author's can lose it."""

    planned: list[bool]
    guesses: list[bool] = field(default_factory=list)
    orders: dict[tuple[Any, Any], set[str]] = field(default_factory=dict)
    compared: list[Any] = field(default_factory=list)  # kept alive, because their ids are keys
    refusal: TypeError | None = None
    abandoned: bool = False
    analytic: bool = False  # whether it runs an integrand, whose value must be analytic in its argument

    def abandon(self) -> _Abandoned:
        self.abandoned = True
        return _Abandoned()

    def refuse(self, advice: str) -> TypeError:
        self.refusal = self.refusal or TypeError(f"certify would lose a ball's error bound through {advice}")
        return self.refusal

    def guess(self) -> bool:
        made = len(self.guesses)
        if made == _GUESS_LIMIT:
            raise self.abandon()
        self.guesses.append(made < len(self.planned) and self.planned[made])
        return self.guesses[-1]


_path: _Path | None = None  # None while flint or the harness is at work
_runs = 0
_lock = threading.RLock()


@contextmanager
def watching() -> Iterator[None]:
    """Replace the methods of flint's ball types inside this block, as `outcomes` needs."""
    with _lock:
        before = [(kind, name, vars(kind).get(name, _ABSENT)) for kind, name, _ in _replacements()]
        try:
            for kind, name, replacement in _replacements():
                setattr(kind, name, replacement)
            yield
        finally:
            for kind, name, original in before:
                if original is not _ABSENT:
                    setattr(kind, name, original)
                elif name in vars(kind):
                    delattr(kind, name)


@contextmanager
def unwatched() -> Iterator[None]:
    """Let our own code use balls freely, in the middle of the author's function."""
    global _path
    path, _path = _path, None
    try:
        yield
    finally:
        _path = path


def outcomes(
    function: Callable[..., Any], arguments: dict[str, arb], *, analytic: bool = False
) -> list[Any] | None:
    """What `function` returns on each path that a point of the balls may take; None if one was not finished."""
    global _path, _runs
    if _path is not None:
        raise _path.refuse("a call of certify inside its own function; yield the two cases one by one")
    results: list[Any] = []
    plans: list[list[bool]] = [[]]
    while plans:
        path = _path = _Path(plans.pop(), analytic=analytic)
        _runs += 1
        try:
            results.append(function(**arguments))
        except _Abandoned:
            pass
        except Exception:
            if not (path.guesses or path.abandoned or path.refusal):
                raise
            path.abandoned = True  # perhaps no point takes this path
        finally:
            _path = None
        if path.refusal:
            raise path.refusal
        plans += [[*path.guesses[:at], True] for at in range(len(path.planned), len(path.guesses))]
        if path.abandoned or len(results) + len(plans) > _PATH_LIMIT:
            return None
    return results


def runs() -> int:
    """How often authors' functions and their integrands have been run so far."""
    return _runs


def readings(number: Any) -> tuple[Fraction, Fraction]:
    """The least and the most that a finite number may stand for: 0.5 is exact, but 0.1 and math.pi are rounded."""
    if isinstance(number, float) or hasattr(number, "_mpf_"):
        bits = 53 if isinstance(number, float) else min(53, mpmath.mp.prec)
        raw = mpmath.libmp.from_float(number) if isinstance(number, float) else number._mpf_
        value = Fraction(*map(int, mpmath.libmp.to_rational(raw)))
        short = bits == 53 and Fraction(mpmath.libmp.to_str(raw, 12)) == value
        slack = 0 if short else abs(value) / 2 ** (bits - 3)
        return value - slack, value + slack
    return (Fraction(number),) * 2


def ball(low: Fraction, high: Fraction) -> arb:
    ends = [arb(flint.fmpq(int(end.numerator), int(end.denominator))) for end in {low, high}]
    return ends[0].union(ends[1]) if len(ends) == 2 else ends[0]


def enclosed(value: Any) -> Any:
    """A ball for a fraction, which flint does not take, and for a float, which it would take as exact."""
    if isinstance(value, (*_TYPES, int)):
        return value
    if isinstance(value, Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
        return exact.numerator if exact.denominator == 1 else ball(exact, exact)
    if (isinstance(value, float) or hasattr(value, "_mpf_")) and mpmath.isfinite(value):
        low, high = readings(value)
        return value if low == high and isinstance(value, float) else ball(low, high)
    return value


@cache
def _replacements() -> list[tuple[type, str, Any]]:
    found: list[tuple[type, str, Any]] = [(Fraction, "__pow__", _exact_base(Fraction.__pow__))]
    for kind in _TYPES:
        _make_mutable(kind)
        for name in {*dir(kind), "__bool__", "__int__", "__round__"} & _REFUSED.keys() | set(vars(kind)):
            original = getattr(kind, name, None)
            if kind is arb and name in _ORDERS:
                found.append((kind, name, _hook(original, name, _compare)))
            elif kind is arb and name in ("__bool__", "is_zero"):
                found.append((kind, name, _hook(original, name, _test_zero)))
            elif name in ("_mpf_", "_mpc_"):
                found.append((kind, name, property(_hook(vars(kind)[name].__get__, name, _refuse))))
            elif kind is acb and name == "integral":
                found.append((kind, name, staticmethod(_hook(original, name, _integrate))))
            elif kind is acb and name in _PARTS:
                hook = _hook(original if callable(original) else vars(kind)[name].__get__, name, _take_part)
                found.append((kind, name, hook if callable(original) else property(hook)))
            elif name in _REFUSED:
                found.append((kind, name, _hook(original, name, _refuse)))
            elif name in ("is_finite", "is_nan"):
                found.append((kind, name, _hook(original, name, _test_finite)))
            elif _is_operation(kind, name):
                found.append((kind, name, _hook(original, name, _operate)))
    return found


def _exact_base(original: Callable[..., Any]) -> Callable[..., Any]:
    """Python may round a fraction to a float before it raises it to a ball, so that (1 + 10⁻²⁰)ˣ is exactly 1."""
    return lambda base, exponent, *modulus: (
        original(base, exponent, *modulus) if isinstance(exponent, Number) else NotImplemented
    )


def _is_operation(kind: type, name: str) -> bool:
    member = vars(kind)[name]
    wanted = name in _ARITHMETIC or not name.startswith("_") or (name == "__init__" and kind in (arb, acb))
    return wanted and callable(getattr(kind, name)) and not isinstance(member, staticmethod | classmethod)


def _make_mutable(kind: type) -> None:
    """Some builds of python-flint mark their types immutable, by a flag that only ctypes can clear."""
    immutable = 1 << 8
    if kind.__flags__ & immutable:
        words = (
            ctypes.c_ulong.from_address(id(kind) + at)
            for at in range(0, type.__sizeof__(kind), ctypes.sizeof(ctypes.c_void_p))
        )
        next(word for word in words if word.value == kind.__flags__).value &= ~immutable


def _hook(original: Any, name: str, handle: Callable[..., Any]) -> Callable[..., Any]:
    def method(*arguments: Any, **options: Any) -> Any:
        global _path
        path = _path
        if path is None:
            # Flint defines no __bool__, so outside the author's function every ball is true.
            return original(*arguments, **options) if original else name == "__bool__" or NotImplemented
        _path = None
        try:
            return handle(path, original, name, *arguments, **options)
        finally:
            _path = path

    return method


def _refuse(path: _Path, original: Any, name: str, value: Any, *arguments: Any, **options: Any) -> Any:
    if name in _HARMLESS_IF_EXACT and isinstance(value, arb) and value.is_exact():
        return original(value, *arguments, **options)
    raise path.refuse(_REFUSED[name].format(name=name))


def _compare(path: _Path, original: Any, name: str, left: arb, given: Any) -> Any:
    right = enclosed(given)
    if original(left, right) is NotImplemented:
        return NotImplemented
    right = arb(right)
    if any(side.is_nan() or not side.rad().is_finite() for side in (left, right)):
        raise path.abandon()
    excluded = {"<": left >= right, "=": left != right, ">": left <= right}
    possible = {"="} if left is given else {order for order, out in excluded.items() if not out}
    # The same two values are in the same order each time that a path compares them.
    path.compared += [left, given]
    key = (id(left), (type(given), given) if isinstance(given, float | Rational) else id(given))
    possible, wanted = path.orders.setdefault(key, possible), set(_ORDERS[name])
    answer = possible <= wanted or (bool(possible & wanted) and path.guess())
    path.orders[key] = possible & wanted if answer else possible - wanted
    return answer


def _test_zero(path: _Path, original: Any, name: str, value: arb) -> bool:
    return bool(_compare(path, operator.eq, "__eq__" if name == "is_zero" else "__ne__", value, 0))


def _test_finite(path: _Path, original: Any, name: str, value: Any) -> Any:
    if not value.is_finite():
        raise path.abandon()  # it may well be finite at every point
    return original(value)


def _operate(path: _Path, original: Any, name: str, value: Any, *arguments: Any, **options: Any) -> Any:
    if "approx" in [each for each in (*arguments, *options.values()) if isinstance(each, str)]:
        raise path.refuse('algorithm="approx"; leave the algorithm to flint')
    operands = [enclosed(each) for each in arguments]
    if path.analytic and any(isinstance(each, _COMPLEX_TYPES) for each in (value, *operands)):
        if isinstance(value, acb) and name in _CHECKING:
            return original(value, *operands[: int(name in ("pow", "real_max", "real_min"))], analytic=True)
        if not _is_analytic(name, value, operands):
            raise path.abandon()
    try:
        result = original(value, *operands, **{key: enclosed(each) for key, each in options.items()})
    except (ZeroDivisionError, ValueError):
        # A matrix of wide balls may look singular, which says nothing of the matrices in it.
        path.abandoned = path.abandoned or not isinstance(value, arb | acb)
        raise
    if isinstance(result, arb | acb):
        if result.is_finite():
            # NaN ** 0 and NaN.sgn() are finite, and would hide that a side is undefined.
            if any(isinstance(each, arb | acb) and _undefined(each) for each in (value, *operands)):
                raise path.abandon()
        elif name == "__pow__" and isinstance(result, arb) and type(operands[0]) is int and operands[0] > 0:
            # Flint gives NaN for a whole power of a ball around zero.
            largest = value.abs_upper() ** operands[0]
            return largest.union(-largest if operands[0] % 2 else arb(0)) if value.is_finite() else result
    return result


def _is_analytic(name: str, value: Any, operands: list[Any]) -> bool:
    """Whether the operation is known to be analytic on these balls, if its result is finite."""
    if name in ("__pow__", "__rpow__"):
        base, exponent = (value, operands[0]) if name == "__pow__" else (operands[0], value)
        return type(exponent) is int or (isinstance(base, int | float | arb | acb) and acb(base).real > 0)
    if name in _ARITHMETIC:
        return True
    if not isinstance(value, acb):
        return False
    if name in ("atan", "asinh"):
        return bool(abs(value.imag) < 1 or not value.real.contains(0))
    return name in _MEROMORPHIC or (name == "log1p" and value.real > -1)


def _take_part(path: _Path, original: Any, name: str, value: acb, *_: Any) -> arb:
    if path.analytic:
        raise path.abandon()
    return original(value)


def _integrate(path: _Path, original: Any, name: str, func: Any, *arguments: Any, **options: Any) -> acb:
    """Arb trusts an integrand to say where it is not analytic. Here its operations say so, whatever it does."""
    if path.analytic:
        raise path.abandon()
    if len(arguments) > 2 or "params" in options:
        raise path.refuse("options of acb.integral that are not named; pass them as keywords, without params")
    last_run = _runs + _INTEGRAND_RUNS

    def integrand(at: acb, analytic: bool) -> acb:
        if _runs > last_run:
            return acb("nan")
        values = outcomes(lambda: func(at, analytic), {}, analytic=bool(analytic))
        if not values or (analytic and len(values) > 1):
            return acb("nan")
        return reduce(acb.union, (acb(enclosed(each)) for each in values))

    # Arb goes on a little past its own limit, and must still get finite values then.
    options["eval_limit"] = min(options.get("eval_limit") or _INTEGRAND_RUNS, _INTEGRAND_RUNS // 2)
    options.setdefault("use_heap", True)  # so that the work is spread over the whole range
    ends = {key: enclosed(each) for key, each in options.items() if key in ("a", "b")}
    try:
        return original(integrand, *map(enclosed, arguments), **options | ends)
    except TypeError as error:
        path.refusal = path.refusal or error
        raise


def _undefined(value: arb | acb) -> bool:
    return not value.is_finite() and bool(value.real.is_nan() or value.imag.is_nan())
