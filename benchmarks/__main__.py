"""`python -m benchmarks streaming|private|claims [OPTIONS]`."""

import sys
from importlib import import_module

if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in ("streaming", "private", "claims"):
        print("usage: python -m benchmarks {streaming,private,claims} [--help]", file=sys.stderr)
        sys.exit(2)
    import_module(f"benchmarks.{sys.argv.pop(1)}").main()
