"""The macros and environments that a paper defines."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from claimkit._errors import UsageError
from claimkit._latex.tokens import Token, Tokens, text_of

_COMMAND = re.compile(r"\\(knowledge)?((re)?new|provide)(command|robustcmd)|\\DeclareRobustCommand")
_DOCUMENT_COMMAND = re.compile(r"\\(New|Renew|Provide|Declare)(Expandable)?Document(Command|Environment)")
# Other commands that define one, with the number of groups after its name.
_DECLARERS = {
    r"\DeclareMathOperator": 1,
    r"\DeclarePairedDelimiter": 2,
    r"\DeclarePairedDelimiterX": 3,
    r"\DeclarePairedDelimiterXPP": 5,
    r"\newcolumntype": 1,
}
# Authors change these inside a group, for one statement or proof. Any other definition may stand in an argument,
# as of \AtBeginDocument, and so is taken to last.
_LOCAL = re.compile(r"\\the[a-zA-Z@]+|\\proofname")
_MOST_EXPANDED = 400_000  # tokens, in the stream or in any one passage


@dataclass(frozen=True)
class Macro:
    body: list[Token]
    arguments: int = 0
    default: list[Token] | None = None  # of the first argument, if that is optional
    opaque: bool = False  # its arguments or its TeX are beyond the reader


class Macros(dict[str, Macro]):
    r"""A paper's macros by name. An environment has two: `\begin{name}` and `\end{name}`."""

    def __init__(self) -> None:
        super().__init__()
        self.version = 0  # changes with each definition
        self._groups: list[dict[str, Macro | None]] = []  # what each has replaced
        self._expanded = 0

    def begin_group(self) -> None:
        self._groups.append({})

    def end_group(self) -> None:
        for name, earlier in (self._groups.pop() if self._groups else {}).items():
            self.define(name, earlier, lasting=True)

    def define(self, name: str, macro: Macro | None, *, lasting: bool = False) -> None:
        if self._groups and not lasting and _LOCAL.fullmatch(name):
            self._groups[-1].setdefault(name, self.get(name))
        if macro is None:
            self.pop(name, None)
        elif name not in (r"\csname", r"\expandafter"):  # the name is computed
            self[name] = macro
        self.version += 1

    def reads(self, token: Token, rest: Tokens) -> bool:
        """Whether `token` starts a definition; if so it is consumed and kept."""
        command = token.text
        if _COMMAND.fullmatch(command):
            rest.takes("*")
            name, macro = rest.word(token), _as_latex_defines(token, rest)
            if "provide" not in command or name not in self:
                self.define(name, macro)
        elif command in (r"\newenvironment", r"\renewenvironment"):
            rest.takes("*")
            self._environment(rest.word(token), _as_latex_defines(token, rest), rest.argument(token))
        elif command in (r"\NewEnviron", r"\RenewEnviron"):
            self._around_body(rest.word(token), _as_latex_defines(token, rest))
        elif command in (r"\def", r"\gdef", r"\edef", r"\xdef"):
            name, macro = rest.word(token), _as_tex_defines(token, rest)
            if command in (r"\edef", r"\xdef"):
                macro = replace(macro, body=self.expanded(macro.body))
            self.define(name, macro, lasting=command in (r"\gdef", r"\xdef"))
        elif _DOCUMENT_COMMAND.fullmatch(command):
            name, macro = rest.word(token), _as_xparse_defines(token, rest)
            if command.endswith("Command"):
                self.define(name, macro)
            else:
                self._environment(name, macro, rest.argument(token))
        elif command in _DECLARERS:
            rest.takes("*")
            name, _ = rest.word(token), rest.optional(token)
            body = [each for _ in range(_DECLARERS[command]) for each in rest.argument(token)]
            if name.startswith("\\"):
                self.define(name, Macro([token, *body], opaque=True))
        elif command in (r"\let", r"\NewCommandCopy", r"\RenewCommandCopy", r"\LetLtxMacro"):
            name, _, meaning = rest.word(token), rest.takes("="), rest.argument(token)
            copy = Macro([each._replace(primitive=True) for each in meaning])
            undefines = text_of(meaning) in (r"\undefined", r"\@undefined")
            self.define(name, None if undefines else self.get(text_of(meaning), copy))
        else:
            return False
        return True

    def applied(self, token: Token, rest: Tokens) -> list[Token]:
        """One step of expansion. The macro's arguments are consumed."""
        return self._filled_in(token, self._arguments(token, rest))

    def expanded(self, tokens: list[Token]) -> list[Token]:
        """The tokens with every macro replaced by what it stands for, or by its definition if it cannot be applied."""
        in_stream, self._expanded = self._expanded, 0
        result = list(self._expand(Tokens(tokens), frozenset()))
        self._expanded = in_stream
        return result

    def _expand(self, rest: Tokens, active: frozenset[str]) -> Iterator[Token]:
        while rest:
            token = rest.next_command()
            if token.primitive or token.text not in self:
                yield token
            elif token.text in active:  # it calls itself
                yield token._replace(primitive=True)
            else:
                # The arguments go first, so that one may call the same macro.
                given = self._arguments(token, rest) if self._has_arguments(token, rest) else []
                body = self._filled_in(token, [list(self._expand(Tokens(each), active)) for each in given])
                yield from self._expand(Tokens(body), active | {token.text})

    def _has_arguments(self, token: Token, rest: Tokens) -> bool:
        with suppress(UsageError), rest.looking_ahead():
            self._arguments(token, rest)
            return True
        return False

    def _arguments(self, token: Token, rest: Tokens) -> list[list[Token]]:
        macro, arguments = self[token.text], []
        if macro.default is not None:
            given = rest.optional(token)
            arguments.append(macro.default if given is None else given)
        return arguments + [rest.argument(token) for _ in range(macro.arguments - len(arguments))]

    def _filled_in(self, token: Token, arguments: list[list[Token]]) -> list[Token]:
        result, body = [], iter(self[token.text].body)
        for each in body:
            if each.text == "#":
                each = next(body, each)
                if each.text.isdecimal() and 0 < int(each.text) <= len(arguments):
                    result += arguments[int(each.text) - 1]
                    continue
            result.append(Token(each.text, token.file, token.line, each.primitive))
        self._expanded += 20 + len(result)
        if self._expanded > _MOST_EXPANDED:
            raise token.error(f"{token.text} expands without end, or past {_MOST_EXPANDED:,} tokens")
        return result

    def _environment(self, name: str, opening: Macro, closing: list[Token]) -> None:
        """One that calls another as `\\name ... \\endname` is kept as if it had used `\\begin` and `\\end`."""
        starts = {each.text for each in opening.body}
        inner = [
            each.text[4:]
            for each in closing
            if each.text.startswith(r"\end") and f"\\{each.text[4:]}" in starts
        ]
        spelt = {f"\\{each}": rf"\begin{{{each}}}" for each in inner} | {
            rf"\end{each}": rf"\end{{{each}}}" for each in inner
        }
        first, last = (
            [each._replace(text=spelt.get(each.text, each.text)) for each in part]
            for part in (opening.body, closing)
        )
        self.define(rf"\begin{{{name}}}", replace(opening, body=first))
        self.define(rf"\end{{{name}}}", Macro(last, opaque=opening.opaque))

    def _around_body(self, name: str, macro: Macro) -> None:
        texts = [each.text for each in macro.body]
        split = texts.index(r"\BODY") if r"\BODY" in texts else len(texts)
        opaque = split == len(texts) or texts[:split].count("{") != texts[:split].count("}")
        self._environment(
            name, replace(macro, body=macro.body[:split], opaque=opaque), macro.body[split + 1 :]
        )


def _as_latex_defines(token: Token, rest: Tokens) -> Macro:
    count, default = text_of(rest.optional(token)) or "0", rest.optional(token)
    if not re.fullmatch(r"\d", count):
        raise token.error(f"{token.text} needs a number of arguments, got {count!r}")
    return Macro(rest.argument(token), int(count), default)


def _as_tex_defines(token: Token, rest: Tokens) -> Macro:
    pattern = []
    while rest and rest[0].text != "{":
        pattern.append(rest.popleft())
    body = rest.argument(token)
    if re.fullmatch(r"(#\d)*", text_of(pattern)):
        return Macro(body, text_of(pattern).count("#"))
    return Macro([*pattern, *body], opaque=True)


def _as_xparse_defines(token: Token, rest: Tokens) -> Macro:
    signature, body = rest.argument(token), rest.argument(token)
    kinds = Tokens(signature)
    default = kinds.argument(token) if kinds.takes("O") else None
    if re.fullmatch(r"[m+ ]*", text_of(kinds)):
        return Macro(body, text_of(kinds).count("m") + (default is not None), default)
    return Macro([*signature, *body], opaque=True)
