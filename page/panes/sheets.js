// Each sheet as it was read: what its columns were taken to mean, and the cells that have findings.

import { h } from "../core/dom.js";
import { reroute, state } from "../core/state.js";
import { replaceTable } from "../dialogs/replace-table.js";
import { aside, tableButton } from "../parts/controls.js";

export function sheets() {
  const tables = state.file?.tables ?? [];
  if (!tables.length) return aside("This product has no table. Its rows are under Transmitters.");
  const isOf = (/** @type {Sheet} */ sheet, /** @type {string} */ name) =>
    sheet.file === name.replaceAll("\\", "/").replace(/^\.\//, "");
  return tables.map((name) => {
    const own = state.sheets?.filter((sheet) => isOf(sheet, name));
    return h(
      "section.card",
      { "aria-label": name },
      h(
        "h3",
        {},
        name,
        tableButton("Replace with a newer one…", (file) => replaceTable(file, name)),
      ),
      own?.map(grid) ?? aside("Reading…"),
      own?.length === 0 && aside("It is not shown, since it was not read or is outside the lab's folder."),
    );
  });
}

/** @param {number} index From 0. @returns {string} */
function letters(index) {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** @param {Sheet} sheet */
function grid(sheet) {
  const width = sheet.lines.reduce((widest, { cells }) => Math.max(widest, (cells.at(-1)?.[0] ?? 0) + 1), 0);
  const columns = Array.from({ length: width }, (_, index) => index);
  const [meanings, marks] = [
    Map.groupBy(sheet.meanings, ({ at }) => String(at)),
    Map.groupBy(sheet.marks, ({ at }) => String(at)),
  ];
  const line = (/** @type {Sheet["lines"][0]} */ { number, cells }) => {
    const texts = new Map(cells);
    const cell = (/** @type {number} */ column) => {
      const [meant, found] = [meanings.get(String([number, column])), marks.get(String([number, column]))];
      const told = found?.map(({ text }) => text).join("\n");
      return h(
        "td",
        {
          class: [meant && "heading", found?.[0].severity].filter(Boolean).join(" "),
          title: told,
          tabindex: found && -1,
        },
        texts.get(column),
        meant?.map(({ text, use }) => h("small.meaning", { class: use }, text)),
        told && h("span.unseen", {}, ` (${told})`),
      );
    };
    return h(
      "tr",
      { "data-place": JSON.stringify([sheet.name, number]) },
      h("th", { scope: "row" }, String(number)),
      columns.map(cell),
    );
  };
  const head = h(
    "tr",
    {},
    h("td"),
    columns.map((column) => h("th", { scope: "col" }, letters(column))),
  );
  const label = sheet.name ? `Sheet ${sheet.name}` : sheet.file;
  return [
    sheet.name && h("h4", {}, label),
    h(
      "div.scrolls",
      { tabindex: 0, role: "group", "aria-label": label },
      h("table.sheet", {}, h("thead", {}, head), h("tbody", {}, sheet.lines.map(line))),
    ),
    sheet.lines.length < sheet.count &&
      aside(`${sheet.lines.length} of its ${sheet.count} lines are shown. All were read.`),
  ];
}

/** @param {Finding} finding */
export function showCell({ sheet, line, message }) {
  reroute({ tab: "tables" });
  const rows = [...document.querySelectorAll("tr[data-place]")].filter(
    (row) => row.getAttribute("data-place") === JSON.stringify([sheet, line]),
  );
  const cells = rows.flatMap((row) => [...row.querySelectorAll("td")]);
  const cell = cells.find(({ title }) => title.includes(message));
  cell?.scrollIntoView({ block: "center", inline: "nearest" });
  cell?.focus({ preventScroll: true });
}
