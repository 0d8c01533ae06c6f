// A transmitter's rows as a grid, which takes a paste from a spreadsheet.

import { h } from "../core/dom.js";
import { forget } from "../core/drafts.js";
import { save } from "../core/saving.js";
import { notify, redraw, report, route } from "../core/state.js";
import { asList, isMapping } from "../parts/codecs.js";
import { aside, counted, select, table } from "../parts/controls.js";
import { input, remover, valueAt } from "../parts/fields.js";
import { cellsOf, checkAgainst, pastedRows } from "./paste.js";
import { COLUMNS, codecOf } from "./row-columns.js";

/** Columns that were asked for, while no row has them yet. */
const added = new Set();

/** @param {Path} path @param {string} title */
export function rowGrid(path, title) {
  const rows = asList(valueAt(path));
  const used = new Set(rows.filter(isMapping).flatMap(Object.keys));
  const nameOf = (/** @type {string} */ key) => JSON.stringify([route().file, path, key]);
  const unlisted = [...used]
    .filter((key) => COLUMNS.every((column) => column.key !== key))
    .map((key) => ({ key, label: key }));
  /** @type {import("./row-columns.js").Column[]} */
  const columns = [
    ...COLUMNS.filter(({ key, isUsual }) => isUsual || used.has(key) || added.has(nameOf(key))),
    ...unlisted,
  ];
  const line = (/** @type {Tree} */ row, /** @type {number} */ index) => {
    const cell = (/** @type {(typeof columns)[0]} */ column, /** @type {number} */ across) => {
      const own = [...path, index, column.key];
      const onpaste = (/** @type {ClipboardEvent} */ event) => paste(event, own, columns, across);
      return input({
        path: own,
        label: `${column.label} of row ${index + 1} of ${title}`,
        codec: codecOf(column),
        props: { onpaste },
      });
    };
    return [...columns.map(cell), row && remover(`row ${index + 1} of ${title}`, [...path, index])];
  };
  /** @type {[string, string][]} */
  const spare = COLUMNS.filter((column) => !columns.includes(column)).map(({ key, label }) => [key, label]);
  const add = (/** @type {string} */ key) => added.add(nameOf(key)) && redraw();
  const headings = columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label));
  return [
    h("div.scrolls", { onkeydown: move }, table([...headings, ""], [...rows, null].map(line), "grid")),
    h(
      "div.between",
      {},
      aside("Type or paste from Excel. A bare number takes its heading's unit."),
      select("", [["", "Add a column…"], ...spare], add, { "aria-label": `Add a column to the rows of ${title}` }),
    ),
  ];
}

/** Up and down, as in a spreadsheet. @param {KeyboardEvent} event */
function move(event) {
  const cell = event.target instanceof HTMLInputElement && !event.isComposing ? event.target.closest("td") : null;
  const line = cell?.parentElement;
  const next = {
    ArrowUp: line?.previousElementSibling,
    ArrowDown: line?.nextElementSibling,
    Enter: line?.nextElementSibling,
  }[event.key];
  const target = cell && next?.children[cell.cellIndex].querySelector("input");
  if (!target) return;
  event.preventDefault();
  target.focus();
  target.select();
}

/** @param {ClipboardEvent} event @param {Path} cell @param {import("./row-columns.js").Column[]} shown
 * @param {number} across */
function paste(event, cell, shown, across) {
  const lines = cellsOf(event.clipboardData?.getData("text/plain") ?? "");
  if (lines.flat().length < 2) return;
  event.preventDefault();
  const [path, first] = [cell.slice(0, -2), Number(cell.at(-2))];
  try {
    const count = asList(valueAt(path)).length;
    // Over rows that are there, a blank line keeps its place.
    const rows = pastedRows(lines, shown, across).filter((row, offset) => row || first + offset < count);
    checkAgainst(rows, asList(valueAt(path)), first);
    /** @type {Edit[]} */
    const edits = rows.flatMap((row, offset) => {
      if (!row) return [];
      const [at, given] = [[...path, first + offset], Object.entries(row).filter(([, value]) => value)];
      if (first + offset >= count) return [{ path: at, value: Object.fromEntries(given) }];
      // Values first: a row that lost its last one would go, and the rest move up.
      return [...given, ...Object.entries(row).filter(([, value]) => !value)].map(([key, value]) => ({
        path: [...at, key],
        value,
      }));
    });
    forget(JSON.stringify(cell));
    save({ what: `pasting ${counted(rows.length, "row")}`, edits });
    if (rows.includes(null)) notify("Blank lines left their rows as they were.");
    else if (first + rows.length < count) notify("The rows under those that were pasted are still there.");
  } catch (error) {
    report(error);
  }
}
