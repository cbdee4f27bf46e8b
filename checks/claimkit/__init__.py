"""Check a paper's claims with pytest, and report on them one by one.

The public surface is `__all__` here and in the modules for each kind of evidence: `claimkit.symbolic`,
`claimkit.certified`, `claimkit.search`, `claimkit.statistical` and `claimkit.scaling`.
"""

from claimkit._cases import Case, at_most, below, equal, holds, vacuous
from claimkit._context import Context
from claimkit._exhibits import Series
from claimkit._model import Claim, Control, Finding, Paper, Repair, Study
from claimkit._terms import Evidence, Verdict

__all__ = [
    "Case",
    "Claim",
    "Context",
    "Control",
    "Evidence",
    "Finding",
    "Paper",
    "Repair",
    "Series",
    "Study",
    "Verdict",
    "at_most",
    "below",
    "equal",
    "holds",
    "vacuous",
]
