"""PCA in one pass over a user's rows, and the paper's algorithms compiled for rows."""

from gapfree._streaming.estimator import StreamingPCA

__all__ = ["StreamingPCA"]
