"""Measures mpe and its peers in one run, and prints the tables of docs/performance.md."""

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path

import live
import workloads
from measure import Measured, in_turn, once

HERE = Path(__file__).resolve().parent
MPE = os.environ["MPE"]
SMALL, MODULE, SCANS, LARGE, BATCH = "Small report", "206-row module", "Scan report", "2,000 rows", "Batch of 200"


def ours(lab: Path, *flags: str, cores: int = 2) -> Measured:
    shutil.rmtree(lab / "out", ignore_errors=True)
    return once([MPE, "build", "--verbose", *flags], lab, cores)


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


def figure(measure: str, found: str) -> None:
    print(f"| {measure} | {found} |", flush=True)


def against_peers(labs: dict[str, Path]) -> dict[str, tuple[Measured, Measured, Measured]]:
    print("| Work | mpe | Word route | Stock Typst | mpe by stage, in ms |\n|---|---|---|---|---|")
    found = {}
    for name, lab in labs.items():
        heavy = name in (LARGE, BATCH)
        mpe, typst = in_turn([partial(ours, lab), partial(stock, lab)], 3 if name == BATCH else 21)
        word(lab, "prepare")
        if not (lab.parent / "office-profile").exists():
            word(lab)
        found[name] = mpe, in_turn([partial(word, lab)], 1 if heavy else 5)[0], typst
        print(f"| {name} | {' | '.join(map(str, found[name]))} | {stages(found[name][0])} |", flush=True)
    return found


def growth(scratch: Path) -> None:
    for name, (make, count) in workloads.GROWING.items():
        ratios = []
        for fails in (False, True):
            labs = [make(scratch / f"{name}-{size}-{fails}", size, fails) for size in (count, 10 * count)]
            small, large = in_turn([partial(ours, lab) for lab in labs], 3)
            ratios.append(f"{large.seconds / small.seconds:.1f}")
        figure(f"{10 * count:,} {name} against {count:,}", f"{ratios[0]} times the time; {ratios[1]} if it fails")


def looks(lab: Path) -> None:
    names = {"example-form": "a lab's own form", "quillfeather": "its own font and templates"}
    for name in names:
        shutil.copytree(workloads.DATA.parent / "templates" / name, lab / "templates" / name)
    plain, *own = in_turn([partial(ours, lab), *(partial(ours, lab, "--client", name) for name in names)], 11)
    for about, measured in zip(names.values(), own, strict=True):
        figure(
            f"206 rows with {about}, against the built-in look",
            f"{measured.seconds / plain.seconds:.2f} times the time",
        )


def incremental(lab: Path) -> None:
    full = ours(lab)
    (idle,) = in_turn([partial(once, [MPE, "build"], lab)], 11)
    figure("1,000 products", f"{full}; {idle.seconds:.3f} s with nothing to do")
    figure("The browser's list of those, searched by the page itself", f"{live.listed(MPE, lab):.3f} s to fetch")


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
    print("\n| Measure | Found |\n|---|---|")
    for name, (mpe, by_word, typst) in found.items():
        faster, slower = by_word.seconds / mpe.seconds, mpe.seconds / typst.seconds
        figure(name, f"{faster:.1f} times faster than the Word route; {slower:.2f} times the time of stock Typst")
    looks(workloads.example(scratch / "looks", "wifi6-module"))
    growth(scratch)
    single = ours(labs[BATCH], cores=1)
    figure("The batch on two cores against one", f"{single.seconds / found[BATCH][0].seconds:.1f} times faster")
    figure("`mpe check`, 206 rows", str(in_turn([partial(once, [MPE, "check"], labs[MODULE])], 21)[0]))
    seconds, early, late = live.edited(MPE, labs[MODULE])
    figure("From an edit of 206 rows in the browser to its first page", f"{seconds:.2f} s")
    figure("Memory of `mpe serve` after 10 and 40 edits", f"{early:.0f} and {late:.0f} MB")
    incremental(workloads.tabled(scratch / "thousand", 1000))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
