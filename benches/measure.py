"""Running a program for its time and peak memory."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Measured:
    seconds: float
    # Of the largest process, not of all together.
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


def once(command: list[str], folder: Path) -> Measured:
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output, tempfile.NamedTemporaryFile("r") as memory:
        # A child of this process would start with its memory counted, so the small `time` is the parent.
        timed = ["/usr/bin/time", "--format=%M", f"--output={memory.name}", *command]
        start = time.perf_counter()
        status = subprocess.run(timed, cwd=folder, stdout=output, stderr=output, check=False).returncode
        seconds = time.perf_counter() - start
        output.seek(0)
        printed = output.read()
        assert status == 0, printed[-2000:]
        return Measured(seconds, int(memory.read()) * 1024 / 1e6, printed)


def in_turn(runs: list[Callable[[], Measured]], times: int) -> list[Measured]:
    """The median of each. They take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[run() for run in runs] for _ in range(times)]
    return [sorted(all_of_one, key=lambda one: one.seconds)[times // 2] for all_of_one in zip(*rounds, strict=True)]


def on_cores(count: int, command: list[str]) -> list[str]:
    return ["taskset", "--cpu-list", ",".join(map(str, sorted(os.sched_getaffinity(0))[:count])), *command]
