"""Inputs on which commit 89c5a9a left the checkpoints in `0.1.0/`, and commit a50ecb0 those in `format-2/`.

Each was made by `gapfree fit FILE -k 2 --checkpoint-every 0 --checkpoint NAME.npz`, with the readers' chunks cut
down to CHUNK_CHARACTERS and BATCH_CELLS, on `INPUTS[NAME](table(stops=True))`.
"""

import gzip
import io

import numpy as np
import pandas as pd

CHUNK_CHARACTERS, BATCH_CELLS = 700, 200


def table(n=300, *, stops=False):
    """With `stops`, the last row ends the fit."""
    rows = (np.arange(3 * n).reshape(n, 3) ** 2 % 1009 * 7919 % 201 - 100) / [1, 2, 8]
    rows[-1, 1] = np.nan if stops else 0
    return pd.DataFrame(rows, columns=list("abc"))


def text(frame, **options):
    return frame.to_csv(**{"index": False, "lineterminator": "\n"} | options)


def array(frame):
    np.save(file := io.BytesIO(), frame.to_numpy())
    return file.getvalue()


INPUTS = {
    "crlf": lambda frame: ("Title\r\n\r\n" + text(frame, lineterminator="\r\n")).encode("utf-8-sig"),
    "gzip": lambda frame: gzip.compress(text(frame).encode()),
    "utf-16": lambda frame: text(frame.assign(größe="ü"), sep=";", decimal=",").encode("utf-16"),
    "non-ascii": lambda frame: text(frame.assign(city="東京🙂")).encode(),
    "quoted": lambda frame: text(frame.assign(note='a "b",\nc\nd')).encode(),
    "saved-index": lambda frame: text(frame.reset_index(names="Unnamed: 0")).encode(),
    "late-column": lambda frame: text(frame.assign(d=frame["a"].where(frame.index >= 100))).encode(),
    "parquet": lambda frame: frame.to_parquet(row_group_size=50),
    "lists": lambda frame: frame.assign(id=frame.index, vector=[[1.0, 2.0]] * len(frame)).to_parquet(),
    "npy": array,
}
# The later commit refuses a column that starts with gaps.
FORMAT_2_INPUTS = {name: write for name, write in INPUTS.items() if name != "late-column"} | {
    "stray-quotes": lambda frame: (
        text(frame.assign(note=np.where(frame.index % 70 == 9, "27in", "x")))
        .replace("27in", '27" screen')
        .encode()
    ),
    "blank-lines": lambda frame: text(frame, lineterminator="\n\n").encode(),
    "carriage-returns": lambda frame: text(frame, sep="\t", lineterminator="\r").encode(),
    "dates": lambda frame: frame.assign(day=pd.Timestamp("2020-01-01")).to_parquet(row_group_size=50),
}
