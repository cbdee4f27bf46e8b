"""Lemma 6: a Gaussian sketch keeps a trace within a factor of two."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-6",
    label="lem:gaussian_trace_sketch",
    digest="ccaf0ef216c9",
    title="A Gaussian sketch of a trace",
    statement=r"""
        Fix $H \succeq 0$, and let $G$ be a $d \times s$ matrix of independent standard normal entries. Each of
        $$\frac{s}{<<lower_divisor>>}\,\mathrm{Tr}(H) \le \mathrm{Tr}(G^\top H G) \quad\text{and}\quad
        \mathrm{Tr}(G^\top H G) \le <<upper_factor>>s\,\mathrm{Tr}(H)$$
        fails with probability at most $e^{-s/<<tail_divisor>>}$.
    """,
    constants=Constants(lower_divisor=2, upper_factor=2, tail_divisor=16),
    blind_spots="Exact tails cover spectra with at most two nonzero levels; others are sampled.",
    steps=[
        Step(
            "chi-square-tails",
            r"""$\mathrm{Tr}(G^\top HG)$ exceeds its mean $s\,\mathrm{Tr}(H)$ by
            $2\sqrt{s\,\mathrm{Tr}(H^2)x} + 2\|H\|x$, or falls short of it by the first of these terms, each with
            probability at most $e^{-x}$.""",
            displays=[1],
            cited="Laurent et al. (2000), Lemma 1",
        ),
        Step(
            "norms-below-trace",
            r"$\mathrm{Tr}(H^2) \le \mathrm{Tr}(H)^2$ and $\|H\| \le \mathrm{Tr}(H)$.",
            reduction="""Add the nonnegative eigenvalues one at a time. All sides start at 0, and the check is the
            induction step.""",
            facts=["spectral-theorem", "trace", "induction"],
        ),
        Step(
            "deviations",
            r"""At $x = s/<<tail_divisor>>$ the two thresholds lie between $s\,\mathrm{Tr}(H)/<<lower_divisor>>$ and
            $<<upper_factor>>s\,\mathrm{Tr}(H)$, so each side of the lemma fails with probability at most
            $e^{-s/<<tail_divisor>>}$.""",
            reduction="""For $H = 0$ every side of the lemma is 0. Otherwise the trace is positive, as in the check,
            and a value beyond one of the lemma's limits is beyond the cited threshold too.""",
            facts=["expectation"],
        ),
    ],
)
LEMMA_6 = claim.constants
