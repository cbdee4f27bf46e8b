import copy

import pytest

from claimkit._terms import worst

LEMMA_1, LEMMA_2, EXPERIMENT = 0, 1, 3


def changed(record, claim, check=0, **fields):
    record = copy.deepcopy(record)
    entry = record["claims"][claim]
    entry["checks"][check].update(fields)
    entry["verdict"] = worst(check["verdict"] for check in entry["checks"] if check["role"] == "statement")
    return record


def left_out(record, claim, check=0):
    return changed(record, claim, check, verdict="not_run", selected=False, controls=[])


@pytest.fixture
def diff(saved, command):
    return lambda old, new: command("diff", saved(old, "old.json"), saved(new, "new.json"))


def test_equal_records_are_clean(diff, sample_record, minimal_record):
    for record in (sample_record, minimal_record):
        status, output = diff(record, record)
        assert status == 0
        assert output.startswith("regressions: 0, other changes: 0")


@pytest.mark.parametrize("role_of_the_small_check", ["preview", "statement"])
def test_a_verdict_that_differs_through_checks_left_out_is_clean(
    diff, sample_record, role_of_the_small_check
):
    full = changed(sample_record, EXPERIMENT, 1, role=role_of_the_small_check)
    quick = left_out(full, EXPERIMENT)
    assert full["claims"][EXPERIMENT]["verdict"] != quick["claims"][EXPERIMENT]["verdict"]
    for old, new in ((full, quick), (quick, full)):
        status, output = diff(old, new)
        assert status == 0
        assert output.startswith("regressions: 0, other changes: 0")


@pytest.mark.parametrize(
    ("place", "fields", "line"),
    [
        ((LEMMA_1, 0), {"verdict": "refuted"}, "lemma-1: supported -> refuted"),
        ((LEMMA_1, 0), {"verdict": "refuted", "expect": "refuted"}, "lemma-1/bound: supported -> refuted"),
        ((LEMMA_1, 0), {"expect": "refuted"}, "lemma-1/bound: still supported, expected refuted"),
        (
            (LEMMA_1, 1),
            {"verdict": "error", "reason": "a\n\x1b"},
            r"lemma-1/expansion: supported -> error (a\n\x1b)",
        ),
        ((LEMMA_2, 1), {"verdict": "supported"}, "lemma-2/as-printed: refuted -> supported"),
        ((LEMMA_1, 0), {"verdict": "not_run"}, "lemma-1/bound: selected, but it never finished"),
        ((LEMMA_1, 0), {"name": "renamed"}, "lemma-1/bound: lost check"),
        ((LEMMA_1, 0), {"controls": []}, "lemma-1/bound: lost control tighter"),
        (
            (LEMMA_1, 0),
            {"controls": [{"name": "tighter", "caught": False}]},
            "lemma-1/bound: control tighter got through",
        ),
    ],
)
def test_a_regression_is_listed_and_exits_1(diff, sample_record, place, fields, line):
    status, output = diff(sample_record, changed(sample_record, *place, **fields))
    assert status == 1
    assert f"REGRESSION  {line}\n" in output


def test_a_lost_claim_is_a_regression_and_a_new_one_is_not(diff, sample_record):
    fewer = {**sample_record, "claims": sample_record["claims"][1:]}
    status, output = diff(sample_record, fewer)
    assert (status, output.splitlines()[0]) == (1, "REGRESSION  lemma-1: lost claim")
    assert diff(fewer, sample_record)[0] == 0
    assert diff(fewer, changed(sample_record, LEMMA_1, verdict="vacuous"))[0] == 1


def test_a_check_that_fails_where_the_old_run_left_it_out_is_a_regression(diff, sample_record):
    assert diff(left_out(sample_record, LEMMA_1), changed(sample_record, LEMMA_1, verdict="error"))[0] == 1


def test_a_mended_check_is_listed_and_passes(diff, sample_record):
    status, output = diff(changed(sample_record, LEMMA_1, verdict="inconclusive"), sample_record)
    assert status == 0
    assert "lemma-1/bound: inconclusive -> supported" in output


def test_a_new_problem_is_a_regression(diff, sample_record):
    assert diff(sample_record, {**sample_record, "problems": ["toy.py failed to import"]})[0] == 1
