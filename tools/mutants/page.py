"""Writes docs/planted-bugs.md."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from tools.mutants.mutant import PAPERS_PART
from tools.mutants.score import ROUNDING, TARGET, Fate, Reasons, is_harmless, score


@dataclass(frozen=True)
class Run:
    commit: str
    seed: int
    pool: int
    trained_on: int  # how many of the draw are also in a draw that guided the writing of checks
    chosen: list[Fate]
    drawn: list[Fate]


TRAINING_SEEDS, TRAINING_SIZE = (1, 2, 3, 4), 100


def headlines(run: Run, reasons: Reasons) -> list[str]:
    (found, chosen), (caught, counted) = score(run.chosen, {}), score(run.drawn, reasons)
    return [
        f"- Chosen bugs: **{found} of {chosen} were caught**{_kinds(run.chosen)}.",
        f"- Blind draw of {len(run.drawn)} from {run.pool} changes, seed {run.seed}: **{caught} of the {counted} that "
        f"count were caught**{_kinds(run.drawn)}. Harmless survivors, which do not count: {len(run.drawn) - counted}.",
    ]


def page(run: Run, reasons: Reasons) -> str:
    seeds = ", ".join(map(str, TRAINING_SEEDS))
    fresh = "this seed is one of them" if run.seed in TRAINING_SEEDS else "this seed was not"
    parts = {part: [fate for fate in run.drawn if fate.file.startswith(part)] for part in PAPERS_PART}
    by_part = [(code(part), len(fates), *score(fates, reasons)[::-1]) for part, fates in parts.items()]
    survivors = [
        (*_change(fate), fate.differs or "no difference", *_judgement(fate, reasons))
        for fate in run.drawn
        if not fate.check
    ]
    missed = [(code(fate.file), fate.name) for fate in run.chosen if not fate.check]
    summary = "\n".join(headlines(run, reasons))
    return f"""# Planted bugs

Written by `make mutants` at commit {run.commit}. It changes `reference/gapfree` in one place at a time and runs the
quick profile's checks that execute that place, without `tests/`, until one fails. With no bug planted, none fails.
The same command plants [false constants](false-constants.md) in the claims.

{summary}

A catch is a changed *verdict*, a mere *exception* in a check, or a *limit* on CPU time or memory. The command fails if
a chosen bug survives, a survivor has no reason, or the blind score is below {TARGET:.0%}.

| `python -m tools.mutants` with | does |
| --- | --- |
| `--seed N`, `--size N` | takes another draw |
| `--page` | rewrites this page from the last run, after an edit to `tools/survivors.toml` |
| `WORD …` | plants only the bugs whose file or name has one of the words, and writes no page |

## The blind draw

The pool is every change of an operator, a number or a truth value that mutmut makes in the paper's part of the
library. Only annotations and the text of errors and warnings are left out. A change that only moves the range of
refused arguments counts like any other, because a plan outside its theorem's hypotheses is a wrong answer.

The draws of seeds {seeds} were used to strengthen the claims; {fresh}. All share one pool, and
{run.trained_on} of these {len(run.drawn)} changes are in one of those draws too.

{table(("part", "drawn", "count", "caught"), by_part)}

### Survivors

A probe puts one fixed battery of calls to each survivor and to the clean library, and compares refusals, warnings and
numbers, these to a relative {ROUNDING:g}. A survivor counts as altering a result unless the probe finds no
difference and `tools/survivors.toml` argues that it is harmless. The reasons are model-labelled.

{table(("file", "line", "changed to", "probe", "counts", "reason"), survivors)}

## The chosen bugs

Those who wrote the checks also chose these, in `tools/mutants.toml`. The command prints the check that catches each.

### Survivors among them

{table(("file", "bug"), missed)}
"""


def _kinds(fates: Sequence[Fate]) -> str:
    kinds = Counter(fate.kind for fate in fates if fate.check)
    return f" ({', '.join(f'{count} by {kind}' for kind, count in kinds.most_common())})" if kinds else ""


def _change(fate: Fate) -> tuple[str, str, str]:
    return code(fate.file), code(fate.was), code(fate.name)


def _judgement(fate: Fate, reasons: Reasons) -> tuple[str, str]:
    reason = reasons.get((fate.file, fate.name))
    return "no" if is_harmless(fate, reasons) else "**yes**", reason.text if reason else "**no reason given**"


def code(text: str) -> str:
    return f"`` {text} ``" if "`" in text else f"`{text}`"


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    if not rows:
        return "None."
    cells = [[" ".join(str(cell).split()).replace("|", r"\|") for cell in row] for row in rows]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *cells))
