"""Running a program for its time and peak memory."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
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


def once(command: list[str], folder: Path, cores: int = 2) -> Measured:
    """A child's memory counts from this process's own, so the caller imports nothing large."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output, on_cores(cores):
        start = time.perf_counter()
        with subprocess.Popen(command, cwd=folder, stdout=output, stderr=output) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        printed = output.read()
        # 1 is a product that does not comply.
        assert os.waitstatus_to_exitcode(status) in (0, 1), printed[-2000:]
        return Measured(seconds, usage.ru_maxrss * 1024 / 1e6, printed)


def in_turn(runs: list[Callable[[], Measured]], times: int) -> list[Measured]:
    """The median of each. They take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[run() for run in runs] for _ in range(times)]
    return [sorted(all_of_one, key=lambda one: one.seconds)[times // 2] for all_of_one in zip(*rounds, strict=True)]


@contextmanager
def on_cores(count: int) -> Iterator[None]:
    """Programs that are started inside it keep to that many cores."""
    usual = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(usual)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, usual)
