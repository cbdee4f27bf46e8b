"""The compiled parser gives the very floats that Python does, or leaves the record to it."""

import random
from decimal import Decimal
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from gapfree._files.layout import Layout
from gapfree._files.text import parser, scanner
from gapfree._files.text.records import Grammar
from tests.gapfree.files.test_tables import SAVED, VALUES


def scanned(text, places=((0, -1),)):
    """The rows, and which of them are left."""
    (records,), places = Grammar(",").records([text.encode() + b"\n"]), np.array(places)
    rows, spans = np.empty((len(records), places[:, 0].max() + 1)), np.empty((0, 0, 2), np.intp)
    bounds = np.frombuffer(records.text, np.uint8), records.starts, records.ends
    left = np.empty(len(rows), bool)
    scanner.scan(*bounds, (*b',"',), (True, False, False), places, len(places), rows, spans, left)
    return rows, left


@pytest.mark.parametrize("form", ["{!r}", "{:.18e}", "{:.6E}", "{:.12g}"])
def test_numbers_are_rounded_as_python_rounds_them(form):
    rng = np.random.default_rng(0)
    exponents = np.r_[
        rng.integers(-220, -5, 20_000), rng.integers(-5, 9, 20_000), rng.integers(40, 220, 20_000)
    ]
    cells = list(map(form.format, (rng.standard_normal(60_000) * 10.0**exponents).tolist()))
    rows, left = scanned("\n".join(cells))
    assert not left.any() and rows[:, 0].tolist() == list(map(float, cells))


def test_numbers_near_a_tie_are_right_or_left():
    rng, read = np.random.default_rng(0), 0
    for value in (rng.random(3000) * 10.0 ** rng.integers(-30, 30, 3000)).tolist():
        cell = f"{(Decimal(value) + Decimal(np.nextafter(value, np.inf))) / 2:.18e}"
        rows, left = scanned(cell)
        if not left[0]:
            assert rows[0, 0] == float(cell)
            read += 1
    assert read > 2000
    for cell in "9007199254740993", "1" * 20, "1e400", "1e-400", "1e18446744073709551617":
        assert scanned(cell)[1][0]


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
    if rng.random() < 0.05:
        cell = rng.choice(["True", "FALSE", "true", "tru", "ffalse", "rate"])
    if rng.random() < 0.2:
        at = rng.choice([0, len(cell), rng.randrange(len(cell) + 1)])
        odd = [*' \t\r\n\v\0"_-.,e%:\x1f\x7f−，٣\xa0\ufeff\udcff', '""', "nan", "inf", "NA", mark]
        cell = cell[:at] + rng.choice(odd) + cell[at:]
    return rng.choice(["{}", "{}", "{}", "{}", '"{}"', '"{}"', ' "{}"', '"{}" ']).format(cell)


@pytest.mark.parametrize("quotes", [True, False])
@pytest.mark.parametrize(("mark", "decimal"), list(product(",;\t |", [".", ",", ".,"])))
def test_it_gives_the_same_bits_and_cells(monkeypatch, mark, decimal, quotes):
    rng, grammar = random.Random(0), Grammar(mark, quotes=quotes)
    lines = [
        mark.join(random_cell(rng, mark) for _ in range(rng.choice([0, 1, 2, 3, 3, 3, 3, 3, 3, 4])))
        + rng.choice(["", "", "", "\r", " ", "\r\r", mark])
        for _ in range(4000)
    ]
    text = "".join(line + "\n" for line in lines).encode(errors="surrogateescape")
    records = next(grammar.records([text]))
    for names, chosen, located in ("abc", [2, 0], [1, 2]), ("abc", [1], []), ("a", [0], [0]):
        layout = Layout(mark, decimal, [*names], 0, {2: "empty"})
        reading = parser.Parser(grammar, layout, chosen, located)
        monkeypatch.setattr(parser, "_scanner", None)
        rows, spans = reading.parse(records)
        parser.load_scanner()
        compiled_rows, compiled_spans = reading.parse(records)
        assert_array_equal(compiled_rows.view(np.int64), rows.view(np.int64))
        assert_array_equal(compiled_spans, spans)
        assert np.isfinite(rows).sum() > 30


def test_it_reads_the_usual_records_itself():
    text = '1.5,"a, ""b""\nc",-2e3\r\n"1",x y,NA\n,,2020-01-01 10:00\n 1 ,é,+.5,\n1,2\nTrue,27",false'
    rows, left = scanned(text, [(0, -1), (-1, -1), (1, -1)])
    assert not left.any()
    assert_array_equal(rows, [[1.5, -2000], [1, np.nan], [np.nan] * 2, [1, 0.5], [np.nan] * 2, [1, 0]])


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("compiled", [False, True], indirect=True)
def test_files_read_alike_with_it_and_without(read, compiled, form):
    assert read(SAVED[form])[1:3] == (VALUES, 0)
