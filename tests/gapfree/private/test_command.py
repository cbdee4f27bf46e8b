import json

import numpy as np
import pytest

from gapfree import PrivatePCA
from gapfree._cli import main


@pytest.fixture
def run(X, tmp_path, capsys):
    """Fit a CSV file whose first line of data is given, and return the exit status and both streams."""

    def command(*options, first_line="0.5,0.5,0.5"):
        lines = ["a,b,c", first_line, *(",".join(f"{cell:.3f}" for cell in row) for row in X[:3000, :3])]
        (tmp_path / "rows.csv").write_bytes("\n".join(lines).encode("latin-1"))
        status = main(["fit", str(tmp_path / "rows.csv"), *map(str, options)])
        return status, *capsys.readouterr()

    return command


def test_prints_the_ledger_and_saves_the_model(run, tmp_path):
    status, out, err = run("--epsilon", 2, "--delta", 1e-7, "--out", tmp_path / "model.npz")
    assert (status, err) == (0, "")
    assert "epsilon = 2, delta = 1e-07" in out and "seed" not in out
    assert PrivatePCA.load(tmp_path / "model.npz").components_[0, 0] > 0.9


def test_public_values_reach_the_estimator(run):
    options = "--epsilon 1 --method analyze_gauss --norm-clip 6 --mean 0,0,0.1 --json"
    result = json.loads(run(*options.split())[1])
    assert (result["columns"], result["n_samples"], result["mean"]) == (list("abc"), 3001, [0, 0, 0.1])
    (entry,) = result["privacy"]["entries"]
    assert entry["sensitivity"] == pytest.approx(6 * np.sqrt(2))


@pytest.mark.parametrize(
    "line",
    ["secret,words,here", ",,", "nan,inf,1e999", "x", "x,x,x,x,x", '"x,x,x', "\xe9\xff,\x00,x", "x;x;x;x\tx"],
)
def test_a_broken_line_leaves_no_trace(run, line):
    options = "--epsilon", 1, "--seed", 0, "--json"
    assert run(*options, first_line=line) == run(*options, first_line="nan,nan,nan")


def test_a_forgotten_epsilon_is_not_an_exact_fit(run):
    status, out, err = run("--delta", 1e-6)
    assert (status, out) == (2, "") and "needs --epsilon" in err
