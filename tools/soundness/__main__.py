"""Put statements whose truth is known through every route, and write the page of their verdicts."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from claimkit._files import write_atomically
from tools.quick import ROOT, commit, prepare_environment
from tools.soundness.routes import ROUTES
from tools.soundness.trials import faults, page, trial

PAGE = ROOT / "docs" / "soundness.md"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="the root seed (default: 0)")
    parser.add_argument("--count", type=int, default=10_000, help="how many statements (default: 10000)")
    arguments = parser.parse_args()
    if arguments.count < len(ROUTES):
        parser.error(f"--count must be at least {len(ROUTES)}, one for each route")
    prepare_environment()
    measured_at = commit()
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        trials = list(pool.map(partial(trial, arguments.seed), range(arguments.count), chunksize=50))
    text = page(trials, arguments.seed, measured_at)
    write_atomically(PAGE, text)
    print(text, *faults(trials), sep="\n")
    return 1 if faults(trials) else 0


if __name__ == "__main__":
    sys.exit(main())
