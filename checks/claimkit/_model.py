"""What an author declares: claims, their checks, controls and findings. None of it holds a verdict."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, asdict, dataclass, field
from typing import TYPE_CHECKING, Any, Literal, TypeVar, get_args

from claimkit._constants import Constants
from claimkit._inputs import module_being_imported
from claimkit._terms import PROFILES, Evidence, Verdict

if TYPE_CHECKING:
    from claimkit._cases import Case
    from claimkit._coq.project import Sources

Role = Literal["statement", "step", "aside", "preview", "condition"]
FindingKind = Literal[
    "error", "typo", "implementation", "not-reproduced", "sharper", "observation", "erratum", "gap"
]
SourceSeen = Literal["primary", "secondary", "none"]
CheckFunction = TypeVar("CheckFunction", bound=Callable[..., Iterable["Case"]])

DEFAULT_TIME_LIMIT = 900.0
WEB_ADDRESS = r"https?://[^\s?#]+"


def _require_slug(what: str, name: str) -> None:
    # Names become parts of node ids, file names and replay commands.
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        raise ValueError(f"{what} must be lower-case words and digits joined by hyphens, got {name!r}")


def _require_one_of(what: str, value: object, allowed: Sequence[str]) -> None:
    if value not in allowed:
        raise ValueError(f"{what} must be one of {', '.join(allowed)}, got {value!r}")


def _several(values: Any) -> tuple[Any, ...]:
    """One name or number stands for a list of one."""
    return (values,) if isinstance(values, str | int) else tuple(values)


def _prose(text: str) -> str:
    return inspect.cleandoc(text).strip()


@dataclass(frozen=True, kw_only=True)
class CitedResult:
    """A result that the paper's proofs take from another work. Whether it is proved here comes from a run.

    Attributes:
        name: what it says, in a few words, such as `The matrix Bernstein inequality`.
        source: as the paper cites it. The steps that use the result give the same text as their `cited`.
        seen: `primary` if you read the result in that source, `secondary` if only where others restate it, and
            else `none`.
    """

    name: str
    source: str
    seen: SourceSeen = "none"

    def __post_init__(self) -> None:
        _require_one_of(f"what was seen of {self.source}", self.seen, get_args(SourceSeen))


@dataclass(frozen=True, kw_only=True)
class Paper:
    """The work under test. Put one in the `__init__.py` of the claims folder.

    Attributes:
        title: its title, which heads the report.
        authors: their names, as one text.
        statements: the ids of all its statements, in order. Those without a claim are reported as not covered.
        packages: the packages that the claims run. Results are not resumed across a change to them.
        command: the program that runs these claims, if they have one of their own.
        facts: the textbook facts that steps may rest on, each in a sentence, by a short name.
        notation: the labels of equations that only define notation, so that no claim need account for them.
        summary: a few plain sentences on what the paper claims, which open the report.
        out_of_scope: what the paper says that no claim checks, a sentence each.
        reading_rule: the one rule by which its sentences are read, where they leave a quantifier open.
        source_url: the address of the folder that holds the claims folder, for links to each check's source.
        equation_numbers: the number that the paper prints for each label of an equation. `init` writes them,
            and `coverage` checks them.
        cited_results: what its proofs take from other works, each once. If any are given, every step's `cited`
            must be the source of one.
    """

    title: str
    authors: str = ""
    statements: Sequence[str] = ()
    packages: Sequence[str] = ()
    command: str = ""
    facts: Mapping[str, str] = field(default_factory=dict, hash=False)
    notation: Sequence[str] = ()
    summary: str = ""
    out_of_scope: Sequence[str] = ()
    reading_rule: str = ""
    source_url: str = ""
    equation_numbers: Mapping[str, str] = field(default_factory=dict, hash=False)
    cited_results: Sequence[CitedResult] = field(default=(), hash=False)

    def __post_init__(self) -> None:
        for name in ("summary", "reading_rule"):
            object.__setattr__(self, name, _prose(getattr(self, name)))
        object.__setattr__(self, "out_of_scope", tuple(map(_prose, _several(self.out_of_scope))))
        if self.source_url and not re.fullmatch(WEB_ADDRESS, self.source_url):
            raise ValueError(
                f"source_url must be an http or https address of a folder, got {self.source_url!r}"
            )


@dataclass(frozen=True)
class Step:
    """One displayed derivation of a proof, or an inline one that it needs. Its status comes from a run.

    Attributes:
        id: its name within the claim, for a check's `covers` and `tests`.
        text: what the paper derives here, in your own words.
        displays: the displays that it accounts for, counted from 1 within the proof.
        labels: the LaTeX labels of its equations.
        reduction: how it follows from what the machine checks, where that is not the line itself.
        facts: the names of the `Paper.facts` that this takes.
        cited: where the paper takes it from, if it does not derive it.
        shortfall: why it is not proved for all inputs.
    """

    id: str
    text: str
    _: KW_ONLY
    displays: Sequence[int] = ()
    labels: Sequence[str] = ()
    reduction: str = ""
    facts: Sequence[str] = ()
    cited: str = ""
    shortfall: str = ""

    def __post_init__(self) -> None:
        _require_slug("a step's id", self.id)
        for name in ("text", "reduction", "shortfall"):
            object.__setattr__(self, name, _prose(getattr(self, name)))
        for name in ("displays", "labels", "facts"):
            object.__setattr__(self, name, _several(getattr(self, name)))
        if not all(type(number) is int and number > 0 for number in self.displays):
            raise ValueError(f"the displays of step {self.id} are counted from 1, got {self.displays}")


class Control:
    """A near miss known to be false: the check's own function with `overrides`, which it must refute.

    Args:
        name: lower-case words joined by hyphens, unique within the check.
        description: what it changes, in a sentence for the report.
        overrides: the keyword arguments of the check's function that make the statement false.
    """

    expects = Verdict.REFUTED

    def __init__(self, name: str, description: str, /, **overrides: Any) -> None:
        _require_slug("a control's name", name)
        if not overrides:
            raise ValueError(f"control {name!r} overrides no argument, so it is the check itself")
        self.name, self.description, self.overrides = name, _prose(description), overrides


class Repair(Control):
    """The control of a check that expects to refute: a corrected statement, which it must support.

    Args:
        name: lower-case words joined by hyphens, unique within the check.
        description: the correction, in a sentence for the report.
        overrides: the keyword arguments of the check's function that make the statement true.
    """

    expects = Verdict.SUPPORTED


@dataclass(frozen=True, kw_only=True)
class Erratum:
    """A correction that the paper's authors could apply: one row of the report's table of errata.

    Attributes:
        where: the place in the paper, such as `Theorem 4, the proof's last display`.
        says: what stands there, in your own words.
        fix: what should stand there.
        affects: what rests on it, or that nothing does.
    """

    where: str
    says: str
    fix: str
    affects: str

    def __post_init__(self) -> None:
        for name, text in asdict(self).items():
            if not text.strip():
                raise ValueError(f"an erratum needs a text for {name}")
            object.__setattr__(self, name, " ".join(text.split()))


@dataclass(frozen=True)
class Finding:
    """Something a reader should know, shown only while its check has the verdict that it expects.

    Checks whose findings have equal kinds and titles back one finding.

    Attributes:
        kind: `error` if the paper says something false or a step does not follow (`erratum` and `gap` are shown
            as errors), `typo` for a typo or an unstated convention, `implementation` for a note to implementers,
            `not-reproduced`, `sharper` or `observation`.
        title: the finding in one line.
        text: the reason, and what follows. The report adds the notes of the checks that back it.
        erratum: the correction, if the paper's text needs one.
    """

    kind: FindingKind
    title: str
    text: str
    erratum: Erratum | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        _require_one_of("a finding's kind", self.kind, get_args(FindingKind))
        object.__setattr__(self, "text", _prose(self.text))


@dataclass(frozen=True, eq=False)
class Study:
    """A long computation in resumable shards, whose results several checks can read.

    Each shard is `function(context, **arguments)` and returns plain data. Shards run on any worker; the checks
    that read them run on the controller once all are in, so they must be quick.

    Attributes:
        name: lower-case words joined by hyphens. With a shard's position, it decides that shard's random numbers.
        function: computes one shard.
        shards: the keyword arguments of each.
        time_limit: seconds for each shard.
    """

    name: str
    function: Callable[..., Any]
    shards: Sequence[Mapping[str, Any]]
    time_limit: float = field(default=DEFAULT_TIME_LIMIT, kw_only=True)
    _declared_in: str = field(default_factory=module_being_imported, init=False, repr=False)

    def __post_init__(self) -> None:
        _require_slug("a study's name", self.name)

    @property
    def shard_ids(self) -> list[str]:
        """The name under which a run stores each shard, such as `figure-1@0`."""
        return [f"{self.name}@{index}" for index in range(len(self.shards))]


@dataclass(frozen=True, eq=False, kw_only=True)
class Check:
    claim_id: str
    name: str
    evidence: Evidence
    function: Callable[..., Iterable["Case"]]
    controls: Sequence[Control]
    role: Role
    expect: Verdict
    finding: Finding | None
    profiles: Sequence[str]
    studies: Sequence[Study]
    time_limit: float
    covers: Sequence[str]
    tests: Sequence[str]
    up_to: str
    tightness: bool = True
    replaces: Sequence[str] = ()
    development: "Sources | None" = None  # of a check that needs Coq
    _declared_in: str = field(default_factory=module_being_imported, init=False, repr=False)

    def __post_init__(self) -> None:
        _require_slug("a check's name", self.name)
        if self.role == "preview" and (self.covers or self.tests):
            raise ValueError(f"{self.id} is a preview, so it cannot stand behind a step")
        _require_one_of(f"the role of {self.id}", self.role, get_args(Role))
        _require_one_of(f"what {self.id} expects", self.expect, (Verdict.SUPPORTED, Verdict.REFUTED))
        if self.expect is Verdict.REFUTED and self.finding is None and self.role != "condition":
            raise ValueError(f"{self.id} expects to be refuted, so it needs a finding that tells the reader")
        if len({control.name for control in self.controls}) < len(self.controls):
            raise ValueError(f"{self.id} has two controls with one name")
        for control in self.controls:
            try:
                inspect.signature(self.function).bind(None, **control.overrides)
            except TypeError as error:
                raise TypeError(f"control {control.name!r} does not fit {self.id}: {error}") from None

    @property
    def id(self) -> str:
        return f"{self.claim_id}/{self.name}"

    @property
    def summary(self) -> str:
        return _prose(self.function.__doc__ or "")


@dataclass(eq=False, kw_only=True)
class Claim:
    """One statement. Texts are Markdown with formulas between dollar signs.

    Attributes:
        id: such as `lemma-3`. One that starts with `extension-` is not the paper's and does not count for it.
        title: what it says, in a few words.
        statement: the whole of it, in your own words.
        name: its heading in the paper's words, such as `Algorithm 1`, where the id is not like `lemma-3`.
        label: its LaTeX label in the paper.
        depends_on: the ids of the claims that its proof uses.
        blind_spots: what the checks cannot see.
        steps: its proof, in the paper's order. Take them from the paper, not from the checks at hand.
        equations: the labels of equations in the paper's running text that it accounts for.
        constants: the numbers that the paper prints in this statement and its proof. Checks read
            `claim.constants.name`, and any text quotes `<<name>>`, or `<<lemma-2.name>>` from another claim.
        digest: of the paper's statement that this one was written from, as `coverage` and `init` give it.
        formula_check: for an `experiment-` claim, whether it is about a formula, so that no experiment is run.
            The report counts these apart.
        not_checked: a sentence on the statement's main point, if no check reaches it. The verdict then speaks
            only of the rest, and the report does not count the claim as supported.
        checks: those that `check` has registered.

    Example:
        >>> from fractions import Fraction
        >>> from claimkit import Claim, Control, Evidence, at_most
        >>> claim = Claim(id="lemma-1", title="A product", statement="$x(1 - x)$ is at most $1/4$.")
        >>> @claim.check("grid", Evidence.EXACT, Control("fifth", "Has 1/5 for 1/4.", bound=Fraction(1, 5)))
        ... def grid(context, bound=Fraction(1, 4)):
        ...     "At every tenth from 0 to 1."
        ...     for x in (Fraction(k, 10) for k in range(11)):
        ...         yield at_most(x * (1 - x), bound, x=x)
        >>> [check.id for check in claim.checks]
        ['lemma-1/grid']
    """

    id: str
    title: str
    statement: str
    name: str = ""
    label: str = ""
    depends_on: Sequence[str] = ()
    blind_spots: str = ""
    steps: Sequence[Step] = ()
    equations: Sequence[str] = ()
    constants: Constants = field(default_factory=Constants)
    digest: str = ""
    formula_check: bool = False
    not_checked: str = ""
    checks: list[Check] = field(default_factory=list, init=False)

    def __post_init__(self) -> None:
        _require_slug("a claim's id", self.id)
        self.statement, self.blind_spots = _prose(self.statement), _prose(self.blind_spots)
        self.not_checked = _prose(self.not_checked)
        self.equations = _several(self.equations)
        if len({step.id for step in self.steps}) < len(self.steps):
            raise ValueError(f"{self.id} has two steps with one id")

    @property
    def is_draft(self) -> bool:
        """With neither a statement nor a check it only holds a place, and counts as not covered."""
        return not self.statement and not self.checks

    def check(
        self,
        name: str,
        evidence: Evidence,
        *controls: Control,
        role: Role = "statement",
        expect: Verdict = Verdict.SUPPORTED,
        finding: Finding | None = None,
        only: Literal["quick", "full"] | None = None,
        studies: Sequence[Study] = (),
        time_limit: float = DEFAULT_TIME_LIMIT,
        covers: Sequence[str] = (),
        tests: Sequence[str] = (),
        up_to: str = "",
        tightness: bool = True,
        replaces: Sequence[str] = (),
    ) -> Callable[[CheckFunction], CheckFunction]:
        """Register a function that takes a `Context` and yields cases. Its docstring goes into the report.

        Args:
            name: lower-case words joined by hyphens. The check's id is `claim-id/name`.
            evidence: the weakest kind among its cases.
            controls: false variants that it must refute, or repairs if it expects to refute.
            role: only `statement` checks decide the claim's verdict. A `step` is part of the proof, an `aside`
                anything else about the claim, a `preview` a small version of a full-scale check. A `condition`
                asks whether the runs meet the condition under which the statement is claimed: if it is refuted,
                the claim is vacuous.
            expect: the verdict that passes the gate. Expecting `refuted` takes a finding and a `Repair`.
            finding: what the report says while the check has that verdict.
            only: the one profile that runs the check; by default both do.
            studies: the studies that it reads through `Context.results`.
            time_limit: seconds for the check and its controls together.
            covers: the steps that rest on it. A step is as weak as the weakest check that covers it.
            tests: the steps that it tries on instances, as a test of their reduction to other checks.
            up_to: the size or the part of the domain beyond which a symbolic or certified check says nothing.
            tightness: False unless its left side / bound is the statement's own quantity against the paper's own
                bound. Scaling evidence never has a tightness.
            replaces: the names of dropped checks of this claim, so that their ids and `diff` point here.

        Returns:
            A decorator, which returns the function unchanged.
        """
        if only is not None:
            _require_one_of("only", only, PROFILES)

        def register(function: CheckFunction) -> CheckFunction:
            if any(check.name == name for check in self.checks):
                raise ValueError(f"{self.id} already has a check named {name!r}")
            self.checks.append(
                Check(
                    claim_id=self.id,
                    name=name,
                    evidence=Evidence(evidence),
                    function=function,
                    controls=controls,
                    role=role,
                    expect=Verdict(expect),
                    finding=finding,
                    profiles=(only,) if only else PROFILES,
                    studies=studies,
                    time_limit=time_limit,
                    covers=_several(covers),
                    tests=_several(tests),
                    up_to=_prose(up_to),
                    tightness=tightness and evidence != Evidence.SCALING,
                    replaces=_several(replaces),
                )
            )
            return function

        return register
