"""Section 8.2's baseline, Analyze Gauss: its privacy, and its rate beside Algorithm 3's."""

from claimkit import Claim, Constants

claim = Claim(
    id="text-analyze-gauss",
    name="Analyze Gauss",
    label="eq:dp_pca_rates",
    title="Analyze Gauss is private, and needs √d times the rows of Algorithm 3",
    statement=r"""
        Analyze Gauss clips rows to $\|x\|^2 \le R_1$ and adds symmetric noise with
        $\sigma^2 = <<variance_factor>>R_1^2\log(<<log_numerator>>/\delta)/(n\varepsilon)^2$ to their second moment,
        which is $(\varepsilon, \delta)$-DP. Up to logarithms, privacy costs it $d^{1.5}/(\varepsilon\gamma\sqrt\Delta)$
        rows, against $d/(\varepsilon\gamma\sqrt\Delta)$ for Algorithm 3.
    """,
    constants=Constants(variance_factor=4, log_numerator="1.25"),
    depends_on=["theorem-5"],
    blind_spots=r"""
        Privacy is checked for $\varepsilon \le 1$, and the audit runs in the plane. The rates are measured on one
        spectrum of Gaussian rows, with one run of Algorithm 3 and a shorter schedule than Theorem 5's.
    """,
)
ANALYZE_GAUSS = claim.constants
