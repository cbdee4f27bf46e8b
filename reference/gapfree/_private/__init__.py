"""Private PCA on users' own data. The privacy argument is in `mechanism`; the rest post-processes its answers."""

from gapfree._private.estimator import PrivatePCA

__all__ = ["PrivatePCA"]
