"""The usual automation: docxtpl fills Word templates with tables, and one LibreOffice turns them into PDFs.

It gets the tables of our own reports with their values ready, and none of the text, formulas or figures.
As a program it does the timed part: `word_route.py FOLDER`.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

import docx
from docx.shared import Pt
from docxtpl import DocxTemplate

STRING = r'"(?:[^"\\]|\\.)*"'
# A table's headings, and its rows.
Table = tuple[list[str], list[list[str]]]


def strings(text: str) -> list[str]:
    return [json.loads(literal) for literal in re.findall(STRING, text)]


def tables_of(source: str) -> list[Table]:
    tables: list[Table] = []
    for line in source.splitlines():
        if line == "  columns: (":
            tables.append(([], []))
        elif line.startswith("    (label: "):
            tables[-1][0].append(" ".join(strings(line)[:2]))
        elif line.startswith(('  ("', "  (cells: ")) and tables:
            tables[-1][1].append(strings(line)[: len(tables[-1][0])])
    return [table for table in tables if table[0]]


def write_template(headings: list[list[str]], path: Path) -> None:
    document = docx.Document()
    document.styles["Normal"].font.size = Pt(8)
    for number, columns in enumerate(headings):
        document.add_heading(f"Table {number + 1}", 2)
        table = document.add_table(4, len(columns), "Table Grid")
        table.cell(1, 0).text = f"{{%tr for row in tables[{number}] %}}"
        table.cell(3, 0).text = "{%tr endfor %}"
        for index, heading in enumerate(columns):
            table.cell(0, index).text = heading
            table.cell(2, index).text = f"{{{{ row[{index}] }}}}"
    document.save(str(path))


def prepare(out: Path, folder: Path) -> None:
    """Not timed: a template for each shape of report, and the values for each product."""
    folder.mkdir()
    shapes: list[list[list[str]]] = []
    jobs = []
    for source in sorted(out.glob("*/*.typ")):
        tables = tables_of(source.read_text(encoding="utf-8"))
        shape = [headings for headings, _ in tables]
        if shape not in shapes:
            shapes.append(shape)
            write_template(shape, folder / f"template-{shapes.index(shape)}.docx")
        jobs.append([source.stem, f"template-{shapes.index(shape)}.docx", [rows for _, rows in tables]])
    (folder / "jobs.json").write_text(json.dumps(jobs), encoding="utf-8")


def fill_and_convert(folder: Path) -> None:
    documents = []
    for name, template, tables in json.loads((folder / "jobs.json").read_text(encoding="utf-8")):
        document = DocxTemplate(folder / template)
        document.render({"tables": tables}, autoescape=True)
        documents.append(folder / f"{name}.docx")
        document.save(documents[-1])
        documents[-1].with_suffix(".pdf").unlink(missing_ok=True)
    profile = f"-env:UserInstallation={(folder.parent.parent / 'office-profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", str(folder), *map(str, documents)]
    subprocess.run(command, check=True, capture_output=True)
    assert all(document.with_suffix(".pdf").is_file() for document in documents)


if __name__ == "__main__":
    step, lab = sys.argv[1], Path(sys.argv[2])
    if step == "prepare":
        prepare(lab / "out", lab / "word")
    else:
        fill_and_convert(lab / "word")
