"""The compiled parser gives the very floats that Python does, or leaves the chunk to the others."""

import random
from decimal import Decimal

import numpy as np
import pytest

from gapfree._files import clean, scanner
from gapfree._files.layout import Layout
from tests.gapfree.files.test_tables import SAVED, VALUES


def scanned(text, chosen=(0,), names="a", watched=None):
    parser = clean.CleanParser(
        Layout(",", ".", list(names), 0, {}), chosen, watched or {}, expect_blanks=False
    )
    return parser._scanned(text.encode(), scanner)


@pytest.mark.parametrize("form", ["{!r}", "{:.18e}", "{:.6E}", "{:.12g}"])
def test_numbers_are_rounded_as_python_rounds_them(form):
    rng = np.random.default_rng(0)
    exponents = np.r_[
        rng.integers(-220, -5, 20_000), rng.integers(-5, 9, 20_000), rng.integers(40, 220, 20_000)
    ]
    cells = list(map(form.format, (rng.standard_normal(60_000) * 10.0**exponents).tolist()))
    assert scanned("\n".join(cells)).rows[:, 0].tolist() == list(map(float, cells))


def test_numbers_near_a_tie_are_right_or_left():
    rng, read = np.random.default_rng(0), 0
    for value in (rng.random(3000) * 10.0 ** rng.integers(-30, 30, 3000)).tolist():
        cell = f"{(Decimal(value) + Decimal(np.nextafter(value, np.inf))) / 2:.18e}"
        if parsed := scanned(cell):
            assert parsed.rows[0, 0] == float(cell)
            read += 1
    assert read > 2000
    for cell in "9007199254740993", "1" * 20, "1e400", "1e-400", "1e18446744073709551617":
        assert scanned(cell) is None


def test_whatever_it_reads_pyarrow_reads_alike():
    rng, read = random.Random(0), 0
    pieces = ["1", "0", "25", "7", ".", "-", "+", "e", '"', " ", "x", ",", "\n", "0" * 20]
    parser = clean.CleanParser(Layout(",", ".", list("abc"), 0, {}), [2, 0], {"b": 1}, expect_blanks=True)
    for _ in range(6000):
        cells = ("".join(rng.choices(pieces[: rng.choice([5, 14])], k=rng.randrange(4))) for _ in range(3))
        content = f"1,x,2\n{','.join(cells)}\n3,y,4".encode()
        if found := parser._scanned(content, scanner):
            expected = parser._as_columns(content)
            assert (repr(found.rows.tolist()), found.tallies) == (
                repr(expected.rows.tolist()),
                expected.tallies,
            )
            read += 1
    assert 1000 < read < 5000


@pytest.mark.parametrize("form", SAVED)
def test_files_read_alike_once_it_is_loaded(read, monkeypatch, form):
    monkeypatch.setattr(clean, "_scanner", None)
    clean.load_scanner()
    assert read(SAVED[form])[1:3] == (VALUES, 0)
