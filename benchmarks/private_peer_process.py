"""Fit one peer library repeatedly: `python private_peer_process.py PEER ROWS.npy FITS SECONDS`.

Prints one JSON line for each fit, and exits when a fit takes too long. Both peers give pure ε-DP at ε = 1, and
are handed the true largest norm.
"""

import faulthandler
import json
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np


def estimator_factory(peer: str, X: np.ndarray) -> Callable[[], Any]:
    largest_norm = float(np.linalg.norm(X, axis=1).max())
    if peer == "diffprivlib":
        from diffprivlib.models import PCA

        return lambda: PCA(1, epsilon=1.0, data_norm=largest_norm, centered=True)
    import opendp.prelude as dp

    dp.enable_features("contrib", "honest-but-curious", "idealized-numerics")
    n, d = X.shape
    # One replaced row is two changes: a removal and an addition.
    return lambda: dp.sklearn.decomposition.PCA(
        epsilon=1.0, row_norm=largest_norm, n_samples=n, n_features=d, n_components=1, n_changes=2
    )


def main(peer: str, path: str, fits: str, time_limit: str) -> None:
    X = np.load(path)
    make = estimator_factory(peer, X)
    for _ in range(int(fits)):
        rows = X.copy()  # diffprivlib writes to its input
        faulthandler.dump_traceback_later(float(time_limit), exit=True)  # also ends compiled code
        start = time.process_time()
        vector = make().fit(rows).components_[0]
        print(json.dumps({"seconds": time.process_time() - start, "vector": vector.tolist()}), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
