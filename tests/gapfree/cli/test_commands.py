import gzip
import io
import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.decomposition import PCA

from gapfree._cli import main
from gapfree._data import delimited

X = np.random.default_rng(0).standard_normal((400, 3)) * [3, 2, 1] + 10


def as_csv(rows, header="a,b,c"):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows.tolist()), ""])


@pytest.fixture
def gapfree(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("rows.csv").write_text(as_csv(X))

    def gapfree(line, status=0):
        assert main(line.split()) == status
        return capsys.readouterr()

    return gapfree


def test_fit_and_transform_agree_with_offline_pca(gapfree):
    result, offline = json.loads(gapfree("fit rows.csv -k 2 --json --out model").out), PCA(2).fit(X)
    assert (result["columns"], result["n_samples"]) == (["a", "b", "c"], 400)
    assert_allclose(result["components"], offline.components_, atol=1e-10)
    Path("reordered.csv").write_text(as_csv(X[:, ::-1], "c,b,a"))
    gapfree("transform model reordered.csv --out scores.csv")
    assert_allclose(np.loadtxt("scores.csv", delimiter=",", skiprows=1), offline.transform(X), atol=1e-9)
    assert gapfree("transform model rows.csv").out == Path("scores.csv").read_text()
    np.save("rows.npy", X)
    assert gapfree("transform model rows.npy").out == Path("scores.csv").read_text()


def test_gzip_on_standard_input(gapfree, monkeypatch):
    piped = io.BufferedReader(io.BytesIO(gzip.compress(as_csv(X).encode())))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(piped))
    assert gapfree("fit -").out == gapfree("fit rows.csv").out


def test_names_stay_text(gapfree):
    Path("odd.csv").write_text(as_csv(X, "\x1b[2J,$\\bad{$,c"))
    assert "\\x1b[2J" in gapfree("fit odd.csv --plot plot.svg").out
    assert "$\\bad{$" in Path("plot.svg").read_text(errors="replace")


def test_dropped_rows_are_counted(gapfree):
    Path("bad.csv").write_text(as_csv(X) + "1,x,3\n")
    assert "line 402, column 'b'" in gapfree("fit bad.csv", 2).err
    output = gapfree("fit bad.csv --drop-bad-rows")
    assert "dropped 1 bad row" in output.err
    assert output.out == gapfree("fit rows.csv").out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("fit absent.csv", "absent.csv: No such file"),
        ("fit rows.csv -k 4", "more than the 3 columns"),
        ("fit rows.csv --columns a,z", "no column 'z'"),
        ("fit rows.csv --out rows.csv", "already an input"),
        ("fit rows.csv --out absent/model", "folder does not exist"),
        ("fit rows.csv --plot plot.txt", ".png"),
        ("fit rows.csv --checkpoint rows.csv", "already an input"),
        ("fit rows.csv --delta 1e-6", "needs --epsilon"),
        ("fit rows.csv --epsilon 1 --drop-bad-rows", "takes neither"),
        ("transform rows.csv rows.csv", "not a gapfree model"),
    ],
)
def test_wrong_calls(gapfree, line, message):
    assert message in gapfree(line, 2).err
    assert Path("rows.csv").read_text() == as_csv(X)


def test_a_checkpoint_of_other_input_is_refused(gapfree, monkeypatch):
    monkeypatch.setattr(delimited, "CHUNK_CHARACTERS", 5000)
    Path("bad.csv").write_text(as_csv(X) + "1,x,3\n")
    gapfree("fit bad.csv --checkpoint progress --checkpoint-every 0", 2)
    for rows, options in (X + 1, ""), (X[:50], ""), (X, "-k 2"):
        Path("other.csv").write_text(as_csv(rows))
        assert "other data or options" in gapfree(f"fit other.csv --checkpoint progress {options}", 2).err
    assert "resuming" in gapfree("fit rows.csv --checkpoint progress").err


def test_a_killed_fit_resumes_exactly(gapfree):
    text = as_csv(X) + as_csv(X, "") * 300
    Path("long.csv").write_text(text)
    command = [sys.executable, "-c", "from gapfree._cli import main; main()", "fit", "-"]
    command += ["--checkpoint", "progress", "--checkpoint-every", "0"]
    with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
        process.stdin.write(text.encode())  # the pipe stays open, so the fit cannot finish
        process.stdin.flush()
        while not Path("progress").exists() and process.poll() is None:
            time.sleep(0.05)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    resumed = gapfree("fit long.csv --json --checkpoint progress")
    assert "resuming after" in resumed.err
    assert resumed.out == gapfree("fit long.csv --json").out
    assert not Path("progress").exists()
