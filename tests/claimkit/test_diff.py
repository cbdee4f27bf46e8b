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
    return lambda old, new, *options: command(
        "diff", saved(old, "old.json"), saved(new, "new.json"), *options
    )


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


def restated(record, statement):
    record = copy.deepcopy(record)
    record["claims"][LEMMA_1]["statement"] = statement
    return record


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ({"summary": "For all d."}, {"summary": "For small d."}, 'text changed: "all" -> "small"'),
        ({"evidence": "symbolic"}, {"evidence": "search"}, "evidence symbolic -> search"),
        ({"role": "statement"}, {"role": "step"}, "role statement -> step"),
        ({"role": "step"}, {"role": "aside"}, "role step -> aside"),
        ({}, {"profiles": ["full"]}, "left the quick profile"),
        ({"cases": 372}, {"cases": 185}, "cases 372 -> 185"),
        (
            {"controls": [{"name": "near", "caught": True, "description": "By 1%."}]},
            {"controls": [{"name": "near", "caught": True, "description": "By 90%."}]},
            'control near changed: "1%." -> "90%."',
        ),
    ],
)
def test_a_weakening_is_listed_and_fails_on_request(diff, sample_record, old, new, line):
    old, new = (changed(sample_record, LEMMA_1, 1, **fields) for fields in (old, new))
    status, output = diff(old, new)
    assert status == 0 and f"weakened    lemma-1/expansion: {line}\n" in output
    assert diff(old, new, "--fail-on-weakening")[0] == 1


def test_a_statement_counts_as_changed_by_its_words_not_its_spacing(diff, sample_record):
    old = restated(sample_record, "For all $d$, it holds.")
    assert diff(old, restated(old, "For all $d$,\n  it holds."), "--fail-on-weakening")[0] == 0
    status, output = diff(old, restated(old, "For small $d$, it holds."), "--fail-on-weakening")
    assert status == 1 and 'lemma-1: statement changed: "all" -> "small"' in output


def test_what_a_left_out_check_declares_is_still_compared(diff, sample_record):
    new = changed(left_out(sample_record, LEMMA_1), LEMMA_1, evidence="scaling")
    assert "evidence exact -> scaling" in diff(sample_record, new)[1]


def test_stronger_evidence_and_the_cases_of_another_profile_are_no_weakening(diff, sample_record):
    old = changed(sample_record, LEMMA_1, cases=372)
    stronger = changed(old, LEMMA_1, evidence="symbolic", cases=186)
    quick = {**changed(old, LEMMA_1, cases=1), "profile": "quick"}
    assert [diff(old, new, "--fail-on-weakening")[0] for new in (stronger, quick)] == [0, 0]


def test_complete_means_every_check_of_the_runs_own_profile(diff, sample_record):
    quick = {**sample_record, "profile": "quick", "partial": ["quick"]}
    quick["claims"] = [quick["claims"][LEMMA_1]]
    assert diff(quick, quick, "--require-complete")[0] == 0
    assert diff(quick, quick, "--require-profile", "full")[0] == 1
    filtered = left_out(quick, LEMMA_1)
    assert diff(quick, filtered)[0] == 0
    status, output = diff(quick, filtered, "--require-complete")
    assert status == 1 and "lemma-1/bound did not run" in output


def test_a_statement_is_not_covered_by_dropping_it(diff, sample_record):
    def listing(*statements):
        return {**sample_record, "paper": {"statements": statements}, "not_covered": []}

    both, one = listing("lemma-1", "lemma-9"), listing("lemma-1")
    assert [diff(new, new, "--require-covered")[0] for new in (both, one, listing())] == [1, 0, 1]
    assert diff(both, one, "--fail-on-weakening")[0] == 1


def test_a_baseline_compares_as_its_record_does(command, saved, sample_record, tmp_path):
    old = changed({**sample_record, "passed": True}, LEMMA_1, cases=372)
    record, baseline = saved(old), tmp_path / "baseline.json"
    assert command("baseline", record, baseline)[0] == 0
    assert baseline.stat().st_size < record.stat().st_size
    for new in (old, changed(old, LEMMA_1, cases=1, evidence="search", controls=[])):
        path = saved(new, "new.json")
        assert command("diff", baseline, path) == command("diff", record, path)
    assert command("baseline", record, record)[0] == 2
    assert command("baseline", saved(left_out(old, LEMMA_1)), baseline)[0] == 2


@pytest.mark.parametrize(
    ("cut", "lacks"),
    [
        (lambda claims: claims.clear(), "lemma-3"),
        (lambda claims: claims[0]["checks"].pop(), "lemma-3/other"),
        (lambda claims: claims[0]["checks"][1].update(verdict="not_run"), "a result of lemma-3/other"),
    ],
)
def test_the_old_record_can_be_required_to_hold_every_check(minimal_record, saved, command, cut, lacks):
    checks = minimal_record["claims"][0]["checks"]
    checks.append(checks[0] | {"name": "other"})
    new = saved(minimal_record, "new.json")
    assert command("diff", new, new, "--require-recorded")[0] == 0
    cut(minimal_record["claims"])
    old = saved(minimal_record, "old.json")
    assert command("diff", old, new)[0] == 0
    status, output = command("diff", old, new, "--require-recorded")
    assert status == 1 and f"the old record lacks {lacks}\n" in output
