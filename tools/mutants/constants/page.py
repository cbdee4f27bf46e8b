"""Writes docs/false-constants.md."""

from collections.abc import Sequence

from tools.mutants.constants.trial import DECISIVE, Result
from tools.mutants.page import code, table


def headline(results: Sequence[Result]) -> str:
    planted = [result for result in results if result.edit.value]
    caught = [result for result in planted if result.check]
    decisive = sum(result.verdict in DECISIVE for result in caught)
    return (
        f"**{len(caught)} of {len(planted)} false constants turned their claim red**: {decisive} by a reversed "
        f"verdict, and {len(caught) - decisive} by a check that could no longer decide. "
        f"Constants that no value makes false: {len(results) - len(planted)}."
    )


def page(results: Sequence[Result], commit: str) -> str:
    survivors = [
        (code(result.edit.name), result.edit.value, result.edit.reason or "**no reason given**")
        for result in results
        if result.edit.value and not result.check
    ]
    alike: dict[tuple[str, str], list[str]] = {}
    for edit in (result.edit for result in results if not result.edit.value):
        alike.setdefault((edit.claim, edit.reason), []).append(code(edit.constant))
    never_false = [(code(claim), ", ".join(names), reason) for (claim, reason), names in alike.items()]
    return f"""# False constants

Written by `make mutants` at commit {commit}. A claim declares each of its constants once, and its text, its checks and
later proofs read it from there. One at a time, each number is edited there to a value that makes the statement or a
step false. The quick checks of that claim alone then run, without the kernel's, until a verdict is reversed. A check
that only raises an exception is no catch, nor is one that fails without the edit.

{headline(results)}

Those who wrote the checks also chose the values, in `tools/mutants/false_constants/`. So this shows that the checks
read each constant, and not that they would notice the smallest error in it; the controls measure that. A catch may
also come from a check that holds the library, which keeps its own copy of the number, against the claim.

`python -m tools.mutants.constants` rewrites this page alone. With `lemma-2` or `lemma-2.factor` it tries only that, and
writes no page. It fails if a constant has no entry, or survives without a reason.

## Survivors

{table(("constant", "false value", "reason"), survivors)}

## Constants that no value makes false

{table(("claim", "constants", "reason"), never_false)}
"""
