"""Evidence that holds on a whole box, through Arb's ball arithmetic with subdivision."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import Any

import flint
import mpmath
from flint import arb

from claimkit._cases import Case, ratio_of
from claimkit._provers.values import midpoint
from claimkit._provers.watch import ball, enclosed, outcomes, readings, watching
from claimkit._terms import DIGITS, GUARD_DIGITS, Evidence, Verdict

__all__ = ["certify"]

_BOX_LIMIT = 200_000
_BOXES_AFTER_DOUBT = 1_000  # a proof is then out of reach, but a violation may still be found
_OFF_CENTRE = Fraction(5, 16)

Box = dict[str, tuple[Fraction, Fraction]]
Pair = tuple[arb, arb]


def certify(sides: Callable[..., tuple[Any, Any]], /, **region: tuple[Any, Any]) -> Case:
    """left ≤ right everywhere in `region`, where `sides(**variables)` computes both from `flint.arb` balls.

    Each keyword gives a variable's closed range; write an end such as one third as a `Fraction`. Subdivision
    cannot settle a point where the two sides meet or are undefined: cover its neighbourhood symbolically.
    `sides` may branch on comparisons. What reads a ball as one number, as `math.exp` does, raises a TypeError.
    """
    ends = {name: _ends(name, given) for name, given in region.items()}
    with flint.ctx.workdps(max(mpmath.mp.dps, DIGITS + GUARD_DIGITS)), watching():
        return _Proof(sides, ends).run()


def _ends(name: str, given: Any) -> list[tuple[Fraction, Fraction]]:
    """The least and the most that each end of a range may stand for."""
    try:
        low, high = given
        finite = all(mpmath.isfinite(end) for end in (low, high) if isinstance(end, float | mpmath.mpf))
        ends = [readings(low), readings(high)] if finite and arb not in (type(low), type(high)) else []
    except (TypeError, ValueError, OverflowError):
        ends = []
    if not ends:
        raise ValueError(
            f"the range of {name} must be two finite numbers, got {given!r}; cover an unbounded range with "
            f"`inequality`, or substitute 1/t for {name}"
        )
    if sum(ends[0]) > sum(ends[1]):
        raise ValueError(f"the range of {name} runs backwards: {given!r}")
    return ends


@dataclass
class _Proof:
    sides: Callable[..., tuple[Any, Any]]
    ends: dict[str, list[tuple[Fraction, Fraction]]]
    boxes: int = 0

    def __post_init__(self) -> None:
        self.whole: Box = {name: (low[0], high[1]) for name, (low, high) in self.ends.items()}

    def run(self) -> Case:
        pending, limit = deque([self.whole]), _BOX_LIMIT
        tightest: tuple[tuple[float, arb], Box] | None = None
        doubt: tuple[Box, str] | None = None
        while pending and self.boxes < limit:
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
        if doubt or pending or tightest is None:
            return self._case(Verdict.INCONCLUSIVE, *(doubt or (self._point(pending[0]), _EXHAUSTED)))
        return self._case(Verdict.SUPPORTED, tightest[1])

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
            points.append(self._point(box, _OFF_CENTRE))  # a midpoint passes for an enclosure at the centre
        return points

    def _point(self, box: Box, share: Fraction = Fraction(1, 2)) -> Box:
        """A point of the box. One within rounding of a float end may be outside, so it becomes that whole end."""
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
            f"{_shown(low):g} ≤ {name} ≤ {_shown(high):g}" for name, (low, high) in self.ends.items()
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
    """A second guard, which needs no knowledge of how an enclosure was lost."""
    if not all(value.overlaps(side) for value, side in zip(values, enclosure, strict=True)):
        raise TypeError(
            "the function's value at a point lies outside its value on a box around that point; it must depend "
            "on its arguments alone, and compute with whole balls"
        )


def _shown(ends: tuple[Fraction, Fraction]) -> float:
    return float(ball(*((ends[0] + ends[1]) / 2,) * 2))
