// The columns of the grid of rows, and text from a spreadsheet as values for them.

import { TEXT, listOf } from "../parts/codecs.js";

/**
 * @typedef {object} Column
 * @property {string} key
 * @property {string} label
 * @property {string} [unit] That of a bare number, which the heading shows.
 * @property {boolean} [isList]
 * @property {RegExp} [heading] The pasted headings that mean it, beside its key and its label.
 * @property {boolean} [isUsual] It is shown even while no row has it.
 */

/** @type {Column[]} */
export const COLUMNS = [
  { key: "mode", label: "Mode", isUsual: true },
  { key: "channel", label: "Channel", heading: /^ch\.?$/ },
  { key: "frequency", label: "Frequency", unit: "MHz", heading: /^freq\.?$/, isUsual: true },
  {
    key: "power",
    label: "Power",
    unit: "dBm",
    isList: true,
    heading: /^(measured|conducted|output) power$/,
    isUsual: true,
  },
  {
    key: "target",
    label: "Tune-up",
    unit: "dBm",
    isList: true,
    heading: /^tune[- ]?up( target| power)?$/,
    isUsual: true,
  },
  { key: "eirp", label: "EIRP", unit: "dBm" },
  { key: "erp", label: "ERP", unit: "dBm" },
  { key: "field", label: "Field" },
  { key: "tolerance", label: "Tolerance", unit: "dB" },
  { key: "gain", label: "Gain", unit: "dBi", isList: true, heading: /^antenna gain$/, isUsual: true },
  { key: "antenna", label: "Antenna", isList: true, isUsual: true },
  { key: "cable_loss", label: "Cable loss", unit: "dB" },
  { key: "duty", label: "Duty", heading: /^duty cycle$/ },
  { key: "distance", label: "Distance" },
  { key: "only", label: "Only in", isList: true },
];

/** @param {Column} column @param {string} [unit] @returns {import("../parts/codecs.js").Codec} */
export function codecOf(column, unit = column.unit) {
  const { show, read } = column.isList ? listOf(" + ") : TEXT;
  const withUnit = (/** @type {string} */ text) =>
    unit && /^[-−+±\d.,~–/ ]+$/.test(text) && /\d/.test(text) ? `${text} ${unit}` : text;
  return {
    show,
    read(text) {
      const value = read(text);
      return Array.isArray(value) ? value.map(withUnit) : withUnit(value);
    },
  };
}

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

/** @param {string} text @returns {{column: Column, unit?: string} | undefined} */
function headed(text) {
  const [, name, unit] = /^(.*?)(?: ?[([](.+)[)\]])?$/.exec(text) ?? [];
  const lower = name.toLowerCase();
  const column = COLUMNS.find(
    ({ key, label, heading }) => [key, label.toLowerCase()].includes(lower) || heading?.test(lower),
  );
  return column && { column, unit };
}

/**
 * A first line of headings says what each column is; without one, the cells fill the grid from where they are pasted.
 * @param {string[][]} lines @param {Column[]} fromHere
 * @returns {Record<string, Tree>[]} A blank cell is null.
 */
export function pastedRows(lines, fromHere) {
  const hasHeadings = lines.length > 1 && lines[0].some(headed);
  const width = Math.max(...lines.map((cells) => cells.findLastIndex(Boolean) + 1));
  const columns = Array.from({ length: width }, (_, index) => {
    if (!hasHeadings) return fromHere[index] && { column: fromHere[index], unit: undefined };
    return headed(lines[0][index] ?? "");
  });
  const lost = columns.findIndex(
    (one, index) => !one || columns.findIndex((other) => other?.column === one.column) < index,
  );
  if (lost >= 0) {
    const cause = hasHeadings
      ? `The grid has no place for the column “${lines[0][lost] ?? ""}”`
      : "The cells run past the last column";
    throw new Error(
      `${cause}, so nothing was pasted. Copy fewer columns, or start a product from the workbook itself.`,
    );
  }
  const row = (/** @type {string[]} */ cells) =>
    columns.flatMap((one, index) =>
      one ? [[one.column.key, cells[index] ? codecOf(one.column, one.unit).read(cells[index]) : null]] : [],
    );
  return lines.slice(hasHeadings ? 1 : 0).map((cells) => Object.fromEntries(row(cells)));
}
