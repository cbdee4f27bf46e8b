import pytest

from claimkit._report.text import prose_as_html, prose_as_markdown, shown


@pytest.mark.parametrize(
    ("prose", "formulas"),
    [
        ("$a_i * b$ and $c_j * d$", 2),
        ("so\n$$a\n+ b\n- c$$\nholds", 1),
        ("`$x$` and \\$5 and \\$6", 0),
        ("from $5 to $6", 0),
        (r"$\{x\} < \|y\|$", 1),
    ],
)
def test_markdown_leaves_formulas_whole(prose, formulas):
    page = prose_as_html(prose)
    assert page.count("<math") == formulas
    assert "<em>" not in page
    assert "<li>" not in page


@pytest.mark.parametrize("tex", [r"\nosuchcommand x", r"x^", r"\left( x"])
def test_a_formula_that_cannot_be_typeset_shows_its_source(tex):
    assert f'<code class="untypeset">{tex}</code>' in prose_as_html(f"${tex}$")


def test_alphabets_are_in_the_letters():
    page = prose_as_html(r"$\mathbb{E} \mathbb{R} \mathcal{N} \mathbf{Ab}$")
    assert all(letter in page for letter in "𝔼ℝ𝒩𝐀𝐛")


def test_a_relation_is_spaced_as_one():
    assert "<mo>⪰</mo>" in prose_as_html(r"$A \succeq 0$")


def test_formulas_for_a_git_host():
    assert prose_as_markdown("so $$a\n+ b$$ holds") == "so\n\n```math\na + b\n```\n\nholds"
    assert prose_as_markdown(r"$\|x\|$ | y", inline=True) == r"$`\Vert x\Vert`$ \| y"
    assert prose_as_markdown(r"$\operatorname{tr} A$") == r"$`\mathop{\mathrm{tr}} A`$"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.99999, "0.99999"),
        (1.00001, "1.00001"),
        (1.0, "1"),
        (5e-6, "5e-6"),
        (1.5e10, "1.5e10"),
        (12000, "12,000"),
    ],
)
def test_numbers(value, text):
    assert shown(value) == text
