import io
import json
import sys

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
    status, out, err = run("--header", "--epsilon", 2, "--delta", 1e-7, "--out", tmp_path / "model.npz")
    assert (status, err) == (0, "")
    assert "epsilon = 2, delta = 1e-07" in out and "seed" not in out
    assert PrivatePCA.load(tmp_path / "model.npz").components_[0, 0] > 0.9


def test_public_values_reach_the_estimator(run):
    options = "--epsilon 1 --method analyze_gauss --norm-clip 6 --mean 0,0,0.1 --json"
    result = json.loads(run(*options.split())[1])
    assert (result["columns"], result["n_samples"], result["mean"]) == (list("abc"), 3001, [0, 0, 0.1])
    entry, gaps = result["privacy"]["entries"]
    assert (entry["purpose"], gaps["purpose"]) == ("components", "missing cells")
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


def test_a_long_comment_is_one_row(X, tmp_path, capsys):
    results = []
    for comment in "x", '"' + "0,40,0,x\n" * 1500 + '"':
        records = [
            f"{a},{b},{c},{comment if row == 9 else 'x'}" for row, (a, b, c) in enumerate(X[:5000, :3])
        ]
        (path := tmp_path / "rows.csv").write_text("\n".join(["a,b,c,note", *records]))
        main(["fit", str(path), "--exclude=note", "--epsilon=1", "--seed=0", "--json"])
        results.append(capsys.readouterr())
    assert results[0] == results[1]
    result = json.loads(results[0].out)
    assert result["n_samples"] == 5000 and result["components"][0][0] > 0.95


def test_a_column_of_thousands_is_named(X, tmp_path, capsys):
    (path := tmp_path / "rows.tsv").write_text("age\tincome\n" + "".join(f"{a}\t50,000\n" for a in X[:, 0]))
    assert main(["fit", str(path), "--epsilon=1", "--seed=0"]) == 0
    assert any("warning" in line and "'income'" in line for line in capsys.readouterr().err.splitlines())


@pytest.mark.parametrize("one_pass", ["", "--method analyze_gauss --norm-clip 6 --no-center"])
@pytest.mark.parametrize("first_line", ["BZh9,x,x", "\x1f\x8b", '"x\n1,2,3\n",x,x', '"x,x,x'])
def test_a_pipe_is_fitted_like_a_file(run, tmp_path, monkeypatch, capsys, first_line, one_pass):
    options = f"--no-header --width 3 --delimiter , --epsilon 1 --seed 0 {one_pass}".split()
    expected = run("--skip-lines=1", *options, first_line=",,")
    content = (tmp_path / "rows.csv").read_bytes().replace(b"a,b,c\n,,", first_line.encode("latin-1"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(content))))
    assert (main(["fit", "-", *options]), *capsys.readouterr()) == expected


def test_progress_tells_of_rows_and_passes_alone(run, monkeypatch):
    shown = []
    for first_line in "1,2,3", "1,2," + " " * 2**22 + "3":
        monkeypatch.setattr(sys, "stderr", terminal := io.StringIO())
        terminal.isatty = lambda: True
        run("--epsilon", 1, "--seed", 0, first_line=first_line)
        shown.append(terminal.getvalue())
    assert shown[0] == shown[1]
    assert "read 3,000 rows" in shown[0] and "pass 1: missing cells" in shown[0]


def test_json_states_the_noise_of_each_mean(run):
    result = json.loads(run("--header", "--epsilon", 1, "--json", "--seed", 0)[1])
    assert all(0 < noise < 0.2 for noise in result["mean_noise"]) and len(result["mean_noise"]) == 3


@pytest.mark.parametrize("name", ["color=red", "it's a=b"])
def test_a_warning_spells_a_columns_name_as_it_is(X, tmp_path, capsys, name):
    (tmp_path / "rows.csv").write_text(f"a,{name}\n" + "".join(f"{cell:.3f},x\n" for cell in X[:3000, 0]))
    assert main(["fit", str(tmp_path / "rows.csv"), "--epsilon=1", "--header", "--seed=0"]) == 0
    err = capsys.readouterr().err
    assert f"column {name!r}" in err and "pass --mean" in err
