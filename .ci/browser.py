"""The page of `mpe serve`, in headless Chromium. Given a folder, it also saves a screenshot of each state."""

import base64
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import openpyxl
from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright
from scratch import MPE, example_lab, pdf_text

MARKUP = "<img src=x onerror=alert(1)>"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
DROP = """([name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
UNNAMED = """() => [...document.querySelectorAll("input, select, textarea, button, a")]
  .filter((one) => !(one.ariaLabel || one.labels?.length || (one.matches("button, a") && one.textContent.trim())))
  .map((one) => one.outerHTML)"""


def state(page: Page, name: str) -> None:
    """In every state, each control has a name and nothing is wider than a laptop's screen."""
    expect(page.locator('[aria-busy="true"]')).to_have_count(0)
    assert page.evaluate(UNNAMED) == [], name
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name
    if len(sys.argv) > 1:
        page.wait_for_timeout(1500)
        page.screenshot(path=Path(sys.argv[1], f"{name}.png"))


def press(scope: Page | Locator, name: str, role: str = "button") -> None:
    scope.get_by_role("tab" if role == "tab" else "button", name=name, exact=True).click()


def enter(page: Page, label: str, text: str) -> None:
    field = page.get_by_label(label, exact=True)
    field.fill(text)
    field.press("Enter")
    expect(page.locator(".saving")).to_have_text("Saved")


def verdict(page: Page) -> Locator:
    return page.get_by_role("status", name="Verdict")


def drop_workbook(page: Page, folder: Path, high_dbm: float) -> None:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = "WLAN"
    sheet.append(["Conducted power, sample 1"])
    sheet.append(["Mode", "Frequency (MHz)", "Power (dBm)", "Tolerance (dB)", "Duty cycle (%)", "Operator"])
    sheet.append(["802.11b", 2412, high_dbm, 1, 50, MARKUP])
    sheet.append(["802.11g", 2437, 25, 1, 50, "AB"])
    book.save(folder / "Gateway.xlsx")
    page.evaluate(DROP, ["Gateway.xlsx", base64.b64encode((folder / "Gateway.xlsx").read_bytes()).decode()])


def downloaded(page: Page, name: str, folder: Path) -> Path:
    with page.expect_download() as download:
        press(page, name)
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def from_an_empty_folder_to_the_reissued_pdf(page: Page, lab: Path) -> None:
    desktop, dialog = Path(tempfile.mkdtemp(dir=lab.parent)), page.get_by_role("dialog")
    expect(page.get_by_text("This folder is not a lab yet")).to_be_visible()
    state(page, "01-no-lab")
    press(page, "Make this folder a lab")
    expect(page.get_by_role("row", name="example")).to_contain_text("Complies")

    drop_workbook(page, desktop, 30)
    expect(dialog.get_by_label("Name of its files")).to_have_value("gateway")
    state(page, "02-new-product")
    press(dialog, "Create")
    expect(page.locator(".sheet")).to_contain_text("power in dBm")
    expect(page.locator(".sheet")).to_contain_text(MARKUP)
    state(page, "03-missing-gain")
    enter(page, "The gain of radio", "7 dBi")

    # 31 dBm into 7 dBi is 6310 mW, or 125.5 % of 1 mW/cm² at 20 cm; only the duty lets it pass.
    expect(verdict(page)).to_contain_text("Needs evaluation")
    press(page.get_by_role("listitem").filter(has_text="claim-unconfirmed"), "Gateway.xlsx, sheet WLAN, cell E2")
    expect(page.locator("td:focus")).to_contain_text("Duty cycle")
    state(page, "04-claim")
    press(page, "Use “Duty cycle (%)” as the duty")
    expect(verdict(page)).to_contain_text("Complies")
    expect(verdict(page)).to_contain_text("62.8 % of the limit")
    product = (lab / "data/gateway/product.yaml").read_text(encoding="utf-8")
    assert "columns: {duty: Duty cycle (%)}" in product and "# Is this the separation" in product, product

    press(page, "Details", "tab")
    enter(page, "Report number", "EX-0042")
    press(page, "Issue")
    dialog.get_by_label("Date of issue").fill("2026-03-02")
    state(page, "05-first-issue")
    press(dialog, "Issue")
    expect(verdict(page)).to_contain_text("Issued, rev. 00")

    drop_workbook(page, desktop, 31)
    expect(dialog).to_contain_text("power 27.99 → 28.99 dBm")
    assert openpyxl.load_workbook(lab / "data/gateway/Gateway.xlsx")["WLAN"]["C3"].value == 30
    state(page, "06-newer-workbook")
    press(dialog, "Replace")
    expect(verdict(page)).to_contain_text("Changed since rev. 00")
    press(page, "Undo")
    expect(verdict(page)).to_contain_text("Issued, rev. 00")
    drop_workbook(page, desktop, 31)
    press(dialog, "Replace")
    expect(verdict(page)).to_contain_text("79.0 % of the limit")

    press(page, "Issue")
    expect(dialog).to_contain_text("62.8 % → 79.0 %")
    dialog.get_by_label("Reason for the re-issue").fill("The power was raised by 1 dB")
    state(page, "07-re-issue")
    press(dialog, "Issue")
    expect(verdict(page)).to_contain_text("Issued, rev. 01")
    expect(page.get_by_role("tabpanel", name="Issues")).to_contain_text("The power was raised by 1 dB")
    state(page, "08-issues")
    kept = downloaded(page, "PDF of revision 01", desktop)

    press(page, "Download")
    state(page, "09-download")
    pdf = downloaded(page, "PDF of gateway", desktop)
    assert pdf.read_bytes() == kept.read_bytes() == (lab / "issued/gateway/01/gateway.pdf").read_bytes()
    # 32 dBm at half duty is 792.4466 mW; with 7 dBi, 3971.64 mW over 4π·20² is 0.7901 mW/cm².
    text = re.sub(r"\s+", " ", pdf_text(pdf))
    for wanted in ("792.4466", "0.7901", "79.0 %", "EX-0042", "The power was raised by 1 dB", "replaces revision 00"):
        assert wanted in text and "DRAFT" not in text, wanted
    with zipfile.ZipFile(downloaded(page, "The whole set, as a zip file", desktop)) as whole:
        assert whole.namelist() == ["gateway.pdf", "gateway.docx", "gateway.xlsx"]


def open_product(page: Page, name: str) -> None:
    page.get_by_role("link", name="Products").click()
    page.get_by_label("Search").fill(name)
    page.get_by_role("link", name=name, exact=True).click()
    expect(verdict(page)).to_contain_text("%")


def an_edit_takes_no_favour_from_what_it_leaves_unsaid(page: Page, lab: Path) -> None:
    defaults = "defaults: {exposure: {rules: [fcc, eu], extremity: true}}"
    (lab / "lab.yaml").write_text(f"name: Example lab\n{defaults}\n", encoding="utf-8")
    row = "{mode: GSM, frequency: 1900 MHz, power: 30 dBm, duty: 12.5 %}"
    file = lab / "data/tag.yaml"
    file.write_text(f"product: {{name: Tag}}\ntransmitters: [{{id: a, gain: 0 dBi, rows: [{row}]}}]\n", "utf-8")
    page.keyboard.press("Escape")
    open_product(page, "tag")
    press(page, "Rules", "tab")
    page.get_by_label("Add a rule set").select_option("ised")
    for number, rules in enumerate(["fcc", "eu", "ised"], 1):
        expect(page.get_by_label(f"Rule set {number}", exact=True)).to_have_value(rules)
    page.get_by_label("Part of the body").select_option("false")
    expect(page.locator(".saving")).to_have_text("Saved")
    assert "extremity: false" in file.read_text(encoding="utf-8")
    press(page, "Transmitters", "tab")
    page.get_by_label("Mode of row 1 of a").evaluate(PASTE, "Mode\tPower (dBm)\nLTE\t24")
    expect(page.locator(".notice")).to_contain_text("would keep its Duty under another mode")


def forms_and_the_grid(page: Page, lab: Path) -> None:
    expect(page.get_by_role("row", name="dual-band-ap")).to_contain_text("54.1 %")
    expect(page.get_by_text("Building…")).to_have_count(0)
    state(page, "10-products")
    press(page, "New product")
    page.get_by_label("Name of its files").fill("sensor")
    press(page, "Create")
    expect(verdict(page)).to_contain_text("Complies")
    file = lab / "data/sensor.yaml"
    before = file.read_text(encoding="utf-8")
    enter(page, "Applicant", MARKUP)
    enter(page, "Applicant, address", "1 Example Road, Exampleton")
    enter(page, "Label of a new field", "HVIN")
    enter(page, "HVIN", "1.10")
    state(page, "11-details")

    page.get_by_role("tab", name="Details").press("ArrowRight")
    enter(page, "Separation", "25 cm")
    page.get_by_label("Add a rule set").select_option("ised")
    expect(page.get_by_label("Rule set 2", exact=True)).to_have_value("ised")
    press(page, "Headroom", "tab")
    expect(page.get_by_role("tabpanel", name="Headroom")).to_contain_text("ised, general, 25 cm")
    state(page, "12-rules-and-headroom")
    press(page, "Antennas", "tab")
    enter(page, "Gain of antenna 1", "2400-2483.5 MHz: 3 dBi; 5150-5850 MHz: 4 dBi")
    state(page, "13-antennas")

    press(page, "Transmitters", "tab")
    press(page, "YAML", "tab")
    cell = page.get_by_label("Mode of row 3 of 2.4 GHz WLAN")
    cell.evaluate(PASTE, "Mode\tFrequency (MHz)\tSAR\r\nHT20\t2462\t1\r\n")
    expect(page.locator(".notice")).to_contain_text("“SAR” names no free column")
    cell.evaluate(PASTE, "Mode\tFrequency (MHz)\tPower (mW)\r\nHT20\t2462\t500\r\nHT40\t2422\t50\r\n")
    expect(page.get_by_label("Power of row 3 of 2.4 GHz WLAN")).to_have_value("500 mW")
    enter(page, "Power of row 4 of 2.4 GHz WLAN", "18")
    state(page, "14-rows")
    after = file.read_text(encoding="utf-8")
    assert "      - {mode: HT40, frequency: 2422 MHz, power: 18 dBm}\n  - id: bluetooth" in after, after
    assert "HVIN: 1.10" in after and re.findall("#.*", after) == re.findall("#.*", before), after
    page.get_by_role("group", name="Case 1").get_by_label("bluetooth").click()
    expect(page.get_by_role("region", name="Findings")).to_contain_text("needs two members")
    page.get_by_label("No two, ever").click()
    expect(verdict(page)).to_contain_text("Complies")
    state(page, "15-on-together")


def pastes_and_rows_that_move(page: Page, lab: Path) -> None:
    file = lab / "data/sensor.yaml"
    first = page.get_by_label("Mode of row 2 of Bluetooth LE")
    for text, cause in [
        ("Frequency MHz\tEIRP (dBm)\tDistance (m)\n2402\t39\t3", "could lower the result"),
        ("Frequency\tPower\tGain\n2402\t5\t9\n2480\t6\t", "may be a merged cell"),
        ("Frequency\tPower\n(MHz)\t(W)\n2402\t5", "is no value"),
        ("Mode\tFrequency\tAntenna\nMIMO\t2412\ta\nMIMO\t2412\tb", "rows are never added"),
    ]:
        first.evaluate(PASTE, text)
        expect(page.locator(".notice")).to_contain_text(cause)
    first.evaluate(PASTE, "Mode\tFrequency/MHz\tPeak Power (dBm)\tGain\nCoded\t2402\t5\tN/A\n\t2480\t6\t-")
    expect(page.get_by_label("Mode of row 3 of Bluetooth LE")).to_have_value("Coded")
    page.get_by_label("Gain of row 1 of Bluetooth LE").evaluate(PASTE, "\n9\n3\n")
    expect(page.get_by_label("Gain of row 2 of Bluetooth LE")).to_have_value("9 dBi")

    page.get_by_label("Power of row 3 of Bluetooth LE").fill("7")
    moved = file.read_text(encoding="utf-8").replace(
        "      - {mode: Coded", "      - {mode: New, frequency: 2440 MHz, power: 1 dBm}\n      - {mode: Coded", 1
    )
    file.write_text(moved, encoding="utf-8")
    expect(page.get_by_label("Mode of row 2 of Bluetooth LE")).to_have_value("New")
    page.get_by_label("Power of row 3 of Bluetooth LE").press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("has changed or moved")
    press(page, "Drop my change")
    assert file.read_text(encoding="utf-8") == moved
    page.get_by_label("Remove row 2 of Bluetooth LE").dblclick(delay=200)
    expect(page.locator(".saving")).to_have_text("Saved")
    expect(page.get_by_label("Mode of row 2 of Bluetooth LE")).to_have_value("Coded")
    assert file.read_text(encoding="utf-8").count("Coded") == 2


def nothing_is_lost(page: Page, lab: Path) -> None:
    open_product(page, "dual-band-ap")
    file, dialog = lab / "data/dual-band-ap.yaml", page.get_by_role("dialog")
    original = file.read_text(encoding="utf-8")
    page.get_by_label("Serial number").press_sequentially("SN-7")
    page.reload()
    expect(page.get_by_label("Serial number")).to_have_value("SN-7")
    assert file.read_text(encoding="utf-8") == original

    file.write_text(elsewhere := original.replace("28.2317 dBm", "32 dBm"), encoding="utf-8")
    expect(verdict(page)).to_contain_text("Exceeds")
    page.get_by_label("Serial number").press("Enter")
    expect(dialog).to_contain_text("The file has changed")
    assert file.read_text(encoding="utf-8") == elsewhere
    state(page, "16-conflict")
    press(dialog, "Make my change")
    expect(page.locator(".saving")).to_have_text("Saved")
    assert "SN-7" in (merged := file.read_text(encoding="utf-8")) and "32 dBm" in merged

    press(page, "YAML", "tab")
    page.get_by_label("The product file").fill(merged.replace("32 dBm", "32"))
    line = merged[: merged.index("32 dBm")].count("\n") + 1
    expect(page.locator(".gutter .error")).to_have_text(str(line))
    state(page, "17-yaml-error")
    page.reload()
    page.get_by_label("The product file").press("Control+s")
    expect(verdict(page)).to_contain_text("Has errors")
    press(page, "Pages", "tab")
    expect(page.get_by_role("alert")).to_contain_text("the last pages that could be made")
    state(page, "18-last-good-pages")
    for _ in range(2):
        press(page, "Undo")
        expect(page.locator(".saving")).to_have_text("Saved")
    assert file.read_text(encoding="utf-8") == elsewhere


def long_reports_and_looks(page: Page, lab: Path) -> None:
    open_product(page, "wifi6-module")
    press(page, "Tables", "tab")
    first, last = page.locator(".paper img").first, page.locator(".paper img").last
    expect(first).not_to_have_js_property("naturalWidth", 0)
    assert last.get_attribute("src") is None
    state(page, "19-long-table")
    last.scroll_into_view_if_needed()
    expect(last).not_to_have_js_property("naturalWidth", 0)

    open_product(page, "smart-gateway")
    page.get_by_label("Look to try").select_option("northwind")
    expect(first).to_have_css("aspect-ratio", "0.772727 / 1")
    notes = page.locator(".finding").count()
    (lab / "templates/northwind/theme.yaml").write_text("paper: a9", encoding="utf-8")
    expect(page.locator(".finding.error")).to_contain_text("a9 is not")
    expect(page.locator(".finding")).to_have_count(notes + 1)
    expect(verdict(page)).to_contain_text("Complies")
    state(page, "20-look-at-fault")


@contextmanager
def served(browser: Browser, lab: Path) -> Iterator[Page]:
    command = [MPE, "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=lab, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            address, page = (
                server.stdout.readline().split()[-1],
                browser.new_page(viewport={"width": 1366, "height": 700}),
            )
            troubles: list[str] = []
            page.on("pageerror", lambda error: troubles.append(str(error)))
            page.on("dialog", lambda dialog: troubles.append(dialog.message))
            page.on("request", lambda request: None if address[:-1] in request.url else troubles.append(request.url))
            page.set_default_timeout(60_000)
            page.goto(address)
            yield page
            expect(page.locator('[aria-busy="true"]')).to_have_count(0)
            server.kill()
            expect(page.get_by_text("mpe has stopped")).to_be_visible()
            state(page, "21-stopped")
            assert not troubles, troubles
        finally:
            server.kill()


def try_out(browser: Browser, lab: Path, *checks: Callable[[Page, Path], None]) -> None:
    with served(browser, lab) as page:
        for check in checks:
            check(page, lab)
            print(f"browser: {check.__name__.replace('_', ' ')}")


if __name__ == "__main__":
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch, example_lab() as examples:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        (empty := Path(scratch, "Example lab")).mkdir()
        try_out(
            chromium,
            empty,
            from_an_empty_folder_to_the_reissued_pdf,
            an_edit_takes_no_favour_from_what_it_leaves_unsaid,
        )
        try_out(
            chromium, examples, forms_and_the_grid, pastes_and_rows_that_move, nothing_is_lost, long_reports_and_looks
        )
