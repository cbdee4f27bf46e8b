import gzip
import random
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from gapfree._files.blind import records, scanner
from gapfree._files.blind.lines import LineParser
from gapfree._files.layout import Layout
from gapfree._files.reading import ReadOptions

NAN = np.nan
PUBLIC = {"private": True, "header": False, "delimiter": ",", "public_width": 3}


def state_after(state, line, mark):
    """RFC 4180 a character at a time, with spaces around quoted cells."""
    for character in line:
        if state == "inside":
            state = "closed" if character == '"' else state
        elif character == '"':
            state = "inside" if state in ("start", "closed") else "broken"
        elif character == mark:
            state = "start"
        elif state in ("closed", "after"):
            state = "after" if character in " \r" else "broken"
        elif character != " ":
            state = "plain"
        if state == "broken":
            break
    return state


def expected_records(lines, mark):
    start = 0
    while start < len(lines):
        state, end = state_after("start", lines[start], mark), start + 1
        while state == "inside" and end < len(lines):
            state, end = state_after(state, lines[end], mark), end + 1
        end = start + 1 if state in ("inside", "broken") else end
        yield "\r".join(lines[start:end]).encode()
        start = end


@pytest.mark.parametrize(("mark", "longest"), list(product(", |", [10**6, 6])))
def test_records_end_where_the_rule_says_however_the_text_is_cut(monkeypatch, mark, longest):
    for name, value in ("LONGEST_RECORD", longest), ("_PIECE", 5), ("_MOST_HELD", 12):
        monkeypatch.setattr(records, name, value)
    rng, quoting, joined = random.Random(0), records.Quoting(mark), 0
    pieces = ['"', '""', f'{mark}"', f'"{mark}', mark, "x", "xx", " ", "\r"]
    for _ in range(3000):
        lines = ["".join(rng.choices(pieces, k=rng.randrange(6))) for _ in range(rng.randrange(1, 8))]
        text, size = "".join(line + "\n" for line in lines).encode(), rng.randrange(1, min(longest, 40) + 1)
        blocks = (text[at : at + size] for at in range(0, len(text), size))
        found = b"".join(records.one_line_each(records.whole_lines(blocks, quoting), quoting)).split(b"\n")[
            :-1
        ]
        expected = list(expected_records(lines, mark))
        assert [None if records._TOO_LONG in each else each for each in found] == [
            None if len(each) > longest else each for each in expected
        ], text
        joined += len(expected) < len(lines)
    assert joined > 100


def random_cell(rng, mark):
    def digits():
        return "".join(rng.choices("0123456789", k=rng.choice([0, 1, 1, 2, 3, 3, 3, 6, 9, 17, 25])))

    cell = rng.choice(["", "", "-", "+", "0", "000"]) + digits() + rng.choice(["", ".", ".", ","]) + digits()
    if rng.random() < 0.2:
        cell += (
            rng.choice("eE")
            + rng.choice(["", "-", "+"])
            + rng.choice(["", "0", "7", "22", "308", "400", "00001"])
        )
    if rng.random() < 0.2:
        at = rng.choice([0, len(cell), rng.randrange(len(cell) + 1)])
        odd = [*' \t\r\v\0"_-.,e%:\x1f\x7f−，٣\xa0\ufeff\udcff', '""', "nan", "inf", "NA", mark]
        cell = cell[:at] + rng.choice(odd) + cell[at:]
    return rng.choice(["{}", "{}", "{}", "{}", '"{}"', '"{}"', ' "{}"', '"{}" ']).format(cell)


@pytest.mark.parametrize(("mark", "decimal"), list(product(",;\t |", [".", ",", ".,"])))
def test_the_compiled_loop_gives_the_same_bits(mark, decimal):
    rng = random.Random(0)
    lines = [
        mark.join(random_cell(rng, mark) for _ in range(rng.choice([0, 1, 2, 3, 3, 3, 3, 3, 3, 4])))
        + rng.choice(["", "", "", "\r", " ", "\r\r", mark])
        for _ in range(6000)
    ]
    text = "".join(line + "\n" for line in lines).encode(errors="surrogateescape")
    ends = records.line_ends(text)
    starts = np.r_[0, ends[:-1] + 1]
    for names, chosen, one_line in ("abc", [2, 0], True), ("abc", [1], False), ("a", [0], False):
        parser = LineParser(
            Layout(mark, decimal, [*names], 0, {}), chosen, ReadOptions(one_line_records=one_line)
        )
        slow, fast = (parser.parse(text, starts, ends, compiled).rows for compiled in (False, True))
        assert_array_equal(fast.view(np.int64), slow.view(np.int64))
        assert np.isfinite(slow).sum() > 100


def test_the_compiled_loop_reads_the_usual_lines_itself():
    text = b'1.5,"a, ""b""",-2e3\r\n"1",x y,NA\n,,2020-01-01 10:00\n 1 ,\xc3\xa9,+.5,\n1,2\n'
    ends, rows = records.line_ends(text), np.empty((5, 2))
    lines = np.frombuffer(text, np.uint8), np.r_[0, ends[:-1] + 1], ends
    outcomes = scanner.scan(*lines, ord(","), (True, False, False), np.array([0, -1, 1]), rows)
    assert (outcomes == scanner.READ).all()
    assert_array_equal(rows, [[1.5, -2000], [1, NAN], [NAN, NAN], [1, 0.5], [NAN, NAN]])


@pytest.mark.parametrize("block_bytes", [1, 5, 2**22])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_record_of_several_lines_is_one_row(read, encoding, end, block_bytes):
    lines = ["", 'a,"no\nte",b', '1,"é\r\n7,x,8\r9,\0,""\n",2', "", "3,x,4"]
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
    (notice,) = read("\nAda;NA\n4;5\n", private=True)[3]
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
    from gapfree._files.parts import find_parts
    from gapfree._files.tables import open_table

    (path := tmp_path / "t").write_text("x\n" * 5000)
    with open_table(find_parts([str(path)], []), ReadOptions(**PUBLIC | {"public_width": 2000})) as table:
        sizes = [chunk.parse().rows.size for chunk in table.chunks()]
    assert sum(sizes) == 10**7 and max(sizes) <= 2**21
