"""StreamingPCA on one Dask worker process and on two, where parsing the partitions is most of the work."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import dask
import dask.array
import dask.dataframe
import numpy as np
from distributed import Client, LocalCluster

from benchmarks.command_speed import write_csv
from benchmarks.page import table, verdict
from benchmarks.streaming_speed import seconds
from gapfree import StreamingPCA
from gapfree.typing import Array

PARTITIONS = 24


def _parsed(path: Path) -> Array:
    return np.loadtxt(path, delimiter=",", skiprows=1)


def _inputs(folder: Path) -> dict[str, Any]:
    inputs = {}
    for d in 100, 784:
        path = folder / f"{d}.csv"
        n = write_csv(path, 5, d)
        parts = [
            dask.array.from_delayed(dask.delayed(_parsed)(path), (n, d), float) for _ in range(PARTITIONS)
        ]
        inputs[f"array, {n * PARTITIONS:,} × {d}"] = dask.array.concatenate(parts)
    links = [folder / f"part{index}.csv" for index in range(PARTITIONS)]
    for link in links:
        link.symlink_to(folder / "100.csv")
    frame = dask.dataframe.read_csv(links, blocksize=None)
    return inputs | {"DataFrame of the first array's files": frame}


def _on(client: Client, call: Callable[[], object]) -> None:
    with client.as_current(), dask.config.set(scheduler=client):
        call()


def two_workers() -> str:
    rows = []
    with TemporaryDirectory() as folder, ExitStack() as stack:
        options: dict[str, Any] = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": folder}
        options |= {"scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}, "threads_per_worker": 1}
        clusters = [stack.enter_context(LocalCluster(n_workers=workers, **options)) for workers in (1, 2)]
        clients = [stack.enter_context(Client(cluster, set_as_default=False)) for cluster in clusters]
        for name, X in _inputs(Path(folder)).items():
            calls = product((partial(StreamingPCA(5).fit, X), X.sum().compute), clients)
            one, two, *bare = seconds(*(partial(_on, client, call) for call, client in calls), repeats=3)
            ratios = f"{one / two:.2f}", verdict(one >= 1.6 * two), f"{bare[0] / bare[1]:.2f}"
            rows.append([name, f"{one:.1f}", f"{two:.1f}", *ratios])
    return table(
        ["input", "1 worker", "2 workers", "speed-up", "target ≥ 1.6", "speed-up of `X.sum()`"], rows
    )
