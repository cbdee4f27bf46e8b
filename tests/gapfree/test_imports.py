import subprocess
import sys


def test_importing_the_library_loads_nothing_heavy():
    code = (
        "import sys, gapfree; print(*sorted({'pytest', 'matplotlib', 'numba', 'sklearn'} & set(sys.modules)))"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
        == "\n"
    )
