"""Section 8's prose names its settings in passing. Each value that it names must be one that the trials use."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

from gapfree_claims import s8_experiments
from gapfree_claims._support.section_8 import (
    FIGURE_1_SETUP,
    FIGURE_2_SETUP,
    OFFSETS,
    REVERSAL_SETUP,
    SAMPLE_SIZES,
    SCALES,
)
from gapfree_claims.s8_experiments import _studies
from gapfree_claims.s8_experiments._reduced_trial import LONGER_ROUNDS
from gapfree_claims.s8_experiments._streaming_trial import STREAM_LENGTHS

SOURCE = "\n".join(file.read_text("utf-8") for file in Path(s8_experiments.__file__).parent.rglob("*.py"))
OUR_DIMENSIONS = {6, _studies.PREVIEW_DIMENSION, _studies.SMALL_DIMENSION, *_studies.SCANNED}
USED = {
    r"\bd = (\d+)": {FIGURE_2_SETUP.dimension, REVERSAL_SETUP.dimension, *OUR_DIMENSIONS},
    r"(?:\\gamma|γ) = (\d[\d/]*)": {FIGURE_2_SETUP.small_gamma, FIGURE_2_SETUP.large_gamma},
    r"\$n = (\d[^$]*)\$": {*SAMPLE_SIZES, *STREAM_LENGTHS, _studies.PREVIEW_SAMPLES},
    r"\bR = (\d+)": {FIGURE_2_SETUP.runs, 1},
    r"\bT = (\d+)": {FIGURE_2_SETUP.rounds, LONGER_ROUNDS},
    r"(\d+)/\(\d+ \+ t\)": {FIGURE_1_SETUP.step_scale, FIGURE_2_SETUP.step_scale} & {*SCALES},
    r"\d/\((\d+) \+ t\)": {*OFFSETS, FIGURE_2_SETUP.step_offset - 1},
}


def number(text):
    factor, _, power = text.partition("10^")
    return Fraction(factor.removesuffix(r" \cdot ") or 1) * 10 ** int(power or 0)


@pytest.mark.parametrize("pattern", USED)
def test_the_prose_names_only_settings_that_are_used(pattern):
    named = set(map(number, re.findall(pattern, SOURCE)))
    assert named
    assert named <= USED[pattern]
