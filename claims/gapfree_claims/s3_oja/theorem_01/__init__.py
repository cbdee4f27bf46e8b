"""Theorem 1: Oja's algorithm finds a cPCA with no gap and no bound on the updates."""

from claimkit import Claim

claim = Claim(
    id="theorem-1",
    label="thm:gapfree_oja",
    title="Oja's algorithm is gap-free",
    statement=r"""
        In Model 1 with $\zeta < 1/3$, take $\eta_t = L/(\gamma\lambda_1(\beta + t))$ with
        $L = \log(1440d/(\Delta\zeta^3))$ and a suitable $\beta$. Algorithm 1 returns a $(\gamma, \Delta)$-cPCA
        with probability $1 - \zeta$ once $n$ is a large enough multiple of
        $$\frac{V}{\lambda_1^2\gamma^2\Delta}\cdot\frac{L^2\log(1/\zeta)}{\zeta^3} + \frac{L}{\gamma}.$$
    """,
    depends_on=["lemma-2", "lemma-4"],
    blind_spots=r"""
        A run at the proof's constants is affordable only for tiny $V$. Exponents and the practical constant are
        measured under Gaussian noise at $\zeta = 1/4$; the dependence on $\zeta$ is not measured.
    """,
)
