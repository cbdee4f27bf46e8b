"""The theorem environments and counters of well-known classes and packages, as LaTeX that the reader understands."""

import re
from collections.abc import Callable, Collection

# These declare no statement, and number as `article` or `book` does.
_PLAIN = re.compile(
    r"article|report|book|proc|ext(article|report)|scr(artcl|reprt|book)|ams(art|proc)|subfiles|standalone"
)
_SPRINGER = (
    "case conjecture corollary definition example exercise lemma note problem property proposition question"
    " solution remark"
)


def preamble_of(name: str, options: Collection[str]) -> str | None:
    """The declarations that stand in for a class or package; None if it is not known."""
    if _PLAIN.fullmatch(name):
        return ""
    return next((make(options) for pattern, make in _KNOWN.items() if re.fullmatch(pattern, name)), None)


def _declared(names: str, *, shared: str = "", within: str = "") -> str:
    before, after = (f"[{counter}]" if counter else "" for counter in (shared, within))
    return "".join(rf"\newtheorem{{{name}}}{before}{{{name.capitalize()}}}{after}" for name in names.split())


def _with_theorem(names: str, *, by_section: bool) -> str:
    return _declared("theorem", within="section" * by_section) + _declared(names, shared="theorem")


def _unnumbered(names: str) -> str:
    return "".join(rf"\newtheorem*{{{name}}}{{{name.rstrip('*').capitalize()}}}" for name in names.split())


def _springer(options: Collection[str]) -> str:
    by_section, together = "envcountsect" in options, "envcountsame" in options
    if together:
        source = _with_theorem(_SPRINGER, by_section=by_section)
    else:
        source = _declared(f"theorem {_SPRINGER}", within="section" * by_section)
    if "envcountreset" in options:
        source += "".join(
            rf"\@addtoreset{{{name}}}{{section}}" for name in ["theorem", *_SPRINGER.split() * (not together)]
        )
    return source + _unnumbered("claim")


def _lipics(options: Collection[str]) -> str:
    names = "lemma corollary proposition exercise definition conjecture observation example note remark claim"
    return _with_theorem(names, by_section="numberwithinsect" in options) + _unnumbered(
        "note* remark* claim*"
    )


def _jmlr(options: Collection[str]) -> str:
    names = "lemma proposition remark corollary definition conjecture axiom"
    return _with_theorem(names, by_section=False) + _declared("example")


def _acm(options: Collection[str]) -> str:
    if "acmthm=false" in options:
        return ""
    return _with_theorem("conjecture proposition lemma corollary example definition", by_section=True)


def _siam(options: Collection[str]) -> str:
    return (
        _with_theorem("lemma corollary proposition definition", by_section="onethmnum" not in options)
        + r"\def\newsiamthm#1#2{\newtheorem{#1}[theorem]{#2}}\let\newsiamremark\newsiamthm"
        + r"\numberwithin{equation}{section}" * ("oneeqnum" not in options)
    )


def _ieee(options: Collection[str]) -> str:
    """Sections have Roman numbers, but not within the number of a statement."""
    return (
        r"\def\thesection{\Roman{section}}" * ("compsoc" not in options)
        + r"\def\@sectionofstatement{\arabic{section}}"
        + r"\def\appendices{\setcounter{section}{0}\gdef\thesection{\Alph{section}}"
        + r"\gdef\@sectionofstatement{\thesection}}\def\appendix{\appendices\stepcounter{section}}"
    )


def _elsevier(options: Collection[str]) -> str:
    return (
        r"\let\newdefinition\newtheorem\def\newproof#1#2{\newtheorem*{#1}{#2}}"
        r"\def\appendix{\setcounter{section}{0}\gdef\thesection{Appendix \Alph{section}}"
        r"\@addtoreset{equation}{section}\gdef\theequation{\Alph{section}.\arabic{equation}}}"
    )


_KNOWN: dict[str, Callable[[Collection[str]], str]] = {
    "llncs|svjour3|svproc": _springer,
    r"(lipics|oasics|tgdk)(-v\d+)?": _lipics,
    r"jmlr(2e|utils)?|(colt|alt|l4dc|clear)\d{4}|midl": _jmlr,
    "acmart": _acm,
    r"siam(art|online)\d*|siamltex\d*": _siam,
    "IEEEtran": _ieee,
    "elsarticle": _elsevier,
}
