"""Tables that come in several files, and columns whose first rows mislead."""

import gzip
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from benchmarks.command_speed import COMMAND, measure
from gapfree import StreamingPCA
from gapfree._files import ahead
from gapfree._files.text import parser, reader
from tests.gapfree.cli.tables import X, as_csv

FRAME = pd.DataFrame(X, columns=list("abc"))
LONG = np.random.default_rng(1).standard_normal((3000, 3)).round(3)


def assert_fit_of(result, rows):
    assert (result["columns"], result["n_samples"]) == (list("abc"), len(rows))
    assert_allclose(result["mean"], rows.mean(axis=0), atol=1e-12)
    assert_allclose(result["explained_variance"], np.linalg.eigvalsh(np.cov(rows.T))[-1])


def scores(output):
    return np.array(output.out.split()[1:], float)


def test_files_of_any_format_make_one_table(gapfree, fitted):
    FRAME[:100].to_csv("1.csv")
    FRAME[100:200][["c", "a", "b"]].to_parquet("2.parquet")
    FRAME[200:300].to_excel("3.xlsx")
    FRAME[:0].to_csv("4.csv")
    FRAME[300:].to_csv("5.csv.gz", sep="\t")
    files = "4.csv 1.csv 2.parquet 3.xlsx 4.csv 5.csv.gz"
    assert_fit_of(fitted(f"{files} --out model"), X)
    assert_allclose(scores(gapfree(f"transform model {files}")), scores(gapfree("transform model rows.csv")))
    private = "--epsilon 9 --seed 0"
    found, expected = fitted(f"1.csv 2.parquet 3.xlsx 5.csv.gz {private}"), fitted(f"rows.csv {private}")
    assert found["n_samples"] == 400
    assert_allclose(found["components"], expected["components"], atol=1e-6)


def test_a_folder_of_parts(gapfree, fitted):
    for number in range(20):
        folder = Path("parts", f"year={2 + 8 * (number // 10)}")
        folder.mkdir(parents=True, exist_ok=True)
        FRAME[20 * number : 20 * number + 20].to_parquet(folder / f"part.{number + 5}.parquet")
        (folder / f".part.{number}.parquet.crc").write_bytes(b"crc\0")
    FRAME[:0].to_parquet("parts/empty.parquet")
    FRAME.to_parquet("parts/_metadata")
    Path("parts/_SUCCESS").touch()
    Path("parts/README").write_text("Rows")
    assert_fit_of(fitted("parts --out model"), X)
    assert "'parts/README'" in gapfree("transform model parts --keep year --out scores.csv").err
    written = pd.read_csv("scores.csv")
    assert written["year"].tolist() == [2] * 200 + [10] * 200
    assert_allclose(written["PC1"], scores(gapfree("transform model rows.csv")))
    assert "part of the input folder" in gapfree("fit parts --out parts/model", 2).err
    Path("parts/last.parquet").touch()
    assert "last.parquet: the Parquet file is damaged" in gapfree("fit parts", 2).err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2\n", "other.csv: there is no column 'c'"),
        ("a,b,c,d\n1,2,3,4\n", "other.csv: it has the column 'd', which rows.csv lacks"),
        ("a,b,c\n1,2,3\n4,5,x\n6,7,8\n", "other.csv: line 3, column 'c'"),
    ],
)
def test_an_error_names_its_file(gapfree, fitted, text, message):
    Path("other.csv").write_text(text)
    assert message in gapfree("fit rows.csv other.csv", 2).err
    assert fitted("rows.csv other.csv --columns a,b")["n_samples"] == 399 + text.count("\n")


def test_a_notice_that_many_parts_share_is_given_once(gapfree):
    Path("parts").mkdir()
    for number in range(4):
        FRAME[100 * number : 100 * number + 100].to_csv(f"parts/{number}.csv", header=False, index=False)
    output = gapfree("fit parts")
    assert (output.out.split()[0], output.err.count("read as a row")) == ("400", 1)


def test_a_model_of_columns_without_names(gapfree):
    np.save("rows.npy", X)
    gapfree("fit rows.npy --out model")
    expected = gapfree("transform model rows.npy")
    assert expected.err == ""
    FRAME.to_csv("indexed.csv")
    assert_allclose(scores(gapfree("transform model indexed.csv")), scores(expected))
    np.save("wider.npy", np.c_[np.arange(400), X])
    assert "not read: 'column4'" in gapfree("transform model wider.npy --keep column1").err
    assert gapfree("transform model wider.npy --keep column4").err == ""


def test_a_file_given_twice(gapfree):
    assert "more than once" in gapfree("fit rows.csv ./rows.csv").err
    assert "privacy" in gapfree("fit rows.csv ./rows.csv --epsilon 1", 2).err


def late(filler):
    rows = LONG.astype(object)
    rows[:1200, 2] = filler
    return as_csv(rows).encode()


@pytest.mark.parametrize("filler", ["", "NA", "pending"])
@pytest.mark.parametrize("chunk", [2**22, 5000])
@pytest.mark.parametrize("pack", [bytes, gzip.compress], ids=["plain", "gzip"])
def test_a_column_whose_numbers_start_late(gapfree, fitted, pipe, monkeypatch, filler, chunk, pack):
    monkeypatch.setattr(reader, "BLOCK_BYTES", chunk)
    monkeypatch.setattr(reader.PlainTextReader, "sampled_bytes", chunk)
    Path("late.csv").write_bytes(pack(late(filler)))
    error = gapfree("fit late.csv", 2).err
    assert "line 2, column 'c'" in error
    assert "skipped empty" not in error
    result = fitted("late.csv --drop-bad-rows --checkpoint progress --checkpoint-every 0")
    assert_fit_of(result, LONG[1200:])
    assert result["dropped_rows"] == 1200
    assert fitted("late.csv --exclude c")["n_samples"] == 3000
    pipe(pack(late(filler)))
    assert "column 'c'" in gapfree("fit -", 2).err
    pipe(pack(late(filler)))
    assert_fit_of(fitted("- --drop-bad-rows" + " --columns a,b,c" * (chunk == 5000)), LONG[1200:])


def test_a_column_that_starts_in_a_later_file_or_far_down_a_sheet(fitted):
    frame = pd.DataFrame(LONG.copy()[:1300], columns=list("abc"))
    frame.loc[:1199, "c"] = np.nan
    frame.to_excel("late.xlsx", index=False)
    frame[:1200].to_csv("1.csv", index=False)
    frame[:1200].assign(c=None).to_parquet("1.parquet")
    frame[1200:].to_parquet("2.parquet")
    for files in "late.xlsx", "1.csv 2.parquet", "1.parquet 2.parquet":
        assert_fit_of(fitted(f"{files} --drop-bad-rows"), LONG[1200:1300])


def test_columns_that_stay_empty_or_mostly_text_are_skipped(gapfree, monkeypatch):
    monkeypatch.setattr(reader, "BLOCK_BYTES", 5000)
    FRAME.assign(note=["x"] * 300 + ["7"] * 100, spare=None).to_csv("notes.csv", index=False)
    output = gapfree("fit notes.csv")
    assert output.out == gapfree("fit rows.csv").out
    assert output.err == "gapfree: skipped text columns: 'note'\ngapfree: skipped empty columns: 'spare'\n"


def test_reading_ahead_keeps_the_order_and_leaves_no_thread(gapfree, monkeypatch):
    gapfree("fit rows.csv --out model")
    expected = scores(gapfree("transform model rows.csv"))
    monkeypatch.setattr(reader, "BLOCK_BYTES", 200)
    monkeypatch.setattr(ahead, "_MOST_BYTES_AHEAD", 3000)
    before = threading.active_count()
    assert_allclose(scores(gapfree("transform model rows.csv")), expected)
    Path("bad.csv").write_text(as_csv(X[:50]) + "1,x,3\n" * 300)
    assert "line 52," in gapfree("fit bad.csv --columns a,b", 2).err
    assert threading.active_count() == before


def test_a_very_wide_file_takes_under_a_gigabyte(tmp_path):
    rows = np.random.default_rng(0).integers(0, 3, (20, 200_000))
    (tmp_path / "wide.csv").write_text(as_csv(rows, ",".join(f"snp{j}" for j in range(200_000))))
    assert measure(COMMAND, "fit", tmp_path / "wide.csv", "--out", tmp_path / "model").megabytes < 1000
    assert_allclose(StreamingPCA.load(tmp_path / "model").mean_, rows.mean(axis=0), atol=1e-12)


def test_the_scanner_takes_over_a_long_file_or_pipe(fitted, pipe, monkeypatch):
    monkeypatch.setattr(reader, "BLOCK_BYTES", 2000)
    monkeypatch.setattr(parser, "_scanner", None)
    expected = fitted("rows.csv")
    assert parser._scanner is None
    monkeypatch.setattr(parser, "LONG_TEXT", 15_000)
    pipe(as_csv(X).encode())
    Path("rows.gz").write_bytes(gzip.compress(as_csv(X).encode()))
    for name in "rows.csv", "rows.gz", "-":
        monkeypatch.setattr(parser, "_scanner", None)
        assert fitted(name) == expected
        assert parser._scanner is not None


def test_the_last_line_break_changes_no_bit(fitted):
    Path("unended.csv").write_text(as_csv(LONG).strip())
    Path("ended.csv").write_text(as_csv(LONG))
    assert fitted("unended.csv") == fitted("ended.csv")
