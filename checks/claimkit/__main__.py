"""The `claimkit` command."""

import sys

from claimkit._cli import main

sys.exit(main())
