import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_array_equal

from gapfree._files import workbook

ROWS = [["name", "a", "b"], ["Ada", 1.5, -2], ["Bo", 3.25, 40], ["Cy", 5, 6e-20]]
VALUES = [row[1:] for row in ROWS[1:]]


def book(*sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for number, rows in enumerate(sheets):
        sheet = made.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    made.save(saved := io.BytesIO())
    return saved.getvalue()


def edited(content, old, new, member="xl/worksheets/sheet1.xml"):
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(result := io.BytesIO(), "w") as target,
    ):
        assert old in source.read(member)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return result.getvalue()


FORMS = {
    "plain": ROWS,
    "title": [["Survey of 2024"], [], *ROWS],
    "title-and-date": [["Survey", datetime.date(2024, 1, 1)], [], *ROWS],
    "from-F3": [[], [], *([None] * 5 + row for row in ROWS)],
    "blank-rows": [ROWS[0], [], *ROWS[1:], [" "]],
    "dates": [[*ROWS[0], "day"], *([*row, datetime.datetime(2024, 5, 6)] for row in ROWS[1:])],
    "numbers-as-text": [list(map(str, row)) for row in ROWS],
    "a-note-beside": [*ROWS[:2], [*ROWS[2], None, "check"], ROWS[3]],
}


@pytest.mark.parametrize("form", FORMS)
def test_a_sheet_as_people_lay_it_out(read, form):
    assert read(book(FORMS[form]))[:3] == (["a", "b"], VALUES, 0)


def test_booleans_count_as_numbers(read):
    assert read(book([["a", "b"], [True, 2], [False, 3]]))[1] == [[1, 2], [0, 3]]


def test_sheets(read):
    content = book([["x", "y"], [1, 2]], ROWS)
    assert read(content)[::3] == (["x", "y"], ["read the sheet 'S0'; --sheet chooses 'S1'"])
    assert read(content, sheet="S1")[1] == read(content, sheet="2")[1] == VALUES
    with pytest.raises(ValueError, match="no sheet 'T'; the sheets are 'S0', 'S1'"):
        read(content, sheet="T")
    with pytest.raises(ValueError, match="--sheet chooses among 'S0', 'S1'"):
        read(book([["Cover page"]], ROWS))
    with pytest.raises(ValueError, match="--sheet is for"):
        read("a,b\n1,2\n", sheet="S1")


@pytest.mark.parametrize(
    ("cell", "found"),
    [
        ("#DIV/0!", "#DIV/0!"),
        (None, "an empty cell"),
        ("=1+1", "without a saved value"),
        (datetime.date(2024, 5, 6), "2024-05-06"),
    ],
)
def test_a_bad_cell_is_named_by_its_row(read, cell, found):
    content = book([["Title"], [], *ROWS, ["Di\nDi", 1, cell]])
    with pytest.raises(ValueError, match=f"row 7, column 'b': .*{found}"):
        read(content)
    assert read(content, drop_bad_rows=True)[1:3] == (VALUES, 1)
    assert_array_equal(read(content, private=True, skip_lines=2, exclude=["name"])[1], [*VALUES, [1, np.nan]])


def test_a_private_reading_counts_blank_rows_and_takes_a_public_layout(read, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_HELD_BYTES", 1000)
    blank = [np.nan, np.nan]
    content = book([["a", "b"], [], [1, 2], [None, " "], [3, 4, 5], ["", ""], []])
    assert_array_equal(read(content, private=True)[1], [blank, [1, 2], blank, [3, 4], blank])
    public = {"private": True, "header": False, "public_width": 2, "sheet_rows": 3, "name": "t.xlsx"}
    _, rows, _, notices = read(book([[], [None, 2]]), **public)
    assert_array_equal(rows, [blank, [np.nan, 2], blank])
    assert notices == []


def test_formulas_give_their_saved_values(read):
    content = book([["a", "b"], [1, "=3+4"], [2, "=3+4"]])
    with pytest.raises(ValueError, match=r"row 2, column 'b'.*without a saved value"):
        read(content)
    assert read(edited(content, b"</f><v />", b"</f><v>7</v>"))[1] == [[1, 7], [2, 7]]


def test_the_zeros_of_a_workbook_that_was_never_calculated_are_no_values(read):
    content = edited(book([["a", "b"], [1, "=3+4"], [0, "=3+4"]]), b"</f><v />", b"</f><v>0</v>")
    with pytest.raises(ValueError, match=r"row 2, column 'b'.*without a saved value"):
        read(content)
    assert_array_equal(read(content, private=True)[1], [[1, np.nan], [0, np.nan]])
    calculated = edited(content, b' fullCalcOnLoad="1"', b"", member="xl/workbook.xml")
    assert read(calculated)[1] == [[1, 0], [0, 0]]


@pytest.mark.parametrize(
    "cell",
    [
        b't="n"><v>NaN',
        b't="n"><v>-INF',
        b't="b"><v>40x',
        b't="s"><v>4040',
        b't="d"><v>40x',
        b't="n"><v>' + b"4" * 5000,
    ],
    ids=lambda cell: cell[:14],
)
def test_a_cell_that_cannot_be_parsed_spoils_no_other(read, cell):
    content = edited(book(ROWS), b't="n"><v>40', cell)
    _, rows, _, notices = read(content, private=True, exclude=["name"])
    assert_array_equal(rows, [VALUES[0], [3.25, np.nan], VALUES[2]])
    assert notices == read(book(ROWS), private=True, exclude=["name"])[3]
    with pytest.raises(ValueError, match="row 3, column 'b'"):
        read(content)


def test_wrong_dimensions_cut_nothing_off(read):
    assert read(edited(book(ROWS), b'ref="A1:C4"', b'ref="A1:A1"'))[1] == VALUES


def test_what_cannot_be_read_is_refused(read, monkeypatch):
    for content in book(ROWS)[:-40], edited(book(ROWS), b"</row>", b""):
        with pytest.raises(ValueError, match="damaged or cut short"):
            read(content)
    monkeypatch.setattr(workbook, "MOST_HELD_BYTES", 1000)
    with pytest.raises(ValueError, match="held in memory; save the sheet as CSV"):
        read(book(ROWS))
