"""A paper as one stream of tokens: declarations are kept aside, and macros that hide its structure are expanded."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from claimkit._errors import UsageError
from claimkit._latex import numbering
from claimkit._latex.by_hand import END_OF_PROOF
from claimkit._latex.classes import preamble_of
from claimkit._latex.conditions import Conditions
from claimkit._latex.files import INPUTS, Files
from claimkit._latex.kinds import DECLARATIONS, Kinds
from claimkit._latex.macros import Macro, Macros
from claimkit._latex.structure import Guesses
from claimkit._latex.synonyms import usual_form
from claimkit._latex.tokens import OnlyNamed, Token, Tokens, source_of, text_of, tokens_at, tokens_in
from claimkit._latex.words import REFERENCE, RESULT_WORD

# The reader acts on these, whatever the paper defines them to be.
_STRUCTURE = {
    *(r"\begin", r"\end", r"\[", r"\]", "$$", r"\label", r"\nonumber", r"\notag", r"\tag", r"\proof"),
    *(r"\ref", r"\eqref", r"\cref", r"\Cref", r"\autoref", r"\hyperref", r"\uses", r"\proves"),
    *(rf"\{name}" for name in (*numbering.HEADINGS, "paragraph")),
    *(END_OF_PROOF | INPUTS | DECLARATIONS | numbering.COMMANDS),
}
_HEADING_BY_HAND = re.compile(
    rf"\\(textbf|textit|textsc|emph|bf|it|sc|em|bfseries|itshape)\b[ {{]*(Proof|{RESULT_WORD.pattern})", re.I
)
_LAYOUT = re.compile(
    r"trivlist|list|quot(e|ation)|center|description|itemize|minipage|mdframed|tcolorbox|framed|\w*size|small|it|em|sl|rm"
)
# Commands whose arguments are pieces of other macros, each with its number of arguments.
_PATCHES = {r"\patchcmd": 3, r"\xpatchcmd": 3, r"\pretocmd": 2, r"\apptocmd": 2}
# Packages with such names belong to a venue or to the authors.
_HOUSE_STYLE = re.compile(r"\d\d|thesis|journal|macro|preamble|header|defs|^my|/", re.I)
_DEFINES_VERBATIM = {
    r"\excludecomment",
    r"\lstnewenvironment",
    r"\DefineVerbatimEnvironment",
    r"\newtcblisting",
}


class Expansion:
    """Iterating gives the tokens that remain. The reader takes their arguments from `rest`.

    `rest.taken` is the stream so far, arguments included, and `start` is where the current token begins in it.
    """

    def __init__(self, main: Path) -> None:
        self.rest, self.start = Tokens(tokens_in(main)), 0
        self.guesses, self.macros = Guesses(), Macros()
        self.numbering = numbering.Numbering(Token("", main, 1), self.macros, self.guesses)
        self.kinds = Kinds(self.macros, self.numbering, self.guesses)
        self.packages: dict[str, list[str]] = {}  # each with its options
        self._files, self._conditions = (
            Files(main, self.macros, self.guesses),
            Conditions(self.macros, self.guesses),
        )
        self.has_class = False
        self._skipped: set[str] = set()
        self._hiding: dict[str, bool] = {}
        self._version = -1

    def __iter__(self) -> Iterator[Token]:
        while self.rest:
            self.start = len(self.rest.taken)
            token = self.rest.next_command()
            consumed = False
            with suppress(OnlyNamed):
                consumed = token.text.startswith("\\") and self._consumes(token, self.rest)
            if consumed:
                del self.rest.taken[self.start :]
            else:
                yield token

    def source(self, tokens: list[Token]) -> str:
        """The tokens as LaTeX, with every macro expanded."""
        return source_of(self.macros.expanded(tokens))

    def _consumes(self, token: Token, rest: Tokens) -> bool:
        name = token.text
        if name in self._skipped:
            rest.rest_of(token)
        elif name in _PATCHES:
            for _ in range(_PATCHES[name]):
                rest.argument(token)
        elif name in _DEFINES_VERBATIM:
            self._skipped.add(rf"\begin{{{rest.word(token)}}}")
        elif name in (r"\documentclass", r"\LoadClass", r"\usepackage", r"\RequirePackage"):
            options = text_of(rest.optional(token)).replace(" ", "").split(",")
            for each in rest.word(token).split(","):
                self._load(token, each.strip(), options)
        elif name == r"\mathtoolsset":
            self._load(token, "mathtools", rest.word(token).replace(" ", "").split(","))
        elif not token.primitive and name in self.macros and name not in _STRUCTURE and self._hides(name):
            return self._expand(token, rest)
        elif (usual := usual_form(token, rest, self.packages)) is not None:
            rest.put_back(usual)
        else:
            readers = (self.macros, self._conditions, self._files, self.kinds, self.numbering)
            return any(reader.reads(token, rest) for reader in readers)
        return True

    def _expand(self, token: Token, rest: Tokens) -> bool:
        macro, name = self.macros[token.text], token.text
        if macro.opaque:
            if re.search(
                r"\\begin ?\{(?!array|\w*matrix|cases|tikz|tabular)|\\\[|\$\$|\\label", source_of(macro.body)
            ):
                self.guesses.add(token, f"cannot expand {name}; what it adds is not read")
            return False
        body = self.macros.applied(token, rest)
        if name.startswith(r"\begin{"):
            body.insert(0, token._replace(text=r"\begingroup"))
        elif name.startswith(r"\end{"):
            body.append(token._replace(text=r"\endgroup"))
        rest.put_back(body)
        return True

    def _hides(self, name: str) -> bool:
        if self._version != self.macros.version:
            self._hiding, self._version = {}, self.macros.version
        if name not in self._hiding:
            self._hiding[name] = False  # while it is looked into, in case it calls itself
            self._hiding[name] = (
                self._wraps(name) if name.endswith("}") else self._holds_structure(self.macros[name])
            )
        return self._hiding[name]

    def _holds_structure(self, macro: Macro) -> bool:
        texts, source = {each.text for each in macro.body}, source_of(macro.body)
        # A macro that drops an argument, as one for a draft's comments does, hides what stands in it.
        if any(
            f"#{number + 1}" not in source for number in range(macro.arguments)
        ) or _HEADING_BY_HAND.search(source):
            return True
        return any(
            self._hides(text) if text in self.macros and text not in _STRUCTURE else self._is_structure(text)
            for text in texts
        )

    def _is_structure(self, text: str) -> bool:
        return (
            text in _STRUCTURE
            or text == r"\appendix"
            or self._conditions.is_switch(text)
            or bool(REFERENCE.fullmatch(text))
        )

    def _wraps(self, name: str) -> bool:
        """Whether the environment opens another. One that only draws a heading keeps its name."""
        begin = name.replace(r"\end", r"\begin", 1)
        if begin in (r"\begin{proof}", r"\begin{document}") or begin not in self.macros:
            return False
        opening = source_of(self.macros[begin].body)
        inner = re.findall(r"\\begin\s*\{([^{}]*)\}", opening)
        return r"\[" in opening or "$$" in opening or any(not _LAYOUT.fullmatch(each) for each in inner)

    def _load(self, token: Token, name: str, options: list[str]) -> None:
        is_class, known = "class" in token.text.lower(), preamble_of(Path(name).name, options)
        self.packages[name], self.has_class = options, self.has_class or is_class
        if name == "autonum" or {"showonlyrefs", "showonlyrefs=true"} & set(options):
            self.guesses.add(
                token,
                "only equations that are referred to get a number, but all are counted",
                on_numbers=True,
            )
        if known is not None:
            self._declare(Tokens(tokens_at(token, known)))
            return
        if is_class and token.text == r"\documentclass":
            self.guesses.add(
                token, f"the class {name} is not known, and may number things in its own way", on_numbers=True
            )
        if file := self._files.beside(token, name + (".cls" if is_class else ".sty")):
            before = dict(self.macros)
            self._declare(Tokens(tokens_in(file)))
            self._forget_internals(before, is_class=is_class)
        elif not is_class and _HOUSE_STYLE.search(name):
            self.guesses.add(
                token, f"the package {name} is not beside the paper, and may number things", on_numbers=True
            )

    def _declare(self, package: Tokens) -> None:
        """Take a package's declarations and skip the rest, which is TeX beyond the reader."""
        while package:
            with suppress(UsageError):
                token = package.next_command()
                if token.text in (
                    r"\AtBeginDocument",
                    r"\AtEndOfPackage",
                    r"\AtEndOfClass",
                    r"\AtEndPreamble",
                ):
                    package.put_back(package.argument(token))
                elif token.text == "{":
                    if any(each.text in DECLARATIONS for each in package.until("}", token)):
                        self.guesses.add(
                            token,
                            "the declarations of statements in this group are not read",
                            on_numbers=True,
                        )
                elif token.text.startswith("\\"):
                    self._consumes(token, package)

    def _forget_internals(self, before: dict[str, Macro], *, is_class: bool) -> None:
        """Drop the macros of a class, or of a package that uses LaTeX's internals: they only set type."""
        for name, macro in list(self.macros.items()):
            source = source_of(macro.body)
            of_numbering = name.startswith(r"\the") or any(each.text in DECLARATIONS for each in macro.body)
            if (
                macro is not before.get(name)
                and not of_numbering
                and (is_class or ("@" in source and self._hides(name)))
            ):
                self.macros.define(name, before.get(name))
