"""Rendering a record. Equal records give equal files, but for relative links that lead out of the report."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from claimkit._record import Record
from claimkit._report import graph, proof_map, text, wording
from claimkit._report.answers import answers
from claimkit._report.drawings import drawings_of
from claimkit._report.exports import data_files, junit
from claimkit._report.figures import Figures
from claimkit._report.folder import replace_files
from claimkit._report.overview import Overview
from claimkit._report.provenance import provenance
from claimkit._report.sources import Sources, kernel_ran_above
from claimkit._report.summary import Summary, tally


def write_report(record: Record, folder: Path) -> None:
    """Write every format into `folder`, in place of an earlier report."""
    view = Overview(record)
    figures = Figures(view.claims, folder)
    shared = {
        "record": record,
        "view": view,
        "answers": answers(view),
        "summary": Summary(view),
        "provenance": provenance(record),
        "kernel_ran_above": kernel_ran_above(record, folder),
        "figures": figures,
        "sources": Sources(record, folder),
        "graph": graph.lay_out(view),
    }

    def render(template: str, **more: Any) -> str:
        environment = _markdown() if template.endswith(".md") else _html()
        return text.writable(environment.get_template(template).render(**shared, **more))

    files = {
        **{name: render(name) for name in ("index.html", "README.md", "appendix.md", "summary.md")},
        **{f"claims/{claim['id']}.md": render("claim.md", claim=claim) for claim in view.claims},
        **figures.files,
        **data_files(view),
        "junit.xml": junit(view),
    }
    if shared["graph"]:
        files["figures/dependencies.svg"] = render("graph.svg", standalone=True)
    if view.proofs:
        files["figures/proofs.svg"] = render(
            "proofs.svg", map=proof_map.lay_out(view.proofs, view.step_counts)
        )
    replace_files(folder, files)


def prepare(check_id: str, plots: list[dict[str, Any]], folder: Path | None = None) -> None:
    """Do ahead of `write_report` what it can reuse: compile the templates, and draw a check's plots."""
    for environment, suffix in ((_html(), "html"), (_markdown(), "md")):
        for name in _template_names(suffix):
            environment.get_template(name)
    drawings_of(check_id, plots, folder)


@cache
def _template_names(suffix: str) -> list[str]:
    return _html().list_templates([suffix])


@cache
def _html() -> Environment:
    return _environment({"prose": text.prose_as_html}, autoescape=True)


@cache
def _markdown() -> Environment:
    """As in HTML, a value is plain text unless a filter or a macro has made it markup."""

    def escaped(value: object) -> str:
        return str(value) if isinstance(value, Markup) else text.plain_as_markdown(value)

    filters: dict[str, Callable[..., str]] = {
        "prose": lambda *arguments, **keywords: Markup(text.prose_as_markdown(*arguments, **keywords)),
        "code": lambda words: Markup(text.code_as_markdown(words)),
        "block": lambda *arguments: Markup(text.block_as_markdown(*arguments)),
    }
    return _environment(filters, autoescape=True, finalize=lambda value: Markup(escaped(value)))


def _environment(filters: dict[str, Callable[..., str]], **options: Any) -> Environment:
    environment = Environment(
        loader=PackageLoader(__name__),
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **options,
    )
    environment.filters.update(
        filters,
        as_received=wording.as_received,
        shown=text.shown,
        counted=text.counted,
        status=wording.status_text,
        css=wording.css_class,
        cited_status=wording.cited_status,
        tally=tally,
    )
    environment.globals.update(
        SIGNS=wording.SIGNS,
        STEP_SIGNS=wording.STEP_SIGNS,
        EVIDENCE=wording.EVIDENCE,
        SOURCES_SEEN=wording.SOURCES_SEEN,
        EXTENSIONS=wording.EXTENSIONS,
        ROLES=wording.ROLES,
        NODE_WIDTH=graph.NODE_WIDTH,
        NODE_HEIGHT=graph.NODE_HEIGHT,
        CAPTIONS=wording.CAPTIONS,
    )
    return environment
