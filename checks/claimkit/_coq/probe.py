"""A Coq file of our own that asks the kernel about a build.

It requires the build's modules and imports none, so their names and notations cannot stand in for others. Each
answer is redirected to a file, since a module can print whatever it likes.
"""

import re
import tempfile
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from claimkit._coq.build import Build
from claimkit._coq.project import file_of
from claimkit._errors import NotProved
from claimkit._terms import Verdict

_TACTICS = (Path(__file__).parent / "tactics.v").read_text("utf-8")
_MATHCOMP_NUMERALS = (Path(__file__).parent / "mathcomp_numerals.v").read_text("utf-8")


@dataclass(frozen=True)
class Constant:
    """A number that a statement names with `let`."""

    name: str
    value: Fraction
    used: bool


@dataclass
class Probe:
    build: Build
    _parts: list[tuple[str, str]] = field(default_factory=list)  # Coq text, and what its failure means
    _pins: list[str] = field(default_factory=list)
    _questions: list[tuple[str, str]] = field(default_factory=list)

    def proves(self, proof: str, statement: str) -> None:
        self._pin(
            f": ({self._term(statement)} : Prop) := {self._term(proof)}",
            f"{proof} does not prove {statement}",
        )

    def refutes(self, proof: str, statement: str) -> None:
        negation = f"Coq.Init.Logic.not ({self._term(statement)})"
        self._pin(f": {negation} := {self._term(proof)}", f"{proof} does not refute {statement}")

    def satisfies(self, proof: str, statement: str) -> None:
        """Ask for a proof that the hypotheses of `statement` can hold: that it is false with `False` as conclusion."""
        emptied = f"ltac:(let s := without_conclusion constr:({self._unfolded(statement)}) in exact s)"
        failure = f"{proof} does not show that the hypotheses of {statement} can hold"
        self._pin(f": Coq.Init.Logic.not {emptied} := {self._term(proof)}", failure)

    def is_proof(self, lemma: str) -> None:
        self._pin(f":= (fun (P : Prop) (p : P) => p) _ ({self._term(lemma)})", f"{lemma} is not a proof")

    def decides(self, goals: Sequence[str], imports: Sequence[str], prove: str, refute: str) -> None:
        """Try each goal, or else its negation, by these tactics. The imports stay inside a module."""
        modules = " ".join(f"{self.build.project.root}.{module}" for module in imports)
        self._parts.append((f"Module Goals. Import {modules}.", "the imports failed"))
        for number, goal in enumerate(goals):
            attempts = f"apply Some; left; abstract (solve [{prove}]) | apply Some; right; abstract (solve [{refute}])"
            text = (
                f"Definition goal_{number} : option (sumbool ({goal}) (not ({goal}))).\n"
                f"first [{attempts} | exact None]. Defined."
            )
            self._parts.append((text, f"goal {number + 1} cannot be stated"))
            self._pins.append(f"Goals.goal_{number}")
            answer = f"decision Goals.goal_{number}"
            question = f'Redirect "goal_{number}" Eval cbv [{answer}] in {answer}.'
            self._questions.append((question, f"the answer to goal {number + 1} cannot be read"))
        self._parts.append(("End Goals.", "a goal was left open"))

    def ask_constants(self, name: str, *, of_proof: bool) -> None:
        """Ask for the numbers that a statement, or the statement of a lemma, names with `let`."""
        statement = (
            f"ltac:(let s := type of ({self._term(name)}) in exact s)" if of_proof else self._unfolded(name)
        )
        question = f'Goal {statement}. Redirect "{name}" report_constants. Abort.'
        self._questions.append((question, f"the constants of {name} cannot be read"))

    def run(self, allowed_axioms: Collection[str]) -> "Answers":
        """Compile the probe, and refuse any axiom not allowed. A name that ends in a dot allows a whole module."""
        root, modules = self.build.project.root, sorted(self.build.imports)
        everything = ", ".join(["Coq.Init.Datatypes.tt", *self._pins])
        parts = [
            *((f"Require {root}.{module}.", f"{file_of(module)} does not load") for module in modules),
            (_TACTICS, "the probe's own tactics failed"),
            *([(_MATHCOMP_NUMERALS, "MathComp's numerals cannot be read")] if self._uses_mathcomp() else []),
            *self._parts,
            (f"Definition everything := ({everything}).", "the results cannot be gathered"),
            ('Redirect "axioms" Print Assumptions everything.', "the axioms cannot be listed"),
            ('Redirect "libraries" Print Libraries.', "the libraries cannot be listed"),
            ("Import Coq.ZArith.BinInt. Open Scope Z_scope.", "numbers cannot be printed"),
            *self._questions,
        ]
        answers = Answers(self._compile(parts))
        # An import that coqdep cannot see would have escaped the build's checks.
        for library in answers.text["libraries"].split():
            module = library.removeprefix(f"{root}.")
            if module != library and module not in modules and self.build.path(module, ".vo").exists():
                raise NotProved(f"{file_of(module)} is imported in a way that coqdep does not see")
        if unlisted := [axiom for axiom in answers.axioms if not _is_allowed(axiom, allowed_axioms)]:
            raise NotProved(f"it rests on axioms that are not allowed: {', '.join(unlisted)}")
        return answers

    def _compile(self, parts: Sequence[tuple[str, str]]) -> dict[str, str]:
        flag, _, root = self.build.project.options[:3]
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "claimkit_probe.v").write_text("".join(f"{text}\n" for text, _ in parts), "utf-8")
            command = [
                "coqc",
                "-q",
                "-noglob",
                "-w",
                "none",
                flag,
                str(self.build.folder),
                root,
                "claimkit_probe.v",
            ]
            result = self.build.programs.run(command, folder)
            if result.status == 0:
                return {path.stem: path.read_text("utf-8", "replace") for path in folder.glob("*.out")}
        if result.status is None:
            raise NotProved(f"Coq had not answered after {self.build.programs.time_limit:g} s")
        line, message = result.first_error
        meanings = [failure for text, failure in parts for _ in text.split("\n")]
        raise NotProved(f"{meanings[line - 1] if line else 'the probe failed'}: {message}")

    def _pin(self, definition: str, failure: str) -> None:
        name = f"pin_{len(self._pins)}"
        self._parts.append((f"Definition {name} {definition}.", failure))
        self._pins.append(name)

    def _term(self, name: str) -> str:
        return f"@{self.build.project.root}.{name}"

    def _unfolded(self, statement: str) -> str:
        full_name = f"{self.build.project.root}.{statement}"
        return f"ltac:(let s := eval cbv delta [{full_name}] in (@{full_name}) in exact s)"

    def _uses_mathcomp(self) -> bool:
        return any(
            b"mathcomp.algebra" in self.build.path(each, ".glob").read_bytes() for each in self.build.imports
        )


@dataclass(frozen=True)
class Answers:
    text: dict[str, str]

    @property
    def axioms(self) -> list[str]:
        """The axioms that Coq lists. Any other assumption yields its first word, and so is refused."""
        lines = set(self.text["axioms"].splitlines()) - {"Axioms:", "Closed under the global context"}
        return sorted(line.split()[0] for line in lines if line[:1].strip())

    def decision(self, number: int) -> Verdict:
        return Verdict(self.text[f"goal_{number}"].split()[1])

    def constants(self, name: str) -> list[Constant]:
        found = re.findall(
            r"constant\s+(\S+)\s+\(?(-?\d+)\)?\s+(\d+)\s+(used|unused)", self.text.get(name, "")
        )
        return [
            Constant(each, Fraction(int(top), int(bottom)), use == "used") for each, top, bottom, use in found
        ]


def _is_allowed(axiom: str, allowed: Collection[str]) -> bool:
    """Match by ending, as Coq shortens names. `coqchk` has shown that no axiom of the sources could share one."""
    module = axiom.rpartition(".")[0]
    return any(f".{name}".endswith((f".{axiom}", f".{module}.")) for name in allowed)
