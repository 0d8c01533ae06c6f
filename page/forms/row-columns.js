// The columns of the grid of rows.

import { TEXT, listOf } from "../parts/codecs.js";

/**
 * @typedef {object} Column
 * @property {string} key
 * @property {string} label
 * @property {string} [unit] That of a bare number, which the heading shows.
 * @property {boolean} [isList]
 * @property {RegExp} [heading] The pasted headings that mean it, beside its key and its label.
 * @property {boolean} [isUsual] It is shown even while no row has it.
 * @property {boolean} [mayLower] A pasted heading alone does not confirm it.
 * @property {"repeats" | "is none"} [blank] What a pasted blank under a value means, where that is plain.
 */

/** @type {Column[]} */
export const COLUMNS = [
  { key: "mode", blank: "repeats", label: "Mode", isUsual: true },
  { key: "channel", blank: "is none", label: "Channel", heading: /^ch\.?$/ },
  { key: "frequency", label: "Frequency", unit: "MHz", heading: /^freq\.?$/, isUsual: true },
  {
    key: "power",
    blank: "is none",
    label: "Power",
    unit: "dBm",
    isList: true,
    heading: /^((max\.?|maximum|measured|conducted|output|peak|average|avg\.?) )+power$/,
    isUsual: true,
  },
  {
    key: "target",
    label: "Tune-up",
    unit: "dBm",
    isList: true,
    heading: /^(max\.? |maximum )?tune[- ]?up( target| power)?$/,
    isUsual: true,
  },
  { key: "eirp", blank: "is none", label: "EIRP", unit: "dBm" },
  { key: "erp", blank: "is none", label: "ERP", unit: "dBm" },
  { key: "field", blank: "is none", label: "Field" },
  { key: "tolerance", label: "Tolerance", unit: "dB" },
  { key: "gain", label: "Gain", unit: "dBi", isList: true, heading: /^antenna gain$/, isUsual: true },
  { key: "antenna", blank: "repeats", label: "Antenna", isList: true, isUsual: true },
  { key: "cable_loss", mayLower: true, label: "Cable loss", unit: "dB" },
  { key: "duty", mayLower: true, label: "Duty", heading: /^duty cycle$/ },
  { key: "distance", mayLower: true, label: "Distance" },
  { key: "only", blank: "is none", label: "Only in", isList: true },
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
