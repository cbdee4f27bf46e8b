"""Why trials on a drawn Σ̂, in the eigenbasis and in float32, stand for trials on rows."""

from claimkit import Claim

claim = Claim(
    id="extension-covariance-shortcut",
    title="Figure 2 can be rerun without its rows",
    statement=r"""
        At the settings of Figure 2 no clip fires, except with negligible probability. Both algorithms then
        see only $\hat\Sigma$, so a Bartlett draw of it in the eigenbasis, held in float32, gives the errors
        that the rows would.
    """,
    depends_on=["lemma-11", "lemma-12"],
    blind_spots="Runs on rows are compared at small sizes only, and the precisions on one full-scale trial.",
)
