"""A constant is written once, and what is printed and what is checked both read it."""

from fractions import Fraction

import pytest

from claimkit import Constants

LEMMA = """
claim.statement, claim.constants = "It is at most <<bound>>.", Constants(bound={bound})

@claim.check("check", Evidence.EXACT, Control("half", "Halves <<bound>>.", share=Fraction(1, 2)))
def check(context, share=1):
    "Against <<bound>>."
    yield at_most(1, share * claim.constants.bound)
"""


def test_values_are_exact():
    constants = Constants(whole=90, third="1/3", decimal="1.25", two="4/2")
    assert [getattr(constants, name) for name in constants] == [90, Fraction(1, 3), Fraction(5, 4), 2]
    with pytest.raises(AttributeError, match="there are: whole, third"):
        constants.hole  # noqa: B018


@pytest.mark.parametrize("number", [0.1, True, "1e3", "1/0", "", "1/3 "])
def test_what_would_not_print_as_it_is_checked_is_refused(number):
    with pytest.raises(ValueError, match="constant bound must be"):
        Constants(bound=number)


def test_one_edit_changes_the_statement_and_its_verdict(project):
    project.claim("theorem-1", before='claim.statement = "By <<lemma-1.bound>>."')
    project.write("lemma-1", LEMMA.format(bound='"1.5"'))
    assert project.run("run", "-n", "0")[0] == 0
    lemma, theorem = project.record()["claims"]
    assert (lemma["statement"], theorem["statement"]) == ("It is at most 1.5.", "By 1.5.")
    assert lemma["checks"][0]["controls"][0]["description"] == "Halves 1.5."
    assert "Against 1.5." in project.run("show", "lemma-1")[1]

    project.write("lemma-1", LEMMA.format(bound='"0.01"'))
    status, output = project.run("run", "-n", "0")
    assert status == 1 and "It is at most 0.01." in output and project.verdicts()["lemma-1"] == "refuted"


def test_a_constant_that_is_not_printed_or_not_declared_is_a_problem(project):
    project.write("lemma-1", LEMMA.format(bound='"1.5"').replace("most <<bound>>", "most 1.5, or <<bund>>"))
    status, output = project.run("run", "-n", "0")
    assert (
        status == 1 and "quotes the constant bund" in output and "declares the constant bound, but" in output
    )
