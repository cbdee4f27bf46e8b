"""What one run was asked to do."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from claimkit._coq.programs import installed as coq_is_installed
from claimkit._errors import UsageError
from claimkit._model import Check
from claimkit._run.registry import locate

if TYPE_CHECKING:
    import pytest

DEFAULT_OUT = Path("reports", "latest")
# Inside an output folder.
CACHE, PARTIAL = ".cache", "partial"


@dataclass(frozen=True)
class Settings:
    root: Path
    out: Path
    profile: str = "quick"
    seed: int = 0
    ids: tuple[str, ...] = ()
    claims: str = ""  # what `--claims` takes to find `root` from where the run started
    formal_only: bool = False

    @classmethod
    def from_config(cls, config: "pytest.Config") -> "Settings":
        here, option = config.invocation_params.dir, config.option
        if option.claims_seed < 0:
            raise UsageError(f"the seed must not be negative, got {option.claims_seed}")
        named, base = (option.claims, here) if option.claims else (config.getini("claims"), config.rootpath)
        root = locate(named, base)
        if (base / named).is_dir() and (root.is_relative_to(here) or not Path(named).is_absolute()):
            named = Path(os.path.relpath(base / named, here)).as_posix()
        return cls(
            root=root,
            claims=f"./{named}" if named.startswith("-") else named,
            out=here / option.claims_out if option.claims_out else config.rootpath / DEFAULT_OUT,
            profile="full" if option.claims_formal else option.claims_profile,
            seed=option.claims_seed,
            ids=tuple(option.claim),
            formal_only=option.claims_formal,
        )

    @property
    def cache(self) -> Path:
        return self.out / CACHE

    def selects(self, check: Check) -> bool:
        return self.asks_for(check) and (check.development is None or coq_is_installed())

    def asks_for(self, check: Check) -> bool:
        named = not self.ids or check.id in self.ids or check.claim_id in self.ids
        return (
            named
            and self.profile in check.profiles
            and (check.development is not None or not self.formal_only)
        )
