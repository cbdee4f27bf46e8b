"""`python -m benchmarks NAME [OPTIONS]`."""

import sys
from importlib import import_module

NAMES = ("streaming", "private", "claims", "products")

if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in NAMES:
        print(f"usage: python -m benchmarks {{{','.join(NAMES)}}} [--help]", file=sys.stderr)
        sys.exit(2)
    import_module(f"benchmarks.{sys.argv.pop(1)}").main()
