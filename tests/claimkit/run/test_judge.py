"""The rules that turn cases and controls into a verdict."""

import math
import sys
from fractions import Fraction
from math import cos

import mpmath
import numpy as np
import pytest

from claimkit import (
    Claim,
    Context,
    Control,
    Evidence,
    Finding,
    Repair,
    Study,
    Verdict,
    at_most,
    below,
    equal,
    holds,
    statistical,
)
from claimkit._run.judge import run_check

pytestmark = pytest.mark.usefixtures("context")

TIGHTER = Control("tighter", "A smaller bound.", bound=0)
FINDING = Finding("erratum", "A slip", "It is false as printed.")


def judged(function, *controls, evidence=Evidence.EXACT, shards=None, **options):
    claim = Claim(id="toy", title="Toy", statement="Toy.")
    claim.check("check", evidence, *controls, **options)(function)
    return run_check(claim.checks[0], seed=0, profile="quick", shards=shards).result


def test_tightness_and_the_worst_instance():
    result = judged(lambda context, bound=4: (at_most(x, bound, x=x) for x in (1, 3, 2)), TIGHTER)
    assert (result["verdict"], result["cases"], result["tightness"]) == ("supported", 3, 0.75)
    assert result["worst"]["instance"] == {"x": 3}


def test_a_violation_in_floats_needs_a_precise_route():
    assert judged(lambda context, bound=1.0: [at_most(1.01, bound)], TIGHTER)["verdict"] == "inconclusive"
    confirmed = judged(lambda context: [at_most(1.01, 1.0, precise=lambda: (mpmath.mpf("1.01"), 1))])
    assert (confirmed["verdict"], confirmed["confirmed_by"]) == ("refuted", "100 digits")


def test_a_violation_that_is_only_rounding_is_not_a_refutation():
    def cancels(context):
        huge = mpmath.mpf(10) ** 80
        yield at_most(1, (huge + 1) - huge)

    assert judged(cancels)["verdict"] == "inconclusive"


TINY = np.float64(1.2e-16)
LOGARITHM = np.log(1 + TINY)
with mpmath.workdps(15):
    ROUNDED_ROOT = mpmath.sqrt(2)


def at_15_digits():
    with mpmath.workdps(15):
        rounding = 1e30 * abs(mpmath.sqrt(2) ** 2 - 2)
    return at_most(rounding, 0)


def squares_back(n):
    return math.sqrt(n) ** 2 == n


# Each is true, and each is violated as it is computed.
ONLY_ROUNDING = {
    "slightly": lambda: at_most(np.log(1 + np.float64(1e-10)), 1e-10),
    "by 85%": lambda: at_most(np.log(1 + TINY) / TINY, 1),
    "at a large scale": lambda: at_most(1e30 * math.log(1 + TINY), 1e30 * TINY),
    "in numpy's exp": lambda: at_most(1, (np.exp(np.full(64, TINY / 2))[0] - 1) / (TINY / 2)),
    "in a cosine": lambda: at_most((1 - math.cos(1.1e-8)) / 1.1e-8**2, 0.5),
    "in an imported function": lambda: at_most((1 - cos(1.1e-8)) / 1.1e-8**2, 0.5),
    "in a function that ignores the direction": lambda: at_most(8 / 10**15, math.exp(8 / 10**15) - 1),
    "against 0": lambda: at_most(np.log(1 + TINY) - TINY, 0),
    "computed earlier": lambda: at_most(LOGARITHM, TINY),
    "in float32": lambda: at_most(np.float32(1) + np.float32(7e-8) - 1, np.float32(7e-8)),
    "by overflow": lambda: at_most(TINY**-19 * 1e10 / 1e20, 1e300),
    "by absorption": lambda: below(1, 1 + TINY / 1000),
    "in an equality": lambda: equal((1 + TINY) - 1, TINY),
    "in a condition": lambda: holds(np.log(1 + TINY) <= TINY, "log(1 + x) ≤ x"),
    "in mpmath": lambda: at_most(abs(mpmath.sqrt(3) ** 2 - 3 + mpmath.sin(mpmath.pi)), 0),
    "at any number of digits": lambda: at_most(1, (mpmath.exp(mpmath.mpf("1e-300")) - 1) * 10**300),
    "at a lowered precision": at_15_digits,
    "in a constant": lambda: at_most(ROUNDED_ROOT**2, 2),
    "in a literal": lambda: at_most(mpmath.mpf(0.1) * 3, mpmath.mpf(0.3)),
    "behind a precise route that is not": lambda: at_most(LOGARITHM, TINY, precise=lambda: (LOGARITHM, TINY)),
}
CONDITIONS = {
    "on literals": lambda: holds(0.1 + 0.2 <= 0.3, "a sum"),
    "in a helper": lambda: holds(squares_back(2), "a root"),
    "in mpmath's digits": lambda: holds(mpmath.sin(mpmath.pi) == 0, "a zero"),
}


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize("name", ONLY_ROUNDING)
def test_rounding_catches_no_control(name):
    def check(context, bound=2):
        yield at_most(1, bound) if bound else ONLY_ROUNDING[name]()

    assert ONLY_ROUNDING[name]().verdict != "supported"
    result = judged(check, TIGHTER)
    assert (result["verdict"], result["controls"][0]["caught"]) == ("inconclusive", False)


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize("name", ONLY_ROUNDING | CONDITIONS)
def test_rounding_confirms_no_finding(name):
    def check(context, bound=0):
        yield at_most(1, bound) if bound else (ONLY_ROUNDING | CONDITIONS)[name]()

    result = judged(check, Repair("two", "Has 2.", bound=2), expect=Verdict.REFUTED, finding=FINDING)
    assert (result["verdict"], result["confirmed_by"]) == ("inconclusive", None)
    assert "far beyond" not in result["reason"]


@pytest.mark.parametrize(
    "false",
    [
        lambda: at_most(math.exp(1e-3), 1 + 1e-3),
        lambda: at_most(math.exp(-100) / 3, math.exp(-100) / 4),
        lambda: at_most(mpmath.exp(mpmath.mpf("1e-15")), 1 + mpmath.mpf("1e-15")),
        lambda: at_most(mpmath.mpf(5), mpmath.log(0)),
        lambda: below(0.5, 0.5),
        lambda: holds(math.pi <= 3, "π ≤ 3"),
    ],
)
def test_a_real_violation_catches_a_control_even_behind_rounding(false):
    def check(context, bound=2):
        yield from [at_most(1, bound)] if bound else [ONLY_ROUNDING["by 85%"](), false()]

    result = judged(check, TIGHTER)
    assert result["verdict"] == "supported" and result["controls"][0]["witness"]["left"] == false().left
    assert 1 + TINY / 1000 == 1 and 1 - TINY / 1000 == 1  # rounding is to the nearest again
    assert isinstance(np.exp, np.ufunc) and cos is math.cos and math.exp(1e-30) == 1
    with mpmath.workdps(5):
        assert mpmath.mp.dps == 5


def test_a_fact_about_whole_numbers_is_confirmed_directly():
    def fermat(context):
        yield at_most(1, 3)
        yield holds(all((2**32 + 1) % n for n in range(2, 700)), "no small divisor")

    assert judged(fermat)["confirmed_by"] == "direct observation"


def test_a_violation_in_floats_says_how_large_it_is_and_what_confirms_it():
    far = judged(lambda context: [ONLY_ROUNDING["by 85%"](), at_most(math.sqrt(79.21), 0.1)])["reason"]
    assert "by a factor of 89" in far and "far beyond rounding" in far and "precise=" in far
    assert "rounding can explain" in judged(lambda context: [ONLY_ROUNDING["by 85%"]()])["reason"]


def test_a_control_records_how_far_it_misses():
    controls = [Control(f"to-{index}", "Smaller.", bound=bound) for index, bound in enumerate((99, 0.01, 0))]
    result = judged(lambda context, bound=100: [at_most(100, bound)], *controls)
    assert [control["miss"] for control in result["controls"]] == [
        pytest.approx({"factor": 100 / 99, "gap": 1, "change": 100 / 99}),
        pytest.approx({"factor": 1e4, "gap": 99.99, "change": 1e4}),
        {"factor": None, "gap": 100, "change": None},
    ]


def test_a_shared_simulation_is_the_same_under_other_rounding():
    def check(context, bound=2):
        yield at_most(context.once(scaled_draw, math.sqrt(2) / 3), bound + 1e-3)

    assert judged(check, TIGHTER)["verdict"] == "supported"


def scaled_draw(rng, scale):
    return scale * rng.random()


def coin(context, chance=0.5, bound=0.25):
    yield statistical.at_most(statistical.rate(context.rng.random(2000) < chance, context.level()), bound)


def test_a_sampled_violation_is_confirmed_on_fresh_samples():
    assert judged(coin, evidence=Evidence.STATISTICAL)["confirmed_by"] == "fresh samples"
    fluke = judged(
        lambda context: coin(context, 0.1 if context.confirming else 0.5), evidence=Evidence.STATISTICAL
    )
    assert fluke["verdict"] == "inconclusive"


def test_reading_the_same_shards_again_confirms_nothing():
    study = Study("toy", print, [{}])

    def reads(context):
        yield statistical.at_most(statistical.mean(context.results(study)[0], context.level()), 0)

    result = judged(reads, evidence=Evidence.STATISTICAL, studies=[study], shards={"toy@0": [5, 6] * 20})
    assert result["verdict"] == "inconclusive"


def test_a_check_cannot_overspend_its_level():
    result = judged(lambda context: [*coin(context, 0.1), *coin(context, 0.1)], evidence=Evidence.STATISTICAL)
    assert result["verdict"] == "error" and "spend" in result["reason"]


@pytest.mark.parametrize("declared", [Evidence.SYMBOLIC, Evidence.CERTIFIED])
def test_a_check_cannot_overstate_its_evidence(declared):
    assert (
        "yields a case that is only exact"
        in judged(lambda context: [at_most(1, 2)], evidence=declared)["reason"]
    )


def test_an_expected_refutation_needs_a_repair_that_holds():
    def false(context, bound=1):
        yield at_most(Fraction(3, 2), bound)

    expected = {"expect": Verdict.REFUTED, "finding": FINDING}
    assert judged(false, Repair("two", "Has 2.", bound=2), **expected)["verdict"] == "refuted"
    assert judged(false, Repair("half", "Has 1/2.", bound=0.5), **expected)["verdict"] == "inconclusive"
    assert judged(false, TIGHTER, **expected)["reason"] == "it has no repair"


@pytest.mark.parametrize("leave", [sys.exit, pytest.skip, pytest.xfail])
def test_leaving_early_is_an_error(leave):
    assert judged(lambda context: leave("0"))["verdict"] == "error"


def test_a_control_that_raises_is_not_caught():
    assert judged(lambda context, bound=2: [at_most(1 / bound, 1)], TIGHTER)["verdict"] == "error"


def draw(rng, size):
    return rng.random(size)


def test_randomness_follows_the_seed_and_the_id_alone():
    first, again = Context("a/b", seed=1, profile="quick"), Context("a/b", seed=1, profile="quick")
    assert first.once(draw, 1) is first.once(draw, 1)
    assert first.rng.random() == again.rng.random() and first.once(draw, 1) == again.once(draw, 1)
    others = [
        Context(name, seed=seed, profile="quick") for name, seed in [("a/b", 1), ("a/b", 2), ("a/c", 1)]
    ]
    assert len({other.rng.random() for other in others}) == 3
    with pytest.raises(TypeError, match="module-level"):
        first.once(lambda rng: 0)


@pytest.mark.parametrize(
    ("declare", "message"),
    [
        (lambda: Claim(id="Lemma 3", title="", statement=""), "lower-case"),
        (lambda: Control("same", "Changes nothing."), "overrides no argument"),
        (lambda: judged(lambda context: [], TIGHTER), "does not fit"),
        (lambda: judged(coin, expect=Verdict.REFUTED), "needs a finding"),
        (lambda: judged(coin, expect=Verdict.VACUOUS), "expects must be one of"),
        (lambda: judged(coin, TIGHTER, TIGHTER), "two controls"),
    ],
)
def test_a_wrong_declaration_names_its_fault(declare, message):
    with pytest.raises((TypeError, ValueError), match=message):
        declare()
