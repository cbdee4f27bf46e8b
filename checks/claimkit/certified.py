"""Evidence that holds on a whole box, by interval arithmetic and subdivision.

The intervals are Arb's balls, a midpoint with a radius, from python-flint. docs/provers.md has the rules.
"""

import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, reduce
from itertools import product
from typing import Any

import flint
import mpmath
from flint import arb

from claimkit._cases import Case, ratio_of
from claimkit._provers.tracing import described, exact_doubt
from claimkit._provers.values import midpoint
from claimkit._provers.watch import ball, enclosed, outcomes, readings, runs, watching
from claimkit._terms import DIGITS, GUARD_DIGITS, Evidence, Verdict

__all__ = ["certify"]

_BOX_LIMIT = 200_000
_RUN_LIMIT = 1_000_000  # of the function, on all its paths, and of its integrands
_BOXES_AFTER_DOUBT = 1_000  # to look for a violation, once some box cannot be proved
_BOXES_BEFORE_EXACT = 100  # before a symbolic proof is tried, if the sides nearly meet
_NEARLY = 2**-24  # the relative gap at which they do
_FAR = 2**40  # where balls stop looking for a violation in an infinite range
_POINTS_KEPT = 64
_OFF_CENTRE = Fraction(5, 16)

End = tuple[Fraction, Fraction]
Box = dict[str, tuple[Fraction, Fraction]]
Pair = tuple[arb, arb]


def certify(sides: Callable[..., tuple[Any, Any]], /, **region: tuple[Any, Any]) -> Case:
    """Prove left ≤ right at every point of a box, or find a point where it fails.

    Args:
        sides: takes a `flint.arb` ball for each variable, by name, and returns `(left, right)`. It may branch on
            comparisons, but where the sides meet or a range is infinite it must be one formula with exact constants.
            Reading a ball as one number, as `math.exp` does, raises a TypeError.
        region: each variable's closed range, as `(low, high)`. Write an end such as one third as a `Fraction`.

    Returns:
        The case. If it is refuted, its `instance` holds the point; if inconclusive, its `reason` says what to try.

    Example:
        >>> from fractions import Fraction
        >>> from claimkit.certified import certify
        >>> print(certify(lambda t: (t * (-t).exp(), Fraction(37, 100)), t=(0, 10)).verdict)
        supported
        >>> case = certify(lambda t: (10 * t * (-t).exp(), 3), t=(0, 10))
        >>> print(case.verdict, case.instance["t"])
        refuted 1.25
    """
    ranges = {name: _ends(name, given) for name, given in region.items()}
    infinite = {(name, side) for name, ends in ranges.items() for side in (0, 1) if ends[side] is None}
    ends = {name: _cut_short(*each) for name, each in ranges.items()}
    with flint.ctx.workdps(max(mpmath.mp.dps, DIGITS + GUARD_DIGITS)), watching():
        case = _Proof(sides, ends, infinite).run()
        conclusion, trivial = described(sides, list(region))
    box = tuple(f"{low} ≤ {name} ≤ {high}" for name, (low, high) in region.items())
    return replace(case, given=box, conclusion=conclusion, trivial=trivial)


def _ends(name: str, given: Any) -> tuple[End | None, End | None]:
    """Each end of a range as an interval, since a float such as 0.1 is rounded; None for an infinite end."""
    try:
        low, high = given
        first, last = _end(low, -math.inf), _end(high, math.inf)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(
            f"the range of {name} must be two numbers, the lower one first; got {given!r}"
        ) from None
    if first and last and sum(first) > sum(last):
        raise ValueError(f"the range of {name} runs backwards: {given!r}")
    return first, last


def _end(value: Any, infinity: float) -> End | None:
    if isinstance(value, arb):
        raise TypeError
    if value == infinity:
        return None
    if isinstance(value, float | mpmath.mpf) and not mpmath.isfinite(value):
        raise ValueError
    return readings(value)


def _cut_short(low: End | None, high: End | None) -> list[End]:
    """The ends, with a far finite one in place of an infinite one."""
    far = _FAR * (1 + abs((low or high or [Fraction(0)])[0]))
    return [low or (-far, -far), high or (far, far)]


@dataclass
class _Proof:
    """One call of `certify`: boxes are halved until each is proved, a point violates, or a limit is reached."""

    sides: Callable[..., tuple[Any, Any]]
    ends: dict[str, list[End]]
    infinite: set[tuple[str, int]]
    boxes: int = 0
    seen: list[tuple[dict[str, Fraction], Pair]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.whole: Box = {name: (low[0], high[1]) for name, (low, high) in self.ends.items()}

    def run(self) -> Case:
        pending, limit = deque([self.whole]), _BOXES_AFTER_DOUBT if self.infinite else _BOX_LIMIT
        meeting, last_run = False, runs() + _RUN_LIMIT
        tightest: tuple[tuple[float, arb], Box] | None = None
        doubt: tuple[Box, str] | None = None
        while pending and self.boxes < limit and runs() < last_run:
            box = pending.popleft()
            self.boxes += 1
            enclosure = self._evaluate(box)
            proved = enclosure is not None and all(left <= right for left, right in enclosure)
            for point in self._points(box, proved):
                values = enclosure if point == box else self._evaluate(point)
                if values is None:
                    doubt = doubt or (point, _UNDEFINED)
                    continue
                if enclosure is not None:
                    _require_inside(_hull(values), _hull(enclosure))
                if all(left > right for left, right in values):
                    return self._case(Verdict.REFUTED, point)
                left, right = _hull(values)
                meeting = meeting or not right - left > (abs(left) + abs(right)) * _NEARLY
                if len(self.seen) < _POINTS_KEPT and all(low == high for low, high in point.values()):
                    self.seen.append(({name: at for name, (at, _) in point.items()}, (left, right)))
                closeness = (ratio_of(float(left), float(right)) or -1.0, (left - right).mid())
                if tightest is None or closeness > tightest[0]:
                    tightest = (closeness, point)
            if not proved:
                halves = self._halves(box)
                pending.extend(halves)
                if not halves:
                    doubt = doubt or (self._point(box), _UNDEFINED if enclosure is None else _TOUCHING)
            if doubt:
                limit = min(limit, self.boxes + _BOXES_AFTER_DOUBT)
            if meeting and not doubt and self.boxes >= _BOXES_BEFORE_EXACT and not self._exact_doubt:
                break
        if tightest and not (doubt or pending or self.infinite):
            return self._case(Verdict.SUPPORTED, tightest[1])
        if tightest and self.whole and not self._exact_doubt:
            return replace(
                self._case(Verdict.SUPPORTED, tightest[1]), method="an exact argument on its formula"
            )
        if not doubt:
            unsettled = self._point(pending[0] if pending else self.whole)
            doubt = unsettled, _UNBOUNDED if self.infinite else _EXHAUSTED
        case = self._case(Verdict.INCONCLUSIVE, *doubt)
        return replace(case, reason=f"{case.reason} ({self._exact_doubt})") if self.whole else case

    @cached_property
    def _exact_doubt(self) -> str:
        ranges = {
            name: (None if (name, 0) in self.infinite else low, None if (name, 1) in self.infinite else high)
            for name, (low, high) in self.whole.items()
        }
        return exact_doubt(self.sides, ranges, self.seen)

    def _evaluate(self, box: Box) -> list[Pair] | None:
        """Both sides on each path through the function, or None unless all of them are finite."""
        results = outcomes(self.sides, {name: ball(*ends) for name, ends in box.items()})
        pairs = [_pair(result) for result in results or []]
        return pairs if pairs and all(side.is_finite() for pair in pairs for side in pair) else None

    def _points(self, box: Box, proved: bool) -> list[Box]:
        """Where to look for a violation: the centre, and the region's corners, where a bound is often tightest."""
        points = [self._point(box)]
        if self.boxes == 1 and box:
            points += [dict(zip(box, corner, strict=True)) for corner in product(*self.ends.values())]
        if proved and box:
            points.append(self._point(box, _OFF_CENTRE))  # exposes a function that reads only midpoints
        return points

    def _point(self, box: Box, share: Fraction = Fraction(1, 2)) -> Box:
        """A point of the box, as a box of width zero.

        A point within rounding of a float end may lie outside the range, so it is widened to that end's whole interval.
        """
        point = {}
        for name, (low, high) in box.items():
            at = low + share * (high - low)
            point[name] = next((end for end in self.ends[name] if end[0] <= at <= end[1]), (at, at))
        return point

    def _halves(self, box: Box) -> list[Box]:
        """Split across the variable that has been split least, until the precision cannot tell the halves apart."""
        shares = {
            name: (high - low) / (self.whole[name][1] - self.whole[name][0])
            for name, (low, high) in box.items()
            if high > low and not any(end[0] <= low and high <= end[1] for end in self.ends[name])
        }
        if not shares or max(shares.values()) * 4**flint.ctx.prec < 1:
            return []
        widest = max(shares, key=shares.__getitem__)
        low, high = box[widest]
        if len(shares) == 1 and (high - low) * 2**flint.ctx.prec < abs(high):
            return []
        return [{**box, widest: (low, (low + high) / 2)}, {**box, widest: ((low + high) / 2, high)}]

    def _case(self, verdict: Verdict, point: Box, reason: str = "") -> Case:
        values = self._evaluate(point)
        left, right = _hull(values) if values else (arb.nan(), arb.nan())
        if values and verdict is Verdict.REFUTED:
            left, right = values[0]
        ranges = ", ".join(
            ("-inf" if (name, 0) in self.infinite else f"{_shown(low):g}")
            + f" ≤ {name} ≤ "
            + ("inf" if (name, 1) in self.infinite else f"{_shown(high):g}")
            for name, (low, high) in self.ends.items()
        )
        at = {name: _shown(ends) for name, ends in point.items()}
        place = " at " + ", ".join(f"{name} = {value:.6g}" for name, value in at.items()) if at else ""
        return Case(
            verdict=verdict,
            evidence=Evidence.CERTIFIED,
            method=f"ball arithmetic, {self.boxes} {'box' if self.boxes == 1 else 'boxes'}",
            left=left.str(15, radius=False),
            relation="≤",
            right=right.str(15, radius=False),
            instance={**({"region": ranges} if ranges else {}), **at},
            ratio=ratio_of(float(left), float(right)) if values else None,
            sides=(midpoint(left), midpoint(right)) if values else None,
            reason=reason.format(place=place, boxes=self.boxes),
        )


_UNDEFINED = (
    "a side is undefined or infinite{place}, or a loop there does not end; keep the range clear of that point, "
    "and cover its neighbourhood with `inequality`"
)
_TOUCHING = (
    "the sides cannot be told apart{place}; write floats as fractions, and where the sides meet use `inequality` "
    "or `identity`"
)
_UNBOUNDED = "balls cannot cover an infinite range; end it, or use `inequality`"
_EXHAUSTED = (
    "{boxes:,} boxes did not settle it{place}; if the sides meet there use `inequality`, and otherwise "
    "split the range or write each variable fewer times"
)


def _pair(result: Any) -> Pair:
    try:
        left, right = result
    except (TypeError, ValueError):
        raise TypeError(f"the function must return both sides, as (left, right); got {result!r}") from None
    return _side(left), _side(right)


def _side(value: Any) -> arb:
    if isinstance(value, float):
        raise TypeError(
            f"the side {value} is a float, which carries no error bound; compute with the arb arguments, "
            'and write a constant as Fraction(1, 10) or arb("0.1")'
        )
    try:
        return arb(enclosed(value))
    except TypeError:
        raise TypeError(f"a side must be an arb, an integer or a Fraction; got {value!r}") from None


def _hull(pairs: list[Pair]) -> Pair:
    lefts, rights = zip(*pairs, strict=True)
    return reduce(arb.union, lefts), reduce(arb.union, rights)


def _require_inside(values: Pair, enclosure: Pair) -> None:
    """Refuse a function whose value at a point escapes its value on the box, whatever the cause."""
    if not all(value.overlaps(side) for value, side in zip(values, enclosure, strict=True)):
        raise TypeError(
            "the function's value at a point lies outside its value on a box around that point; it must depend "
            "on its arguments alone, and compute with whole balls"
        )


def _shown(ends: tuple[Fraction, Fraction]) -> float:
    return float(ball(*((ends[0] + ends[1]) / 2,) * 2))
