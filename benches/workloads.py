"""The labs that the benchmark builds. Each is a folder with its products under data/."""

import random
import re
import shutil
from collections.abc import Callable
from pathlib import Path

DATA = Path(__file__).resolve().parent.parent / "data"
BATCH_KINDS = ["dual-band-ap", "three-radio-ap", "mimo-gateway", "cellular-router"]
MODES = ["802.11a", "802.11n HT20", "802.11ac VHT20", "802.11ac VHT40", "802.11ax HE20"]


def example(lab: Path, name: str) -> Path:
    (lab / "data").mkdir(parents=True)
    if (DATA / name).is_dir():
        shutil.copytree(DATA / name, lab / "data" / name)
    else:
        shutil.copy(DATA / f"{name}.yaml", lab / "data")
    return lab


def with_table(folder: Path, rows: int, seed: int, fails: bool = False) -> None:
    """A product whose measured powers and targets are in a table."""
    chance = random.Random(seed)
    lines = ["Mode,Frequency (MHz),Antenna,Power (dBm),Target (dBm)"]
    for row in range(rows):
        power = chance.uniform(14, 22) + 20 * fails
        mode, antenna = MODES[row * len(MODES) // rows], f"ant{row % 2 + 1}"
        lines.append(f"{mode},{5150 + row // 2 * 0.5},{antenna},{power:.2f},{round(power)}±1")
    folder.mkdir(parents=True)
    (folder / "power.csv").write_text("\n".join(lines), encoding="utf-8")
    (folder / "product.yaml").write_text(
        f"product: {{name: Module {seed}}}\nreport: {{number: FA-{seed}, date: 2026-03-02}}\n"
        "antennas: [{id: ant1, gain: 3 dBi}, {id: ant2, gain: 2.5 dBi}]\n"
        "transmitters: [{id: wlan, name: 5 GHz WLAN, rows: power.csv}]\n",
        encoding="utf-8",
    )


def rows(lab: Path, count: int, fails: bool = False) -> Path:
    with_table(lab / "data/module", count, seed=count, fails=fails)
    return lab


def product(lab: Path, text: str) -> Path:
    (lab / "data").mkdir(parents=True)
    (lab / "data/p.yaml").write_text(f"product: {{name: Example}}\n{text}\n", encoding="utf-8")
    return lab


def values(lab: Path, count: int, fails: bool) -> Path:
    """A table with a line for each frequency, and a column for each of ten data rates."""
    chance = random.Random(count)
    lines = ["Frequency (MHz)," + ",".join(f"Power MCS{rate} (dBm)" for rate in range(10))]
    for line in range(count // 10):
        lines.append(f"{5150 + line}," + ",".join(f"{chance.uniform(14, 22) + 20 * fails:.2f}" for _ in range(10)))
    product(lab, "transmitters: [{id: wlan, gain: 3 dBi, rows: power.csv}]")
    (lab / "data/power.csv").write_text("\n".join(lines), encoding="utf-8")
    return lab


def radios(count: int, fails: bool) -> str:
    """All on together. Where they fail, each passes alone."""
    eirp = "1 W" if fails else "10 mW"
    each = (f"\n  - {{id: r{one}, rows: [{{frequency: {2400 + one} MHz, eirp: {eirp}}}]}}" for one in range(count))
    return "transmitters:" + "".join(each)


def transmitters(lab: Path, count: int, fails: bool) -> Path:
    return product(lab, radios(count, fails))


def documents(lab: Path, count: int, fails: bool) -> Path:
    each = (f"\n  - {{id: d{one}, exposure: {{distance: {20 + one / 100} cm}}}}" for one in range(count))
    return product(lab, f"{radios(6, fails)}\ndocuments:{''.join(each)}")


# What is made ten times as large, and its smaller size.
GROWING: dict[str, tuple[Callable[[Path, int, bool], Path], int]] = {
    "rows": (rows, 200),
    "table values": (values, 200),
    "transmitters": (transmitters, 10),
    "documents": (documents, 4),
}


def tabled(lab: Path, count: int) -> Path:
    for index in range(count):
        with_table(lab / f"data/module-{index:04}", 12, seed=index)
    return lab


def batch(lab: Path, count: int) -> Path:
    """The four smaller examples in turn, each time with its own name, number, powers and gains."""
    (lab / "data").mkdir(parents=True)
    chance = random.Random(count)

    def lowered(match: re.Match[str]) -> str:
        return f"{float(match[1]) - chance.uniform(0, 0.9):.2f} {match[2]}"

    for index in range(count):
        text = (DATA / f"{BATCH_KINDS[index % len(BATCH_KINDS)]}.yaml").read_text(encoding="utf-8")
        text = re.sub(r"(?<= )(\d+\.\d+) (dBm|dBi|mW)", lowered, text)
        text = re.sub(r"FA-\d+", f"FA-{index:04}", text.replace("name: ", f"name: Type {index} ", 1))
        (lab / f"data/product-{index:04}.yaml").write_text(text, encoding="utf-8")
    return lab
