"""Lemma 3: the expected trace of Oja's product stays near that of its mean."""

from claimkit import Claim

claim = Claim(
    id="lemma-3",
    label="lem:expected_total_energy_vary_step",
    title="The expected trace of Oja's product",
    statement=r"""
        Let the $A_s$ be independent with mean $\Sigma \succeq 0$ and both matrix variances at most $V$
        (Model 1). Write $B_t = (I + \eta_t A_t) \cdots (I + \eta_1 A_1)$, and $C_t$ for the same product
        with $\Sigma$ in place of each $A_s$. Then for any positive step sizes,
        $$\mathbb{E}\,\mathrm{Tr}(B_t B_t^\top) \le \exp\left(V \sum_{s \le t} \eta_s^2\right)
        \mathrm{Tr}(C_t C_t^\top).$$
    """,
    depends_on=["fact-1"],
    blind_spots="""
        The matrix inequalities are tried in at most four dimensions. Heavy tails enter through the exact
        recurrence only, as no sample mean of their squares has a valid confidence interval.
    """,
)
