"""`packages.py FOLDER PROGRAM...` makes an archive and a wheel of each program, and tries those for Linux."""

import base64
import hashlib
import io
import re
import subprocess
import sys
import tarfile
import tempfile
import time
import zipfile
from pathlib import Path

import licences
from scratch import ROOT

Contents = dict[str, bytes]


def mode(name: str) -> int:
    return 0o755 if Path(name).name in ("mpe", "mpe.exe") else 0o644


def write_zip(path: Path, contents: Contents) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in contents.items():
            entry = zipfile.ZipInfo(name, time.gmtime()[:6])
            entry.external_attr = (0o100000 | mode(name)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


def write_tar(path: Path, contents: Contents) -> None:
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        for name, content in contents.items():
            entry = tarfile.TarInfo(name)
            entry.size, entry.mode, entry.mtime = len(content), mode(name), time.time()
            archive.addfile(entry, io.BytesIO(content))


def write_wheel(folder: Path, crate: licences.Crate, platform: str, program: Path, notices: Contents) -> None:
    stem, tag = f"{crate['name'].replace('-', '_')}-{crate['version']}", f"py3-none-{platform}"
    info = f"{stem}.dist-info"
    metadata = ["Metadata-Version: 2.4", f"Name: {crate['name']}", f"Version: {crate['version']}"]
    metadata += [f"Summary: {crate['description']}", f"License: {crate['license']}, and those of THIRD-PARTY.txt"]
    metadata += [f"License-File: {name}" for name in notices]
    contents = {
        f"{stem}.data/scripts/{program.name}": program.read_bytes(),
        **{f"{info}/licenses/{name}": text for name, text in notices.items()},
        f"{info}/METADATA": "\n".join([*metadata, ""]).encode(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: mpe\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
    }
    record = ""
    for name, content in contents.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        record += f"{name},sha256={digest},{len(content)}\n"
    write_zip(folder / f"{stem}-{tag}.whl", {**contents, f"{info}/RECORD": f"{record}{info}/RECORD,,\n".encode()})


def linux_platform(program: Path) -> str:
    """Named after the newest C library that it needs."""
    symbols = subprocess.run(["objdump", "-p", program], capture_output=True, text=True, check=True).stdout
    newest = max(map(int, re.findall(r"GLIBC_2\.(\d+)", symbols)))
    return f"manylinux_2_{newest}_x86_64"


def linked(page: Path) -> list[Path]:
    without_code = re.sub(r"`[^`\n]*`", "", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)", without_code)
    return [(page.parent / target).resolve() for target in targets]


def manual() -> Contents:
    """With the examples and all else that it links to. It has its own folder, so that they are not the lab's."""
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    parts = [ROOT / name for name in ("README.md", "docs", "data", "templates", "lab.yaml")]
    parts += [target for page in pages for target in linked(page)]
    files = {file for part in parts for file in (part, *part.rglob("*")) if file.is_file()}
    return {f"manual/{file.relative_to(ROOT).as_posix()}": file.read_bytes() for file in sorted(files)}


def package(program: Path, folder: Path) -> None:
    is_for_windows = program.suffix == ".exe"
    own, *others = licences.crates("x86_64-pc-windows-gnu" if is_for_windows else "x86_64-unknown-linux-gnu")
    notices = {name: (ROOT / name).read_bytes() for name in ("LICENSE-MIT", "LICENSE-APACHE")}
    notices["THIRD-PARTY.txt"] = licences.third_party(others, is_for_windows).encode()
    write_wheel(folder, own, "win_amd64" if is_for_windows else linux_platform(program), program, notices)
    contents = {program.name: program.read_bytes(), **notices, **manual()}
    name = f"mpe-{own['version']}-{'windows' if is_for_windows else 'linux'}-x86_64"
    if is_for_windows:
        write_zip(folder / f"{name}.zip", contents)
    else:
        write_tar(folder / f"{name}.tar.gz", {f"{name}/{file}": content for file, content in contents.items()})


def try_on_linux(folder: Path, clean: Path) -> None:
    subprocess.run(["sha256sum", "--check", "--quiet", "SHA256SUMS"], cwd=folder, check=True)
    subprocess.run(["tar", "-xzf", *folder.glob("*.tar.gz"), "-C", clean], check=True)
    subprocess.run([sys.executable, "-m", "venv", clean / "python"], check=True)
    install = ["install", "--quiet", "--no-index", "--disable-pip-version-check"]
    subprocess.run([clean / "python/bin/pip", *install, *folder.glob("*linux*.whl")], check=True)
    for route, home in [("archive", next(clean.glob("mpe-*"))), ("wheel", clean / "python")]:
        (lab := clean / route).mkdir()
        for command in (["init"], ["build", "--strict"]):
            subprocess.run(
                ["mpe", *command], cwd=lab, env={"PATH": f"{home}:{home}/bin"}, check=True, capture_output=True
            )
        assert (lab / "out/example/example.pdf").read_bytes().startswith(b"%PDF")
        notices = next(home.rglob("THIRD-PARTY.txt")).read_text(encoding="utf-8")
        assert all(name in notices for name in ("Of notosans", "SIL OPEN FONT LICENSE", "Libertinus", "mimalloc"))
        print(f"install from the {route}: init and build work")
    (examples,) = clean.glob("mpe-*/manual")
    assert all(target.exists() for page in examples.glob("docs/*.md") for target in linked(page))
    subprocess.run([examples.parent / "mpe", "check"], cwd=examples, check=True, capture_output=True)


if __name__ == "__main__":
    out, *programs = map(Path, sys.argv[1:])
    out.mkdir(parents=True, exist_ok=True)
    for each in programs:
        package(each, out)
    sums = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in sorted(out.glob("mpe*"))]
    (out / "SHA256SUMS").write_text("".join(sums), encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        try_on_linux(out.resolve(), Path(scratch))
