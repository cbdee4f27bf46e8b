"""LaTeX's conditionals: following the branch that it would take, and skipping the other."""

import re
from contextlib import suppress

from claimkit._errors import UsageError
from claimkit._latex.macros import Macros
from claimkit._latex.structure import Guesses
from claimkit._latex.tokens import Token, Tokens, text_of

_SETTERS = {r"\toggletrue": True, r"\togglefalse": False, r"\booltrue": True, r"\boolfalse": False}
_TESTS_WITH_ARGUMENTS = (r"\iftoggle", r"\ifbool", r"\ifthenelse")
_OF_TEX = re.compile(r"\\if(x|num|dim|defined|csname|[mvh]mode|case|odd|cat|inner|void|eof)?")
_MATTERS = re.compile(
    r"\\begin\b|\\\[|\$\$|\\(sub)*section|\\input|\\include\b|newtheorem|declaretheorem|numberwithin"
)


class Conditions:
    def __init__(self, macros: Macros, guesses: Guesses) -> None:
        self._macros, self._guesses = macros, guesses
        self._switches = {r"\iffalse": False, r"\iftrue": True}

    def is_switch(self, name: str) -> bool:
        return name in self._switches or name in _TESTS_WITH_ARGUMENTS

    def reads(self, token: Token, rest: Tokens) -> bool:
        """Whether `token` makes, sets or tests a switch; if so, only the branch that counts is left to read."""
        name = token.text
        if name == r"\newif":
            self._switches[rest.word(token)] = False
        elif name in (r"\newtoggle", r"\newbool", r"\newboolean", *_SETTERS):
            self._switches[rf"\if{rest.word(token)}"] = _SETTERS.get(name, False)
        elif name in (r"\settoggle", r"\setbool", r"\setboolean"):
            switch = rest.word(token)
            self._switches[rf"\if{switch}"] = rest.word(token).lower() == "true"
        elif (setting := re.fullmatch(r"\\(.+)(true|false)", name)) and rf"\if{setting[1]}" in self._switches:
            self._switches[rf"\if{setting[1]}"] = setting[2] == "true"
        elif name in _TESTS_WITH_ARGUMENTS and rest.comes("{"):
            value = self._value_of_argument(token, rest.argument(token))
            self._choose(token, rest, value, [rest.argument(token), rest.argument(token)])
        elif name in self._switches:
            self._choose(token, rest, self._switches[name], self._branches(token, rest))
        elif self._opens(token, rest) and self._has_end(token, rest):
            value = self._value_of_tex(token, rest)
            self._choose(token, rest, value, self._branches(token, rest))
        else:
            return False
        return True

    def _choose(self, token: Token, rest: Tokens, value: bool | None, branches: list[list[Token]]) -> None:
        both = [*branches[0], *branches[1]]
        if value is None and _MATTERS.search(" ".join(each.text for each in both)):
            self._guesses.add(token, f"cannot tell which branch of {token.text} counts; both are read")
        elif token.file.suffix in (".sty", ".cls") and "newtheorem" in text_of(both):
            self._guesses.add(
                token, f"an option may set {token.text}, which decides on statements", on_numbers=True
            )
        rest.put_back(both if value is None else branches[not value])

    def _value_of_argument(self, token: Token, test: list[Token]) -> bool | None:
        text = text_of(self._macros.expanded(test))
        if token.text != r"\ifthenelse":
            return self._switches.get(rf"\if{text}")
        if switch := re.fullmatch(r"\\boolean\{(\w+)\}", text):
            return self._switches.get(rf"\if{switch[1]}")
        sides = re.fullmatch(r"\\equal\{([^\\{}]*)\}\{([^\\{}]*)\}", text)
        return sides[1] == sides[2] if sides else _compared(text)

    def _value_of_tex(self, token: Token, rest: Tokens) -> bool | None:
        """The value of one of TeX's own tests, which is consumed if it is understood."""
        if token.text == r"\ifdefined":
            return self._is_defined(token, rest.word(token), rest)
        if token.text == r"\ifx" and len(rest) > 1 and rest[1].text in (r"\undefined", r"\@undefined"):
            name, _ = rest.popleft().text, rest.popleft()
            return not self._is_defined(token, name, rest)
        if token.text in (r"\ifnum", r"\if"):
            test: list[Token] = []
            with rest.looking_ahead():
                while rest and len(test) < 12 and (len(test) < 2 or re.fullmatch(r"[\d=<> ]", rest[0].text)):
                    test.append(rest.popleft())
            text = text_of(self._macros.expanded(test))
            value = _compared(text) if token.text == r"\ifnum" else _same_digits(text)
            for _ in test if value is not None else ():
                rest.popleft()
            return value
        return None

    def _is_defined(self, token: Token, name: str, rest: Tokens) -> bool:
        if name not in self._macros:
            with rest.looking_ahead():
                if _MATTERS.search(
                    " ".join(each.text for part in self._branches(token, rest) for each in part)
                ):
                    self._guesses.add(
                        token, f"{name} is taken to be undefined, since the source does not define it"
                    )
        return name in self._macros

    def _opens(self, token: Token, rest: Tokens) -> bool:
        """Whether it needs a `\\fi`. Tests that take their branches as arguments do not, nor does `\\iff`."""
        name = token.text
        if name in self._switches or _OF_TEX.fullmatch(name):
            return True
        return (
            name.startswith(r"\if") and name != r"\iff" and name not in self._macros and not rest.comes("{")
        )

    def _has_end(self, token: Token, rest: Tokens) -> bool:
        with suppress(UsageError), rest.looking_ahead():
            self._branches(token, rest)
            return True
        return False

    def _branches(self, token: Token, rest: Tokens) -> list[list[Token]]:
        branches: list[list[Token]] = [[], []]
        branch = depth = 0
        previous = ""
        while rest:
            each = rest.popleft()
            if each.text == r"\fi" and not depth:
                return branches
            if each.text == r"\else" and not depth:
                branch = 1
                continue
            depth += (previous != r"\newif" and self._opens(each, rest)) - (each.text == r"\fi")
            branches[branch].append(each)
            previous = each.text
        raise token.error(rf"{token.text} is never closed with \fi")


def _compared(text: str) -> bool | None:
    if not (found := re.fullmatch(r"(\d{1,9})\s*([=<>])\s*(\d{1,9})", text)):
        return None
    left, right = int(found[1]), int(found[3])
    return {"=": left == right, "<": left < right, ">": left > right}[found[2]]


def _same_digits(text: str) -> bool | None:
    """`\\if0` followed by anything but a digit is a common way to skip text."""
    if re.fullmatch(r"\d\d", text):
        return text[0] == text[1]
    return False if text == "0" else None
