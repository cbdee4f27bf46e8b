"""What users may have stored. To add a release's samples: `python samples.py FOLDER` with that release installed.

Use the lowest numpy and scikit-learn that the release allows, since later ones read their pickles.
"""

import pickle
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
import scipy.sparse

from gapfree import PrivatePCA, StreamingPCA
from gapfree._cli import main

FIT_OPTIONS = ["-k", "2", "--checkpoint-every", "0"]


def table(n, d):
    """Whole numbers from no generator, so that they are the same everywhere."""
    cells = np.arange(n * d).reshape(n, d)
    return (cells**2 % 1009 * 7919 % 201 - 100) * 9 // np.arange(1, d + 1)


def frame(X):
    return pd.DataFrame(X, columns=[f"x{j}" for j in range(X.shape[1])])


@dataclass(frozen=True)
class Stream:
    """A stream of 200 rows that was stored after `seen` of them."""

    d: int
    seen: int
    form: Callable = np.asarray
    center: bool = True
    whiten: bool = False
    as_updates: bool = False

    def model(self):
        return StreamingPCA(2, center=self.center, whiten=self.whiten, random_state=0)

    def feed(self, model, start, stop):
        X = table(200, self.d)[start:stop].astype(float)
        if not len(X):
            return model
        if self.as_updates:
            return model.partial_fit_updates(np.outer(x, x) for x in X)
        return model.partial_fit(self.form(X))


STREAMS = {
    "unfitted": Stream(34, 0),
    "narrow": Stream(4, 101, whiten=True),
    "pending-rows": Stream(34, 107),
    "stage-ended": Stream(34, 100),
    "named-columns": Stream(34, 107, frame),
    "sparse": Stream(34, 107, scipy.sparse.csr_array, center=False),
    "updates": Stream(34, 107, as_updates=True),
}
PRIVATE = {
    "private-oja": {"method": "oja"},
    "private-analyze-gauss": {"method": "analyze_gauss", "mean": np.zeros(4), "whiten": True},
}


def private_model(name):
    return PrivatePCA(2, epsilon=5, random_state=0, **PRIVATE[name])


def private_rows():
    return frame(table(5000, 4))


def long_csv():
    """More than one chunk of the reader."""
    rows = "".join(",".join(map(str, row)) + "\n" for row in table(1000, 34).tolist())
    return ",".join(f"x{j}" for j in range(34)) + "\n" + rows * 45


def write_results(folder):
    """What each stream and the long file came to in that release, without a break."""
    models = {name: stream.feed(stream.model(), 0, None) for name, stream in STREAMS.items()}
    np.savez(folder / "components.npz", **{name: model.components_ for name, model in models.items()})
    np.savez(folder / "variances.npz", **{name: model.explained_variance_ for name, model in models.items()})
    with TemporaryDirectory() as scratch, (folder / "fit.json").open("w") as out, redirect_stdout(out):
        Path(scratch, "rows.csv").write_text(long_csv(), newline="")
        main(["fit", str(Path(scratch, "rows.csv")), *FIT_OPTIONS, "--json"])


def write(folder):
    models = {name: stream.feed(stream.model(), 0, stream.seen) for name, stream in STREAMS.items()}
    models |= {name: private_model(name).fit(private_rows()) for name in PRIVATE}
    models["private-unfitted"] = private_model("private-oja")
    for name, model in models.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(model))
    write_results(folder)
    with TemporaryDirectory() as scratch:
        broken = Path(scratch, "rows.csv")
        broken.write_text(long_csv() + "x" + ",1" * 33 + "\n", newline="")  # the last row stops the fit
        main(["fit", str(broken), *FIT_OPTIONS, "--checkpoint", str(folder / "checkpoint.npz")])


if __name__ == "__main__":
    write(Path(sys.argv[1]))
