"""The words of a paper: references, headings, and the names of results."""

import re
import unicodedata
from contextlib import suppress

from pylatexenc.latex2text import LatexNodes2Text

# Classes and packages add their own, such as \theoremref.
REFERENCE = re.compile(
    r"\\(?!href|hyperref|\w*pageref|\w*noteref)(?:[a-zA-Z]*ref|[cC]refrange|uses|proves)(?![a-zA-Z])"
)
MENTION = re.compile(rf"{REFERENCE.pattern}\s*\*?\s*\{{([^{{}}]*)\}}|\\hyperref\s*\[([^\]]*)\]")
PROOF_WORD = re.compile(
    r"\b(proofs?|prov(e|ing)|beweis|preuve|d[eé]monstration|demostraci[oó]n|dimostrazione)\b", re.I
)
# The kinds of result, each with the ways in which authors shorten it.
RESULTS = {
    "Theorem": "theorem|theor|theo|thrm|thm",
    "Lemma": "lemma|lemm|lem",
    "Proposition": "proposition|propo|prop",
    "Corollary": "corollary|corol|coro|cor",
    "Claim": "claim|clm",
    "Fact": "fact",
    "Observation": "observation|obs",
    "Conjecture": "conjecture|conj",
    "Remark": "remark|rem|rmk",
}
RESULT_WORD = re.compile(rf"\b(?:{'|'.join(RESULTS.values())})s?\b\.?", re.I)


def labels_in(source: str) -> list[str]:
    """The labels that it refers to."""
    return [label.strip() for found in MENTION.findall(source) for label in "".join(found).split(",")]


def prose(source: str) -> str:
    """The words and references of some LaTeX, without commands that only set type. A reference becomes `<label>`."""
    source = re.sub(
        r"\\(begin|end|label|[hv]space|lean|index|cite\w*|(text)?color)\s*\*?(\[[^\]]*\])?\{[^{}]*\}",
        " ",
        source,
    )
    source = re.sub(
        r"\\([hv]skip|kern)\s*-?[\d.]+\s*[a-z]{2}", " ", source.replace("<", " ").replace(">", " ")
    )
    source = MENTION.sub(lambda found: "".join(f" <{label}>" for label in labels_in(found[0])), source)
    return " ".join(re.sub(r"\\[a-zA-Z@]+|\\.?|[{}~]", " ", source).split())


def sentences(text: str) -> list[str]:
    return re.split(r"(?<=[a-z>)}$][.!?])(?<!Thm\.)(?<!Prop\.)\s+(?=[A-Z])", text)


def plain(source: str) -> str:
    """LaTeX as the text that it prints, without citations and references."""
    source = re.sub(r"\\(cite\w*|label|thanks|footnote|[cC]?ref)\s*(\[[^\]]*\])?\{[^{}]*\}", "", source)
    with suppress(Exception):  # a title is a convenience, and the converter fails in many ways on odd macros
        source = LatexNodes2Text().latex_to_text(source)
    return " ".join(source.split()).strip(" ,")


def slug(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[a-z0-9]+", letters.lower()))
