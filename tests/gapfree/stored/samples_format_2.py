"""What commit a50ecb0 stored in `format-2/`. Run as `python -m tests.gapfree.stored.samples_format_2 FOLDER`.

It ran with the lowest numpy and scikit-learn that it allows, since later ones read their pickles.
"""

import pickle
import sys
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from gapfree import PrivatePCA, StreamingPCA
from tests.gapfree.stored.samples import frame, table

ROWS = 400


@dataclass(frozen=True)
class Stream:
    """A stream of `ROWS` rows that was stored after `seen` of them."""

    d: int
    seen: int
    options: dict = field(default_factory=dict)

    def rows(self):
        return frame(table(ROWS, self.d).astype(float))

    def begun(self):
        return StreamingPCA(2, random_state=0, **self.options).fit(self.rows()[: self.seen])

    def finished(self, model):
        return model.partial_fit(self.rows()[self.seen :])


STREAMS = {
    "exact": Stream(12, 107, {"whiten": True}),
    "scaled": Stream(12, 107, {"scale": True}),
    "few-wide-rows": Stream(520, 5),
    "sketch": Stream(520, 307),
}
PRIVATE = {
    "private-default": {},
    "private-scaled": {"scale": True, "whiten": True},
    "private-oja": {"method": "oja"},
}


def private_rows():
    return frame(table(5000, 4) * [1000, 1, 1, 1])


def write(folder):
    models = {name: stream.begun() for name, stream in STREAMS.items()}
    models |= {
        name: PrivatePCA(2, epsilon=5, random_state=0, **options).fit(private_rows())
        for name, options in PRIVATE.items()
    }
    results = {}
    for name, model in models.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(model))
        model.save(folder / f"{name}.npz")
        results[f"{name}-scores"] = model.transform(
            (STREAMS[name].rows() if name in STREAMS else private_rows())[:5]
        )
        if name in STREAMS:
            STREAMS[name].finished(model)
        results[f"{name}-components"], results[f"{name}-variances"] = (
            model.components_,
            model.explained_variance_,
        )
        if name in PRIVATE:
            results[f"{name}-mean-noise"] = model.mean_noise_
    np.savez(folder / "results.npz", **results)


if __name__ == "__main__":
    write(Path(sys.argv[1]))
