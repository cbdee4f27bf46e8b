"""The `gapfree-claims` command."""

import sys

from claimkit._cli import main as claimkit_main


def main() -> int:
    return claimkit_main(program="gapfree-claims", claims="gapfree_claims")


if __name__ == "__main__":
    sys.exit(main())
