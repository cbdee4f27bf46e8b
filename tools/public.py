"""The modules whose `__all__` is the public surface."""

PUBLIC_MODULES = (
    "gapfree",
    "gapfree.accounting",
    "gapfree.laws",
    "gapfree.simulation",
    "gapfree.theory",
    "gapfree.typing",
    "claimkit",
    "claimkit.certified",
    "claimkit.formal",
    "claimkit.scaling",
    "claimkit.search",
    "claimkit.statistical",
    "claimkit.symbolic",
)


def is_ours(module_name: str) -> bool:
    return module_name.partition(".")[0] in PUBLIC_MODULES
