"""Theorem 2: no algorithm finds a cPCA from fewer than V/(λ₁²γ²Δ) updates."""

from claimkit import Claim

claim = Claim(
    id="theorem-2",
    label="thm:pca_lower",
    title="The lower bound for cPCA",
    statement=r"""
        Fix $\lambda_1, V > 0$ and $\gamma, \Delta < 1/4$ (and $d \ge 2$). Any algorithm that returns a
        $(\gamma, \Delta)$-cPCA with probability $2/3$ throughout Model 1, even on PSD updates only, needs
        $$n = \Omega\left(\frac{V}{\lambda_1^2\gamma^2\Delta}\right).$$
    """,
    depends_on=["lemma-1", "lemma-5"],
    blind_spots="Pinsker's inequality and the tensorisation of KL are taken as known; the exact $n$ uses neither.",
)
