"""Plant the chosen bugs and a blind draw of changes in the library, and write docs/planted-bugs.md."""

import argparse
import json
import os
import sys
from dataclasses import asdict

from claimkit._files import write_atomically
from tools.mutants.blind import draw, pool
from tools.mutants.measure import measure
from tools.mutants.mutant import Mutant, chosen_bugs
from tools.mutants.page import TRAINING_SEEDS, TRAINING_SIZE, Run, headlines, page
from tools.mutants.score import Fate, faults, load_reasons
from tools.quick import CACHE, ROOT, commit

PAGE = ROOT / "docs" / "planted-bugs.md"
LAST_RUN = CACHE / "mutants" / "last-run.json"


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.mutants", description=__doc__)
    add = parser.add_argument
    add("words", nargs="*", help="plant only bugs whose file or name has one of these; writes no page")
    add("--seed", type=int, default=0, help="of the blind draw (default: 0)")
    add("--size", type=int, default=100, help="of the blind draw (default: 100)")
    add("--workers", type=int, default=os.cpu_count() or 1, help="processes at a time (default: one a core)")
    add("--page", action="store_true", help="only rewrite the page, from the last run and today's reasons")
    options = parser.parse_args(argv)
    if min(options.size, options.workers) < 1:
        parser.error("--size and --workers must be at least 1")
    try:
        reasons = load_reasons()
        run = (
            _last_run() if options.page else _run(options.words, options.seed, options.size, options.workers)
        )
        if not options.words:
            write_atomically(LAST_RUN, json.dumps(asdict(run)))
            write_atomically(PAGE, page(run, reasons))
    except (OSError, ValueError) as error:
        parser.exit(2, f"{parser.prog}: error: {error}\n")
    found = faults(run.chosen, run.drawn, reasons)
    print(*headlines(run, reasons), *found, sep="\n")
    return 1 if found else 0


def _run(words: list[str], seed: int, size: int, workers: int) -> Run:
    def wanted(mutants: list[Mutant]) -> list[Mutant]:
        return [each for each in mutants if not words or any(word in each.file + each.name for word in words)]

    measured_at, changes = commit(), pool()
    chosen, drawn = wanted(chosen_bugs()), wanted(draw(changes, seed, size))
    if not chosen and not drawn:
        raise ValueError(f"no bug matches {' or '.join(words)}")
    trained = {mutant for each in TRAINING_SEEDS for mutant in draw(changes, each, TRAINING_SIZE)}
    fates, split = measure([*chosen, *drawn], workers), len(chosen)
    return Run(
        measured_at, seed, len(changes), len(trained.intersection(drawn)), fates[:split], fates[split:]
    )


def _last_run() -> Run:
    if not LAST_RUN.exists():
        raise ValueError("there is no earlier run here to write the page from; leave out --page")
    stored = json.loads(LAST_RUN.read_bytes())
    return Run(**stored | {part: [Fate(**fate) for fate in stored[part]] for part in ("chosen", "drawn")})


if __name__ == "__main__":
    sys.exit(main())
