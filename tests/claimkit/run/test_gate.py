"""Toy claims whose truth is known, through the real plugin."""

import shlex

import pytest

FEW_TRIALS = "yield statistical.at_most(statistical.rate([False] * 5, context.level()), bound / 10)"
TOYS = {
    "true": ({}, "supported"),
    "false-by-1-percent": ({"body": "yield at_most(Fraction(202, 100), bound, x=7)"}, "refuted"),
    "vacuous": ({"body": "yield at_most(0, bound, trivial_at=1)"}, "vacuous"),
    "no-case": ({"body": "yield from ()"}, "vacuous"),
    "nan": ({"body": "yield at_most(float('nan'), bound)"}, "error"),
    "raising": ({"body": "yield 1 / 0"}, "error"),
    "underpowered": ({"body": FEW_TRIALS, "evidence": "STATISTICAL"}, "inconclusive"),
    "control-gets-through": ({"body": "yield at_most(0, bound)"}, "inconclusive"),
    "no-control": ({"options": ""}, "inconclusive"),
    "finding-gone": (
        {"options": "TIGHTER, expect='refuted', finding=Finding('erratum', 'a', 'b')"},
        "supported",
    ),
}


def test_only_the_true_claim_passes(project):
    for name, (options, _) in TOYS.items():
        project.claim(name, **options)
    status, output = project.run("run", "-n", "2")
    assert status == 1
    assert project.verdicts() == {name: verdict for name, (_, verdict) in TOYS.items()}
    assert [name for name, check in project.checks().items() if check["passed"]] == ["true"]
    assert f"{len(TOYS) - 1} failed, 1 passed" in output

    replay = project.checks()["false-by-1-percent"]["replay"]
    for shown in ("The statement of false-by-1-percent.", '{"x": 7}', "101/50", "≤ 2", f"replay: {replay}"):
        assert shown in output
    assert project.run(*shlex.split(replay)[1:], "-n", "0")[0] == 1
    assert project.checks()["false-by-1-percent"]["verdict"] == "refuted"
    assert project.run("run", "true", "-n", "0")[0] == 0


@pytest.mark.parametrize(
    ("source", "problem"),
    [
        ("", "broken has no check"),
        ("import a_module_that_is_missing", "failed to import"),
        ("claim.depends_on = ['lemma-9']", "lemma-9, which does not exist"),
    ],
)
def test_a_broken_claim_fails_the_gate_and_the_others_still_report(project, source, problem):
    project.claim("true")
    project.write("broken", source)
    status, output = project.run("run", "-n", "0")
    assert status == 1 and problem in output
    assert project.verdicts()["true"] == "supported" and not project.record()["passed"]


def test_a_claim_with_no_check_fails_the_gate_on_its_own(project):
    project.write("empty", "")
    assert project.run("run", "-n", "0")[0] == 1


def test_bare_pytest_selects_as_usual(project):
    project.claim("first")
    project.claim("second")
    project.claim("long", options="TIGHTER, only='full'")
    (project.folder / "pytest.ini").write_text("[pytest]\nclaims = claims\n")
    (project.folder / "test_plain.py").write_text("def test_plain():\n    assert True\n")
    status, output = project.run("-n", "2", module="pytest")
    assert status == 0 and "3 passed" in output
    assert project.verdicts() == {"first": "supported", "second": "supported", "long": "not_run"}
    assert project.record()["partial"] == ["quick"]

    for selection in (["-k", "second"], ["claims/toy_second.py"]):
        assert project.run(*selection, module="pytest")[0] == 0
        assert project.verdicts() == {"first": "not_run", "second": "supported", "long": "not_run"}
        assert project.record()["partial"] == ["quick", "filtered"]


def test_a_faulty_step_does_not_refute_its_theorem(project):
    step = """
        @claim.check("step", "exact", Repair("two", "Has 2.", bound=2), role="step", expect="refuted",
                     finding=Finding("gap", "A gap", "The step is false."))
        def step(context, bound=1):
            yield at_most(2, bound)
    """
    project.claim("theorem", before=step)
    assert project.run("run", "-n", "0")[0] == 0
    (claim,) = project.record()["claims"]
    assert (claim["verdict"], claim["proof"]) == ("supported", "refuted")


def test_a_partial_run_goes_beside_a_complete_one(project):
    project.claim("first")
    project.claim("second")
    project.run("run", "-n", "0", "--profile", "full", "--out", "kept")
    complete = project.record("kept")
    assert complete["partial"] == []
    for arguments, reason in [([], "quick"), (["first", "--profile", "full"], "filtered")]:
        assert f"partial ({reason})" in project.run("run", *arguments, "-n", "0", "--out", "kept")[1]
        assert project.record("kept") == complete and project.record("kept/partial")["partial"] == [reason]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "lemma3"], "did you mean lemma-3?"),
        (["show", "Lemma 3"], "did you mean lemma-3?"),
        (["run", "--out", "claims/toy_lemma_3.py/out"], "cannot write to"),
        (["run", "--seed", "-1"], "seed must not be negative"),
        (["run", "-n", "-1"], "-n takes a number of workers"),
        (["run", "--resume"], "cannot resume"),
        (["list", "--claims", "elsewhere"], "neither a folder nor"),
    ],
)
def test_a_wrong_call_gets_one_line_before_anything_runs(project, arguments, message):
    project.claim("lemma-3", "Path('ran').touch(); yield at_most(1, bound)")
    status, output = project.run(*arguments)
    assert status == 2 and message in output and len(output.splitlines()) == 1
    assert not (project.folder / "ran").exists()


def test_list_and_show(project):
    project.claim("lemma-3")
    paper = "from claimkit import Paper\npaper = Paper(title='T', statements=['lemma-3', 'lemma-4'])"
    (project.folder / "claims" / "__init__.py").write_text(paper)
    assert [line.split() for line in project.run("list")[1].splitlines()] == [
        ["lemma-3", "1", "checks", "Toy", "lemma-3"],
        ["lemma-4", "not", "covered"],
    ]
    shown = project.run("show", "lemma-3")[1]
    assert "The statement of lemma-3." in shown and "control tighter: A smaller bound." in shown
