"""Measures mpe and its peers in one run, and prints each ratio against its target."""

import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from functools import partial
from pathlib import Path

import workloads
from measure import Measured, in_turn, on_cores, once

HERE = Path(__file__).resolve().parent
MPE = os.environ["MPE"]
SMALL, MODULE, SCANS, LARGE, BATCH = "Small report", "206-row module", "Scan report", "2,000 rows", "Batch of 200"


def ours(lab: Path, cores: int = 2) -> Measured:
    shutil.rmtree(lab / "out", ignore_errors=True)
    return once([MPE, "build", "--verbose"], lab, cores)


def word(lab: Path, step: str = "convert") -> Measured:
    return once([sys.executable, str(HERE / "word_route.py"), step, str(lab)], lab)


def stock(lab: Path) -> Measured:
    measured = once([sys.executable, str(HERE / "stock_route.py"), "out"], lab)
    return Measured(float(measured.output.split()[-1]), measured.megabytes, "")


def stages(measured: Measured) -> str:
    totals: Counter[str] = Counter()
    for stage, tenths in re.findall(r"(\w+) (\d+\.\d) ms", measured.output):
        totals[stage] += round(float(tenths) * 10)
    return ", ".join(f"{stage} {tenths / 10:.1f}" for stage, tenths in totals.items())


def watched(lab: Path, twin: Path) -> tuple[float, float, float, float]:
    """The seconds from a save to the finished rebuild, those of a cold build of the twin between
    the saves, and the megabytes after 10 and after 60 saves."""
    table = lab / "data/wifi6-module/power.csv"
    text, seconds, cold, memory = table.read_text(encoding="utf-8"), [], [], []
    shutil.rmtree(lab / "out", ignore_errors=True)
    with (
        on_cores(2),
        subprocess.Popen(
            [MPE, "watch"], cwd=lab, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        ) as watch,
    ):

        def finish_round() -> None:
            assert watch.stderr and any(line.startswith("Watching") for line in watch.stderr)

        try:
            finish_round()
            for save in range(60):
                time.sleep(0.3)
                cold.append(ours(twin).seconds)
                time.sleep(0.3)
                start = time.perf_counter()
                table.write_text(text.replace(",17.409,17±1", f",{18.01 + save / 100:.2f},17±1"), encoding="utf-8")
                finish_round()
                seconds.append(time.perf_counter() - start)
                memory.append(int(Path(f"/proc/{watch.pid}/statm").read_text().split()[1]) * 4096 / 1e6)
        finally:
            watch.kill()
    return statistics.median(seconds), statistics.median(cold), memory[9], memory[-1]


def target(measure: str, wanted: str, found: str, holds: bool) -> None:
    print(f"| {measure} | {wanted} | {found} | {'met' if holds else 'missed'} |", flush=True)


def against_peers(labs: dict[str, Path]) -> dict[str, tuple[Measured, Measured, Measured]]:
    print("| Work | mpe | Word route | Stock Typst | mpe by stage, in ms |\n|---|---|---|---|---|")
    found = {}
    for name, lab in labs.items():
        heavy = name in (LARGE, BATCH)
        mpe, typst = in_turn([partial(ours, lab), partial(stock, lab)], 3 if heavy else 21)
        word(lab, "prepare")
        if not (lab.parent / "office-profile").exists():
            word(lab)
        found[name] = mpe, in_turn([partial(word, lab)], 1 if heavy else 5)[0], typst
        print(f"| {name} | {' | '.join(map(str, found[name]))} | {stages(found[name][0])} |", flush=True)
    return found


def incremental(scratch: Path) -> None:
    lab = workloads.tabled(scratch / "thousand", 1000)
    full, tenth = ours(lab), ours(workloads.tabled(scratch / "hundred", 100))
    (idle,) = in_turn([partial(once, [MPE, "build"], lab)], 11)
    share = 100 * idle.seconds / full.seconds
    found = f"{share:.2f} % ({idle.seconds:.3f} s of {full.seconds:.1f} s)"
    target("1,000 products with nothing to do, against a full build", "under 1 %", found, share < 1)
    table = lab / "data/module-0500/power.csv"
    table.write_text(table.read_text(encoding="utf-8").replace("5150.0", "5150.1", 1), encoding="utf-8")
    counts = once([MPE, "build"], lab).output.splitlines()[-1]
    target("One cell changed among 1,000 products", "1 built", counts, counts.startswith("1 built, 999"))
    found = f"{full.megabytes:.0f} MB against {tenth.megabytes:.0f} MB"
    target("Memory for 1,000 products against 100", "flat", found, full.megabytes < 1.25 * tenth.megabytes)


def main(scratch: Path) -> None:
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or [platform.machine()]
    office = subprocess.run(["soffice", "--version"], capture_output=True, text=True, check=True).stdout.split()[:2]
    print(f"Two cores of {processor[0]}, {platform.system()}, {' '.join(office)}\n")
    labs = {
        SMALL: workloads.example(scratch / "small", "dual-band-ap"),
        MODULE: workloads.example(scratch / "module", "wifi6-module"),
        SCANS: workloads.example(scratch / "scans", "measured-5g-ap"),
        LARGE: workloads.rows(scratch / "large", 2000),
        BATCH: workloads.batch(scratch / "batch", 200),
    }
    found = against_peers(labs)
    print("\n| Measure | Target | Found | |\n|---|---|---|---|")
    for name, times in [(MODULE, 10), (BATCH, 10), (SMALL, 25)]:
        faster = found[name][1].seconds / found[name][0].seconds
        target(f"{name} against the Word route", f"{times} times faster", f"{faster:.1f} times", faster >= times)
    ratios = [mpe.seconds / typst.seconds for mpe, _, typst in found.values()]
    target(
        "Each against stock Typst", "at most 1.15 times", f"{min(ratios):.2f} to {max(ratios):.2f}", max(ratios) <= 1.15
    )

    large, medium = in_turn([partial(ours, labs[LARGE]), partial(ours, workloads.rows(scratch / "medium", 200))], 5)
    growth = large.seconds / medium.seconds
    target("2,000 rows against 200", "at most 11 times", f"{growth:.1f} times", growth <= 11)
    target("Memory for 2,000 rows", "under 600 MB", f"{large.megabytes:.0f} MB", large.megabytes < 600)
    single, batch = in_turn([partial(ours, labs[BATCH], cores) for cores in (1, 2)], 5)
    faster = single.seconds / batch.seconds
    target("The batch on two cores against one", "1.7 times faster", f"{faster:.2f} times", faster >= 1.7)
    module, check = in_turn([partial(ours, labs[MODULE]), partial(once, [MPE, "check"], labs[MODULE])], 21)
    part = module.seconds / check.seconds
    target("`mpe check` against `mpe build`, 206 rows", "under 1/20", f"1/{part:.0f}", part > 20)
    seconds, cold, early, late = watched(labs[MODULE], workloads.example(scratch / "twin", "wifi6-module"))
    share = seconds / cold
    target(
        "A rebuild under `mpe watch`, 206 rows",
        "under half of a cold build",
        f"{share:.2f} ({seconds:.3f} s of {cold:.3f} s)",
        share < 0.5,
    )
    target(
        "Memory of `mpe watch` after 60 saves against 10",
        "flat",
        f"{late:.0f} MB against {early:.0f} MB",
        late < 1.25 * early,
    )
    incremental(scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
