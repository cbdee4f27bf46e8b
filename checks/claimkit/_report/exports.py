"""The formats that programs read: CSV and JUnit XML."""

import csv
import io
import json
import re
from typing import Any
from xml.etree import ElementTree

from claimkit._record import Entry
from claimkit._report.overview import Overview
from claimkit._report.text import writable
from claimkit._terms import Verdict

# A spreadsheet would run such text as a formula. A signed number or fraction is left alone.
_FORMULA = re.compile(r"[=@\t\r]|[+-](?!([\d./]+(e[+-]?\d+)?|inf)$)")


def data_files(overview: Overview) -> dict[str, str]:
    """Checks that name the same file add their rows to it; a table that two of them give stands once."""
    tables: dict[str, list[Entry]] = {}
    for table in (table for check in overview.checks for table in check["data"]):
        if table not in tables.setdefault(table["name"], []):
            tables[table["name"]].append(table)
    return {f"data/{name}.csv": _csv(parts) for name, parts in tables.items()}


def _csv(tables: list[Entry]) -> str:
    columns = list(dict.fromkeys(column for table in tables for column in table["columns"]))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    for table in tables:
        for row in table["rows"]:
            cells = dict(zip(table["columns"], row, strict=True))
            writer.writerow(_cell(cells.get(column)) for column in columns)
    return text.getvalue()


def _cell(value: Any) -> Any:
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False)
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def junit(overview: Overview) -> str:
    """A suite for each claim and a case for each check, which passes with the verdict that it expects."""
    root = ElementTree.Element("testsuites", name=overview.record["paper"]["title"])
    timings = overview.record["run"].get("timings")
    for claim in overview.claims:
        suite = ElementTree.SubElement(root, "testsuite", name=claim["id"])
        for check in claim["checks"]:
            case = ElementTree.SubElement(suite, "testcase", classname=claim["id"], name=check["name"])
            if isinstance(timings, dict) and check["id"] in timings:
                case.set("time", str(timings[check["id"]]))
            if not check["passed"]:
                tag = "error" if check["verdict"] in (Verdict.ERROR, Verdict.NOT_RUN) else "failure"
                details = (
                    f"witness: {json.dumps(check['worst'], ensure_ascii=False)}\nreplay: {check['replay']}"
                )
                ElementTree.SubElement(case, tag, message=check["failure"]).text = details
            elif check["verdict"] == Verdict.NOT_RUN:
                ElementTree.SubElement(case, "skipped", message=check["reason"])
    if problems := overview.record["problems"]:
        suite = ElementTree.SubElement(root, "testsuite", name="problems")
        for number, problem in enumerate(problems, 1):
            case = ElementTree.SubElement(suite, "testcase", classname="problems", name=f"problem-{number}")
            ElementTree.SubElement(case, "error", message=problem)
    counted = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for element in (root, *root):
        for attribute, tag in counted.items():
            element.set(attribute, str(len(element.findall(f".//{tag}"))))
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{writable(ElementTree.tostring(root, encoding="unicode"))}\n'
