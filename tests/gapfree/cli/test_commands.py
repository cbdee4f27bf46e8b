import gzip
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.decomposition import PCA

from gapfree._estimators.archive import write_archive
from gapfree._files.text import reader
from tests.gapfree.cli.tables import X, as_csv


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


def test_gzip_on_standard_input(gapfree, pipe):
    pipe(gzip.compress(as_csv(X).encode()))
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
        ("fit rows.csv --out ''", "name of an output file is empty"),
        ("fit rows.csv --out .", "it is a folder"),
        ("fit rows.csv --out a.png --plot ./a.png", "already an input or output"),
        ("fit rows.csv --columns 'a\nz'", "no column 'z'"),
        ("fit rows.csv --encoding utf-16", "check --encoding"),
        ("fit rows.csv --epsilon 1 -k 4", "--components 4 is more than"),
        ("fit rows.csv --epsilon 1 --skip-lines 400 --header", "no rows below the header"),
        ("fit - --epsilon 0", "epsilon must lie"),
        ("fit rows.csv --no-header --width 3", "--width is for a private fit"),
        ("fit rows.csv --epsilon 1 --width 3", "give --no-header too"),
        ("transform rows.csv rows.csv", "not a gapfree model"),
    ],
)
def test_wrong_calls(gapfree, line, message):
    assert message in gapfree(line, 2).err
    assert Path("rows.csv").read_text() == as_csv(X)


def test_an_output_that_is_the_input_by_another_route(gapfree, monkeypatch):
    Path("link").symlink_to("rows.csv")
    assert "already an input" in gapfree("fit rows.csv --out link", 2).err
    with Path("rows.csv").open() as redirected:
        monkeypatch.setattr(sys, "stdin", redirected)
        assert "already an input" in gapfree("fit - --out rows.csv", 2).err
    assert Path("rows.csv").read_text() == as_csv(X)


def test_an_unwritable_output_is_refused_before_the_input_is_read(gapfree, monkeypatch):
    Path("loop").symlink_to("loop")
    assert "form a loop" in gapfree("fit absent.csv --out loop", 2).err
    monkeypatch.setattr(os, "access", lambda *_: False)  # file modes do not bind root
    assert "cannot write model: it or its folder is read-only" in gapfree("fit absent.csv --out model", 2).err


def test_a_model_without_names_takes_named_columns_by_position(gapfree):
    np.save("rows.npy", X)
    gapfree("fit rows.npy --out model")
    named = gapfree("transform model rows.csv")
    assert "by position" in named.err
    assert named.out == gapfree("transform model rows.npy").out


def test_a_long_name_is_shortened_except_in_json(gapfree):
    Path("long.csv").write_text(as_csv(X, "a" * 10_000 + ",b,c"))
    assert len(gapfree("fit long.csv").out) < 1000
    assert len(gapfree("fit long.csv --columns z", 2).err) < 1000
    assert json.loads(gapfree("fit long.csv --json").out)["columns"][0] == "a" * 10_000


def test_a_private_model_transforms_with_its_public_mean(gapfree):
    result = json.loads(gapfree("fit rows.csv --epsilon 9 --mean -1,10,10 --seed 0 --json --out model").out)
    gapfree("transform model rows.csv --out scores.csv")
    expected = (X - [-1, 10, 10]) @ result["components"][0]
    assert_allclose(np.loadtxt("scores.csv", skiprows=1), expected, atol=1e-9)


def test_private_reading_of_a_padded_or_titled_file(gapfree):
    Path("padded.csv").write_text(as_csv(X).replace("\n", ",\n"))
    options = "--epsilon 9 --seed 0 --json"
    assert gapfree(f"fit padded.csv {options}").out == gapfree(f"fit rows.csv {options}").out
    Path("titled.csv").write_text("Survey,of people\n" + as_csv(X))
    assert "check that the header" in gapfree(f"fit titled.csv {options}").err


def test_a_damaged_checkpoint_is_named(gapfree):
    write_archive("progress", {"checkpoint": {}}, {})
    assert "progress is a damaged checkpoint" in gapfree("fit rows.csv --checkpoint progress", 2).err


def test_private_advice_names_options(gapfree, monkeypatch):
    Path("few.csv").write_text(as_csv(X[:3]))
    assert "pass --norm-clip and --mean" in gapfree("fit few.csv --epsilon 1 --seed 0").err
    monkeypatch.setitem(sys.modules, "opendp", None)
    monkeypatch.setitem(sys.modules, "opendp.prelude", None)
    assert "gapfree-pca[opendp]" in gapfree("fit rows.csv --epsilon 1 --sampler opendp", 2).err


def test_a_checkpoint_of_other_input_is_refused(gapfree, monkeypatch):
    monkeypatch.setattr(reader, "BLOCK_BYTES", 5000)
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
