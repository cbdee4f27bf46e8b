"""The fixed vocabulary and limits of a run."""

from collections.abc import Iterable
from enum import StrEnum

PROFILES = ("quick", "full")

# One false-alarm budget for a run, cut into fixed shares. A check's level therefore depends neither on which
# other checks exist nor on which were selected, and a replay sees what the whole run saw.
FALSE_ALARM_BUDGET = 1e-3
STATISTICAL_SHARES = 200
CHECK_LEVEL = FALSE_ALARM_BUDGET / STATISTICAL_SHARES

DIGITS = 50
GUARD_DIGITS = 15  # mpmath works with this many more, so that rounding stays below the last digit compared
FLOAT_TOLERANCE = 1e-9  # relative; fixed, so that no check can loosen it
NEAR = 10  # within this factor a case is near its bound, and a control is a near miss


class Evidence(StrEnum):
    """Kinds of evidence, strongest first."""

    FORMAL = "formal"
    SYMBOLIC = "symbolic"
    CERTIFIED = "certified"
    EXACT = "exact"
    SEARCH = "search"
    STATISTICAL = "statistical"
    SCALING = "scaling"

    @property
    def sampled(self) -> bool:
        """Whether it can err by chance, and so takes a share of the false-alarm budget."""
        return self in (Evidence.STATISTICAL, Evidence.SCALING)

    @property
    def proves(self) -> bool:
        """Whether it covers more than the cases tried."""
        return self in (Evidence.FORMAL, Evidence.SYMBOLIC, Evidence.CERTIFIED)

    def stronger_than(self, other: "Evidence") -> bool:
        return list(Evidence).index(self) < list(Evidence).index(other)


class Arithmetic(StrEnum):
    """What a case was computed in, which decides what its violation is worth."""

    EXACT = "rational"  # and whatever else bounds its own error
    DIGITS = "mpmath"
    FLOAT = "float64"
    CONDITION = "condition"
    ROUNDED_CONDITION = "condition on rounded numbers"


class Verdict(StrEnum):
    """Outcomes, in the order in which one overrides the others."""

    REFUTED = "refuted"
    ERROR = "error"
    INCONCLUSIVE = "inconclusive"
    VACUOUS = "vacuous"
    SUPPORTED = "supported"
    NOT_RUN = "not_run"


class Reproduction(StrEnum):
    """What became of an experiment."""

    REPRODUCED = "reproduced"
    PARTLY = "partly reproduced"
    NOT_REPRODUCED = "not reproduced"
    OUTSIDE = "outside what was tested"


class Status(StrEnum):
    """What stands behind one step of a proof, strongest first."""

    PROVED = "proved"
    ARGUED = "argued"
    BOUNDED = "bounded"
    SAMPLED = "sampled"
    CITED = "cited"
    UNCHECKED = "unchecked"
    FAULTY = "faulty"


def worst(verdicts: Iterable[str]) -> Verdict:
    """The verdict that stands for several; `not_run` if there are none."""
    return min(map(Verdict, verdicts), key=list(Verdict).index, default=Verdict.NOT_RUN)
