"""Theorem 5: private cPCA."""

from claimkit import Claim

claim = Claim(
    id="theorem-5",
    label="thm:dp_pca_utility",
    title="Private cPCA with rows linear in the dimension",
    statement=r"""
        For centred $\nu$-sub-Gaussian rows, $\varepsilon \le 1$ and $\delta, \zeta < 1/3$, Algorithm 3 can be run so
        that it is $(\varepsilon, \delta)$-DP and returns a $(\gamma, \Delta)$-cPCA with probability $1 - \zeta$,
        once $n$ is a large enough multiple of
        $$\frac{\nu^4(d + \log\frac1\zeta)}{\lambda_1^2\gamma^2\Delta} + \frac{d\nu^2 \log\frac1\zeta\,
        \log(\frac{2d}\Delta\log\frac1\zeta) \log\frac n\zeta \sqrt{\log\frac n{\delta\zeta}}}
        {\varepsilon\lambda_1\gamma\sqrt\Delta}.$$
    """,
    depends_on=["lemma-8", "lemma-11", "lemma-13", "proposition-1"],
    blind_spots=r"""
        Simulations use Gaussian rows, through an exact draw of $\hat\Sigma$ and without the clips, which rests on
        Lemma 13. Exponents and the practical constant are for one run and a sixteenth of the proof's $L$, at
        $\zeta = 0.3$. The quick profile fits exponents to single trials, that is, to a typical run. The powers of the
        logarithms are not measured. The paper cites its covariance bound without
        constants; the ones used here are our own.
    """,
)
