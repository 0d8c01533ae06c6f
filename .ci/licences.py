"""The licences of all that is inside the program, from the crates' own files."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

from scratch import ROOT

LICENCE_FILE = re.compile(r"(licen[cs]e|copying|copyright|notice|unlicense|ofl)", re.IGNORECASE)
NOT_SHIPPED = {"tests", "examples", "benches", "test", "docs"}
Crate = dict[str, Any]
START = """mpe holds these crates, whose sources are published under these names. notosans and typst-assets hold its
fonts. Noto Sans is Copyright 2012 Google Inc., and its files name the Apache License, Version 2.0."""
RUNTIMES = """It also holds Rust's standard library, which is under the MIT or Apache-2.0 licence, and the start-up code
of GCC, which is under the GPL with the GCC Runtime Library Exception."""
MINGW = Path("/usr/share/doc/mingw-w64-x86-64-dev/copyright")


def cargo(*arguments: str) -> str:
    return subprocess.run(
        ["cargo", *arguments, "--locked"], cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout


def crates(target: str) -> list[Crate]:
    """Those that are linked in, the project's own first."""
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none", "--format", "{p}")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    known = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]
    found = [crate for crate in known if (crate["name"], f"v{crate['version']}") in linked]
    return sorted(found, key=lambda crate: (crate["source"] is not None, crate["name"]))


def texts_of(crate: Crate) -> list[str]:
    folder = Path(crate["manifest_path"]).parent
    files = [path for path in sorted(folder.rglob("*")) if path.is_file() and LICENCE_FILE.match(path.name)]
    shipped = [path for path in files if path.suffix != ".rs" and not NOT_SHIPPED & set(path.relative_to(folder).parts)]
    return [path.read_text(encoding="utf-8", errors="replace").strip() for path in shipped]


def third_party(others: list[Crate], is_for_windows: bool) -> str:
    """Each crate with its licence, and then each text once with the crates that carry it."""
    listed: list[str] = []
    carriers: dict[str, list[str]] = {}
    for crate in others:
        name = f"{crate['name']} {crate['version']}"
        authors = re.sub(r" <.*?>", "", ", ".join(crate["authors"]))
        listed.append(f"{name}: {crate['license'] or 'see its text'}" + (f"; by {authors}" if authors else ""))
        for text in texts_of(crate):
            carriers.setdefault(text, []).append(name)
    if is_for_windows:
        carriers[MINGW.read_text(encoding="utf-8")] = ["the MinGW-w64 runtime"]
    sections = [f"{'=' * 100}\nOf {', '.join(names)}:\n\n{text}" for text, names in carriers.items()]
    return "\n\n".join([START, "\n".join(listed), RUNTIMES, *sections]) + "\n"
