import numpy as np
import pytest

from gapfree._files.parts import find_parts
from gapfree._files.reading import ReadOptions
from gapfree._files.tables import open_table
from gapfree._files.text import parser


@pytest.fixture
def compiled(request, monkeypatch):
    """Whether the scanner is in use."""
    monkeypatch.setattr(parser, "_scanner", None)
    if request.param:
        parser.load_scanner()


@pytest.fixture
def read(tmp_path):
    def read(content, name="table", **options):
        path = tmp_path / name
        if callable(content):
            with path.open("wb") as file:
                content(file)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        with open_table(find_parts([str(path)], []), ReadOptions(**options)) as table:
            parsed = [chunk.parse() for chunk in table.chunks()]
        rows, dropped = np.vstack([each.rows for each in parsed]), sum(each.dropped for each in parsed)
        return table.columns, rows.tolist(), dropped, table.notices + table.closing_notices

    return read
