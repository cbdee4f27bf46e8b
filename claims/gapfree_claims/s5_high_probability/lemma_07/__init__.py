"""Lemma 7: sketches of independent products gather around the sketch of their mean."""

from claimkit import Claim

claim = Claim(
    id="lemma-7",
    label="lem:product_sketch_concentration",
    title="Sketches gather around the population sketch",
    statement=r"""
        Under Model 1 let $\eta_s \le 1/\lambda_1$ and $q = V \sum_{s \le t} \eta_s^2 \le 1/128$. Let $P$ project on
        the eigenvalues below $(1 - \gamma)\lambda_1$. For a Gaussian $d \times R$ matrix $G$ write
        $Z_\star = C_t G / \|C_t G\|_F$. Outside a set of $G$ of probability $3e^{-R/16}$, both
        $$\|P Z_\star\|_F^2 \le 4d \exp\left(-\gamma\lambda_1 \sum_{s \le t} \eta_s\right) \quad\text{and}\quad
        \Pr\left[\left\|\frac{B_t G}{\|B_t G\|_F} - Z_\star\right\|_F \le 8\sqrt{2q} \;\middle|\; G\right]
        \ge \frac34.$$
    """,
    depends_on=["lemma-3", "lemma-4", "lemma-6"],
    blind_spots=r"""
        Below $R = 18$ the lemma says nothing. Its second part is tried in at most four dimensions and at $R = 48$.
        The two inequalities that the proof borrows from Lemma 4 are checked there.
    """,
)
