"""Make each declared constant false in turn, and write docs/false-constants.md."""

import argparse
import os
import sys
from concurrent.futures import ThreadPoolExecutor

from claimkit._files import write_atomically
from tools.mutants.constants.edits import Edit, load_edits, mismatches
from tools.mutants.constants.page import headline, page
from tools.mutants.constants.trial import PRELOADED, Result, result_of
from tools.mutants.forking import FORKS
from tools.quick import ROOT, commit, prepare_environment, registry

PAGE = ROOT / "docs" / "false-constants.md"


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.mutants.constants", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", help="only these claims or constants: lemma-2, lemma-2.factor; writes no page")
    add("--workers", type=int, default=os.cpu_count() or 1, help="processes at a time (default: one a core)")
    options = parser.parse_args(argv)
    if options.workers < 1:
        parser.error("--workers must be at least 1")
    try:
        measured_at, results = commit(), _run(options.names, options.workers)
        if not options.names:
            write_atomically(PAGE, page(results, measured_at))
    except (OSError, ValueError) as error:
        parser.exit(2, f"{parser.prog}: error: {error}\n")
    unexplained = [result.edit.name for result in results if not (result.check or result.edit.reason)]
    print(headline(results), *(f"{name} survives, and has no reason" for name in unexplained), sep="\n")
    return 1 if unexplained else 0


def _run(names: list[str], workers: int) -> list[Result]:
    prepare_environment()
    FORKS.set_forkserver_preload(PRELOADED)
    loaded, owners = registry(), {name.partition(".")[0] for name in names}
    claims = {claim.id: claim for claim in loaded.claims if not names or claim.id in owners}
    edits = [edit for edit in load_edits() if not names or edit.claim in owners]
    if problems := mismatches(edits, claims.values()):
        raise ValueError("; ".join(problems))
    if unknown := set(names) - {name for edit in edits for name in (edit.claim, edit.name)}:
        raise ValueError(f"no constant matches {' or '.join(sorted(unknown))}")

    def tried(edit: Edit) -> Result:
        result = result_of(edit, claims[edit.claim], loaded.sources[edit.claim])
        if edit.value:
            outcome = f"{result.check}, {result.verdict}" if result.check else "SURVIVES"
            raised = f" (an exception in {', '.join(result.errors)})" if result.errors else ""
            print(f"{edit.name} = {edit.value} → {outcome}{raised}", flush=True)
        return result

    wanted = [edit for edit in edits if not names or edit.claim in names or edit.name in names]
    with ThreadPoolExecutor(workers) as threads:
        return list(threads.map(tried, wanted))


if __name__ == "__main__":
    sys.exit(main())
