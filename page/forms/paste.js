// Text from a spreadsheet as rows. What could be misread is refused whole.

import { isText } from "../parts/codecs.js";
import { COLUMNS, codecOf } from "./row-columns.js";

/** @typedef {import("./row-columns.js").Column} Column */
/** @typedef {{column: Column, unit?: string}} Pasted */

const NOTHING = /^([-–—/]+|n\/?a)$/i;
const TOGETHER = /mimo|cdd|txbf|beamforming/i;
const HEADING = /^(.*?)(?: ?[([](.+)[)\]]|[ /]+([kMG]Hz|dB[mWid]?|m?W))?$/;

/** Cells as a spreadsheet copies them: tabs between, and quotes round one that holds a line break. @param {string} text */
export function cellsOf(text) {
  const lines = [/** @type {string[]} */ ([])];
  const whole = `${text.replace(/\r\n?/g, "\n").replace(/\n+$/, "")}\n`;
  for (const [, quoted, plain, end] of whole.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g)) {
    lines.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
    if (end === "\n") lines.push([]);
  }
  return lines.slice(0, -1);
}

/** @param {string} cause @param {string} fix */
function refusal(cause, fix) {
  return new Error(`${cause}, so nothing was pasted. ${fix}, or start a product from the workbook itself.`);
}

/** @param {string} text @returns {Pasted | undefined} */
function headed(text) {
  const [, name, inBrackets, bare] = HEADING.exec(text) ?? [];
  const lower = name.toLowerCase();
  const column = COLUMNS.find(
    ({ key, label, heading }) => [key, label.toLowerCase()].includes(lower) || heading?.test(lower),
  );
  return column && { column, unit: inBrackets ?? bare };
}

/** @param {string[]} headings @param {number} width @param {Column[]} shown @returns {Pasted[]} */
function byHeadings(headings, width, shown) {
  const taken = new Set();
  return Array.from({ length: width }, (_, index) => {
    const [text, found] = [headings[index] ?? "", headed(headings[index] ?? "")];
    if (!found || taken.has(found.column)) {
      throw refusal(
        `The heading “${text}” names no free column of the grid`,
        "Copy fewer columns, use the grid's headings",
      );
    }
    if (found.column.mayLower && !shown.includes(found.column)) {
      const fix = `If it holds for the product in use, and not only for the test, first add the column ${found.column.label}`;
      throw refusal(`“${text}” could lower the result`, fix);
    }
    taken.add(found.column);
    return found;
  });
}

/** @param {Pasted} pasted @param {string} text @param {string} above The cell over it, in a paste of several columns. */
function valueOf({ column, unit }, text, above) {
  if (!text && above && !column.blank) {
    throw refusal(`A blank under ${column.label} may be a merged cell`, "Fill it in, put a dash in it");
  }
  if (!text || NOTHING.test(text)) return null;
  if (column.unit && /^[([].*[)\]]$|^[^\d]{1,3}$/.test(text)) {
    throw refusal(`“${text}” is no value of ${column.label}`, "Copy one line of headings at most");
  }
  return codecOf(column, unit).read(text);
}

/**
 * A first line of headings says what each column is; without one, the cells fill the grid from where they are pasted.
 * @param {string[][]} lines @param {Column[]} shown @param {number} across The position in `shown` of the first cell.
 * @returns {(Record<string, Tree> | null)[]} A blank line is null, and so is a blank cell.
 */
export function pastedRows(lines, shown, across) {
  const hasHeadings = lines.length > 1 && lines[0].some(headed);
  const width = Math.max(...lines.map((cells) => cells.findLastIndex(Boolean) + 1));
  const columns = hasHeadings
    ? byHeadings(lines[0], width, shown)
    : shown.slice(across, across + width).map((column) => ({ column }));
  if (columns.length < width) throw refusal("The cells run past the last column", "Copy fewer columns");
  const above = columns.map(() => "");
  return lines.slice(hasHeadings ? 1 : 0).map((cells) => {
    if (!cells.some(Boolean)) return null;
    const entries = columns.map((pasted, index) => {
      const text = cells[index] || (pasted.column.blank === "repeats" ? above[index] : "");
      const value = valueOf(pasted, text, above[index]);
      above[index] = value === null ? "" : text;
      return [pasted.column.key, value];
    });
    return entries.some(([, value]) => value) ? Object.fromEntries(entries) : null;
  });
}

/**
 * Refuses what would be right in a workbook, and too low as rows of the grid.
 * @param {(Record<string, Tree> | null)[]} rows @param {Tree[]} existing @param {number} first The position of the first.
 */
export function checkAgainst(rows, existing, first) {
  if (rows[0]?.antenna === null && existing[first - 1]?.antenna) {
    throw refusal("The first blank under Antenna may be a merged cell", "Fill it in");
  }
  const antennaOf = new Map();
  for (const [offset, pasted] of rows.entries()) {
    if (!pasted) continue;
    const old = existing[first + offset] ?? {};
    const row = { ...old, ...pasted };
    const kept = COLUMNS.find(({ key, mayLower }) => mayLower && old[key] && !(key in pasted));
    if (kept && row.mode !== old.mode && old.mode) {
      throw refusal(`Row ${first + offset + 1} would keep its ${kept.label} under another mode`, "Clear that first");
    }
    if (!TOGETHER.test(row.mode ?? "") || !isText(row.antenna)) continue;
    const channel = JSON.stringify([row.mode, row.frequency]);
    if ((antennaOf.get(channel) ?? row.antenna) !== row.antenna) {
      const fix = "Put its antennas in one cell and their powers in another, with + between them";
      throw refusal(`“${row.mode}” has a line for each antenna, and rows are never added`, fix);
    }
    antennaOf.set(channel, row.antenna);
  }
}
