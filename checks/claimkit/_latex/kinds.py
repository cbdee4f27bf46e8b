"""The environments that hold a paper's statements."""

import re
from dataclasses import dataclass

from claimkit._latex.macros import Macros
from claimkit._latex.numbering import Numbering
from claimkit._latex.structure import Guesses
from claimkit._latex.tokens import Token, Tokens, source_of, text_of
from claimkit._latex.words import RESULTS, plain, prose, slug

_AS_NEWTHEOREM = {
    *(
        r"\newtheorem",
        r"\renewtheorem",
        r"\spnewtheorem",
        r"\newtheoremrep",
        r"\newmdtheoremenv",
        r"\mdtheorem",
    ),
    *(r"\newframedtheorem", r"\newshadedtheorem"),
}
_WITH_KEYS = {r"\declaretheorem", r"\newkeytheorem"}
_BOXED = {r"\newtcbtheorem", r"\NewTcbTheorem"}
DECLARATIONS = _AS_NEWTHEOREM | _WITH_KEYS | _BOXED
# Such an environment asserts nothing, so there is nothing to check.
_SETTINGS = re.compile(
    r"defini|model|assum|notation|condition|convention|example|exercise|hypothes|problem|question|setting|algorithm"
    r"|acknowledg|^(case|step|note|solution|axiom|construction|protocol|setup)s?$"
)
_GUESSABLE = RESULTS | {"Definition": "definition|defn|def", "Example": "example", "Assumption": "assumption"}


@dataclass(frozen=True)
class Kind:
    title: list[Token]  # a macro may hold it, and be defined later
    counter: str  # empty if it has no number
    label_prefix: str | None = None  # a box takes its title and its label as arguments


def asserts(title: str) -> bool:
    return not _SETTINGS.search(slug(title))


class Kinds(dict[str, Kind]):
    """The kinds of statement that a paper declares, by the name of their environment."""

    def __init__(self, macros: Macros, numbering: Numbering, guesses: Guesses) -> None:
        super().__init__()
        self._macros, self._numbering, self._guesses = macros, numbering, guesses

    def reads(self, token: Token, rest: Tokens) -> bool:
        """Whether `token` is a declaration; if so its arguments are consumed."""
        if token.text in _AS_NEWTHEOREM:
            starred, _, name = rest.takes("*"), rest.optional(token), rest.word(token)
            shared = text_of(rest.optional(token))
            if token.text != r"\newtheoremrep" or rest.comes("{"):
                self._declare(
                    name, rest.argument(token), shared, text_of(rest.optional(token)), numbered=not starred
                )
            if token.text == r"\newtheoremrep" and (kind := self.of(token, name)):
                self[f"{name}rep"] = kind
        elif token.text in _WITH_KEYS:
            before, names, after = rest.optional(token), rest.word(token), rest.optional(token)
            keys = keys_in(token, before) | keys_in(token, after)
            title = next((keys[key] for key in ("name", "title", "heading") if key in keys), [])
            shared, within = (
                next((text_of(keys[key]) for key in choices if key in keys), "")
                for choices in (
                    ("sibling", "numberlike", "sharenumber"),
                    ("numberwithin", "parent", "within"),
                )
            )
            numbered = text_of(keys.get("numbered")) not in ("no", "false")
            if "unique" in text_of(keys.get("numbered")):
                self._guesses.add(
                    token, f"{names} is taken to occur twice, and so to be numbered", on_numbers=True
                )
            for name in names.split(","):
                self._declare(name.strip(), title, shared, within, numbered=numbered)
        elif token.text in _BOXED:
            keys = keys_in(token, rest.optional(token))
            name, title, _, prefix = (
                rest.word(token),
                rest.argument(token),
                rest.word(token),
                rest.word(token),
            )
            shared = text_of(keys.get("use counter from") or keys.get("use counter"))
            self._declare(name, title, shared, text_of(keys.get("number within")), numbered=True)
            self[name] = Kind(title, self[name].counter, f"{prefix}:" * bool(prefix))
        else:
            return False
        return True

    def of(self, token: Token, name: str) -> Kind | None:
        """The kind of statement in an environment. One that nothing declares or defines is judged by its name."""
        if name not in self and rf"\begin{{{name}}}" not in self._macros and (title := _title_like(name)):
            numbered = not name.endswith("*")
            self._declare(name, [token._replace(text=title)], "", "", numbered=numbered)
            how = "with a counter of its own" if numbered else "without a number"
            self._guesses.add(
                token,
                f"no declaration of {name} was found; it is read as {title}, {how}",
                on_numbers=name == title.lower(),
            )
        return self.get(name)

    def title(self, name: str, kind: Kind) -> str:
        """A kind's title with its references kept, since a reference marks a restatement."""
        source = re.sub(
            r"\\([a-z]+)name\b",
            lambda found: found[1].capitalize(),
            source_of(self._macros.expanded(kind.title)),
        )
        return prose(source) if "<" in prose(source) else plain(source) or name.rstrip("*").capitalize()

    def _declare(self, name: str, title: list[Token], shared: str, within: str, *, numbered: bool) -> None:
        counter = (self[shared].counter if shared in self and shared != name else shared) or name
        if numbered and counter != name:
            self._numbering.share(name, counter)
        elif numbered and not shared:
            self._numbering.unshare(name)
            self._numbering.create(name, within, of_statement=True)
        self[name] = Kind(title, name if numbered else "")
        for end in (rf"\begin{{{name}}}", rf"\end{{{name}}}"):
            self._macros.define(end, None)


def keys_in(token: Token, options: list[Token] | None) -> dict[str, list[Token]]:
    """The values in a list such as `name=Lemma, sibling=theorem`, by key."""
    rest, keys = Tokens([*(options or ()), token._replace(text=",")]), {}
    while rest:
        item = rest.until(",", token)
        split = next((place for place, each in enumerate(item) if each.text == "="), len(item))
        value = Tokens(item[split + 1 :])
        keys[text_of(item[:split])] = value.argument(token) if value.comes("{") else list(value)
    return keys


def _title_like(name: str) -> str:
    spellings = _GUESSABLE.items()
    affixed = r"(my|main|custom|re|rep|named|informal)?({})(rep|app|e|\*)*"
    return next((title for title, short in spellings if re.fullmatch(affixed.format(short), name, re.I)), "")
