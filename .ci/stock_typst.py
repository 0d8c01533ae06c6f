"""Stock Typst sets each example's source, away from its lab, to the same text. Installed fonts serve other scripts."""

import re
import shutil
import tempfile
from pathlib import Path

import typst
from scratch import build, example_lab, pdf_text

NAMES = ["無線路由器", "无线网关", "無線ルーター", "무선 공유기"]
STAMP = "EXAMPLE TEST LAB Reports only"


def without(words: list[str], text: str) -> list[str]:
    return re.sub(r"\s*".join(text.replace(" ", "")), "", " ".join(words)).split()


def check_sources(lab: Path) -> None:
    build(lab)
    for source in sorted(lab.glob("out/*/*.typ")):
        with tempfile.TemporaryDirectory() as folder:
            alone = Path(shutil.copytree(source.parent, Path(folder, "alone")))
            fonts = [str(alone / "fonts")]
            typst.compile(
                str(alone / source.name), str(alone / "stock.pdf"), font_paths=fonts, ignore_system_fonts=True
            )
            ours = pdf_text(source.with_suffix(".pdf")).split()
            # The stamp is not written beside the source.
            assert pdf_text(alone / "stock.pdf").split() == without(ours, STAMP), source.name
    print("stock Typst: every example gives the same text")


def check_scripts(lab: Path) -> None:
    row = "{frequency: 2437 MHz, eirp: 1 mW}"
    transmitters = "".join(f"  - {{id: t{index}, name: {name}, rows: [{row}]}}\n" for index, name in enumerate(NAMES))
    (lab / "names.yaml").write_text(f"product: {{name: {NAMES[0]}}}\ntransmitters:\n{transmitters}", encoding="utf-8")
    build(lab, "names.yaml")
    text = "".join(pdf_text(lab / "out/names/names.pdf").split())
    assert all(name.replace(" ", "") in text for name in NAMES)
    print("installed fonts: Chinese, Japanese and Korean names print")


if __name__ == "__main__":
    with example_lab() as example:
        check_sources(example)
        check_scripts(example)
