"""Check a paper's claims with pytest, and report on them one by one.

A `Claim` is one statement of the paper. A check of it is a function that yields cases, such as `at_most` makes. A
`Control` runs the same function on a variant that is known to be false, which it must refute. docs/tutorial.md leads
from an empty folder to a report.

The public names are those in `__all__` here and in the module for each kind of evidence: `claimkit.formal`,
`claimkit.symbolic`, `claimkit.certified`, `claimkit.search`, `claimkit.statistical` and `claimkit.scaling`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from claimkit._cases import Case, at_most, below, equal, holds, vacuous
    from claimkit._constants import Constants
    from claimkit._context import Context
    from claimkit._exhibits import Series
    from claimkit._model import CitedResult, Claim, Control, Erratum, Finding, Paper, Repair, Step, Study
    from claimkit._terms import Evidence, Verdict
else:
    # pytest imports this package in every project of the environment, so a name loads when it is asked for.
    def __getattr__(name: str) -> object:
        if name in __all__:
            for home in ("_terms", "_model", "_cases", "_exhibits", "_context"):
                if name in (names := vars(import_module(f"claimkit.{home}"))):
                    return globals().setdefault(name, names[name])
        raise AttributeError(f"module 'claimkit' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "Case",
    "CitedResult",
    "Claim",
    "Constants",
    "Context",
    "Control",
    "Erratum",
    "Evidence",
    "Finding",
    "Paper",
    "Repair",
    "Series",
    "Step",
    "Study",
    "Verdict",
    "at_most",
    "below",
    "equal",
    "holds",
    "vacuous",
]
