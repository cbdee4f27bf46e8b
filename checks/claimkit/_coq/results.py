"""What one formal check asks of the kernel, and what the record keeps of the answer."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from claimkit._coq.build import Build
from claimkit._coq.excerpts import Excerpts
from claimkit._coq.probe import Answers, Probe
from claimkit._coq.project import module_of
from claimkit._errors import NotProved
from claimkit._model import Control


@dataclass(frozen=True)
class Theorem:
    """The names of one result in the Coq sources, each with its file's path: `folder.File.name`.

    Attributes:
        statement: a definition of type `Prop`.
        proof: a proof of exactly that.
        instance: a proof that its hypotheses can all hold. It proves the negation of the statement with `False` in
            place of its conclusion, which takes values that meet every hypothesis.
    """

    statement: str
    proof: str
    instance: str = ""


class FalseVariant(Control):
    """The control of a formal check: a statement near the true one, and a proof of its negation.

    Args:
        name, description: as for `claimkit.Control`.
        statement: the false statement, as `folder.File.name`.
        refutation: the proof of its negation, named in the same way.
    """

    def __init__(self, name: str, description: str, /, *, statement: str, refutation: str) -> None:
        super().__init__(name, description, variant=name)
        self.statement, self.refutation = statement, refutation


@dataclass(frozen=True)
class Results:
    theorems: Sequence[Theorem]
    variants: Mapping[str, FalseVariant]
    lemmas: Mapping[str, Sequence[str]]  # by the step that they state
    constants: Mapping[str, int | Fraction]
    printed: Collection[str]  # the constants that the claim's statement quotes

    @property
    def modules(self) -> set[str]:
        names = [
            *(name for each in self.theorems for name in (each.statement, each.proof, each.instance) if name),
            *(name for each in self.variants.values() for name in (each.statement, each.refutation)),
            *self._step_lemmas,
        ]
        return set(map(module_of, names))

    def judge(self, build: Build, allowed_axioms: Collection[str]) -> dict[str, Any]:
        """Raises `NotProved` unless the kernel accepts all of it."""
        probe = Probe(build)
        for theorem in self.theorems:
            probe.proves(theorem.proof, theorem.statement)
            probe.ask_constants(theorem.statement, of_proof=False)
            if theorem.instance:
                probe.satisfies(theorem.instance, theorem.statement)
        for variant in self.variants.values():
            probe.refutes(variant.refutation, variant.statement)
        for lemma in self._step_lemmas:
            probe.is_proof(lemma)
            probe.ask_constants(lemma, of_proof=True)
        answers = probe.run(allowed_axioms)
        if mismatches := list(self._mismatches(answers)):
            raise NotProved("; ".join(mismatches))
        return self._described(Excerpts(build)) | {"axioms": answers.axioms}

    @property
    def _step_lemmas(self) -> list[str]:
        return list(dict.fromkeys(name for names in self.lemmas.values() for name in names))

    def _mismatches(self, answers: Answers) -> Iterator[str]:
        statements = [theorem.statement for theorem in self.theorems]
        for name in (*statements, *self._step_lemmas):
            for constant in answers.constants(name):
                if constant.name not in self.constants:
                    yield f"{name} has the constant {constant.name} = {constant.value}, and the claim has not"
                elif constant.value != (claimed := self.constants[constant.name]):
                    yield f"{constant.name} is {constant.value} in {name}, but {claimed} in the claim"
        held = {constant.name for name in statements for constant in answers.constants(name) if constant.used}
        for missing in sorted(set(self.printed) - held):
            yield f"the claim's statement has the constant {missing}, which {' or '.join(statements)} must name and use"

    def _described(self, excerpts: Excerpts) -> dict[str, Any]:
        return {
            "theorems": [
                {
                    "statement": excerpts.quote(each.statement),
                    "definitions": list(map(excerpts.place, excerpts.definitions(each.statement))),
                    "proof": excerpts.place(each.proof),
                    "instance": excerpts.place(each.instance) if each.instance else None,
                }
                for each in self.theorems
            ],
            "variants": [
                {
                    "control": name,
                    "statement": excerpts.quote(each.statement),
                    "proof": excerpts.place(each.refutation),
                }
                for name, each in self.variants.items()
            ],
            "lemmas": [
                excerpts.quote(name) | {"step": step} for step, names in self.lemmas.items() for name in names
            ],
            "digest": excerpts.digest(theorem.statement for theorem in self.theorems),
        }
