"""A paper as one stream of tokens: files are read in, and the macros that hide its structure are expanded."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from claimkit._latex.tokens import Token, Tokens, text_of, tokens_in

REFERENCES = {
    rf"\{name}"
    for name in ("ref", "eqref", "cref", "Cref", "autoref", "Autoref", "vref", "thref", "labelcref")
}

_INPUTS = {r"\input", r"\include", r"\subfile", r"\import", r"\subimport"}
_COMMANDS = {r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand"}
_NUMBERING = {r"\nonumber", r"\notag", r"\tag"}
_STRUCTURE = {
    r"\begin",
    r"\end",
    r"\[",
    r"\]",
    "$$",
    r"\label",
    r"\newtheorem",
    *REFERENCES,
    *_INPUTS,
    *_NUMBERING,
}
_MOST_EXPANDED = 300_000  # tokens
_MOST_FILES = 2000


@dataclass(frozen=True)
class _Macro:
    body: list[Token]
    arguments: int = 0
    default: list[Token] | None = None  # of the first argument, if that is optional


class Expansion:
    """Iterating gives the tokens that remain. The reader takes their arguments from `rest`."""

    def __init__(self, main: Path) -> None:
        self.rest = Tokens(tokens_in(main))
        self._folder = main.parent
        self._macros: dict[str, _Macro] = {}  # an environment has two: \begin{name} and \end{name}
        self._including: dict[Path, Path | None] = {main: None}
        self._conditions = {r"\iffalse": False, r"\iftrue": True}
        self._expanded = self._files = 0

    def __iter__(self) -> Iterator[Token]:
        while self.rest:
            token = self.rest.popleft()
            if token.text in (r"\begin", r"\end"):
                token = token._replace(text=f"{token.text}{{{self.rest.word(token)}}}")
            if not token.text.startswith("\\") or not self._consumes(token):
                yield token

    def expanded(self, tokens: list[Token]) -> list[Token]:
        """An argument that was taken whole."""
        rest, self.rest = self.rest, Tokens(tokens)
        try:
            return list(self)
        finally:
            self.rest = rest

    def _consumes(self, token: Token) -> bool:
        name = token.text
        if name in _COMMANDS:
            self.rest.takes("*")
            defined = self.rest.word(token)
            self._macros[defined] = self._definition(token)
        elif name in (r"\newenvironment", r"\renewenvironment"):
            self._define_environment(token)
        elif name in (r"\def", r"\gdef", r"\edef", r"\xdef"):
            self._define_as_tex(token)
        elif re.fullmatch(r"\\(New|Renew|Provide|Declare)Document(Command|Environment)", name):
            for _ in range(3 if name.endswith("Command") else 4):
                self.rest.argument(token)
        elif name == r"\let":
            alias = self.rest.word(token)
            self.rest.takes("=")
            self._macros[alias] = _Macro(self.rest.argument(token))
        elif name == r"\newif":
            self._conditions[self.rest.word(token)] = False
        elif (
            setting := re.fullmatch(r"\\(.+)(true|false)", name)
        ) and rf"\if{setting[1]}" in self._conditions:
            self._conditions[rf"\if{setting[1]}"] = setting[2] == "true"
        elif name in self._conditions:
            self._choose_branch(token)
        elif name in _INPUTS:
            self._read_in(token)
        elif name in (r"\usepackage", r"\RequirePackage"):
            self._read_local_packages(token)
        elif name in self._macros and name not in _STRUCTURE and self._hides_structure(name, set()):
            self._expand(token)
        else:
            return False
        return True

    def _definition(self, token: Token) -> _Macro:
        count, default = text_of(self.rest.optional(token)) or "0", self.rest.optional(token)
        if not re.fullmatch(r"\d", count):
            raise token.error(f"{token.text} needs a number of arguments, got {count!r}")
        return _Macro(self.rest.argument(token), int(count), default)

    def _define_environment(self, token: Token) -> None:
        self.rest.takes("*")
        name = self.rest.word(token)
        opening, closing = self._definition(token), _Macro(self.rest.argument(token))
        # Only a wrapper is expanded. One that draws its own heading, as a home-made proof does, keeps its name.
        if name != "proof" and any(each.text in (r"\begin", r"\[") for each in opening.body):
            inner = text_of(opening.body)
            if not re.search(r"\\begin\s*\{(trivlist|list|quote|center)\}", inner):
                self._macros |= {rf"\begin{{{name}}}": opening, rf"\end{{{name}}}": closing}

    def _define_as_tex(self, token: Token) -> None:
        name, pattern = self.rest.word(token), []
        while self.rest and self.rest[0].text != "{":
            pattern.append(self.rest.popleft())
        body = self.rest.argument(token)
        if re.fullmatch(r"(#\d)*", text_of(pattern)):
            self._macros[name] = _Macro(body, text_of(pattern).count("#"))

    def _hides_structure(self, name: str, seen: set[str]) -> bool:
        if name in _STRUCTURE or name.startswith(r"\end{"):
            return True
        if name in seen or name not in self._macros:
            return False
        seen.add(name)
        # A macro that drops its argument, as one for a draft's comments does, hides what stands in it.
        macro = self._macros[name]
        drops = macro.arguments > 0 and not macro.body
        return drops or any(self._hides_structure(each.text, seen) for each in macro.body)

    def _expand(self, token: Token) -> None:
        macro, arguments = self._macros[token.text], []
        if macro.default is not None:
            given = self.rest.optional(token)
            arguments.append(macro.default if given is None else given)
        arguments += [self.rest.argument(token) for _ in range(macro.arguments - len(arguments))]
        result, body = [], iter(macro.body)
        for each in body:
            number = next(body, each).text if each.text == "#" else ""
            is_argument = number.isdecimal() and 0 < int(number) <= len(arguments)
            result += arguments[int(number) - 1] if is_argument else [token._replace(text=each.text)]
        self._expanded += 10 + len(result)
        if self._expanded > _MOST_EXPANDED:
            raise token.error(f"{token.text} expands without end, or past {_MOST_EXPANDED:,} tokens")
        self.rest.put_back(result)

    def _choose_branch(self, token: Token) -> None:
        branches: list[list[Token]] = [[], []]
        branch = depth = 0
        while self.rest:
            each = self.rest.popleft()
            if each.text == r"\fi" and not depth:
                self.rest.put_back(branches[not self._conditions[token.text]])
                return
            if each.text == r"\else" and not depth:
                branch = 1
                continue
            opens = each.text in self._conditions or re.fullmatch(
                r"\\if(x|num|dim|defined|mmode|case|odd|cat)?", each.text
            )
            depth += bool(opens) - (each.text == r"\fi")
            branches[branch].append(each)
        raise token.error(rf"{token.text} is never closed with \fi")

    def _read_in(self, token: Token) -> None:
        folder = self.rest.word(token) if token.text.endswith("import") else ""
        if self.rest and self.rest[0].text != "{":  # TeX's own form, \input name
            name = ""
            while self.rest and self.rest[0].text != " " and not self.rest[0].text.startswith("\\"):
                name += self.rest.popleft().text
        else:
            name = self.rest.word(token).strip('"')
        choices = [
            base / folder / (name + ending)
            for base in (self._folder, token.file.parent)
            for ending in (".tex", "")
        ]
        file = next((choice for choice in choices if choice.is_file()), None)
        if file is None:
            if name in ("glyphtounicode", "epsf", "xy"):  # files of the TeX distribution
                return
            raise token.error(
                f"{token.text} names {name}, but there is no {choices[bool(Path(name).suffix)]}"
            )
        ancestor: Path | None = token.file
        while ancestor is not None:
            if ancestor.resolve() == file.resolve():
                raise token.error(f"{file} is read in from itself")
            ancestor = self._including[ancestor]
        self._including[file] = token.file
        self._files += 1
        if self._files > _MOST_FILES:
            raise token.error(f"the paper reads in more than {_MOST_FILES} files")
        self.rest.put_back(tokens_in(file))

    def _read_local_packages(self, token: Token) -> None:
        """For their declarations only: a style file is full of TeX that no paper holds."""
        self.rest.optional(token)
        for name in self.rest.word(token).split(","):
            file = self._folder / f"{name.strip()}.sty"
            if file.is_file() and file not in self._including:
                self._including[file] = token.file
                self.rest.put_back(_declarations(Tokens(tokens_in(file))))


def _declarations(package: Tokens) -> Iterator[Token]:
    """Each line that starts with one, outside any group, up to the end of its last group."""
    wanted, depth, line = {*_COMMANDS, r"\newenvironment", r"\newtheorem", r"\declaretheorem"}, 0, 0
    keeping, kept = False, list[Token]()
    for token in package:
        if not depth and token.line != line and token.text not in (" ", "{", "["):
            if "@" not in text_of(kept):
                yield from kept
            keeping, kept = token.text in wanted, []
        line = token.line if token.text != " " else line
        depth += {"{": 1, "}": -1}.get(token.text, 0)
        kept += [token] if keeping else []
    if "@" not in text_of(kept):
        yield from kept
