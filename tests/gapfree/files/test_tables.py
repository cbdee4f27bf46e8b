import gzip
import io
from decimal import Decimal
from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

from gapfree._files.text import reader, records

CLEAN = "name,größe,weight\nAda,1.5,-2\nBo,3.25,40\nCy,5,6e2\n"
VALUES = [[1.5, -2], [3.25, 40], [5, 600]]
NAN = np.nan


SAVED = {
    "clean": CLEAN,
    "gzip": gzip.compress(CLEAN.encode()),
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "padded": CLEAN.replace(",", " , "),
    "decimal-commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted-decimal-commas": CLEAN.replace("1.5", '"1,5"').replace("3.25", '"3,25"'),
    "title": "Survey of 2024\n\n" + CLEAN,
    "padded-title": "Survey,,\n,,\n" + CLEAN,
    "separator-line": "sep=;\n" + CLEAN.replace(",", ";"),
    "blank-rows": CLEAN.replace("\n", "\n\n,,\n"),
    "trailing-commas": CLEAN.replace("\n", ",\n"),
    "no-last-newline": CLEAN.strip(),
    "newline-in-a-cell": CLEAN.replace("Bo", '"B,\no"'),
    "inch-mark": CLEAN.replace("Bo", 'Bo 5"'),
    "long-cell": CLEAN.replace("Bo", "o" * 200_000),
    "comments": "# by Ada, Bo, Cy\n# in kg\n" + CLEAN,
    "year-for-a-title": "2024\n" + CLEAN,
    "title-and-date": "Survey,2024-01-01,\n\n" + CLEAN,
    "blank-row-below-the-header": CLEAN.replace("\n", "\n\n", 1),
    "row-names-of-r": '"größe" "weight"\n"1" 1.5 -2\n"2" 3.25 40\n"3" 5 6e2\n',
    "unnamed-notes": "größe,weight\n1.5,-2,ok\n3.25,40,late\n5,6e2,ok\n",
    "real-minus": CLEAN.replace("-", "−"),
    "full-width": CLEAN.replace("1.5", "１．５"),
    "index": ",größe,weight\n0,1.5,-2\n1,3.25,40\n2,5,6e2\n",
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_reads_like_the_clean_one(read, form):
    assert read(SAVED[form])[:3] == (["größe", "weight"], VALUES, 0)


def test_columns(read):
    assert read(CLEAN)[3] == ["skipped text columns: 'name'"]
    assert read(CLEAN, columns=["weight", "größe"])[1] == [row[::-1] for row in VALUES]
    assert read(CLEAN, exclude=["größe"])[0] == ["weight"]
    assert read(CLEAN.partition("\n")[2])[:2] == (["column2", "column3"], VALUES)
    assert read("2020,2021\n1.5,2\n", header=True)[:2] == (["2020", "2021"], [[1.5, 2]])
    assert read(CLEAN.encode("cp1252"), encoding="cp1252")[0] == ["größe", "weight"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("40", "n/a"), "line 3, column 'weight': 'n/a'"),
        (CLEAN.replace("40", "4_0"), "line 3, column 'weight': '4_0'"),
        ("Title\n\n" + CLEAN.replace("3.25", ""), "line 5, column 'größe': an empty cell"),
        (CLEAN + "Di,1\n", "line 5 has 2 cells"),
        ('a,b,note\n1,2,x\n3,4,"say "no\nmore"\n5,6,y\n', "line 4 has 1 cells"),
        ('{"a": 1, "b": 2}\n{"a": 3, "b": 4}\n', "JSON or JSON Lines"),
        ("[1.5, 2, 3]\n[4, 5, 6]\n", "JSON or JSON Lines"),
        ("[\n  [1, 2],\n  [4, 5]\n]", "JSON or JSON Lines"),
        ("a,b\n1,5%\n2,6%\n", "line 2, column 'b': '5%'"),
        ("a\tb\n1,234\t5\n12\t6\n", "decimals or thousands"),
        ("id,2020,2021\nx,1.5,2\ny,2.5,3\n", "--header or --no-header"),
        ("a,a\n1,2\n", "more than one column is named 'a'"),
        (CLEAN.encode("cp1252"), "--encoding"),
        (gzip.compress(CLEAN.encode())[:-12], "cut short"),
        (b"PK\x03\x04", "zip archive or a workbook that is damaged"),
        ("mass\n1,5\n2,25\n", "decimals or columns"),
        ("1" * 5000 + ",2\n1,2\n", "line 1, column 'column1'"),
        ("1," * 10**6 + "1", "at most 1,000,000 columns"),
        (gzip.compress(b"\x93NUMPY\x01\x00"), "unpack the file"),
        ("", "no rows"),
        ("a,b\n", "no rows"),
    ],
    # Workers must collect the same ids, and gzip writes the time into its bytes.
    ids=lambda value: repr(value[:20]) if isinstance(value, str) else "bytes",
)
def test_trouble_is_named(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_one_column_with_decimal_commas(read):
    assert read("mass\n1,5\n2\n", decimal=",")[:2] == (["mass"], [[1.5], [2]])
    assert read("Survey\n1,5\n2,7\n", delimiter=",")[1] == [[1, 5], [2, 7]]


@pytest.mark.parametrize("private", [False, True])
def test_a_header_or_preamble_longer_than_a_chunk(read, monkeypatch, private):
    monkeypatch.setattr(reader, "BLOCK_BYTES", 10)
    assert read("a" * 30 + ",b\n1,2\n3,4\n5,6\n", private=private, block_bytes=10)[1] == [
        [1, 2],
        [3, 4],
        [5, 6],
    ]
    assert read("note\n" * 40 + "a,b\n1,2\n", skip_lines=40, private=private, block_bytes=10)[:2] == (
        ["a", "b"],
        [[1, 2]],
    )


@pytest.mark.parametrize("padding", [120, 900])
def test_a_line_past_the_limit_is_an_error(read, monkeypatch, padding):
    monkeypatch.setattr(reader, "BLOCK_BYTES", 10)
    monkeypatch.setattr(records, "LONGEST_RECORD", 100)
    text = "a,b\n1,2" + " " * padding + "\n3,4\n"
    with pytest.raises(ValueError, match="line 2 starts a record that is longer than"):
        read(text)


@pytest.mark.parametrize("kept", [7, 20, -3])
@pytest.mark.parametrize("write", [pd.DataFrame({"a": [1, 2]}).to_parquet, partial(np.save, arr=VALUES)])
def test_a_binary_file_that_is_cut_short(read, write, kept):
    write(whole := io.BytesIO())
    with pytest.raises(ValueError, match="damaged, cut short"):
        read(whole.getvalue()[:kept])


def test_lines_are_counted_across_chunks(read, monkeypatch):
    monkeypatch.setattr(reader, "BLOCK_BYTES", 100)
    text = "a,note,b\n" + '1.5,"two\nlines",2\n' * 200 + "1,x,oops\n" + "1.5,x,2\n" * 50
    with pytest.raises(ValueError, match="line 402, column 'b'"):
        read(text)
    assert read(text, drop_bad_rows=True)[1:3] == ([[1.5, 2]] * 250, 1)


@pytest.mark.parametrize("line", [b"x,y", b",", b'"open,x', b"1,2,3", b"\xff\xfe,\x00", b"1;2", b" "])
def test_private_reading_confines_a_bad_line_to_its_row(read, line):
    columns, rows, dropped, notices = read(b"a,b\n" + line + b"\n3,4\n", private=True, header=True)
    assert (columns, dropped, notices) == (["a", "b"], 0, [])
    assert_array_equal(rows, [[NAN, NAN], [3, 4]])


def test_private_reading_does_not_take_a_row_for_the_header(read):
    with pytest.raises(ValueError, match="publishes the header"):
        read("Ada,1.5\nBo,2\n", private=True)


def test_parquet(read):
    frame = pd.DataFrame(
        {"name": list("xyz"), "a": [Decimal("1.5"), Decimal(2), None], "b": [1, 2, 3]}, [9, 4, 7]
    )
    assert read(frame.to_parquet, drop_bad_rows=True)[:3] == (["a", "b"], [[1.5, 1], [2, 2]], 1)
    with pytest.raises(ValueError, match="row 3, column 'a'"):
        read(frame.to_parquet)


def test_npy(read):
    assert read(lambda file: np.save(file, np.asfortranarray(VALUES, dtype=">f4")))[1] == VALUES
    with pytest.raises(ValueError, match=r"shape \(3,\)"):
        read(lambda file: np.save(file, np.ones(3)))


def test_a_row_of_totals_is_pointed_out(read):
    assert "labelled as a total" in read(CLEAN + "Total,9.75,638\n\n")[3][-1]
