"""Theorem 4: Oja's algorithm returns an α-ePCA after about V/α² updates."""

from claimkit import Claim

claim = Claim(
    id="theorem-4",
    label="thm:gapfree_epca",
    title="Energy PCA by Oja's algorithm",
    statement=r"""
        Under Model 1 with $\alpha < 1/4$, a large enough multiple of
        $$\frac{V\log^2(d/\alpha)}{\lambda_1^2\alpha^2} + \frac{\log(d/\alpha)}\alpha$$
        updates suffices for Algorithm 1, with $\eta_t = a/(\lambda_1(n/4 + t))$ and a suitable $a$, to return an
        $\alpha$-ePCA with probability at least $3/4$.
    """,
    depends_on=["lemma-10"],
    blind_spots=r"""
        The proof's own $n$ is above $10^8$ and is not run. The runs have two distinct eigenvalues, and the
        exponents are measured under Gaussian noise only. A fitted exponent cannot resolve logarithms.
    """,
)
