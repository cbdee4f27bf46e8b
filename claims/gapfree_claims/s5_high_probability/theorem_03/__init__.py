"""Theorem 3: Algorithm 2 finds a cPCA with high probability."""

from claimkit import Claim

claim = Claim(
    id="theorem-3",
    label="thm:high_probability_oja_absolute",
    title="A cPCA with high probability",
    statement=r"""
        Let $\zeta < 1/3$. Under Model 1 there are $R$, $\tau$ and step sizes with which Algorithm 2 returns a
        $(\gamma, \Delta)$-cPCA with probability at least $1 - \zeta$, once $n$ exceeds a constant times
        $$\frac{V}{\lambda_1^2\gamma^2\Delta} \log^2\frac{d}{\Delta\zeta} \log^2\frac1\zeta
        + \frac1\gamma \log\frac{d}{\Delta\zeta} \log\frac1\zeta.$$
    """,
    depends_on=["lemma-8"],
    blind_spots=r"""
        The proof's $n$ can be simulated only for a tiny $V$. Exponents and the practical constant are measured on
        Gaussian noise, where the term in $V$ dominates; the powers of the logarithms are not measured. At those
        sample sizes the runs rarely cluster, so the gain from aggregation is shown on a stream of its own.
    """,
)
