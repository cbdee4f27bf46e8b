"""What became of each mutant, and whether a survivor counts as altering a result."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from tools.quick import ROOT

REASONS = ROOT / "tools" / "survivors.toml"
TARGET = 0.95
ROUNDING = 1e-9  # relative to an array's largest entry


@dataclass(frozen=True)
class Fate:
    file: str
    name: str
    was: str  # the line before the change
    check: str = ""  # the check that caught it
    kind: str = ""
    detail: str = ""
    differs: str = ""  # for a survivor, the first call of the probe with another outcome


@dataclass(frozen=True)
class Reason:
    harmless: bool
    text: str


Reasons = Mapping[tuple[str, str], Reason]


def load_reasons() -> Reasons:
    reasons = {}
    for file, entries in tomllib.loads(REASONS.read_text("utf-8")).items():
        for name, entry in entries.items():
            if (
                not isinstance(entry, dict)
                or list(entry) not in (["harmless"], ["alters"])
                or not all(entry.values())
            ):
                raise ValueError(f"{REASONS.name}: give {name!r} one reason, as `harmless` or as `alters`")
            reasons[file, name] = Reason("harmless" in entry, *entry.values())
    return reasons


def is_harmless(fate: Fate, reasons: Reasons) -> bool:
    """Whether a survivor has a stated reason to be harmless, and the probe finds no difference."""
    reason = reasons.get((fate.file, fate.name))
    return not fate.check and not fate.differs and reason is not None and reason.harmless


def score(fates: Sequence[Fate], reasons: Reasons) -> tuple[int, int]:
    """How many were caught, and out of how many that count."""
    return sum(bool(fate.check) for fate in fates), sum(not is_harmless(fate, reasons) for fate in fates)


def faults(chosen: Sequence[Fate], drawn: Sequence[Fate], reasons: Reasons) -> list[str]:
    """Why the command fails."""
    found = [f"no check catches the chosen bug {fate.name!r}" for fate in chosen if not fate.check]
    for fate in (fate for fate in drawn if not fate.check):
        if not (reason := reasons.get((fate.file, fate.name))):
            found.append(f"{REASONS.name} has no reason for {fate.file}: {fate.name}")
        elif reason.harmless and fate.differs:
            found.append(
                f"{fate.file}: {fate.name} is called harmless, but the probe differs at {fate.differs}"
            )
    caught, counted = score(drawn, reasons)
    if caught < TARGET * counted:
        found.append(f"the claims catch less than {TARGET:.0%} of the blind draw")
    return found


def first_difference(clean: Mapping[str, list[Any]], mutant: Mapping[str, list[Any]]) -> str:
    for call, expected in clean.items():
        found = mutant.get(call)
        if found is None or len(found) != len(expected) or not all(map(_same, expected, found)):
            return call
    return ""


def _same(expected: Any, found: Any) -> bool:
    if isinstance(expected, str) or isinstance(found, str):
        return type(expected) is type(found) and expected == found
    size = np.abs(expected[np.isfinite(expected)]).max(initial=0)
    return expected.shape == found.shape and np.allclose(expected, found, 0, ROUNDING * size, equal_nan=True)
