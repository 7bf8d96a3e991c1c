"""How the benchmarks time things and judge them. Each compares two timings of one run, never with a stored figure."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

CONFIGS = Path(__file__).parent.parent / "configs"
IMPORTS = "import pymoo.algorithms.moo.nsga2, scipy.optimize, pandas, matplotlib.figure"  # the yardstick of a command
_missed: list[str] = []


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best of a few runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def process(*arguments: object, repeats: int = 3) -> tuple[float, float]:
    """Seconds and peak megabytes of `python <arguments>` in an empty folder. Needs Linux or macOS.

    A small launcher measures it, because a child's peak memory starts from its parent's.
    """
    launcher = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        "done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL); assert done.returncode in (0, 1);"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, "-c", launcher, sys.executable, *map(str, arguments)]
            runs.append(tuple(map(float, subprocess.check_output(command, cwd=folder).split())))
    return min(run[0] for run in runs), max(run[1] for run in runs) / (2**20 if sys.platform == "darwin" else 2**10)


def judge(what: str, value: float, *, at_least: float = 0, at_most: float = float("inf")) -> None:
    met = at_least <= value <= at_most
    target = f"at least {at_least:g}" if at_least else f"at most {at_most:g}"
    print(f"{'ok  ' if met else 'MISS'} {what}: {value:.4g} ({target})")
    if not met:
        _missed.append(what)


def finish() -> None:
    print(f"{len(_missed)} targets missed, on {os.cpu_count()} cores")
    sys.exit(bool(_missed))
