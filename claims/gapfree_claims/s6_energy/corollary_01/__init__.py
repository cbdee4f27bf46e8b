"""Corollary 1: repeated runs and a holdout make the ePCA guarantee hold with high probability."""

from claimkit import Claim

claim = Claim(
    id="corollary-1",
    label="cor:epca_whp",
    title="Energy PCA with high probability",
    statement=r"""
        For $\alpha, \zeta < 1/4$, a large enough multiple of $\log(1/\zeta)$ times the updates of Theorem 4 gives
        an $\alpha$-ePCA with probability at least $1 - \zeta$: repeat the run, and keep the output whose
        median-of-means estimate of $w^\top\Sigma w$ on fresh updates is largest.
    """,
    depends_on=["theorem-4"],
    blind_spots=r"""
        The runs are far shorter than the proof asks, and their noise is Gaussian. The dependence on $d$ is measured
        under Theorem 4 only. No exponent is fitted in $\log(1/\zeta)$: runs reach $\zeta = 0.02$, and smaller
        values enter through exact tail probabilities.
    """,
)
