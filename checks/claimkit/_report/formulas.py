"""TeX formulas, as MathML for the page and in the dialect that git hosts typeset."""

import html
import re
import unicodedata
from contextlib import suppress
from functools import cache
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

# No link, colour or style gets from a formula into the page.
_ATTRIBUTES = {
    *("accent", "accentunder", "columnalign", "depth", "display", "displaystyle", "fence", "form", "height"),
    *("largeop", "linethickness", "lspace", "mathvariant", "maxsize", "minsize", "movablelimits", "rspace"),
    *("scriptlevel", "stretchy", "width"),
}
# Chromium ignores these values of mathvariant, so the letters themselves must carry them.
_ALPHABETS = {
    "bold": "BOLD",
    "bold-italic": "BOLD ITALIC",
    "double-struck": "DOUBLE-STRUCK",
    "fraktur": "FRAKTUR",
    "sans-serif": "SANS-SERIF",
    "script": "SCRIPT",
}
_RELATIONS = set("⪰⪯≽≼≻≺≲≳∼")  # latex2mathml takes some of them for letters
_FOR_HOSTS = {r"\|": r"\Vert ", "|": r"\vert ", "<": r"\lt ", ">": r"\gt ", "`": "'"}


@cache
def mathml(tex: str, *, display: bool) -> str:
    """A formula that cannot be typeset is shown as its source."""
    try:
        markup = _serialised(convert_to_element(tex, display="block" if display else "inline"))
    except Exception:  # latex2mathml's errors share no base class
        return f'<code class="untypeset">{html.escape(tex)}</code>'
    return f'<span class="display">{markup}</span>' if display else markup


def for_git_host(tex: str, *, display: bool) -> str:
    """In the delimiters that keep Markdown from reading a formula's backslashes and underscores."""
    tex = re.sub(
        r"\\operatorname\*?\{([^{}]*)\}", r"\\mathop{\\mathrm{\1}}", " ".join(tex.split())
    )  # GitHub bars it
    tex = re.sub(r"\\[\\|]|[|<>`]", lambda match: _FOR_HOSTS.get(match[0], match[0]), tex).strip()
    return f"\n\n```math\n{tex}\n```\n\n" if display else f"$`{tex}`$"


def _serialised(element: Element) -> str:
    """latex2mathml's own serialiser unescapes text, which would let markup through."""
    text = html.unescape(element.text or "")
    if re.match(r"\\[a-zA-Z]", text) and element.tag != "mtext":
        raise ValueError(f"unknown command {text}")
    attributes = {name: value for name, value in element.attrib.items() if name in _ATTRIBUTES}
    if element.tag == "mo" and text in ("/", "|", "‖"):  # TeX sets these tight, and browsers do not
        attributes |= {"lspace": "0", "rspace": "0"}
    if element.tag == "mi" and len(text) > 1:
        attributes["class"] = "function"
    tag = "mo" if element.tag == "mi" and text in _RELATIONS else element.tag
    if alphabet := _ALPHABETS.get(attributes.get("mathvariant", "")):
        text = "".join(_styled(letter, alphabet) for letter in text)
    opening = "".join(f' {name}="{html.escape(value)}"' for name, value in attributes.items())
    return f"<{tag}{opening}>{html.escape(text)}{''.join(map(_serialised, element))}</{tag}>"


def _styled(letter: str, alphabet: str) -> str:
    name = re.sub(r"^(LATIN|GREEK) |LETTER ", "", unicodedata.name(letter, ""))
    for prefix in ("MATHEMATICAL ", ""):
        with suppress(KeyError):
            return unicodedata.lookup(f"{prefix}{alphabet} {name}")
    return letter
