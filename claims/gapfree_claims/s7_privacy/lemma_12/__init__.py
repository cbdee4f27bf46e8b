"""Lemma 12: a private subspace cannot lean far toward any one row."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-12",
    label="lem:dp_adaptive_projection",
    title="A private subspace cannot lean far toward any one row",
    statement=r"""
        Let the rows be i.i.d., centred and $\nu$-sub-Gaussian, and let an $(\varepsilon, \delta)$-DP mechanism
        choose $U$, with at most $R$ orthonormal columns. For each row and each $u > 0$,
        $$\Pr\left(\|U^\top x_i\|^2 > <<threshold_factor>>\nu^2(R + u)\right) \le e^{\varepsilon - u} + \delta.$$
    """,
    constants=Constants(threshold_factor=3),
    blind_spots="""
        The tail bound of Hsu et al. is taken from the literature, and tried on Gaussian rows and random
        signs only. The mechanisms are a few extreme ones, not all.
    """,
    steps=[
        Step(
            "independent-copy",
            r"""Let $U'$ be the output with $x_i$ replaced by a fresh copy. Given $U'$, the vector $U'^\top x_i$ is
            centred and $\nu$-sub-Gaussian.""",
            reduction=r"""$x_i$ is independent of $U'$. Its sub-Gaussian bound at $U'v$ is that of $U'^\top x_i$ at
                $v$: the inner products agree, and the bounds differ by a term that vanishes if $U'^\top U' = I$.""",
            facts="expectation",
        ),
        Step(
            "quadratic-tail",
            r"""A centred $\nu$-sub-Gaussian vector in $k$ dimensions has squared norm above
            $\nu^2(k + 2\sqrt{ku} + 2u)$ with probability at most $e^{-u}$.""",
            cited="Hsu et al. (2012), Theorem 2.1",
        ),
        Step(
            "threshold",
            r"So $\Pr(\|U'^\top x_i\|^2 > <<threshold_factor>>\nu^2(R + u)) \le e^{-u}$, for any $k \le R$ columns.",
            reduction="The cited threshold is the smaller one. Then average over $U'$.",
            facts="expectation",
        ),
        Step(
            "privacy-transfer",
            r"Privacy between the two data sets, averaged, gives the bound $e^{\varepsilon - u} + \delta$ for $U$.",
            reduction=r"""With all rows and the copy fixed, the event is a fixed set of outputs, and its chances obey
                $P \le e^\varepsilon P' + \delta$. That is linear, so it holds for their means, where the machine
                substitutes the last step's bound.""",
            facts="expectation",
        ),
    ],
)
