"""Runs whole processes, and keeps the best time of a few runs and the peak memory."""
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]
Check = Callable[[list[str]], bool]

MOST_RUNS = 5
ENOUGH_SECONDS = 1


@dataclass
class Cost:
    cpu: float
    wall: float
    megabytes: float


def all_yes(lines: list[str]) -> bool:
    return set(lines) == {"yes"}


def run_once(command: Command, given: Path, check: Check) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        output, errors, peak = Path(folder, "output"), Path(folder, "errors"), Path(folder, "peak")
        with given.open() as source, output.open("w") as sink, errors.open("w") as log:
            started = time.perf_counter()
            # A child's peak starts at that of its parent, so a small program has to stand between.
            child = subprocess.Popen(["time", "--quiet", "--format=%M", "--output", peak, *command],
                                     stdin=source, stdout=sink, stderr=log)
            _, child.returncode, usage = os.wait4(child.pid, 0)
            wall = time.perf_counter() - started
        if not check(output.read_text().splitlines()):
            raise SystemExit(f"{' '.join(map(str, command))} gave a wrong answer\n{errors.read_text()}")
        return Cost(usage.ru_utime + usage.ru_stime, wall, int(peak.read_text()) / 1024)


def measure(command: Command, given: Path, check: Check = all_yes) -> Cost:
    runs = [run_once(command, given, check)]
    while len(runs) < MOST_RUNS and sum(run.wall for run in runs) < ENOUGH_SECONDS:
        runs.append(run_once(command, given, check))
    return Cost(min(run.cpu for run in runs), min(run.wall for run in runs), runs[0].megabytes)
