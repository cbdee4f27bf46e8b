import gzip
import random

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from gapfree._files.parts import find_parts
from gapfree._files.reading import ReadOptions
from gapfree._files.tables import open_table
from gapfree._files.text import records

NAN = np.nan
PUBLIC = {"private": True, "header": False, "delimiter": ",", "public_width": 3}


@pytest.mark.parametrize("block_bytes", [1, 5, 2**22])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_record_of_several_lines_is_one_row(read, encoding, end, block_bytes):
    lines = [*[""] * (block_bytes == 5), 'a,"no\nte",b', '1,"é\r\n7,x,8\r9,\0,""\n",2', "", "3,x,4"]
    content = end.join(lines).encode(encoding)
    for packed in content, gzip.compress(content):
        found = read(packed, private=True, exclude=["no\nte"], block_bytes=block_bytes)
        assert found[:2] == (["a", "b"], [[1, 2], [3, 4]])


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "shift_jis", "euc_jp", "euc_kr", "gb18030", "big5"])
def test_invalid_bytes_stay_in_their_line(read, encoding):
    rng = random.Random(0)
    odd = [b"\xa4\xd4", b"\x81\x30", b"\x8f\xa1", *(rng.randbytes(3).replace(b"\n", b"") for _ in range(60))]
    options = PUBLIC | {"public_width": 1, "encoding": encoding, "one_line_records": True}
    for line in odd:
        assert read(line + b"\n1\n" + line + b"\n2\n", block_bytes=3, **options)[1][1::2] == [[1], [2]]


def test_a_record_past_the_limit_is_missing_but_still_one(read, monkeypatch):
    monkeypatch.setattr(records, "LONGEST_RECORD", 100)
    for cell in "x" * 900, '"' + "x" * 900 + '\n5,6,7\n"', '"' + "5,6,7\n" * 900 + '"':
        assert_array_equal(read(f"1,2,{cell}\n3,4,5\n", block_bytes=10, **PUBLIC)[1], [[NAN] * 3, [3, 4, 5]])


def test_only_one_line_records_are_safe_from_two_quotes_that_make_a_record(read):
    text = '1,2,"x\n3,4,5\n\n6,7,y"\n'
    assert len(read(text, **PUBLIC)[1]) == 1
    rows = read(text, one_line_records=True, **PUBLIC)[1]
    assert_array_equal(rows, [[1, 2, NAN], [3, 4, 5], [NAN] * 3, [6, 7, NAN]])


@pytest.mark.parametrize("first", [b",,", b"1,2", b"BZh9,1,2", b"\xff\xfe,1,2", b"\x1f\x8b", b" ", b"1\r2"])
def test_a_public_layout_takes_nothing_from_the_first_line(read, first):
    columns, rows, _, notices = read(first + b"\n4,5,6\n", **PUBLIC)
    assert (len(columns), len(rows), rows[1], notices) == (3, 2, [4, 5, 6], [])


def test_a_notice_says_what_the_first_line_gave(read):
    (notice,) = read(",,\n4,5,6\n", private=True, header=False, delimiter=",")[3]
    assert "taken from line 1" in notice and "3 columns of utf-8" in notice and "--width" in notice
    (notice,) = read("\nAda;Bo\n4;5\n", private=True)[3]
    assert "line 2 is taken as the header, and is published: 2 columns" in notice and "';'" in notice
    with pytest.raises(ValueError, match="--no-header with --width"):
        read(",,\n4,5,6\n", private=True)
    with pytest.raises(ValueError, match="give --width if it is text"):
        read("BZh9,1,2\n", private=True, header=False, delimiter=",")


@pytest.mark.parametrize(
    ("text", "decimal", "row"),
    [
        ("a\tb\n50,000\t1,5\n", None, [NAN, 1.5]),
        ("a|b\n−50，000|0,125\n", None, [NAN, 0.125]),
        ('a,b\n"50,000",1.5\n', None, [NAN, 1.5]),
        ("a\tb\n50,000\t1.5\n", ".", [NAN, 1.5]),
        ("a\tb\n1,125\t1,5\n", ",", [1.125, 1.5]),
        ('a,b\n"1,125",2\n', ",", [1.125, 2]),
        ("a;b\n1,125;1.5\n", None, [1.125, 1.5]),
    ],
)
def test_a_comma_that_may_set_off_thousands_is_no_decimal_mark(read, text, decimal, row):
    assert_array_equal(read(text, private=True, decimal=decimal)[1], [row])


def test_indexes_are_told_by_their_names_alone(read):
    columns, _, _, notices = read(",Unnamed: 0,user_id,a\n0,0.5,x,2\n", private=True, header=True)
    assert columns == ["user_id", "a"]
    assert "look like row numbers or ids: 'user_id'" in notices[0]
    assert "skipped index columns: 'Unnamed: 0'" in notices
    assert read("Unnamed: 0,a\n0,2\n", private=True, columns=["Unnamed: 0"])[1] == [[0]]


def test_short_lines_under_a_wide_header_take_bounded_memory(tmp_path):
    (path := tmp_path / "t").write_text("x\n" * 5000)
    with open_table(find_parts([str(path)], []), ReadOptions(**PUBLIC | {"public_width": 2000})) as table:
        sizes = [chunk.parse().rows.size for chunk in table.chunks()]
    assert sum(sizes) == 10**7 and max(sizes) <= 2**22


@pytest.mark.parametrize("compiled", [False, True], indirect=True)
def test_true_and_false_are_1_and_0_cell_by_cell(read, compiled):
    text = 'a,b\nTrue,2\nFALSE,true\nunknown,"False"\n true ,truer\n'
    assert_array_equal(read(text, private=True)[1], [[1, 2], [0, 1], [NAN, 0], [1, NAN]])


def test_a_repeated_header_is_a_missing_row(read):
    assert_array_equal(read("400,410\n1,2\n" * 2, private=True, header=True)[1], [[1, 2], [NAN, NAN], [1, 2]])
    assert read("0,1\n1,1\n0,1\n", private=True, header=True)[1] == [[1, 1], [0, 1]]
