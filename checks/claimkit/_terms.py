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
    """The kinds of evidence that a check can declare, strongest first. docs/method.md says more.

    Attributes:
        FORMAL: Coq's kernel accepts a proof.
        SYMBOLIC: it is proved for all values of the symbols.
        CERTIFIED: it is proved on a whole box, by interval arithmetic.
        EXACT: it holds at chosen instances, with no sampling error.
        SEARCH: a search found no violation.
        STATISTICAL: a confidence interval meets the bound.
        SCALING: a fitted exponent lies in a band.
    """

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
        """Compare two kinds of evidence.

        Args:
            other: the second kind.

        Returns:
            Whether this one is strictly stronger.
        """
        return list(Evidence).index(self) < list(Evidence).index(other)


class Arithmetic(StrEnum):
    """What a case was computed in, which decides what its violation is worth."""

    EXACT = "rational"  # and whatever else bounds its own error
    DIGITS = "mpmath"
    FLOAT = "float64"
    CONDITION = "condition"
    ROUNDED_CONDITION = "condition on rounded numbers"


class Verdict(StrEnum):
    """The outcome of a case, a check or a claim. Of several, the first in this order stands for all.

    Attributes:
        REFUTED: a violation was found.
        ERROR: the check raised, gave NaN or ran out of time.
        INCONCLUSIVE: it was neither supported nor refuted.
        VACUOUS: no case met the hypotheses, or the bound was trivial.
        SUPPORTED: it holds, on the evidence declared.
        NOT_RUN: it was not selected, or the run ended first.
    """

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
