"""Corollary 2: the lower bound for ePCA."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="corollary-2",
    label="cor:epca_lower_bound",
    digest="298487c268de",
    title="The lower bound for ePCA",
    statement=r"""
        Fix $d \ge <<least_dimension>>$, $\lambda_1, V > 0$ and $0 < \alpha < <<alpha_limit>>$. Any algorithm that
        returns an $\alpha$-ePCA with probability at least $<<success>>$ throughout Model 1, even on PSD updates only,
        needs $n = \Omega(V/(\lambda_1^2\alpha^2))$.
    """,
    constants=Constants(
        least_dimension=2, alpha_limit="1/32", success="2/3", gamma_multiple=8, max_error="1/8"
    ),
    depends_on=["theorem-2"],
    blind_spots="The hard laws of the numerical checks are two-dimensional, or those padded with zeros.",
    steps=[
        Step(
            "conversion",
            r"An $\alpha$-ePCA is a $(\gamma, \alpha/\gamma)$-cPCA for every $\gamma \in (\alpha, 1)$.",
            cited="Jambulapati et al. (2024), Lemma 7",
        ),
        Step(
            "substitution",
            r"""Theorem 2 at $\gamma = <<gamma_multiple>>\alpha$ and $\Delta = <<max_error>>$ gives
            $n = \Omega(V/(\lambda_1^2\alpha^2))$.""",
            displays=[1],
            reduction=r"""The constant is Theorem 2's divided by <<gamma_multiple>>. Its proof uses laws in the plane.
            For $d > 2$, pad them with zeros, which keeps $V$ and $\lambda_1$; the first two coordinates of an ePCA,
            normalised, are then an ePCA in the plane.""",
            facts=["norms"],
        ),
    ],
)
COROLLARY_2 = claim.constants
