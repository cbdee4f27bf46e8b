"""--scale, --passes, and a share of the variance."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.decomposition import PCA

from gapfree._cli import main
from gapfree._files.text import reader
from tests.gapfree.cli.tables import X, as_csv

MIXED = X @ [[1000, 1, 0], [0, 1, 0.01], [0, 0, 0.01]]


def test_scaling(gapfree, fitted, pipe):
    Path("mixed.csv").write_text(as_csv(MIXED))
    assert "'a' alone holds 100.0% of the variance; if the columns' units" in gapfree("fit mixed.csv").err
    assert (fitted("mixed.csv")["scale"], gapfree("fit rows.csv").err) == (None, "")
    output = gapfree("fit mixed.csv --scale --out model")
    assert (output.out.splitlines()[0], output.err) == ("400 rows, 3 columns scaled to unit variance", "")
    result = fitted("mixed.csv --scale")
    assert_allclose(result["scale"], MIXED.std(axis=0), rtol=2e-3)
    scaled = MIXED / result["scale"]
    assert_allclose(result["components"], PCA(1).fit(scaled).components_)
    scores = np.array(gapfree("transform model mixed.csv").out.split()[1:], float)
    assert_allclose(scores, PCA(1).fit_transform(scaled)[:, 0], atol=1e-9)
    pipe(as_csv(MIXED).encode())
    assert fitted("- --scale") == result


@pytest.mark.parametrize("share", [0.5, 0.9, 0.99])
def test_a_share_of_the_variance(fitted, share):
    assert_allclose(
        fitted(f"rows.csv -k {share}")["explained_variance"], PCA(share).fit(X).explained_variance_
    )


@pytest.mark.parametrize("value", ["0", "1.0", "1.5", "-0.5", "nan", "95%"])
def test_components_that_are_neither(value, capsys):
    with pytest.raises(SystemExit):
        main(["fit", "rows.csv", f"--components={value}"])
    assert "or a share between 0 and 1" in capsys.readouterr().err


@pytest.mark.parametrize("scale", ["", "--scale"])
def test_passes_make_a_wide_fit_exact(gapfree, fitted, scale):
    rng = np.random.default_rng(0)
    rows = rng.standard_normal((200, 3000)) + 0.25 * np.outer(
        rng.choice([-1, 1], 200), rng.standard_normal(3000)
    )
    np.save("wide.npy", rows)
    result = fitted(f"wide.npy --passes 8 {scale}")
    offline = PCA(1, svd_solver="full").fit(rows / (result["scale"] or 1))
    assert result["passes"] > 1
    assert_allclose(result["explained_variance"], offline.explained_variance_, rtol=1e-3)
    assert abs(offline.components_[0] @ result["components"][0]) > 0.999


def test_advice_names_the_option(gapfree):
    np.save("flat.npy", np.random.default_rng(0).random((200, 3000)))
    advice = gapfree("fit flat.npy -k 5").err
    assert "--passes" in advice
    assert "=" not in advice


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("- --passes 2", "a pipe can be read only once"),
        ("rows.csv --epsilon 1 -k 0.9", "not a share"),
        ("rows.csv --epsilon 1 --passes 2", "takes no --passes"),
    ],
)
def test_refusals(gapfree, line, message):
    assert message in gapfree(f"fit {line}", 2).err


@pytest.mark.parametrize("option", ["--scale", "-k 0.9", "--passes 2"])
def test_a_checkpoint_holds_the_option(gapfree, monkeypatch, option):
    monkeypatch.setattr(reader, "BLOCK_BYTES", 5000)
    Path("bad.csv").write_text(as_csv(X) + "1,x,3\n")
    gapfree(f"fit bad.csv --checkpoint progress --checkpoint-every 0 {option}", 2)
    assert "other data or options" in gapfree("fit rows.csv --checkpoint progress", 2).err
    resumed = gapfree(f"fit rows.csv --checkpoint progress {option}")
    assert "resuming" in resumed.err
    assert resumed.out == gapfree(f"fit rows.csv {option}").out


def test_private_scaling(gapfree, fitted):
    rows = np.tile(MIXED, (25, 1))
    Path("mixed.csv").write_text(as_csv(rows))
    options = "mixed.csv --scale --epsilon 9 --seed 0"
    assert_allclose(fitted(options)["scale"], rows.std(axis=0), rtol=0.3)
    assert "scaled to unit variance" in gapfree(f"fit {options}").out
