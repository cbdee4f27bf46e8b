"""Evidence that holds on a whole box, through Arb's ball arithmetic with subdivision."""

from collections import deque
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import flint
import mpmath
from flint import arb

from claimkit._cases import Case, ratio_of
from claimkit._terms import Evidence, Verdict

__all__ = ["certify"]

_BOX_LIMIT = 200_000

Box = dict[str, tuple[Fraction, Fraction]]


def certify(sides: Callable[..., tuple[Any, Any]], /, **region: tuple[Any, Any]) -> Case:
    """left ≤ right everywhere in `region`, where `sides(**variables)` computes both from `flint.arb` balls.

    Each keyword gives a variable's closed range; write an end such as one third as a `Fraction`. Subdivision
    cannot settle a point where the two sides meet or are undefined: cover its neighbourhood symbolically.
    """
    whole: Box = {name: (Fraction(low), Fraction(high)) for name, (low, high) in region.items()}
    if any(low > high for low, high in whole.values()):
        raise ValueError(f"a range runs backwards in {region}")
    with flint.ctx.workdps(mpmath.mp.dps):
        return _subdivide(sides, whole)


def _subdivide(sides: Callable[..., tuple[Any, Any]], whole: Box) -> Case:
    pending, boxes = deque([whole]), 0
    tightest: tuple[float, Box] = (-1.0, _centre(whole))
    while pending and boxes < _BOX_LIMIT:
        box = pending.popleft()
        boxes += 1
        for point in [_centre(box), *(_ends(box) if boxes == 1 else [])]:
            left, right = _evaluate(sides, point)
            if left > right:
                return _case(Verdict.REFUTED, sides, point, whole, boxes)
            if left.is_finite() and right.is_finite():
                tightest = max(
                    tightest, (ratio_of(float(left), float(right)) or -1.0, point), key=lambda x: x[0]
                )
        left, right = _evaluate(sides, box)
        if not left <= right:
            halves = _halves(box, whole)
            if not halves:
                return _case(Verdict.INCONCLUSIVE, sides, box, whole, boxes)
            pending.extend(halves)
    if pending:
        return _case(Verdict.INCONCLUSIVE, sides, _centre(pending[0]), whole, boxes)
    return _case(Verdict.SUPPORTED, sides, tightest[1], whole, boxes)


def _evaluate(sides: Callable[..., tuple[Any, Any]], box: Box) -> tuple[arb, arb]:
    both = sides(**{name: _ball(low).union(_ball(high)) for name, (low, high) in box.items()})
    if any(isinstance(side, float) for side in both):
        raise TypeError("a side is a float, which carries no error bound; compute with the arb arguments")
    return arb(both[0]), arb(both[1])


def _ball(number: Fraction) -> arb:
    return arb(number.numerator) / number.denominator


def _centre(box: Box) -> Box:
    return {name: ((low + high) / 2,) * 2 for name, (low, high) in box.items()}


def _ends(box: Box) -> list[Box]:
    """The corners, where a bound is often tightest."""
    corners: list[Box] = [{}]
    for name, ends in box.items():
        corners = [{**corner, name: (end, end)} for corner in corners for end in ends]
    return corners


def _halves(box: Box, whole: Box) -> list[Box]:
    """Split across the variable that has been split least; a point has no halves."""
    shares = {
        name: (high - low) / (whole[name][1] - whole[name][0])
        for name, (low, high) in box.items()
        if high > low
    }
    if not shares:
        return []
    widest = max(shares, key=shares.__getitem__)
    low, high = box[widest]
    return [{**box, widest: (low, (low + high) / 2)}, {**box, widest: ((low + high) / 2, high)}]


def _case(
    verdict: Verdict, sides: Callable[..., tuple[Any, Any]], point: Box, whole: Box, boxes: int
) -> Case:
    left, right = _evaluate(sides, point)
    finite = left.is_finite() and right.is_finite()
    ranges = ", ".join(f"{float(low):g} ≤ {name} ≤ {float(high):g}" for name, (low, high) in whole.items())
    return Case(
        verdict=verdict,
        evidence=Evidence.CERTIFIED,
        method=f"ball arithmetic, {boxes} {'box' if boxes == 1 else 'boxes'}",
        left=left.str(15, radius=False),
        relation="≤",
        right=right.str(15, radius=False),
        instance={
            **({"region": ranges} if whole else {}),
            **{name: float(at) for name, (at, _) in point.items()},
        },
        ratio=ratio_of(float(left), float(right)) if finite else None,
    )
