"""The preview page, in headless Chromium. With a folder as argument, it also saves screenshots there."""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright
from scratch import MPE, example_lab

MARKUP = "<img src=x onerror=alert(1)>"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def screenshot(page: Page, name: str) -> None:
    if len(sys.argv) > 1:
        page.screenshot(path=Path(sys.argv[1], f"{name}.png"))


def use(page: Page, address: str, product: Path) -> None:
    requested: list[str] = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto(address)
    link = page.locator("nav a", has_text="dual-band-ap")
    expect(link).to_contain_text("complies · 54.1 %")
    link.click()
    expect(page.locator("#name")).to_have_text("dual-band-ap")
    expect(page.locator("#findings")).to_contain_text("no-tune-up")
    first = page.locator("#pages img").first
    expect(first).not_to_have_js_property("naturalWidth", 0)
    assert page.request.get(address + str(page.locator("#pdf").get_attribute("href"))[1:]).body()[:4] == b"%PDF"
    screenshot(page, "pages")

    page.evaluate("scrollTo(0, 1500)")
    good, shown = product.read_text(encoding="utf-8"), str(first.get_attribute("src"))
    product.write_text(good.replace("28.2317 dBm", "32 dBm"), encoding="utf-8")
    expect(link).to_contain_text("exceeds")
    expect(first).not_to_have_attribute("src", shown)
    assert page.evaluate("scrollY") == 1500

    pages = page.locator("#pages img").count()
    product.write_text(good.replace("28.2317 dBm", MARKUP), encoding="utf-8")
    expect(page.locator("#errors")).to_contain_text(MARKUP)
    assert page.locator("img").count() == pages and page.evaluate("scrollY") == 1500
    screenshot(page, "error")
    product.write_text(good, encoding="utf-8")
    expect(page.locator("#errors")).to_be_hidden()

    page.select_option("#client", "northwind")
    expect(first).to_have_css("aspect-ratio", "0.772727 / 1")
    assert all(url.startswith(address) for url in requested), requested


def main(lab: Path) -> None:
    command = [MPE, "serve", "--port", "0", "data/dual-band-ap.yaml", "data/fitness-band.yaml"]
    with subprocess.Popen(command, cwd=lab, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().split()[-1]
            expect.set_options(timeout=60_000)
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
                use(browser.new_page(viewport={"width": 1400, "height": 900}), address, lab / "data/dual-band-ap.yaml")
                browser.close()
        finally:
            server.kill()
    print("preview: lists, refreshes in place, shows an error over the last pages, and switches client")


if __name__ == "__main__":
    with example_lab() as example:
        main(example)
