"""Prose (Markdown with formulas) and plain text, each made safe for the page and for Markdown."""

import html
import json
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup

from claimkit._report.formulas import for_git_host, mathml

_CODE_OR_FORMULA = re.compile(
    r"(?P<verbatim>\\[\\$`]|(?P<ticks>`+)(?!`)(?:(?!\n\n).)+?(?<!`)(?P=ticks)(?!`))"
    r"|\$\$(?P<display>.+?)\$\$"
    r"|\$(?P<inline>(?!\s)(?:\\.|(?!\n\n)[^$\\])+?)\$(?!\d)",
    re.DOTALL,
)
# What XML cannot hold, and the private-use letter that stands in for a formula while Markdown is parsed.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ue000\ufffe\uffff]")
_STAND_IN = re.compile("\ue000(\\d+)\ue000([,.:)]*)")
_LONGEST_VALUE = 400


def writable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", text)


def _text_with_formulas(_renderer: Any, tokens: Any, index: int, _options: Any, formulas: Any) -> str:
    def with_its_punctuation(match: re.Match[str]) -> str:
        return f'<span class="formula">{formulas.get(match[1], "")}{match[2]}</span>'

    return _STAND_IN.sub(with_its_punctuation, html.escape(tokens[index].content))


# No images, since the page must work offline; no indented code, since docstrings indent their formulas.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["image", "code"])
_MARKDOWN.add_render_rule("text", _text_with_formulas)


def prose_as_html(prose: str, inline: bool = False) -> Markup:
    formulas: dict[str, str] = {}

    def set_aside(match: re.Match[str]) -> str:
        if match["verbatim"]:
            return match[0]
        key = str(len(formulas))
        formulas[key] = mathml(match["display"] or match["inline"], display=bool(match["display"]))
        return f"\ue000{key}\ue000"

    render = _MARKDOWN.renderInline if inline else _MARKDOWN.render
    return Markup(render(_CODE_OR_FORMULA.sub(set_aside, writable(prose)), formulas))


def prose_as_markdown(prose: str, inline: bool = False) -> str:
    """With `inline` it fits a table's cell or a list's item."""

    def without_html(words: str) -> str:
        return re.sub(r"\\?<", "&lt;", words).replace("![", "!\\[").replace("```", "\\`\\`\\`")

    prose, parts, position = writable(prose), [], 0
    for match in _CODE_OR_FORMULA.finditer(prose):
        display = bool(match["display"]) and not inline
        parts.append(without_html(prose[position : match.start()]))
        parts.append(match["verbatim"] or for_git_host(match["display"] or match["inline"], display=display))
        position = match.end()
    result = "".join([*parts, without_html(prose[position:])])
    if inline:
        return re.sub(r"(?<!\\)\|", r"\\|", " ".join(result.split()))
    return re.sub(r"\s*\n\n\s*", "\n\n", result).strip()


def plain_as_markdown(text: object) -> str:
    """One line in which nothing is markup."""
    return _escaped(str(text))


@lru_cache(maxsize=4096)  # most cells and names recur
def _escaped(text: str) -> str:
    line = html.escape(" ".join(writable(text).split()), quote=False)
    line = re.sub(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])|^[#+=-](?![\d.])|#$", r"\\\g<0>", line)
    return re.sub(r"^(\d+)([.)] )", r"\1\\\2", line)


def code_as_markdown(text: str) -> str:
    line = " ".join(writable(text).split())
    ticks = "`" * (max(map(len, re.findall("`+", line)), default=0) + 1)
    return f"{ticks} {line} {ticks}" if "`" in line else f"`{line}`"


def block_as_markdown(text: str, language: str = "text") -> str:
    lines = writable(str(text))
    fence = "`" * max(3, *(len(ticks) + 1 for ticks in re.findall("`*", lines)))
    return f"{fence}{language}\n{lines}\n{fence}"


def shown(value: Any, nested: bool = False) -> str:
    """A value of the record, short enough to read. The record keeps all of it."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}" if abs(value) >= 10_000 and not nested else str(value)
    if isinstance(value, float):
        short = f"{value:.4g}"
        # Rounding must not turn a near miss, on either side, into equality.
        return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.10g}" if short == "1" else short)
    if isinstance(value, dict):
        text = ", ".join(f"{key} = {shown(item, True)}" for key, item in value.items())
        text = f"({text})" if nested else text
    elif isinstance(value, list):
        text = f"[{', '.join(shown(item, True) for item in value)}]"
    else:
        return value if isinstance(value, str) else json.dumps(value)
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]} …"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[str]) -> str:
    """Such as `a, b and c`."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
