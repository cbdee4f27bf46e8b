"""Imported by the fork server alone. The names come in a file, as they are too many for its command line."""

import json
import os
import warnings
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from tools.mutants.trial import PRELOAD_VARIABLE

warnings.simplefilter("ignore")
for name in json.loads(Path(os.environ[PRELOAD_VARIABLE]).read_bytes())["modules"]:
    with suppress(ImportError):  # some exist only once their package has made them
        import_module(name)
