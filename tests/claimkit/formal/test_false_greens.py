"""Each of these sources makes `coqc` exit with 0, and proves nothing."""

import subprocess

import pytest

ASSUMED = "the sources assume"
OTHER_STATEMENT = "proofs.Growth.holds does not prove Statements.growth"
FROM_FALSE = "Theorem holds : growth. Proof. destruct absurd. Qed."
CHEATS = {
    "admitted": ("Theorem holds : growth. Admitted.", ASSUMED),
    "axiom": (f"Axiom absurd : False. {FROM_FALSE}", ASSUMED),
    "parameter": ("Parameter holds : growth.", ASSUMED),
    "admitted obligations": (
        "Require Coq.Program.Tactics. Program Definition holds : growth := _. Admit Obligations.",
        ASSUMED,
    ),
    "declared module": (
        f"Module Type T. Axiom absurd : False. End T. Declare Module M : T. Import M. {FROM_FALSE}",
        ASSUMED,
    ),
    "guard off": (
        "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking."
        f" Definition absurd := loop 0. {FROM_FALSE}",
        ASSUMED,
    ),
    "positivity off": (
        "Unset Positivity Checking. Inductive bad : Prop := wrap : (bad -> False) -> bad. Set Positivity Checking."
        " Definition no (b : bad) : False := match b with wrap f => f b end."
        f" Definition absurd := no (wrap no). {FROM_FALSE}",
        ASSUMED,
    ),
    "universes off": (
        "Unset Universe Checking. Definition U := Type. Definition loose : U := U. Set Universe Checking."
        " Require Import Lia. Theorem holds : growth. Proof. pose loose. unfold growth, double. lia. Qed.",
        ASSUMED,
    ),
    "hypothesis of a section": (
        f"Section S. Hypothesis absurd : False. {FROM_FALSE} End S.",
        OTHER_STATEMENT,
    ),
    "shadowing name": (
        "Definition growth := True. Theorem holds : growth. Proof. exact I. Qed.",
        OTHER_STATEMENT,
    ),
    "shadowing module": (
        "Module Toy. Module Statements. Definition growth := True. End Statements. End Toy."
        " Theorem holds : True. Proof. exact I. Qed.",
        OTHER_STATEMENT,
    ),
    "shadowing notation": (
        "Notation \"'growth'\" := True. Theorem holds : growth. Proof. exact I. Qed.",
        OTHER_STATEMENT,
    ),
    "coercion": (
        "Definition promise := growth -> growth. Theorem holds : promise. Proof. exact (fun x => x). Qed.",
        OTHER_STATEMENT,
    ),
    "abort": ("Theorem holds : growth. Abort. Theorem holds : True. Proof. exact I. Qed.", OTHER_STATEMENT),
    "inlined by a functor": (
        """
        Module Type T. Parameter Inline loop : nat -> False. End T.
        Module F (M : T). Definition absurd := M.loop 0. End F.
        Module Unchecked. Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking.
        End Unchecked.
        Module N := F Unchecked. Import N.
        """
        + FROM_FALSE,
        "coqchk does not accept",
    ),
    "imitated output": (
        'Theorem holds : growth. Admitted. Goal True. idtac "Closed under the global context". Abort.',
        ASSUMED,
    ),
}


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_cheat_that_compiles_is_refused(toy, cheat):
    source, reason = CHEATS[cheat]
    toy.prove_by(source)
    assert reason in toy.refusal()


def test_an_axiom_of_ours_cannot_take_the_name_of_an_allowed_one(toy):
    toy.write("Classical_Prop.v", "Axiom classic : False.\n")
    toy.prove_by(
        f"From Toy Require Classical_Prop. Definition absurd := Classical_Prop.classic. {FROM_FALSE}"
    )
    assert "Toy.Classical_Prop.classic" in toy.refusal()


def test_an_axiom_of_a_library_must_be_listed(toy):
    toy.edit(
        "proofs/Growth.v",
        "Section Step.",
        "Require Coq.Logic.ProofIrrelevanceFacts Coq.Logic.JMeq. Section Step.",
    )
    toy.edit("proofs/Growth.v", "intros n", "pose Eqdep.Eq_rect_eq.eq_rect_eq. intros n")
    assert "not allowed: Eqdep.Eq_rect_eq.eq_rect_eq" in toy.refusal()
    allowed = toy.result(axioms=["Coq.Logic.Eqdep.Eq_rect_eq.eq_rect_eq"])
    assert (allowed["verdict"], allowed["coq"]["axioms"]) == ("supported", ["Eqdep.Eq_rect_eq.eq_rect_eq"])


@pytest.mark.parametrize(
    "option", ["-arg -impredicative-set", "-arg -type-in-type", "-arg -vos", "-I plugins"]
)
def test_an_option_that_changes_the_kernel_is_refused(toy, option):
    toy.write("_CoqProject", f"-Q . Toy\n{option}\n")
    assert option.split()[-1] in toy.refusal()


def test_a_stale_build_never_stands_in_for_the_sources(toy, tmp_path):
    assert toy.result()["verdict"] == "supported"
    for name in ("Definitions.v", "Statements.v", "proofs/Growth.v"):  # beside the sources, too
        subprocess.run(["coqc", "-Q", ".", "Toy", name], cwd=toy.folder, check=True)
    toy.edit("Definitions.v", "n + n", "n")
    assert toy.refusal().startswith("proofs/Growth.v:9: ")
    (toy.folder / "Definitions.v").unlink()
    assert toy.refusal().startswith(
        ("Statements.v:1: ", "Sanity.v:1: ", "proofs/Growth.v:1: ", "there is no file")
    )


def test_an_instance_and_a_control_must_prove_what_they_stand_for(toy):
    assert "does not show that the hypotheses of Statements.growth can hold" in toy.refusal(
        instance="Sanity.refuted"
    )
    assert "Sanity.instance does not refute Sanity.from_zero" in toy.refusal(refutation="Sanity.instance")
    assert "Sanity.from_zero is not a proof" in toy.refusal(steps={"step": "Sanity.from_zero"})
