"""The Windows program under Wine. `.ci/windows` prepares the folder that this is given."""

import json
import math
import re
import shutil
import subprocess
import sys
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from urllib.request import ProxyHandler, Request, build_opener

import openpyxl
from scratch import MPE, build, example_lab, pdf_text

SCRATCH = Path(sys.argv[1])
PROGRAM, DESKTOP = str(SCRATCH / "mpe.exe"), str(SCRATCH / "desktop.exe")
LAB = SCRATCH / "RF lab 实验室"
PRODUCT, PDF = LAB / "data/example.yaml", LAB / "out/example/example.pdf"
BUILT = "built out\\"


def mpe(*arguments: str, status: int = 0, lab: Path = LAB) -> str:
    run = subprocess.run(["wine", PROGRAM, *arguments], cwd=lab, capture_output=True, text=True, timeout=600)
    assert run.returncode == status, run.stdout + run.stderr
    return run.stdout + run.stderr


@contextmanager
def running(*command: str) -> Iterator[IO[str]]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        ["wine", *command], cwd=LAB, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, text=True
    ) as run:
        assert run.stdin and run.stdout
        try:
            yield run.stdout
        finally:
            run.stdin.close()
            if command[0] != DESKTOP:
                run.kill()


def until(lines: IO[str], wanted: str) -> str:
    return next(line for line in lines if wanted in line)


def set_distance(cm: int) -> None:
    """With the line ends that Notepad writes."""
    text = re.sub(r"distance: \d+ cm", f"distance: {cm} cm", PRODUCT.read_text(encoding="utf-8"), count=1)
    PRODUCT.write_text(text, encoding="utf-8", newline="\r\n")


def ask(address: str, route: str, body: object = None, token: str = "") -> bytes:
    data = None if body is None else json.dumps(body).encode()
    request = Request(address + route, data, {"Origin": address.rstrip("/"), "X-Mpe-Token": token})
    with build_opener(ProxyHandler({})).open(request, timeout=120) as reply:
        return bytes(reply.read())


def is_same(ours: object, theirs: object) -> bool:
    """The two systems' logarithms may differ in the last bit."""
    if isinstance(ours, int | float) and isinstance(theirs, int | float):
        return math.isclose(ours, theirs, rel_tol=1e-9, abs_tol=1e-9)
    if isinstance(ours, dict) and isinstance(theirs, dict):
        return is_same(list(ours.items()), list(theirs.items()))
    if isinstance(ours, list | tuple) and isinstance(theirs, list | tuple):
        return len(ours) == len(theirs) and all(map(is_same, ours, theirs))
    return ours == theirs


def word_text(path: Path) -> list[str]:
    with zipfile.ZipFile(path) as document:
        return re.findall(r"<[wm]:t\b[^>]*>([^<]*)", document.read("word/document.xml").decode())


READERS: dict[str, Callable[[Path], object]] = {
    ".pdf": pdf_text,
    ".docx": word_text,
    ".xlsx": lambda path: [list(sheet.values) for sheet in openpyxl.load_workbook(path, data_only=True)],
    ".json": lambda path: json.loads(path.read_bytes()),
}


def every_example_has_the_text_and_numbers_of_linux() -> None:
    with example_lab() as linux:
        windows = shutil.copytree(linux, SCRATCH / "例 examples")
        build(linux, "--format", "pdf,docx,xlsx")
        mpe("build", "--format", "pdf,docx,xlsx", lab=windows)
        made = [path.relative_to(linux) for path in linux.glob("out/*/[!.]*") if path.suffix in READERS]
        differing = [
            name for name in made if not is_same(*(READERS[name.suffix](lab / name) for lab in (linux, windows)))
        ]
        assert len(made) > 40 and not differing, differing
    assert BUILT not in mpe("build", "--format", "pdf,docx,xlsx", lab=windows)


def init_build_and_rebuild() -> None:
    mpe("init", LAB.name, lab=SCRATCH)
    assert BUILT in mpe("build") and "up to date" in mpe("build")
    set_distance(21)
    assert BUILT in mpe("build", "data\\*.yaml") and "21 cm" in pdf_text(PDF).replace("\xa0", " ")


def letter_case_and_reserved_names() -> None:
    mpe("build", "--force", "DATA\\Example.yaml")
    assert "up to date" in mpe("build")
    for old, new in [("example", "Example"), ("Example", "example")]:
        PRODUCT.with_stem(old).rename(PRODUCT.with_stem(new))
        assert "old-output" not in mpe("build")
        assert [path.name.lower() for path in (LAB / "out").glob("*/*.pdf")] == ["example.pdf"]
    assert "Windows reserves" in mpe("new", "aux", status=2)


def a_pdf_that_is_held_open_stays_whole() -> None:
    before = PDF.read_bytes()
    set_distance(22)
    with running(DESKTOP, "hold", "out/example/example.pdf") as viewer:
        until(viewer, "ready")
        assert "PDF viewer" in mpe("build", status=2) and PDF.read_bytes() == before
    assert BUILT in mpe("build") and PDF.read_bytes() != before


def issue_and_re_issue() -> None:
    mpe("issue")
    set_distance(23)
    mpe("issue", "--reason", "A greater separation")
    assert mpe("verify").count("to the same bytes") == 2
    renamed = PRODUCT.rename(PRODUCT.with_stem("Example"))
    assert "unchanged" in mpe("issue", "--reason", "Nothing")
    renamed.rename(PRODUCT)


def issues_are_verified_on_the_other_system() -> None:
    drive = SCRATCH / "drive"
    drive.mkdir()
    (SCRATCH / "wine/dosdevices/q:").symlink_to(drive)
    (drive / "功率.csv").write_text("Frequency (MHz),Power (dBm)\n2412,17.2\n", encoding="utf-8")
    far = LAB / "data/far.yaml"
    far.write_text("product: {name: Far}\ntransmitters: [{id: a, gain: 3 dBi, rows: 'Q:\\功率.csv'}]\n", "utf-8")
    mpe("issue", "data\\far.yaml")
    far.unlink()
    subprocess.run([MPE, "verify"], cwd=LAB, check=True, capture_output=True)
    with example_lab() as linux:
        subprocess.run([MPE, "issue"], cwd=linux, check=True, capture_output=True)
        assert "FAILED" not in mpe("verify", lab=linux)
        assert "kept in" not in mpe("issue", lab=linux)


def watch_follows_a_save() -> None:
    with running(PROGRAM, "watch") as lines:
        until(lines, "Watching")
        set_distance(24)
        until(lines, BUILT)


def serve_edits_and_hands_out() -> None:
    with running(PROGRAM, "serve", "--port", "0") as lines:
        address, file = until(lines, "http://").split()[-1], "file=data/example.yaml"
        token = json.loads(ask(address, "api/lab"))["token"]
        seen = json.loads(ask(address, f"api/file?{file}"))["digest"]
        edits = [{"path": ["exposure", "distance"], "value": "25 cm"}]
        ask(address, f"api/edit?{file}", {"seen": seen, "edits": edits}, token)
        assert b"distance: 25 cm\r\n" in PRODUCT.read_bytes()
        assert json.loads(ask(address, f"api/view?{file}"))["outcome"]["verdict"] == "complies"
        assert ask(address, "pdf?product=example").startswith(b"%PDF")


def a_double_click_opens_the_page() -> None:
    browser = f'"Z:{DESKTOP}" browse "%1"'.replace("/", "\\")
    key = "HKCR\\http\\shell\\open"
    subprocess.run(["wine", "reg", "delete", key, "/f"], check=True, capture_output=True)
    subprocess.run(
        ["wine", "reg", "add", f"{key}\\command", "/ve", "/d", browser, "/f"], check=True, capture_output=True
    )
    with running(DESKTOP, "start", f"Z:{PROGRAM}") as explorer:
        until(explorer, "ready")
        opened, end = LAB / "opened.txt", time.monotonic() + 60
        while not (opened.exists() and opened.read_text()):
            assert time.monotonic() < end, "no browser was started"
            time.sleep(0.2)
        assert json.loads(ask(opened.read_text(), "api/lab"))["is_lab"]


if __name__ == "__main__":
    for check in (
        init_build_and_rebuild,
        letter_case_and_reserved_names,
        a_pdf_that_is_held_open_stays_whole,
        issue_and_re_issue,
        issues_are_verified_on_the_other_system,
        watch_follows_a_save,
        serve_edits_and_hands_out,
        every_example_has_the_text_and_numbers_of_linux,
        a_double_click_opens_the_page,
    ):
        check()
        print(f"windows: {check.__name__.replace('_', ' ')}", flush=True)
