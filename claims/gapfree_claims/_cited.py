"""What the paper's proofs take from other works. `seen` says what we read of each source."""

from claimkit import CitedResult

CITED_RESULTS = (
    CitedResult(name="A cPCA of a nearby matrix is a cPCA", source="Tian (2026), the proof of Proposition 1"),
    CitedResult(
        name="The matrix Bernstein inequality", source="Tropp (2015), Theorem 6.6.1", seen="secondary"
    ),
    CitedResult(name="A Gaussian quadratic form is rarely small", source="Kumar (2024), Lemma A.2.1"),
    CitedResult(name="Tails of a weighted χ² sum", source="Laurent et al. (2000), Lemma 1", seen="secondary"),
    CitedResult(name="Le Cam's two-point bound", source="Tsybakov (2009), Theorem 2.2(i)"),
    CitedResult(name="An ePCA is a cPCA", source="Jambulapati et al. (2024), Lemma 7"),
    CitedResult(
        name="Rényi privacy of Gaussian noise",
        source="Mironov (2017), Proposition 7 and Corollary 3",
        seen="secondary",
    ),
    CitedResult(name="Rényi privacy composes", source="Mironov (2017), Proposition 1"),
    CitedResult(
        name="Rényi privacy implies (ε, δ)-privacy", source="Mironov (2017), Proposition 3", seen="secondary"
    ),
    CitedResult(name="The tail of a sub-Gaussian vector's norm", source="Hsu et al. (2012), Theorem 2.1"),
    CitedResult(name="A sample covariance concentrates", source="Wainwright (2019), Theorem 6.5"),
)
