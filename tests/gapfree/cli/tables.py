import numpy as np

X = np.random.default_rng(0).standard_normal((400, 3)) * [3, 2, 1] + 10


def as_csv(rows, header="a,b,c"):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows.tolist()), ""])
