"""After a mistake of layout, a private fit still shows no record's cells."""

import json
import random
import warnings
from pathlib import Path

import pandas as pd
import pytest

from gapfree._cli import main
from gapfree._files.text import parser, records
from tests.gapfree.cli.tables import X, as_csv

MARKS = "Zyx", "7319"  # every cell of the records below that says anything holds one
RECORDS = [
    ["Zyx", "7319.5", "17319"],
    ["Zyx Zyx", "NA", "NA"],
    ["Zyx", "Zyxs", "7319-01-01"],
    ["Zyx", "True", ""],
    ["Zyx\nZyx", "$7319", "7319%"],
]
WORDS = ["Zyx", "Zyxa", "Zyxb"]  # which only the first file's header can tell from a header
MISTAKES = [
    *([] for _ in range(3)),
    ["--skip-lines=1"],
    ["--skip-lines=2"],
    *([f"--delimiter={mark}"] for mark in ",; |"),
    ["--encoding=utf-16-le"],
    ["--encoding=cp1252"],
    ["--columns=absent"],
    ["--columns=a,b"],
    ["--exclude=absent"],
    ["--no-quotes"],
    ["--one-line-records"],
]


def test_no_output_holds_a_cell(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    rng, statuses = random.Random(0), []
    for _ in range(300):
        options = rng.choice(MISTAKES) + rng.choice([[], ["--header"], ["--header"], ["--no-header"]])
        files, starts_with_header = [], rng.random() < 0.5
        for number in range(rng.choice([1, 2, 3])):
            may_be_words = number and starts_with_header and not any("skip" in word for word in options)
            frame = pd.DataFrame(
                rng.choices(RECORDS + [WORDS] * 3 * bool(may_be_words), k=4), columns=[*"abc"]
            )
            written = {"index": False, "header": rng.random() < 0.3 if number else starts_with_header}
            files.append(f"{number}.{rng.choice(['csv'] * 9 + ['xlsx'])}")
            if files[-1].endswith("xlsx"):
                frame.to_excel(files[-1], **written)
            else:
                frame.to_csv(files[-1], sep=rng.choice(",;\t"), **written)
        public = "--epsilon=1 --seed=0 --method=analyze_gauss --norm-clip=1 --no-center --json"
        statuses.append(main(["fit", *files, *options, *public.split()]))
        out, err = capsys.readouterr()
        shown = err + " ".join(json.loads(out)["columns"] if out else ())
        shown += shown.encode("utf-16-le", "replace").decode("latin-1")
        assert not any(mark in shown for mark in MARKS), (options, shown)
    assert 50 < statuses.count(0) < 250


def test_parts_of_which_only_the_first_has_a_header(gapfree):
    Path("more.csv").write_text(as_csv(X, "Ada,Bo,Cy"))
    error = gapfree("fit rows.csv more.csv --epsilon 1 --header", 2).err
    assert "more.csv: line 1 is not the first file's header" in error and "Ada" not in error


def test_names_that_are_numbers_are_shown_only_if_they_are_given(gapfree, fitted):
    Path("1.csv").write_text(as_csv(X[:200], "400,410,420"))
    Path("2.csv").write_text(as_csv(X[200:, ::-1], "420,410,400"))
    options = "--header --epsilon 9 --seed 0"
    expected, found = fitted(f"rows.csv {options}"), fitted(f"1.csv 2.csv {options} --out model")
    assert found == expected | {"columns": ["column1", "column2", "column3"]}
    assert "may be a record" in gapfree(f"fit 1.csv {options}").err
    assert len(gapfree("transform model 1.csv --header").out.split()) == 201
    named = fitted(f"1.csv 2.csv {options} --columns 400,410,420")
    assert named == expected | {"columns": ["400", "410", "420"]}


@pytest.mark.parametrize("error", [ValueError("Zyx"), KeyError("Zyx"), OSError("Zyx"), OSError(5, "Zyx")])
@pytest.mark.parametrize(
    "step", [(parser.Parser, "parse"), (records.Grammar, "cells")], ids=["rows", "header"]
)
@pytest.mark.parametrize("one_pass", ["", "--method analyze_gauss --norm-clip 1 --no-center"])
def test_no_librarys_error_passes_through(gapfree, monkeypatch, error, step, one_pass):
    def fail(*_):
        warnings.warn("Zyx", stacklevel=1)
        raise error

    monkeypatch.setattr(*step, fail)
    assert "Zyx" not in gapfree(f"fit rows.csv --epsilon 1 {one_pass}", 2).err


def test_the_cause_of_damage_is_left_out(gapfree):
    Path("rows.gz").write_bytes(b"\x1f\x8b" + bytes(20))
    assert gapfree("fit rows.gz --epsilon 1", 2).err.endswith("damaged or cut short\n")
    assert "cut short (" in gapfree("fit rows.gz", 2).err


def test_a_header_without_rows_is_named(gapfree):
    Path("header.csv").write_text("a,b\n")
    assert "no rows below the header" in gapfree("fit header.csv --epsilon 1", 2).err
