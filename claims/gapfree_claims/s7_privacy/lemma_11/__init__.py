"""Lemma 11: Algorithm 3 is differentially private."""

from claimkit import Claim

claim = Claim(
    id="lemma-11",
    label="lem:dp_pca_privacy",
    title="Algorithm 3 is differentially private",
    statement=r"""
        Take $0 < \varepsilon \le 1$ and $0 < \delta < 1/3$. On any data, Algorithm 3's output and every basis
        $U_r$ that it computes are $(\varepsilon, \delta)$-DP, provided
        $$\sigma^2 \ge \frac{12\, R T R_1 R_2}{n^2 \varepsilon^2} \log\frac1\delta.$$
    """,
    blind_spots="""
        Composition and post-processing are taken from the literature. Audits and replays try some neighbours, not
        all; the audits run in the plane, and rest on one choice of ε and δ. Nothing here looks at running time or
        at the last bits of floating-point noise.
    """,
)
