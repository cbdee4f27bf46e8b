"""Run the quick profile on many root seeds, and fail if any verdict changes."""

import argparse
import sys
from collections.abc import Collection
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from typing import Any
from unittest import mock

from claimkit import Context
from claimkit._files import write_atomically
from tools.quick import ROOT, commit, judge, prepare_environment, quick_checks

PAGE = ROOT / "docs" / "seeds.md"


def run_seed(skipped: Collection[str], seed: int) -> tuple[list[str], list[str]]:
    """The checks that drew no random number, and a line for each check with an unexpected verdict."""
    unseeded, changed = [], []
    shards: dict[str, Any] = {}
    for check in quick_checks():
        if check.id in skipped:
            continue
        with mock.patch.object(Context, "_generator", autospec=True, side_effect=Context._generator) as drew:
            result = judge(check, seed, shards)
        if not drew.called and not check.studies:
            unseeded.append(check.id)
        if result["verdict"] != check.expect:
            changed.append(f"seed {seed}: `{check.id}` is {result['verdict']} ({result['reason']})")
            print(changed[-1], flush=True)
    print(f"seed {seed}: {len(changed)} changed", flush=True)
    return unseeded, changed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed (default: 0)")
    parser.add_argument("--count", type=int, default=20, help="how many seeds (default: 20)")
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.first + arguments.count)
    prepare_environment()
    measured_at, total = commit(), len(quick_checks())
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        # Two seeds run everything. What drew no random number in them cannot depend on the seed.
        runs = list(pool.map(partial(run_seed, ()), seeds[:2]))
        unseeded = set(runs[0][0]) & set(runs[-1][0])
        runs += pool.map(partial(run_seed, unseeded), seeds[2:])
    changed = [line for _, lines in runs for line in lines]
    lines = [
        "# Verdicts across seeds\n",
        f"Written by `make seeds` at commit {measured_at}.\n",
        f"The quick profile's {total} checks and their controls ran on root seeds {seeds[0]} to {seeds[-1]}. "
        f"**{len(changed)} verdicts changed.**\n",
        f"{total - len(unseeded)} checks draw random numbers and ran on every seed. The other {len(unseeded)} never "
        "touch a generator, which is the seed's only way in, and ran on the first two.",
        *(f"\n- {line}" for line in changed),
    ]
    write_atomically(PAGE, "\n".join(lines) + "\n")
    print(lines[2])
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())
