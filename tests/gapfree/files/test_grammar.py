"""A text file has one grammar, whatever its length, its blocks, the parser and the kind of fit."""

import math
import random
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from gapfree._files.parts import find_parts
from gapfree._files.reading import ReadOptions
from gapfree._files.tables import open_table
from gapfree._files.text import records
from tests.gapfree.files.text_oracle import cells_of, records_of

VALUES = {"1": 1, "-2.5": -2.5, "3e2": 300, "True": 1}
NOTES = [
    "x",
    "",
    '"a, b"',
    '"two\n1,lines,2"',
    '27" screen',
    '"big" screen',
    '"a, b" c',
    '"open',
    'shut"',
    '"',
    '""',
]


@pytest.mark.parametrize(("mark", "longest"), list(product(", |", [10**6, 6])))
def test_records_end_where_the_rule_says_however_the_text_is_cut(monkeypatch, mark, longest):
    for name, value in ("LONGEST_RECORD", longest), ("_PIECE", 5), ("_MOST_HELD", 12):
        monkeypatch.setattr(records, name, value)
    rng, grammar, joined = random.Random(0), records.Grammar(mark), 0
    pieces = ['"', '""', f'{mark}"', f'"{mark}', mark, "x", "xx", " ", "\r"]
    for _ in range(1500):
        lines = ["".join(rng.choices(pieces, k=rng.randrange(7))) for _ in range(rng.randrange(1, 8))]
        text, size = "".join(line + "\n" for line in lines).encode(), rng.randrange(1, min(longest, 60) + 1)
        found = [
            None if start in batch.too_long or records.TOO_LONG in batch[index] else batch[index].decode()
            for batch in grammar.records(text[at : at + size] for at in range(0, len(text), size))
            for index, start in enumerate(batch.starts)
        ]
        expected = list(records_of(lines, mark))
        assert found == [None if len(each) > longest else each for each in expected], text
        joined += len(expected) < len(lines)
    assert joined > 100


def expected_table(lines, mark):
    """A row and a note for each record that is not blank."""
    for record in records_of(lines, mark):
        cells = cells_of(record, mark)
        if len(cells) < 4 or any(cells[4:]):
            yield [math.nan] * 2, ""
        else:
            yield [VALUES.get(cells[at].strip(), math.nan) for at in (0, 3)], cells[1]


def read_with_notes(path, **options):
    with open_table(find_parts([str(path)], []), ReadOptions(**options)) as table:
        parsed = [chunk.parse() for chunk in table.chunks()]
    notes = [note for each in parsed for note in each.kept.get("note", ())]
    return np.vstack([each.rows for each in parsed]), notes, sum(each.dropped for each in parsed)


@pytest.mark.parametrize("compiled", [False, True], indirect=True)
@pytest.mark.parametrize("mark", ",\t")
def test_every_command_reads_what_the_oracle_does(tmp_path, compiled, mark):
    rng, path, clean = random.Random(0), tmp_path / "t.csv", 0
    for _ in range(60):
        numbers = [*VALUES, '"1"', " 1 "] + ['"1"2', "x"] * rng.randrange(2)
        written = [
            ",".join([rng.choice(numbers), *rng.choices(NOTES, k=2), rng.choice(numbers)]).replace(",", mark)
            for _ in range(rng.choice([1, 2, 3, 4, 25]))
        ]
        lines = [mark.join(["a", "note", "more", "b"]), *"\n".join(written).split("\n")]
        path.write_bytes(rng.choice(["\n", "\r\n"]).join(lines).encode())
        rows, notes = map(np.array, zip(*expected_table(lines[1:], mark), strict=True))
        good = np.isfinite(rows).all(axis=1)
        options = {"columns": "ab", "header": True, "delimiter": mark, "decimal": ".", "skip_lines": 0}
        options["block_bytes"] = rng.choice([len(lines), 64, 2**22])
        assert_array_equal(read_with_notes(path, private=True, **options)[0], rows)
        for keep in [], ["note"]:
            found, kept, dropped = read_with_notes(path, keep=keep, drop_bad_rows=True, **options)
            assert_array_equal(found, rows[good])
            assert (kept, dropped) == (notes[good].tolist() if keep else [], (~good).sum())
            if good.all():
                assert_array_equal(read_with_notes(path, keep=keep, **options)[0], rows)
            else:
                with pytest.raises(ValueError, match="--drop-bad-rows"):
                    read_with_notes(path, keep=keep, **options)
        clean += good.all()
    assert 10 < clean < 50


@pytest.mark.parametrize("length", [1000, 400_000])
@pytest.mark.parametrize("compiled", [True], indirect=True)
def test_a_stray_quote_among_cells_of_two_lines(read, compiled, length):
    text = 'a,size,note,b\n1,27" screen,"x\ny",2\n' + '3,small,"two\nlines",4\n' * length
    assert read(text)[:3] == (["a", "b"], [[1, 2]] + [[3, 4]] * length, 0)


def test_quotes_can_be_turned_off(read):
    text = 'word\ta\tb\nsay\t1\t2\n"\t3\t5\nno\t4\t4\n"\t7\t1\n'
    _, rows, _, notices = read(text)
    assert rows == [[1, 2], [7, 1]]
    assert any("a quote joins line 3" in notice and "--no-quotes" in notice for notice in notices)
    whole = [[1, 2], [3, 5], [4, 4], [7, 1]]
    assert read(text, quotes=False)[1::2] == (whole, ["skipped text columns: 'word'"])
    assert read(text, quotes=False, private=True, exclude=["word"])[1] == whole


@pytest.mark.parametrize("header", ["400,410", "a,b", "0,1", '"400","a"'])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_the_headers_of_joined_files_are_no_rows(read, header, encoding, end):
    part = end.join([header, "1.5,2", "400,4", ""]).encode(encoding)
    assert read(part * 3, header=True)[1:3] == ([[1.5, 2], [400, 4]] * 3, 0)


def test_a_row_of_digits_may_equal_its_header(read):
    assert read("0,1\n1,1\n0,1\n", header=True)[1] == [[1, 1], [0, 1]]


def test_a_column_of_true_and_false_is_read_if_it_is_named(read):
    text = "a,flag\n1.5,True\n2,False\n"
    assert read(text)[::3] == (["a"], ["skipped text columns: 'flag'"])
    assert read(text, columns=["a", "flag"])[1] == [[1.5, 1], [2, 0]]
