import numpy as np
import pytest

from gapfree._files.parts import find_parts
from gapfree._files.reading import ReadOptions
from gapfree._files.tables import open_table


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
