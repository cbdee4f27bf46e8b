"""Where `--pdb` stops. pytest opens it only for an exception, and a failed check ends in a verdict."""

from pathlib import Path

from claimkit._model import Check
from claimkit._run.judge import Outcome

_HARNESS = Path(__file__).parents[1]


class CheckFailed(Exception):
    """Stands in for the check's own exception, which might be one that tells pytest to skip or to exit."""


def stop_at(check: Check, outcome: Outcome) -> None:
    """Raise if the job failed: in the last frame outside the harness, or else here, beside its `result`."""
    result = outcome.result
    if result.get("verdict", check.expect) == check.expect:
        return
    error = getattr(outcome, "error", None)
    first = entry = error.__traceback__ if error else None
    last = None
    while entry:
        if not Path(entry.tb_frame.f_code.co_filename).is_relative_to(_HARNESS):
            last = entry
        entry = entry.tb_next
    if last:
        last.tb_next = None
    raise CheckFailed(f"{check.id} is {result['verdict']}").with_traceback(first)
