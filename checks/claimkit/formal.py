"""Formal evidence: statements that Coq's kernel has checked. docs/formal.md says what is checked, and why."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from claimkit._cases import Case
from claimkit._constants import quotes
from claimkit._context import Context
from claimkit._coq import programs
from claimkit._coq.build import Build
from claimkit._coq.probe import Probe
from claimkit._coq.project import Project, Sources
from claimkit._coq.results import FalseVariant, Results, Theorem
from claimkit._errors import NotProved
from claimkit._model import CheckFunction, Claim, Control, _several
from claimkit._terms import Evidence, Verdict

__all__ = ["CLASSICAL_AXIOMS", "Development", "FalseVariant", "Theorem"]

CLASSICAL_AXIOMS = (
    "Coq.Logic.Classical_Prop.classic",
    "Coq.Logic.ClassicalEpsilon.constructive_indefinite_description",
    "Coq.Logic.Epsilon.epsilon_statement",
    "Coq.Logic.FunctionalExtensionality.functional_extensionality_dep",
    "Coq.Reals.ClassicalDedekindReals.sig_forall_dec",
    "Coq.Reals.ClassicalDedekindReals.sig_not_dec",
    "mathcomp.classical.boolp.constructive_indefinite_description",
    "mathcomp.classical.boolp.functional_extensionality_dep",
    "mathcomp.classical.boolp.propositional_extensionality",
)
"""The axioms that a proof may use by default: excluded middle, choice, extensionality, and those of Coq's reals."""

# The kernel's machine integers and floats, with which `interval` computes.
_MACHINE_NUMBERS = ("PrimInt63.", "Uint63.", "PrimFloat.", "FloatAxioms.")
_METHOD = "Coq's kernel"
_CHECK_TIME_LIMIT = 3600.0  # the first check may have to build everything


@dataclass(frozen=True)
class Development(Sources):
    """A folder of Coq sources, from which claims get their kernel checks.

    Attributes:
        folder: holds the sources, and a `_CoqProject` with a line `-Q . Name`.
        packages: the system packages to install where Coq is missing.
        axioms: the full names of the libraries' axioms that a proof may use. The sources may have none of their own.
        time_limit: seconds for compiling one file.
    """

    axioms: tuple[str, ...] = CLASSICAL_AXIOMS
    time_limit: float = 300.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "folder", Path(self.folder).absolute())
        for name in ("packages", "axioms"):
            object.__setattr__(self, name, _several(getattr(self, name)))

    def prove(
        self,
        claim: Claim,
        summary: str,
        *parts: Theorem | FalseVariant,
        steps: Mapping[str, str | Sequence[str]] | None = None,
        constants: Mapping[str, int | Fraction] | None = None,
        rates: Mapping[str, int | Fraction] | None = None,
        name: str = "kernel",
        **options: Any,
    ) -> None:
        """Add to `claim` a check that the kernel accepts these theorems, and the refutations of these variants.

        A number that a statement or a step's lemma names with `let` must equal the claim's constant of that name, and
        each constant that the claim's statement quotes must be so named by a theorem.

        Args:
            claim: the claim that gets the check.
            summary: for the report: how the Coq statement differs from the paper's, and its proof from the paper's.
            parts: one or more theorems, and the false variants that serve as controls.
            steps: by the id of a step of the claim, the lemma or lemmas that state it.
            constants: the values of further names, such as another claim's constants.
            rates: for the report's table of constants: the factor that the statement puts in front of each formula.
            name: the check's name.
            options: as for `claimkit.Claim.check`.
        """
        lemmas = {step: _several(names) for step, names in (steps or {}).items()}
        known = {each: getattr(claim.constants, each) for each in claim.constants} | dict(constants or {})
        quoted = {each for owner, each in quotes(claim.statement, claim.id) if owner == claim.id}
        results = Results(
            [part for part in parts if isinstance(part, Theorem)],
            {part.name: part for part in parts if isinstance(part, FalseVariant)},
            lemmas,
            known,
            quoted if options.get("role", "statement") == "statement" else set(),
        )
        if not results.theorems:
            raise ValueError(f"{claim.id}/{name} needs a Theorem")
        modules = results.modules

        def check(context: Context, variant: str = "") -> Iterator[Case]:
            # One probe serves the check and its controls.
            if "coq" not in context._memo:
                context._memo["coq"] = results.judge(self._build(modules), self.axioms)
            context._exhibits["coq"] = context._memo["coq"]
            for rate, factor in (rates or {}).items():
                context.constant(rate, proof=float(factor))
            if variant:
                false = results.variants[variant]
                yield _case(Verdict.REFUTED, f"{false.refutation} : ~ {false.statement}")
            else:
                yield from (
                    _case(Verdict.SUPPORTED, f"{each.proof} : {each.statement}") for each in results.theorems
                )

        check.__doc__ = summary
        self.check(claim, name, *results.variants.values(), covers=list(lemmas), **options)(check)

    def check(
        self, claim: Claim, name: str, *controls: Control, **options: Any
    ) -> Callable[[CheckFunction], CheckFunction]:
        """Register a function that yields the cases of `decide` as a check that needs Coq.

        Args:
            claim: the claim that gets the check.
            name, controls, options: as for `claimkit.Claim.check`, but `only` is `full` by default.

        Returns:
            A decorator for the function.
        """
        options = {"only": "full", "time_limit": _CHECK_TIME_LIMIT, **options}

        def register(function: CheckFunction) -> CheckFunction:
            claim.check(name, Evidence.FORMAL, *controls, **options)(function)
            claim.checks[-1] = replace(claim.checks[-1], development=self)
            return function

        return register

    def decide(self, goals: Sequence[str], *, imports: Sequence[str], prove: str, refute: str) -> list[Case]:
        """Have Coq decide goals that a check generates, such as that a program's output is what a definition gives.

        Args:
            goals: propositions, as Coq text.
            imports: the modules, as `folder.File`, in whose names and notations the goals and tactics are written.
            prove: the tactic to try on each goal.
            refute: the tactic to try on its negation.

        Returns:
            A case for each goal: supported if `prove` closes it, refuted if `refute` does, and else inconclusive.
        """
        probe = Probe(self._build(imports))
        probe.decides(goals, imports, prove, refute)
        answers = probe.run((*self.axioms, *_MACHINE_NUMBERS))
        cases = []
        for number, goal in enumerate(goals):
            verdict = answers.decision(number)
            reason = "neither the goal nor its negation was proved" if verdict is Verdict.INCONCLUSIVE else ""
            cases.append(
                replace(_case(verdict, f"goal {number + 1} of {len(goals)}"), conclusion=goal, reason=reason)
            )
        return cases

    def _build(self, modules: Iterable[str]) -> Build:
        if not programs.installed():
            raise NotProved(programs.missing(self.packages))
        try:
            return Build(Project.read(self.folder), modules, programs.Programs(self.time_limit))
        except NotProved as error:
            if "Cannot find a physical path" not in str(error):
                raise
            raise NotProved(f"{error} If that is a library, install: {' '.join(self.packages)}") from None


def _case(verdict: Verdict, description: str) -> Case:
    return Case(verdict=verdict, evidence=Evidence.FORMAL, method=_METHOD, left=description)
