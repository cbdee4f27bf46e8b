import pytest

from tools.mutants import load_mutants


@pytest.mark.parametrize("mutant", load_mutants(), ids=lambda mutant: mutant.bug)
def test_every_planted_bug_still_fits_the_library(mutant):
    assert mutant.new != mutant.old
    compile(mutant.planted(), mutant.file, "exec")
