"""The environments that a paper declares, and the numbers that LaTeX gives them."""

import re
from collections import Counter
from dataclasses import dataclass

from claimkit._latex.tokens import Token, Tokens, text_of

HEADINGS = ("chapter", "section", "subsection", "subsubsection")
# Many document classes declare these themselves.
_USUAL = (
    "theorem",
    "lemma",
    "proposition",
    "corollary",
    "claim",
    "fact",
    "remark",
    "conjecture",
    "definition",
)
# Such an environment asserts nothing, so there is nothing to check.
_SETTINGS = re.compile(
    r"defini|model|assum|notation|condition|convention|example|exercise|hypothes|problem|question|setting|algorithm",
    re.I,
)


@dataclass(frozen=True)
class Kind:
    title: str
    counter: str  # empty if it has no number

    @property
    def asserts(self) -> bool:
        return not _SETTINGS.search(self.title)


class Numbering:
    def __init__(self) -> None:
        self.kinds = {name: Kind(name.capitalize(), name) for name in _USUAL}
        self._values: Counter[str] = Counter()
        self._within = {"subsection": "section", "subsubsection": "subsection"}
        self._lettered = ""

    def reads(self, token: Token, rest: Tokens) -> bool:
        """Whether `token` is a declaration; if so its arguments are consumed."""
        if token.text in (r"\newtheorem", r"\spnewtheorem"):
            starred, name, shared = rest.takes("*"), rest.word(token), text_of(rest.optional(token))
            self._declare(
                name, rest.word(token), "" if starred else shared or name, text_of(rest.optional(token))
            )
        elif token.text == r"\declaretheorem":
            before, name, after = (
                text_of(rest.optional(token)),
                rest.word(token),
                text_of(rest.optional(token)),
            )
            options = dict(re.findall(r"(\w+)\s*=\s*\{?([^,{}]*[^,{}\s])", f"{before},{after}"))
            title, shared, within = (
                next((options[key] for key in keys if key in options), "")
                for keys in (
                    ("name", "title"),
                    ("sibling", "numberlike", "sharenumber"),
                    ("numberwithin", "parent", "within"),
                )
            )
            self._declare(
                name,
                title or name.capitalize(),
                "" if options.get("numbered") == "no" else shared or name,
                within,
            )
        elif token.text in (r"\numberwithin", r"\counterwithin"):
            rest.takes("*"), rest.optional(token)
            counter = rest.word(token)
            self._nest(counter, rest.word(token))
        elif token.text in (r"\setcounter", r"\addtocounter"):
            counter, value = rest.word(token), rest.word(token)
            if re.fullmatch(r"-?\d{1,9}", value):
                self._values[counter] = int(value) + (self._values[counter] if "add" in token.text else 0)
        elif token.text in (r"\stepcounter", r"\refstepcounter"):
            self.step(rest.word(token))
        elif token.text in (r"\appendix", r"\begin{appendices}"):
            self._lettered = "chapter" if self._values["chapter"] else "section"
            self._values[self._lettered] = 0
            return token.text == r"\appendix"
        else:
            return False
        return True

    def step(self, counter: str) -> str:
        """The next number, such as 3 or A.2."""
        if counter == "chapter":
            self._nest("section", "chapter")
            if "equation" not in self._within:
                self._nest("equation", "chapter")
        self._values[counter] += 1
        for inner in self._within:
            if counter in self._chain(inner)[:-1]:
                self._values[inner] = 0
        return self.current(counter)

    def current(self, counter: str) -> str:
        return ".".join(map(self._shown, self._chain(counter)))

    def _declare(self, name: str, title: str, counter: str, within: str) -> None:
        shared = self.kinds[counter].counter if counter != name and counter in self.kinds else counter
        self.kinds[name] = Kind(re.sub(r"\\[a-zA-Z]+|[{}\\]", "", title).strip() or name.capitalize(), shared)
        if within:
            self._nest(counter, within)

    def _nest(self, counter: str, within: str) -> None:
        if counter not in self._chain(within):
            self._within[counter] = within

    def _chain(self, counter: str) -> list[str]:
        return [*self._chain(self._within[counter]), counter] if counter in self._within else [counter]

    def _shown(self, counter: str) -> str:
        value = self._values[counter]
        return chr(ord("A") + value - 1) if counter == self._lettered and 0 < value <= 26 else str(value)
