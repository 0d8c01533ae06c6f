"""Stock Typst sets the sources in an output folder, and prints the seconds that this took without Python's start."""

import sys
import time
from pathlib import Path

import typst


def compile_all(out: Path) -> None:
    for source in sorted(out.glob("*/*.typ")):
        fonts, pdf = [str(source.parent / "fonts")], str(out.parent / "stock.pdf")
        typst.compile(
            str(source), pdf, font_paths=fonts, ignore_system_fonts=True, pdf_standards=["a-2b"], pdf_tags=False
        )


if __name__ == "__main__":
    start = time.perf_counter()
    compile_all(Path(sys.argv[1]))
    print(time.perf_counter() - start)
