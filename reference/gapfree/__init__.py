"""Streaming and private PCA, after *Gap-Free Streaming PCA Beyond Rank-One Updates* (Gu, Kumar, Tian and Yang).

For your own data, use `StreamingPCA` or `PrivatePCA`. The functions are the paper's algorithms and its measures of
error; docs/terms.md defines cPCA, ePCA, Model 1 and the symbols.

The public names are those in `__all__` here and in `gapfree.accounting`, `gapfree.laws`, `gapfree.simulation`,
`gapfree.theory` and `gapfree.typing`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gapfree import accounting, laws, theory
from gapfree.algorithms.aggregation import SketchResult
from gapfree.algorithms.analyze_gauss import analyze_gauss
from gapfree.algorithms.boosted import boosted_sketch_oja
from gapfree.algorithms.holdout import select_by_holdout
from gapfree.algorithms.offline import offline_pca
from gapfree.algorithms.oja import oja
from gapfree.algorithms.private import private_sketch_oja
from gapfree.algorithms.private_selection import select_privately
from gapfree.metrics import cpca_error, epca_error, sign_distance

if TYPE_CHECKING:
    from gapfree._private.estimator import PrivatePCA
    from gapfree._streaming.estimator import StreamingPCA
    from gapfree._streaming.rank_one import boosted_sketch_oja_on_rows, oja_on_rows

__all__ = [
    "PrivatePCA",
    "SketchResult",
    "StreamingPCA",
    "accounting",
    "analyze_gauss",
    "boosted_sketch_oja",
    "boosted_sketch_oja_on_rows",
    "cpca_error",
    "epca_error",
    "laws",
    "offline_pca",
    "oja",
    "oja_on_rows",
    "private_sketch_oja",
    "select_by_holdout",
    "select_privately",
    "sign_distance",
    "theory",
]

# scikit-learn and numba are slow to import, so what needs them loads on first use.
_LAZY = {
    "PrivatePCA": "gapfree._private.estimator",
    "StreamingPCA": "gapfree._streaming.estimator",
    "boosted_sketch_oja_on_rows": "gapfree._streaming.rank_one",
    "oja_on_rows": "gapfree._streaming.rank_one",
}


def __getattr__(name: str) -> Any:
    if name in _LAZY:
        return getattr(import_module(_LAZY[name]), name)
    raise AttributeError(f"module 'gapfree' has no attribute {name!r}")
