"""LibreOffice opens the Word and Excel copies, and its own arithmetic gives the results file."""

import json
import math
import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.worksheet.worksheet import Worksheet
from scratch import ROOT, build, example_lab, pdf_text

Json = dict[str, Any]
RANKS = {"complies": 0, "needs-evaluation": 1, "exceeds": 2}
VERDICTS = {"Complies": 0, "Exempt": 0, "Needs evaluation": 1, "Exceeds": 2}
SUMMARY_HEADING = 7


def convert(lab: Path, files: Iterable[Path], kind: str, folder: Path) -> None:
    profile = f"-env:UserInstallation={(lab / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", str(folder), *map(str, files)]
    subprocess.run(command, capture_output=True, check=True, timeout=900)


def recalculated(lab: Path, books: dict[str, openpyxl.Workbook]) -> dict[str, openpyxl.Workbook]:
    """openpyxl saves formulas without their values, so LibreOffice has to work every one out."""
    for name, book in books.items():
        book.save(lab / f"{name}.xlsx")
    convert(lab, [lab / f"{name}.xlsx" for name in books], "xlsx", lab / "again")
    return {name: openpyxl.load_workbook(lab / f"again/{name}.xlsx", data_only=True) for name in books}


def same(want: object, got: object) -> bool:
    if isinstance(want, int | float) and isinstance(got, int | float):
        return math.isclose(want, got, rel_tol=1e-9, abs_tol=1e-300 if abs(want) > 1e-14 else 1e-12)
    return want == got


def column(sheet: Worksheet, heading: str, nth: int = 0, heading_row: int = 2) -> list[Any]:
    index = [cell.column for cell in sheet[heading_row] if cell.value == heading][nth]
    return [sheet.cell(row, index).value for row in range(heading_row + 1, sheet.max_row + 1)]


def expect(name: str, items: list[Json], key: str, got: list[Any]) -> int:
    wanted = [RANKS[item[key]] if key == "verdict" else item[key] for item in items]
    assert len(got) >= len(wanted) and all(map(same, wanted, got)), f"{name}: {key}: {wanted} against {got}"
    return len(wanted)


def predicts_density(assessment: Json) -> bool:
    """Only such an assessment has a column for it."""
    return any(row["density_mw_cm2"] is not None for row in assessment["rows"])


def check_results(name: str, results: Json, book: openpyxl.Workbook) -> int:
    assessments, summary, count = results["assessments"], book["Summary"], 0
    assert VERDICTS[summary["B2"].value] == RANKS[results["verdict"]], name
    for entry, assessment in enumerate(assessments if assessments[0]["rows"] else []):
        rows, sheet = assessment["rows"], book["Rows"]
        shared = {"Power (mW)": "power_mw", "Gain (dBi)": "gain_dbi", "EIRP (mW)": "eirp_mw", "ERP (mW)": "erp_mw"}
        count += sum(expect(name, rows, key, column(sheet, heading)) for heading, key in shared.items())
        if predicts_density(assessment):
            nth = sum(map(predicts_density, assessments[:entry]))
            count += expect(name, rows, "density_mw_cm2", column(sheet, "Power density (mW/cm²)", nth))
        ratios = zip(column(sheet, "Ratio", entry), column(sheet, "Superseded", entry), strict=True)
        count += expect(name, rows, "ratio", [ratio or superseded for ratio, superseded in ratios])
        ranks = [rank for rank in column(sheet, "Rank", entry) if rank is not None]
        count += expect(name, [row for row in rows if not row["superseded"]], "verdict", ranks)
    lists = [("transmitters", "Summary", "Ratio", SUMMARY_HEADING), ("simultaneous", "Simultaneous", "Total", 2)]
    for key, title, ratio, row in [*lists, ("scans", "Scans", "Ratio", 2)]:
        if items := [item for assessment in assessments for item in assessment[key]]:
            count += expect(name, items, "ratio", column(book[title], ratio, 0, row))
            count += expect(name, items, "verdict", column(book[title], "Rank", 0, row))
            if key == "scans":
                count += expect(name, items, "max_spatial_average", column(book[title], "Highest average"))
    return count


def check_stored(path: Path, again: openpyxl.Workbook) -> None:
    for sheet in openpyxl.load_workbook(path, data_only=True):
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            got = again[sheet.title][cell.coordinate].value
            assert same(cell.value, got), f"{path.name} {sheet.title}!{cell.coordinate}: {cell.value} against {got}"


def check_workbooks(lab: Path) -> None:
    for group in ("calculated", "measured", "rules", "verdicts", "exhibits"):
        for case in (ROOT / "tests/cases" / group).iterdir():
            shutil.copytree(
                case, lab / "cases" / f"{case.parent.name}-{case.name}", ignore=shutil.ignore_patterns("templates")
            )
    build(lab, "data", "cases", str(ROOT / "src/lab/samples"), "--format", "xlsx", "--client", "default")
    paths = sorted(lab.glob("out/*/*.xlsx"))
    books = {path.stem: openpyxl.load_workbook(path) for path in paths}

    # A reviewer raises one power, of a row that a combined row and a sum are made from.
    changed = books["changed"] = openpyxl.load_workbook(lab / "out/wifi6-module/wifi6-module.xlsx")
    cell = next(cell for row in changed["Rows"].iter_rows() for cell in row if cell.value == 21.7)
    changed["Rows"][cell.coordinate] = 34.9
    table = shutil.copytree(lab / "data/wifi6-module", lab / "changed") / "power.csv"
    table.write_text(table.read_text(encoding="utf-8").replace(",21.70,", ",34.9,", 1), encoding="utf-8")
    build(lab, "changed")

    again, count = recalculated(lab, books), 0
    for name, book in again.items():
        results = json.loads((lab / f"out/{name}/{name}.json").read_text(encoding="utf-8"))
        count += check_results(name, results, book)
    for path in paths:
        check_stored(path, again[path.stem])
    assert again["changed"]["Summary"]["B2"].value == "Exceeds"
    print(f"Excel: {count} recalculated values of {len(again)} workbooks match the results")


def check_edits(lab: Path) -> None:
    """Each edit is made in the workbook and in the product file. Both must give the verdict that was worked by hand."""
    edits = json.loads((ROOT / "tests/workbook-edits/edits.json").read_text(encoding="utf-8"))
    folder = shutil.copytree(ROOT / "tests/workbook-edits", lab / "edits")
    for number, edit in enumerate(edits):
        product = (folder / edit["product"]).read_text(encoding="utf-8")
        assert edit["yaml"][0] in product, edit
        (folder / f"edited-{number}.yaml").write_text(product.replace(*edit["yaml"], 1), encoding="utf-8")
    build(lab, "edits", "--format", "xlsx")
    books = {}
    for number, edit in enumerate(edits):
        name = Path(edit["product"]).stem
        book = books[f"edit-{number}"] = openpyxl.load_workbook(lab / f"out/{name}/{name}.xlsx")
        if edit["cell"] == "Reflection factor":
            book["Summary"]["B4"] = edit["value"]
        else:
            index = next(cell.column for cell in book["Rows"][2] if cell.value == edit["cell"])
            book["Rows"].cell(3, index).value = edit["value"]
    for number, (edit, book) in enumerate(zip(edits, recalculated(lab, books).values(), strict=True)):
        results = json.loads((lab / f"out/edited-{number}/edited-{number}.json").read_text(encoding="utf-8"))
        shown = book["Summary"]["B2"].value
        follows = VERDICTS.get(shown) == RANKS[edit["verdict"]] if edit["follows"] else "rebuilt" in shown
        assert results["verdict"] == edit["verdict"] and follows, f"{edit}: {results['verdict']}, {shown}"
    print(f"Excel: each of {len(edits)} edits gives the program's verdict, or asks for a rebuild")


def decimals(pdf: Path) -> set[str]:
    return set(re.findall(r"(?<![\d.])\d+\.\d{4,}(?![\d.])", pdf_text(pdf)))


def check_documents(lab: Path, client: str) -> None:
    build(lab, "--format", "pdf,docx", "--client", client, "--out", client)
    documents = sorted(lab.glob(f"{client}/*/*.docx"))
    convert(lab, documents, "pdf", lab / f"{client}-drawn")
    for document in documents:
        # A number that LibreOffice broke across two lines would be missing here.
        source = document.with_suffix(".typ").read_text(encoding="utf-8")
        ours = {number for number in decimals(document.with_suffix(".pdf")) if f'"{number}"' in source}
        missing = ours - decimals(lab / f"{client}-drawn/{document.stem}.pdf")
        assert ours and not missing, f"{client}/{document.name}: {missing}"
    print(f"Word: LibreOffice draws the numbers of {len(documents)} documents for {client}")


if __name__ == "__main__":
    with example_lab() as example:
        check_workbooks(example)
        check_edits(example)
        for look in ("example-form", "northwind", "quillfeather"):
            check_documents(example, look)
