// Which transmitters are on together.

import { h } from "../core/dom.js";
import { save } from "../core/saving.js";
import { CASE, asList, isText } from "../parts/codecs.js";
import { aside, button, section, tick } from "../parts/controls.js";
import { input, remover, valueAt } from "../parts/fields.js";

const PATH = ["simultaneous"];

/** @param {Path} path @param {Tree} value */
function put(path, value) {
  save({ what: "simultaneous transmission", edits: [{ path, value }] });
}

export function together() {
  const ids = asList(valueAt(["transmitters"]))
    .filter((one) => one?.id && one.alone !== "true")
    .map((one) => one.id);
  const given = valueAt(PATH);
  const cases = Array.isArray(given) ? given : [];
  const way = (/** @type {string} */ text, /** @type {boolean} */ isOn, /** @type {Tree} */ value) =>
    tick("radio", text, isOn, () => put(PATH, value), { name: "together" });
  return section(
    "On together",
    h(
      "div.ticks",
      { role: "radiogroup", "aria-label": "Which transmitters are on together" },
      way("Not declared: take all as on", given == null, null),
      way("No two, ever", isText(given), "none"),
      way("In these cases", cases.length > 0, [ids]),
    ),
    cases.map((members, index) => oneCase(members, index, ids)),
    cases.length > 0 &&
      h(
        "p",
        {},
        button("Add a case", () => put([...PATH, cases.length], ids)),
      ),
    cases.some((members) => !isPlain(members, ids)) &&
      aside("In a case, + stands between those that are on together, and | between alternatives."),
  );
}

/** @param {Tree} members @param {string[]} ids */
function isPlain(members, ids) {
  return Array.isArray(members) && members.every((id) => ids.includes(id)) && new Set(members).size === members.length;
}

/** @param {Tree} members @param {number} index @param {string[]} ids */
function oneCase(members, index, ids) {
  const [path, label] = [[...PATH, index], `Case ${index + 1}`];
  const toggle = (/** @type {string} */ id, /** @type {boolean} */ on) =>
    on ? put([...path, members.length], id) : put([...path, members.indexOf(id)], null);
  const boxes = () => ids.map((id) => tick("checkbox", id, members.includes(id), (on) => toggle(id, on)));
  const content = isPlain(members, ids) ? h("div.ticks", {}, boxes()) : input({ path, label, codec: CASE });
  return h(
    "div.case",
    { role: "group", "aria-label": label },
    h("strong", {}, label),
    content,
    remover(label.toLowerCase(), path),
  );
}
