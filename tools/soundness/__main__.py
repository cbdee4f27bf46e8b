"""Put generated statements through every route to a verdict, and write the page of their outcomes."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from claimkit._files import write_atomically
from tools.quick import ROOT, commit, prepare_environment
from tools.soundness.routes import ROUTES
from tools.soundness.tree_trials import TURNS, tree_faults, tree_section, tree_trial
from tools.soundness.trials import dip_section, faults, trial

PAGE = ROOT / "docs" / "soundness.md"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="the root seed (default: 0)")
    parser.add_argument("--trees", type=int, default=10_000, help="how many random trees (default: 10000)")
    parser.add_argument(
        "--count", type=int, default=10_000, help="how many statements of known truth (default: 10000)"
    )
    parser.add_argument("--workers", type=int, help="how many processes (default: one for each core)")
    arguments = parser.parse_args()
    for name, least in {"count": len(ROUTES), "trees": len(TURNS), "workers": 1}.items():
        if getattr(arguments, name) is not None and getattr(arguments, name) < least:
            parser.error(f"--{name} must be at least {least}")
    prepare_environment()
    options = f"--seed {arguments.seed} --trees {arguments.trees} --count {arguments.count}"
    heading = [
        "# Soundness on generated statements\n",
        f"Written by `python -m tools.soundness {options}` at commit {commit()}.\n",
    ]
    with ProcessPoolExecutor(arguments.workers, mp_context=get_context("spawn")) as pool:
        trees = list(pool.map(partial(tree_trial, arguments.seed), range(arguments.trees), chunksize=50))
        dips = list(pool.map(partial(trial, arguments.seed), range(arguments.count), chunksize=50))
    text = "\n".join([*heading, *tree_section(trees), "", *dip_section(dips), ""])
    write_atomically(PAGE, text)
    found = [*tree_faults(trees), *faults(dips)]
    print(text, *found, sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
