"""The shape of a record. A field with a default may be missing, so a format-1 record opens whatever wrote it."""

import copy
import math
import re
from collections.abc import Callable, Iterable
from typing import Any, get_args

from claimkit._model import WEB_ADDRESS, FindingKind, Role, SourceSeen
from claimkit._terms import PROFILES, Evidence, Reproduction, Status, Verdict, worst

# Takes a value and its place in the record; returns the value with its missing fields filled in.
Shape = Callable[[Any, str], Any]

_MISSING = object()


class ShapeError(ValueError):
    """Names the place in the record and what belongs there."""


def _value(wanted: str, fits: Callable[[Any], object]) -> Shape:
    def read(value: Any, place: str) -> Any:
        if not fits(value):
            raise ShapeError(f"{place} must be {wanted}, got {value!r:.60}")
        return value

    return read


def _one_of(allowed: Iterable[str]) -> Shape:
    words = list(allowed)
    return _value(f"one of {', '.join(words)}", words.__contains__)


def _nullable(shape: Shape) -> tuple[Shape, None]:
    return (lambda value, place: None if value is None else shape(value, place)), None


def _optional(shape: Shape) -> tuple[Shape, object]:
    """A field that stays missing if it is."""
    return shape, _MISSING


def _list(shape: Shape, unique: str = "") -> Shape:
    def read(value: Any, place: str) -> list[Any]:
        items = [shape(item, f"{place}[{index}]") for index, item in enumerate(_LIST(value, place))]
        seen = set()
        for name in (item[unique] for item in items if unique):
            if name in seen:
                raise ShapeError(f"{place} holds the {unique} {name} twice")
            seen.add(name)
        return items

    return read


def _object(finish: Callable[[dict[str, Any], str], None] | None = None, /, **fields: Any) -> Shape:
    """A field is a shape, or a shape with its default. A default that is a function gets the earlier fields."""

    def read(value: Any, place: str) -> dict[str, Any]:
        entry = dict(_OBJECT(value, place))
        for name, field in fields.items():
            shape, *default = field if isinstance(field, tuple) else (field,)
            inner = f"{place}.{name}".lstrip(".")
            if name not in entry:
                if not default:
                    raise ShapeError(f"{inner} is missing")
                if default[0] is _MISSING:
                    continue
                entry[name] = default[0](entry) if callable(default[0]) else copy.copy(default[0])
            entry[name] = shape(entry[name], inner)
        if finish:
            finish(entry, place)
        return entry

    return read


def _rows_fit(table: dict[str, Any], place: str) -> None:
    if any(len(row) != len(table["columns"]) for row in table["rows"]):
        raise ShapeError(f"each row of {place} must have one cell for each column")


def _lengths_agree(series: dict[str, Any], place: str) -> None:
    if len({len(series[key]) for key in ("x", "y", "low", "high") if series[key] is not None}) > 1:
        raise ShapeError(f"the lists of {place} must have one length")


def _is_number(value: Any) -> bool:
    return type(value) is int or (type(value) is float and math.isfinite(value))


_LIST = _value("a list", lambda value: isinstance(value, list))
_OBJECT = _value("an object", lambda value: isinstance(value, dict))
_TEXT = _value("text", lambda value: isinstance(value, str))
_FLAG = _value("true or false", lambda value: isinstance(value, bool))
_WHOLE = _value("a whole number", lambda value: type(value) is int)
_NUMBER = _value("a finite number", _is_number)
# A number that does not fit a float is stored as text.
_FIGURE = _value("a number", lambda value: _is_number(value) or isinstance(value, str))
# Names become file names and links.
_SLUG = _value(
    "lower-case words and digits joined by hyphens",
    lambda value: isinstance(value, str) and re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", value),
)
_RELATIVE_PATH = _value(
    "a path inside the claims folder",
    lambda value: isinstance(value, str) and not {"", ".."} & set(value.split("/")),
)
_ADDRESS = _value(
    "an http or https address",
    lambda value: value == "" or (isinstance(value, str) and re.fullmatch(WEB_ADDRESS, value)),
)
_TEXTS_BY_NAME = _value(
    "an object of texts",
    lambda value: isinstance(value, dict) and all(isinstance(text, str) for text in value.values()),
)
_VERDICT = _one_of(Verdict)
_EXPECTED = _one_of((Verdict.SUPPORTED, Verdict.REFUTED))
_WORDS = (_TEXT, "")

_CASE = _object(
    instance=(_OBJECT, {}),
    ratio=_nullable(_FIGURE),
    **dict.fromkeys(("left", "relation", "right", "method", "detectable"), _WORDS),
)
_CONTROL = _object(
    name=_SLUG,
    caught=_FLAG,
    description=_WORDS,
    expects=(_EXPECTED, "refuted"),
    verdict=(_VERDICT, lambda control: control["expects"] if control["caught"] else "inconclusive"),
    witness=_nullable(_CASE),
    miss=_optional(_object(**dict.fromkeys(("factor", "gap", "change"), _nullable(_NUMBER)))),
    reason=_optional(_TEXT),
)
_SERIES = _object(
    _lengths_agree,
    label=_WORDS,
    x=_list(_NUMBER),
    y=_list(_NUMBER),
    low=_nullable(_list(_NUMBER)),
    high=_nullable(_list(_NUMBER)),
    style=(_one_of(("line", "points", "both")), "both"),
)
_PLOT = _object(
    title=_WORDS,
    x_label=_WORDS,
    y_label=_WORDS,
    log=(_one_of(("", "x", "y", "xy")), ""),
    key=_optional(_FLAG),
    figure=_optional(_TEXT),
    series=_list(_SERIES),
)
_CONSTANT = _object(rate=_TEXT, **dict.fromkeys(("proof", "practice", "lower_bound"), _nullable(_FIGURE)))
_IN_COQ: dict[str, Any] = {"name": _TEXT, "file": _RELATIVE_PATH, "line": _WHOLE}
_PLACE, _EXCERPT = _object(**_IN_COQ), _object(**_IN_COQ, text=_TEXT)
_COQ = _object(
    theorems=_list(
        _object(statement=_EXCERPT, definitions=(_list(_PLACE), []), proof=_PLACE, instance=_nullable(_PLACE))
    ),
    variants=(_list(_object(control=_SLUG, statement=_EXCERPT, proof=_PLACE)), []),
    lemmas=(_list(_object(**_IN_COQ, text=_TEXT, step=_SLUG)), []),
    axioms=(_list(_TEXT), []),
    digest=_WORDS,
)
_ERRATUM = _object(**dict.fromkeys(("where", "says", "fix", "affects"), _TEXT))
_FINDING = _object(
    kind=_one_of(get_args(FindingKind)), title=_TEXT, text=_WORDS, erratum=_optional(_nullable(_ERRATUM)[0])
)
_CHECK = _object(
    name=_SLUG,
    evidence=_one_of(Evidence),
    verdict=_VERDICT,
    summary=_WORDS,
    role=(_one_of(get_args(Role)), "statement"),
    profiles=(_list(_one_of(PROFILES)), list(PROFILES)),
    expect=(_EXPECTED, "supported"),
    finding=_nullable(_FINDING),
    selected=(_FLAG, lambda check: check["verdict"] != Verdict.NOT_RUN),
    passed=(_FLAG, lambda check: not check["selected"] or check["verdict"] == check["expect"]),
    covers=_optional(_list(_SLUG)),
    tests=_optional(_list(_SLUG)),
    up_to=_optional(_TEXT),
    replaces=_optional(_list(_TEXT)),
    source=_optional(_nullable(_object(file=_RELATIVE_PATH, line=_WHOLE))[0]),
    replay=_WORDS,
    reason=_WORDS,
    cases=(_WHOLE, 0),
    vacuous_cases=(_WHOLE, 0),
    tightness=_nullable(_NUMBER),
    worst=_nullable(_CASE),
    confirmed_by=_nullable(_TEXT),
    level=_nullable(_NUMBER),
    controls=(_list(_CONTROL, unique="name"), []),
    received=_optional(_list(_object(given=(_list(_TEXT), []), conclusion=_TEXT, trivial=(_FLAG, False)))),
    coq=_optional(_COQ),
    coq_folder=_optional(_RELATIVE_PATH),
    notes=(_list(_TEXT), []),
    tables=(_list(_object(_rows_fit, title=_WORDS, columns=_list(_TEXT), rows=_list(_LIST))), []),
    plots=(_list(_PLOT), []),
    constants=(_list(_CONSTANT), []),
    data=(_list(_object(_rows_fit, name=_SLUG, columns=_list(_TEXT), rows=_list(_LIST))), []),
)
_STEP = _object(
    id=_SLUG,
    status=_one_of(Status),
    displays=(_list(_WHOLE), []),
    **dict.fromkeys(("text", "reduction", "cited", "shortfall"), _WORDS),
    **dict.fromkeys(("labels", "facts"), (_list(_TEXT), [])),
    **dict.fromkeys(("covered_by", "tested_by"), (_list(_SLUG), [])),
)
_CITED_RESULT = _object(
    name=_TEXT,
    source=_TEXT,
    seen=_one_of(get_args(SourceSeen)),
    used_in=_list(_object(claim=_SLUG, step=_SLUG)),
    status=_one_of(Status),
)
_PAPER = _object(
    title=(_TEXT, "The paper"),
    authors=_WORDS,
    statements=(_list(_TEXT), []),
    facts=_optional(_list(_object(name=_TEXT, text=_WORDS), unique="name")),
    summary=_optional(_TEXT),
    out_of_scope=_optional(_list(_TEXT)),
    reading_rule=_optional(_TEXT),
    source_url=_optional(_ADDRESS),
    equation_numbers=_optional(_TEXTS_BY_NAME),
)
_CLAIM = _object(
    id=_SLUG,
    verdict=_VERDICT,
    checks=_list(_CHECK, unique="name"),
    **dict.fromkeys(("label", "title", "statement", "source", "blind_spots"), _WORDS),
    name=_optional(_TEXT),
    constants=_optional(_TEXTS_BY_NAME),
    digest=_optional(_TEXT),
    formula_check=_optional(_FLAG),
    not_checked=_optional(_TEXT),
    equations=_optional(_list(_TEXT)),
    outcome=_optional(_nullable(_one_of((*Reproduction, *Verdict)))[0]),
    steps=_optional(_list(_STEP, unique="id")),
    depends_on=(_list(_TEXT), []),
    extension=(_FLAG, lambda claim: claim["id"].startswith("extension-")),
    proof=(
        _VERDICT,
        lambda claim: worst(check["verdict"] for check in claim["checks"] if check["role"] == "step").value,
    ),
)
RECORD = _object(
    format=_WHOLE,
    profile=_one_of(PROFILES),
    seed=_WHOLE,
    claims=_list(_CLAIM, unique="id"),
    problems=(_list(_TEXT), []),
    passed=(
        _FLAG,
        lambda record: (
            not record["problems"]
            and all(check["passed"] for claim in record["claims"] for check in claim["checks"])
        ),
    ),
    partial=(_list(_TEXT), lambda record: ["quick"] if record["profile"] == "quick" else []),
    paper=(_PAPER, {}),
    cited_results=_optional(_list(_CITED_RESULT, unique="source")),
    not_covered=(_list(_TEXT), []),
    false_alarm_budget=_nullable(_object(run=_NUMBER, check=_NUMBER)),
    run=(_OBJECT, {}),
)
