"""Lemma 12: a private subspace cannot lean far toward any one row."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-12",
    label="lem:dp_adaptive_projection",
    digest="649d37d067c7",
    title="A private subspace cannot lean far toward any one row",
    statement=r"""
        Let the rows be i.i.d., centred and $\nu$-sub-Gaussian, with a covariance $\Sigma$ of norm $\lambda_1 > 0$
        (Model 3), and let an $(\varepsilon, \delta)$-DP mechanism choose $U$ from them, with at most $R$ orthonormal
        columns. For each row and each $u > 0$,
        $$\Pr\left(\|U^\top x_i\|^2 > <<threshold_factor>>\nu^2(R + u)\right) \le e^{\varepsilon - u} + \delta.$$
    """,
    constants=Constants(threshold_factor=3),
    blind_spots="""The numerical checks try the tail bound of Hsu et al. on Gaussian rows and random signs only, and a
        few extreme mechanisms.""",
    steps=[
        Step(
            "independent-copy",
            r"""Let $U'$ be the output with $x_i$ replaced by a fresh copy. Given $U'$, the vector $U'^\top x_i$ is
            centred and $\nu$-sub-Gaussian.""",
            reduction=r"""$U'$ is a function of the other rows, the copy and the mechanism's own randomness, none
            of which is $x_i$. So given $U'$, the row $x_i$ keeps its law and $U'$ is a fixed matrix. The row's
            sub-Gaussian bound at $U'v$ is that of $U'^\top x_i$ at $v$: the inner products agree, and the bounds differ
            by a term that vanishes if $U'^\top U' = I$.""",
            facts=["independence", "expectation"],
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
            reduction="""Given $U'$, its number of columns is fixed and the cited bound applies, whose threshold is the
            smaller one. The bound does not depend on $U'$, so it holds on average.""",
            facts="expectation",
        ),
        Step(
            "privacy-transfer",
            r"Privacy between the two data sets, averaged, gives the bound $e^{\varepsilon - u} + \delta$ for $U$.",
        ),
    ],
)
LEMMA_12 = claim.constants
