from fractions import Fraction

import pytest

from claimkit import Claim, Control
from claimkit._coq import programs
from claimkit._run.judge import run_check
from claimkit.formal import Development, Theorem


def test_a_proof_is_supported_and_quoted_from_its_source(toy):
    result = toy.result(steps={"step": "proofs.Growth.one_more"})
    assert (result["verdict"], result["controls"][0]["caught"], result["coq"]["axioms"]) == (
        "supported",
        True,
        [],
    )
    (theorem,) = result["coq"]["theorems"]
    assert theorem["statement"]["text"] == (
        "(** Doubling adds at least the slack. *)\n"
        "Definition growth (slack := 1) : Prop :=\n  forall n, 1 <= n -> slack + n <= double n."
    )
    assert theorem["definitions"] == [{"name": "double", "file": "Definitions.v", "line": 1}]
    assert theorem["proof"] == {"name": "holds", "file": "proofs/Growth.v", "line": 8}
    assert result["coq"]["lemmas"][0]["text"] == (
        "Variable n : nat.\nHypothesis positive : 1 <= n.\nLemma one_more m : S m <= n + m."
    )


def test_the_digest_follows_the_definitions_and_not_their_comments(toy):
    first = toy.result()["coq"]["digest"]
    toy.edit("Definitions.v", "n + n", "n  + (* γ. Twice *) n")
    assert toy.result()["coq"]["digest"] == first
    toy.edit("Definitions.v", ":= n ", ":= 0 + n ")
    assert toy.result()["coq"]["digest"] != first


def test_neither_side_of_a_constant_can_change_alone(toy):
    assert toy.refusal(constants={"slack": 2}) == "slack is 1 in Statements.growth, but 2 in the claim"
    assert "has the constant slack = 1, and the claim has not" in toy.refusal(constants={"other": 1})
    toy.edit("Statements.v", "slack + n", "1 + n")
    assert "the constant slack, which Statements.growth must name and use" in toy.refusal()


@pytest.mark.parametrize(
    ("imports", "number", "value"),
    [
        ("Require Import Rdefinitions.", "(-1 / 3)%R", Fraction(-1, 3)),
        ("Require Import Rdefinitions.", "1.25%R", Fraction(5, 4)),
        ("From mathcomp Require Import ssralg rat.", "(20 / 19 : rat)%R", Fraction(20, 19)),
    ],
)
def test_a_constant_may_be_any_numeral(toy, imports, number, value):
    toy.write("Statements.v", f"{imports} Definition growth (slack := {number}) := slack = slack.\n")
    toy.prove_by("Theorem holds : growth. Proof. reflexivity. Qed.")
    assert toy.refusal(instance="") == f"slack is {value} in Statements.growth, but 1 in the claim"


def test_a_broken_or_slow_proof_names_its_file_and_line(toy):
    toy.prove_by("Theorem holds : growth.\nProof.\n  exact I.\nQed.")
    assert toy.refusal().startswith('proofs/Growth.v:4: The term "I" has type')
    toy.prove_by("Theorem holds : growth.\nProof.\n  do 100000 do 100000 idtac.\nQed.")
    assert (
        toy.refusal(time_limit=5) == "proofs/Growth.v:4: Coq was still here after 5 s, the limit for a file"
    )


def test_a_missing_library_names_the_packages(toy):
    toy.prove_by("From Elsewhere Require Anything.")
    assert toy.refusal(packages=["libcoq-elsewhere"]).endswith("install: libcoq-elsewhere")


def test_only_what_changed_is_built_again(toy, monkeypatch):
    compiled, run = [], programs.Programs.run

    def watched(self, command, folder=None):
        if "-time" in command:
            compiled.append(command[-1])
        return run(self, command, folder)

    def rebuilt():
        compiled.clear()
        assert toy.result()["verdict"] == "supported"
        return set(compiled)

    monkeypatch.setattr(programs.Programs, "run", watched)
    assert len(rebuilt()) == 4
    (toy.folder / "Definitions.v").touch()
    assert rebuilt() == set()
    toy.edit("Statements.v", "at least", "no less than")
    assert rebuilt() == {"Statements.v", "proofs/Growth.v"}
    next(toy.folder.parents[1].glob("cache/*/Sanity.vo")).write_bytes(b"spoilt")
    assert rebuilt() == {"Sanity.v"}


def test_generated_goals_are_proved_refuted_or_left_open(toy):
    goals = ["double 2 = 4", "double 2 = 5", "forall n, double n = n + n + 0"]
    cases = Development(toy.folder).decide(
        goals, imports=["Definitions"], prove="reflexivity", refute="discriminate"
    )
    assert [(case.verdict, case.conclusion) for case in cases] == list(
        zip(["supported", "refuted", "inconclusive"], goals, strict=True)
    )


def test_a_check_of_generated_goals_has_controls_like_any_other(toy):
    claim, development = Claim(id="a", title="A", statement="A."), Development(toy.folder)

    @development.check(claim, "doubles", Control("off", "One more.", error=1))
    def doubles(context, error=0):
        goal = f"double 3 = {6 + error}"
        yield from development.decide(
            [goal], imports=["Definitions"], prove="reflexivity", refute="discriminate"
        )

    result = run_check(claim.checks[0], seed=0, profile="full").result
    assert (result["verdict"], result["controls"][0]["caught"]) == ("supported", True)


def test_a_name_without_its_file_is_refused_at_once(tmp_path):
    with pytest.raises(ValueError, match=r"folder\.File\.lemma"):
        Development(tmp_path).prove(Claim(id="a", title="A", statement="A."), "", Theorem("s", "t. Admitted"))


def test_sources_saved_on_windows_read_alike(toy):
    clean = toy.result()["coq"]
    for file in (toy.folder / "_CoqProject", *toy.folder.rglob("*.v")):
        file.write_bytes(b"\xef\xbb\xbf" + file.read_bytes().replace(b"\n", b"\r\n"))
    assert toy.result()["coq"] == clean
