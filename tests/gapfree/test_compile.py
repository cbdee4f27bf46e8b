import os
import subprocess
import sys


def test_a_kernel_runs_where_no_cache_can_be_written(tmp_path):
    # A file in each folder's place stops root too, whom permissions do not.
    for name in "__pycache__", "home":
        (tmp_path / name).touch()
    source = (
        "from gapfree._compile import compiled\n@compiled()\ndef double(x): return 2 * x\nprint(double(21))"
    )
    (tmp_path / "kernel.py").write_text(source)
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(tmp_path / "home" / "cache"))
    done = subprocess.run(
        [sys.executable, tmp_path / "kernel.py"], env=os.environ | homes, capture_output=True
    )
    assert done.stdout == b"42\n", done.stderr
    assert not list(tmp_path.rglob("*.nbi"))


def test_a_kernel_runs_where_its_cache_outgrows_a_limit_on_files(tmp_path):
    (tmp_path / "kernel.py").write_text(
        "import resource\nfrom gapfree._compile import compiled\n@compiled()\ndef double(x): return 2 * x\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))\nprint(double(21))"
    )
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    done = subprocess.run([sys.executable, tmp_path / "kernel.py"], env=environment, capture_output=True)
    assert done.stdout == b"42\n", done.stderr
    assert list(tmp_path.rglob("*.nbi")) and not list(tmp_path.rglob("*.nbc"))
