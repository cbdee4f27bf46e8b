"""What the reader finds in a paper."""

from dataclasses import dataclass, field

from claimkit._latex.tokens import Token


@dataclass
class Display:
    place: str
    labels: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Proof:
    place: str
    displays: list[Display] = field(default_factory=list)
    references: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Statement:
    kind: str  # such as Lemma
    number: str
    title: str
    place: str
    asserts: bool
    id: str = ""
    label: str = ""
    inner_labels: list[str] = field(default_factory=list)
    uses: list[str] = field(default_factory=list)  # the labels in a blueprint's \uses
    proofs: list[Proof] = field(default_factory=list)
    digest: str = ""

    @property
    def name(self) -> str:
        return f"{self.kind} {self.number}".strip()

    @property
    def displays(self) -> list[Display]:
        return [display for proof in self.proofs for display in proof.displays]

    @property
    def labels(self) -> list[str]:
        """Every label that leads to it or into its proof."""
        return [self.label, *self.inner_labels, *(label for each in self.displays for label in each.labels)]


@dataclass
class Guesses:
    """Where the reader cannot be sure, a line each. An `.aux` file can settle those on numbers."""

    on_structure: list[str] = field(default_factory=list)
    on_numbers: list[str] = field(default_factory=list)
    missing_files: list[str] = field(default_factory=list)
    _told: set[str] = field(default_factory=set)

    def add(self, token: Token, what: str, *, on_numbers: bool = False) -> None:
        """Note a guess. A repeated one is listed only at its first place."""
        if what not in self._told:
            self._told.add(what)
            (self.on_numbers if on_numbers else self.on_structure).append(f"{token.place}: {what}")


@dataclass
class Outline:
    """`equations` are the displays in running text, and `stray` the proofs of no statement."""

    title: str = ""
    statements: list[Statement] = field(default_factory=list)
    equations: list[Display] = field(default_factory=list)
    stray: list[Proof] = field(default_factory=list)
    labels: set[str] = field(default_factory=set)
    equation_numbers: dict[str, str] = field(default_factory=dict)  # by label
    guesses: list[str] = field(default_factory=list)
    missing_files: list[str] = field(default_factory=list)  # as the paper names them
