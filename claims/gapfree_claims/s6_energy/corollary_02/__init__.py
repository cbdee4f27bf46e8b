"""Corollary 2: the lower bound for ePCA."""

from claimkit import Claim

claim = Claim(
    id="corollary-2",
    label="cor:epca_lower_bound",
    title="The lower bound for ePCA",
    statement=r"""
        Fix $d \ge 2$, $\lambda_1, V > 0$ and $\alpha < 1/32$. Any algorithm that returns an $\alpha$-ePCA with
        probability $2/3$ throughout Model 1, even on PSD updates only, needs $n = \Omega(V/(\lambda_1^2\alpha^2))$.
    """,
    depends_on=["theorem-2"],
    blind_spots="The hard laws are two-dimensional; padding them with zeros covers larger $d$.",
)
