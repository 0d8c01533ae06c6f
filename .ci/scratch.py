"""A scratch copy of the example lab, and the program run in it."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MPE = os.environ.get("MPE", str(ROOT / "target/debug/mpe"))


@contextmanager
def example_lab() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        lab = Path(folder)
        shutil.copy(ROOT / "lab.yaml", lab)
        shutil.copytree(ROOT / "data", lab / "data")
        shutil.copytree(ROOT / "templates", lab / "templates", ignore=shutil.ignore_patterns("default"))
        yield lab


def build(lab: Path, *arguments: str) -> None:
    run = subprocess.run([MPE, "build", *arguments], cwd=lab, capture_output=True, text=True, check=False)
    assert run.returncode in (0, 1), run.stderr


def pdf_text(pdf: Path) -> str:
    return subprocess.run(["pdftotext", "-raw", pdf, "-"], capture_output=True, text=True, check=True).stdout
