"""The commands that read a paper's LaTeX source: `coverage` and `init`."""

import argparse
import shlex
import tempfile
from pathlib import Path

from claimkit._cli.terminal import one_line
from claimkit._errors import UsageError
from claimkit._latex.coverage import gaps, remarks
from claimkit._latex.outline import read_outline
from claimkit._latex.scaffold import claim_files
from claimkit._latex.structure import Outline
from claimkit._run.registry import load, locate


def coverage(arguments: argparse.Namespace) -> int:
    outline = read_outline(arguments.paper)
    registry = load(locate(arguments.claims, Path.cwd()))
    found = [*gaps(outline, registry), *(f"problem: {problem}" for problem in registry.problems)]
    for line in [*_guesses(outline), *(f"remark: {each}" for each in remarks(outline, registry)), *found]:
        print(one_line(line))
    displays = sum(len(proof.displays) for each in outline.statements for proof in each.proofs)
    displays += sum(len(proof.displays) for proof in outline.stray)
    labelled = sum(len(equation.labels) for equation in outline.equations)
    print(
        f"statements: {len(outline.statements)}, displays in proofs: {displays},"
        f" labelled equations in running text: {labelled}, not accounted for: {len(found)}"
        + (f", guesses: {len(outline.guesses)}" if outline.guesses else "")
    )
    _say_what_is_missing(outline)
    return 1 if found else 0


def init(arguments: argparse.Namespace) -> int:
    outline, folder = read_outline(arguments.paper), Path(arguments.claims)
    try:
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise UsageError(f"{folder} is not an empty folder; choose another with --claims")
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.absolute().parent) as scratch:
            draft = Path(scratch, "claims")
            draft.mkdir()
            for name, source in claim_files(outline).items():
                (draft / name).write_text(source, encoding="utf-8")
            if folder.exists():
                folder.rmdir()
            draft.rename(folder)
    except OSError as error:
        raise UsageError(f"cannot write {folder}: {error.strerror}") from None
    for line in _guesses(outline):
        print(one_line(line))
    option = "" if folder == Path("claims") else f" --claims {shlex.quote(str(folder))}"
    print(one_line(f"statements drafted in {folder}: {len(outline.statements)}, none of them covered yet"))
    print(one_line(f"next: state one and give it a check, then: {arguments.program} run{option}"))
    _say_what_is_missing(outline)
    return 0


def _say_what_is_missing(outline: Outline) -> None:
    if outline.missing_files:
        names = ", ".join(outline.missing_files)
        print(one_line(f"incomplete: the paper reads in {names}, not found; any statement there went unseen"))


def _guesses(outline: Outline) -> list[str]:
    """However a proof is worded, one that the reader missed or gave away leaves its statement without any."""
    lines = [f"guess: {guess}" for guess in outline.guesses]
    unproved = [each.name for each in outline.statements if not each.proofs and each.kind != "Remark"]
    if unproved:
        lines.append(
            f"remark: no proof was found of {', '.join(unproved)}; if the paper has one, its displays were taken"
            " for running text or for another proof"
        )
    return lines
