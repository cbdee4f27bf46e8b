"""What one run was asked to do."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from claimkit._errors import UsageError
from claimkit._model import Check
from claimkit._run.registry import locate

DEFAULT_OUT = Path("reports", "latest")


@dataclass(frozen=True)
class Settings:
    root: Path
    out: Path
    profile: str = "quick"
    seed: int = 0
    ids: tuple[str, ...] = ()

    @classmethod
    def from_config(cls, config: pytest.Config) -> "Settings":
        here, option = config.invocation_params.dir, config.option
        if option.claims_seed < 0:
            raise UsageError(f"the seed must not be negative, got {option.claims_seed}")
        return cls(
            root=locate(option.claims, here)
            if option.claims
            else locate(config.getini("claims"), config.rootpath),
            out=here / option.claims_out if option.claims_out else config.rootpath / DEFAULT_OUT,
            profile=option.claims_profile,
            seed=option.claims_seed,
            ids=tuple(option.claim),
        )

    @property
    def cache(self) -> Path:
        return self.out / ".cache"

    def selects(self, check: Check) -> bool:
        named = not self.ids or check.id in self.ids or check.claim_id in self.ids
        return named and self.profile in check.profiles
