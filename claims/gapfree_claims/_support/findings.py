"""Findings that checks in several files back, so that each is counted once."""

from claimkit import Finding

RESCALE_THE_SKETCHES = Finding(
    "implementation",
    "In floating point, Algorithms 2 and 3 should rescale their sketches",
    r"""The pseudocode is for real numbers, and normalises $Y_r$ only at the end. $Y_r$ grows like
    $\exp(\lambda_1\sum_t\eta_t)$, which can pass the range of float64 at the step sizes of Theorems 3 and 5. Dividing
    it by its norm after each step changes no output, and the library does so.""",
)

LEAST_NOISE = Finding(
    "implementation",
    "For Theorem 6's accuracy, take the least σ that Lemma 11 allows",
    r"""The proof does so: it substitutes Lemma 11's lower bound on $\sigma$ with equality, and is correct. A larger
    $\sigma$ is still private, but needs more rows for the same accuracy.""",
)
