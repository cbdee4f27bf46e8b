import pytest

from claimkit._record import load_record
from claimkit._report import write_report


@pytest.fixture
def rendered(saved, tmp_path):
    def render(record, name="report"):
        write_report(load_record(saved(record)), tmp_path / name)
        return tmp_path / name

    return render


@pytest.fixture
def markup():
    return '<img id="leak" src=x> </svg></script> **bold** [a](b) | $x$ `c` &amp;'


@pytest.fixture
def marked_up_record(sample_record, markup):
    """Markup in every field that holds plain text, and raw HTML in every one that holds prose."""
    prose = r'<b id="leak">b</b> ![i](x.png) $\text{<b id="leak">}$ $\href{leak.html}{x}$ [a](b "$x$")'
    claim = sample_record["claims"][2]
    check = claim["checks"][0]
    sample_record.update(problems=[markup], passed=False)
    sample_record["paper"].update(title=markup, authors=markup)
    claim.update(title=markup, statement=prose, blind_spots=prose)
    check.update(verdict="error", passed=False, reason=markup + "\x1b", summary=prose, notes=[prose])
    check["worst"].update(instance={markup: markup}, method=markup)
    check["controls"][0]["description"] = prose
    check["tables"] = [{"title": markup, "columns": [markup, "b"], "rows": [[markup, 1]]}]
    check["plots"][0].update(title=markup, x_label=markup)
    check["plots"][0]["series"][0]["label"] = markup
    sample_record["claims"][1]["checks"][1]["finding"].update(title=markup, text=prose)
    return sample_record
