"""Findings that checks in several files back, so that each is counted once."""

from claimkit import Erratum, Finding

RESCALE_THE_SKETCHES = Finding(
    "implementation",
    "In floating point, Algorithms 2 and 3 should rescale their sketches",
    r"""The pseudocode is for real numbers, and normalises $Y_r$ only at the end. $Y_r$ grows like
    $\exp(\lambda_1\sum_t\eta_t)$, which can pass the range of float64 at the step sizes of Theorems 3 and 5. Dividing
    it by its norm after each step changes no output, and the library does so.""",
)

UNNAMED_CONSTANT = Finding(
    "typo",
    "The proofs of Theorems 4 and 6 use a constant C that they do not define",
    r"""Each ends by choosing $C$ large. That is the constant in the theorem's $\Omega$, which has no name there, and
    not the $C$ of Lemma 10. Both arguments hold, as it is chosen last: after $C_1$ in Theorem 4, and after $C_3$ and
    $C_4$ in Theorem 6.""",
    erratum=Erratum(
        where="The proofs of Theorems 4 and 6, after the error bound",
        says="They choose $C$ large, but define no $C$. Lemma 10's is another constant.",
        fix="Call the constant in each theorem's sample size $C$.",
        affects="Nothing: both proofs hold when read so.",
    ),
)
