"""The rules that turn cases and controls into a verdict."""

import sys
from fractions import Fraction

import mpmath
import pytest

from claimkit import Claim, Context, Control, Evidence, Finding, Repair, Study, Verdict, at_most, statistical
from claimkit._run.judge import run_check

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
