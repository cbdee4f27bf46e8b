"""PCA in one pass over a user's rows, and the paper's algorithms compiled for rows."""

from gapfree._streaming.estimator import StreamingPCA
from gapfree._streaming.rank_one import boosted_sketch_oja_on_rows, oja_on_rows

__all__ = ["StreamingPCA", "boosted_sketch_oja_on_rows", "oja_on_rows"]
