"""Theorem 6: private ePCA."""

from claimkit import Claim

claim = Claim(
    id="theorem-6",
    label="thm:private_epca",
    title="Private ePCA with rows linear in the dimension",
    statement=r"""
        For centred $\nu$-sub-Gaussian rows, $\alpha < 1/4$, $\varepsilon \le 1$ and $\delta < 1/3$, Algorithm 3 can
        be run so that it is $(\varepsilon, \delta)$-DP and returns an $\alpha$-ePCA with probability 2/3, once $n$
        is a large enough multiple of
        $$\frac{\nu^4 d}{\lambda_1^2\alpha^2}
        + \frac{d\nu^2\log^2\frac{nd}\alpha\sqrt{\log\frac{nd}{\alpha\delta}}}{\varepsilon\lambda_1\alpha}.$$
    """,
    depends_on=["lemma-10", "lemma-11", "lemma-13"],
    blind_spots=r"""
        The proof's own constants ask for over $10^8$ rounds, so simulations use $C_3 = 1/4$ and $C_4 = 4$. They
        draw $\hat\Sigma$ of Gaussian rows and leave out the clips, which rests on Lemma 13. The term $d/\alpha^2$
        dominates only at an $\alpha$ too small to simulate, so it is checked as a step of the proof alone.
    """,
)
