import os
import textwrap

import pytest

from claimkit import Claim, Constants
from claimkit._coq import programs
from claimkit._run.judge import run_check
from claimkit.formal import Development, FalseVariant, Theorem

SOURCES = {
    "_CoqProject": "-Q . Toy\n",
    "Definitions.v": "Definition double (n : nat) := n + n.\n",
    "Statements.v": """
        From Toy Require Import Definitions.

        (** Doubling adds at least the slack. *)
        Definition growth (slack := 1) : Prop :=
          forall n, 1 <= n -> slack + n <= double n.
    """,
    "proofs/Growth.v": """
        From Toy Require Import Definitions Statements.
        Section Step.
          Variable n : nat.
          Hypothesis positive : 1 <= n.
          Lemma one_more m : S m <= n + m.
          Proof. induction positive; simpl; auto. Qed.
        End Step.
        Theorem holds : growth.
        Proof. intros n positive. exact (one_more n positive n). Qed.
    """,
    "Sanity.v": """
        From Toy Require Import Definitions.
        Lemma instance : ~ (forall n, 1 <= n -> False).
        Proof. intro H. exact (H 1 (le_n 1)). Qed.
        Definition from_zero := forall n, 1 + n <= double n.
        Lemma refuted : ~ from_zero.
        Proof. intro H. specialize (H 0). inversion H. Qed.
    """,
}


def pytest_runtest_setup(item):
    # CI installs Coq, so there its absence is a failure.
    if "toy" in item.fixturenames and not programs.installed() and not os.environ.get("CI"):
        pytest.skip("Coq is not installed")


class Toy:
    """A development of four files, and a check of it with any part replaced."""

    def __init__(self, folder):
        self.folder = folder
        for name, text in SOURCES.items():
            self.write(name, text)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(textwrap.dedent(text).lstrip("\n"), "utf-8")

    def edit(self, name, old, new):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def prove_by(self, text):
        self.write(
            "proofs/Growth.v", f"From Toy Require Import Definitions Statements.\n{textwrap.dedent(text)}\n"
        )

    def result(
        self, constants=None, instance="Sanity.instance", refutation="Sanity.refuted", steps=None, **options
    ):
        constants = constants or {"slack": 1}
        quoted = " ".join(f"<<{name}>>" for name in constants)
        claim = Claim(id="lemma-1", title="Growth", statement=quoted, constants=Constants(**constants))
        Development(self.folder, **options).prove(
            claim,
            "As stated.",
            Theorem("Statements.growth", "proofs.Growth.holds", instance),
            FalseVariant("from-zero", "Lets n be 0.", statement="Sanity.from_zero", refutation=refutation),
            steps=steps,
        )
        return run_check(claim.checks[0], seed=0, profile="full").result

    def refusal(self, **options):
        result = self.result(**options)
        assert result["verdict"] == "error" and "coq" not in result
        return result["reason"]


@pytest.fixture
def toy(tmp_path, monkeypatch):
    monkeypatch.setenv("CLAIMKIT_COQ_CACHE", str(tmp_path / "cache"))
    return Toy(tmp_path / "claims" / "coq [1]")
