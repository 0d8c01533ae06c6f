"""The labs that the benchmark builds. Each is a folder with its products under data/."""

import random
import re
import shutil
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


def with_table(folder: Path, rows: int, seed: int) -> None:
    """A product whose measured powers and targets are in a table."""
    chance = random.Random(seed)
    lines = ["Mode,Frequency (MHz),Antenna,Power (dBm),Target (dBm)"]
    for row in range(rows):
        power = chance.uniform(14, 22)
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


def rows(lab: Path, count: int) -> Path:
    with_table(lab / "data/module", count, seed=count)
    return lab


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
