"""Counters, and the numbers that LaTeX prints for them."""

import re
from collections import Counter, defaultdict

from claimkit._latex.macros import Macro, Macros
from claimkit._latex.structure import Guesses
from claimkit._latex.tokens import Token, Tokens, source_of, text_of, tokens_at
from claimkit._latex.words import MENTION, plain

HEADINGS = ("chapter", "section", "subsection", "subsubsection")
COMMANDS = {
    *(
        r"\numberwithin",
        r"\counterwithin",
        r"\counterwithout",
        r"\@addtoreset",
        r"\newcounter",
        r"\newaliascnt",
    ),
    *(r"\setcounter", r"\addtocounter", r"\stepcounter", r"\refstepcounter"),
}
_STYLED = re.compile(r"\\@?(arabic|[aA]lph|[rR]oman)\s*(?:\{\s*(?:\\c@)?([\w@*-]+)\s*\}|\\c@([a-zA-Z@]+))")
_NUMERALS = (
    (100, "C"),
    (90, "XC"),
    (50, "L"),
    (40, "XL"),
    (10, "X"),
    (9, "IX"),
    (5, "V"),
    (4, "IV"),
    (1, "I"),
)


class Numbering:
    """As in LaTeX, the macro `\\thename` says how the counter `name` is printed."""

    def __init__(self, start: Token, macros: Macros, guesses: Guesses) -> None:
        self._start, self._macros, self._guesses = start, macros, guesses
        self._values: Counter[str] = Counter(secnumdepth=len(HEADINGS))
        self._resets: defaultdict[str, set[str]] = defaultdict(set)
        self._aliases: dict[str, str] = {}
        self._numbers_chapters = True
        self._define(r"\@sectionofstatement", r"\thesection")
        for counter in ("chapter", "section", "equation"):
            self.create(counter)
        self.create("subsection", "section")
        self.create("subsubsection", "subsection")
        self._as_in_an_article = {name: macros[rf"\the{name}"] for name in ("section", "equation")}

    def create(self, counter: str, within: str = "", *, of_statement: bool = False) -> None:
        prefix = r"\@sectionofstatement" if of_statement and within == "section" else rf"\the{within}"
        self._define(rf"\the{counter}", f"{prefix}." * bool(within) + rf"\arabic{{{counter}}}")
        if within:
            self._resets[self.meant(within)].add(self.meant(counter))

    def share(self, name: str, counter: str) -> None:
        if self.meant(counter) != name:
            self._aliases[name] = self.meant(counter)
            self._define(rf"\the{name}", rf"\the{counter}")

    def unshare(self, name: str) -> None:
        self._aliases.pop(name, None)

    def meant(self, counter: str) -> str:
        return self._aliases.get(counter, counter)

    def reads(self, token: Token, rest: Tokens) -> bool:
        """Whether `token` declares or changes a counter; if so its arguments are consumed."""
        name = token.text
        if name in (r"\numberwithin", r"\counterwithin", r"\counterwithout", r"\@addtoreset"):
            keeps_form, _ = rest.takes("*") or name == r"\@addtoreset", rest.optional(token)
            counter, within = rest.word(token), rest.word(token)
            change = set.discard if name.endswith("out") else set.add
            change(self._resets[self.meant(within)], self.meant(counter))
            if not keeps_form:
                self.create(counter, "" if name.endswith("out") else within)
        elif name == r"\newcounter":
            self.create(counter := rest.word(token))
            self._resets[self.meant(text_of(rest.optional(token)))].add(counter)
        elif name == r"\newaliascnt":
            self.share(rest.word(token), rest.word(token))
        elif name in (r"\setcounter", r"\addtocounter"):
            self._set(
                token, self.meant(rest.word(token)), text_of(self._macros.expanded(rest.argument(token)))
            )
        elif name in (r"\stepcounter", r"\refstepcounter"):
            self.step(rest.word(token))
        elif name in (r"\frontmatter", r"\mainmatter", r"\backmatter"):
            self._numbers_chapters = name == r"\mainmatter"
        elif name in (r"\appendix", r"\begin{appendix}", r"\begin{appendices}"):
            top = "chapter" if self._values["chapter"] else "section"
            self._values[top] = 0
            self._define(rf"\the{top}", rf"\Alph{{{top}}}")
            return name == r"\appendix"
        else:
            return False
        return True

    def heading(self, level: str) -> None:
        if level == "chapter":
            for counter, default in self._as_in_an_article.items():
                if self._macros.get(rf"\the{counter}") is default:
                    self.create(counter, "chapter")
            self._resets["chapter"].add("section")
        if HEADINGS.index(level) <= self._values["secnumdepth"] and (
            level != "chapter" or self._numbers_chapters
        ):
            self.step(level)

    def step(self, counter: str) -> None:
        self._values[self.meant(counter)] += 1
        reset, waiting = {self.meant(counter)}, [self.meant(counter)]
        while waiting:
            for inner in self._resets[waiting.pop()] - reset:
                self._values[inner] = 0
                reset.add(inner)
                waiting.append(inner)

    def current(self, token: Token, counter: str) -> str:
        """A counter as it prints, such as 3 or A.2. A reference in it stays as it is written."""
        if rf"\the{counter}" not in self._macros:
            self._guesses.add(
                token, f"the counter {counter} is not declared; it is taken to count from 1", on_numbers=True
            )
            self.create(counter)
        return self.printed(token, [token._replace(text=rf"\the{counter}", primitive=False)])

    def printed(self, token: Token, tokens: list[Token]) -> str:
        source = _STYLED.sub(self._styled, source_of(self._macros.expanded(tokens)))
        if unknown := re.search(r"\\(the[a-z]+|if[a-z]*|value|getrefnumber)\b", source):
            self._guesses.add(token, f"cannot tell what {unknown[0]} prints in a number", on_numbers=True)
        return source if MENTION.search(source) or re.fullmatch(r"[\w.]*", source) else plain(source)

    def _set(self, token: Token, counter: str, value: str) -> None:
        value = re.sub(
            r"\\(?:value|arabic)\{([^{}]*)\}", lambda found: str(self._values[self.meant(found[1])]), value
        )
        if re.fullmatch(r"[-+]?\d{1,9}", value):
            self._values[counter] = int(value) + (self._values[counter] if "add" in token.text else 0)
        elif rf"\the{counter}" in self._macros:
            self._guesses.add(
                token,
                f"cannot compute {value} for the counter {counter}, which is left as it was",
                on_numbers=True,
            )

    def _define(self, name: str, source: str) -> None:
        self._macros.define(name, Macro(tokens_at(self._start, source)), lasting=True)

    def _styled(self, found: re.Match[str]) -> str:
        style, value = found[1], self._values[self.meant(found[2] or found[3])]
        if style == "arabic" or not 0 <= value <= (26 if style.lower() == "alph" else 399):
            return str(value)
        text = chr(ord("A") + value - 1) * (value > 0) if style.lower() == "alph" else _roman(value)
        return text if style[0].isupper() else text.lower()


def _roman(value: int) -> str:
    text = ""
    for worth, numeral in _NUMERALS:
        count, value = divmod(value, worth)
        text += numeral * count
    return text
