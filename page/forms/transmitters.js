// Each transmitter: what holds for all its rows, and the rows.

import { h } from "../core/dom.js";
import { save } from "../core/saving.js";
import { reroute } from "../core/state.js";
import { asList, isMapping, listOf } from "../parts/codecs.js";
import { aside, button } from "../parts/controls.js";
import { field, fields, remover, valueAt } from "../parts/fields.js";
import { rowGrid } from "./rows.js";
import { together } from "./together.js";

const OWN = [
  { key: "id", label: "Id" },
  { key: "name", label: "Name" },
  { key: "band", label: "Band", codec: listOf("; ") },
  { key: "location", label: "Location" },
];
const FOR_ALL_ROWS = [
  { key: "antenna", label: "Antenna", codec: listOf(" + ") },
  { key: "gain", label: "Gain", codec: listOf(" + ") },
  { key: "tolerance", label: "Tolerance" },
  { key: "frequency", label: "Frequency" },
];

export function transmitters() {
  const all = asList(valueAt(["transmitters"]));
  let count = all.length + 1;
  while (all.some((one) => one?.id === `radio${count}`)) count += 1;
  const value = { id: `radio${count}` };
  const add = () => save({ what: "adding a transmitter", edits: [{ path: ["transmitters", all.length], value }] });
  return [all.map(card), h("p", {}, button("Add a transmitter", add)), all.length > 1 && together()];
}

/** @param {Tree} given @param {number} index */
function card(given, index) {
  const [keys, path] = [isMapping(given) ? given : {}, ["transmitters", index]];
  const title = String(keys.name ?? keys.id ?? keys.from ?? `Transmitter ${index + 1}`);
  const isMeasured = keys.evaluated || keys.probes;
  const shown = [...OWN, ...(isMeasured ? [] : FOR_ALL_ROWS)];
  const others = Object.keys(keys).filter((key) => key !== "rows" && shown.every((one) => one.key !== key));
  return h(
    "section.card",
    { "aria-label": title },
    h("h3", {}, title, remover(`the transmitter ${title}`, path)),
    h("div.compact", {}, fields(shown.map(({ key, label, codec }) => field({ path: [...path, key], label, codec })))),
    !isMeasured && !keys.from && rows(keys.rows, [...path, "rows"], title),
    others.length > 0 &&
      aside(
        `It also has ${others.join(", ")}. `,
        button("Edit the YAML", () => reroute({ side: "yaml" }), { class: "link" }),
      ),
  );
}

/** @param {Tree} given @param {Path} path @param {string} title */
function rows(given, path, title) {
  if (given == null || Array.isArray(given)) return rowGrid(path, title);
  return aside(
    `Its rows are in ${given.file ?? given}. `,
    button("Show the table", () => reroute({ tab: "tables" }), { class: "link" }),
  );
}
