import pytest

PREAMBLE = r"""\documentclass{article}
\newtheorem{theorem}{Theorem}
\newtheorem{lemma}{Lemma}
\newtheorem{definition}{Definition}
"""


@pytest.fixture
def paper(tmp_path):
    def write(body, preamble="", **other_files):
        for name, text in other_files.items():
            (tmp_path / name.replace("_", ".")).write_text(text)
        path = tmp_path / "main.tex"
        path.write_text(f"{PREAMBLE}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n", "utf-8")
        return path

    return write
