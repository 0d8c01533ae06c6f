// The product file's own text, with what is wrong marked at its lines while one types.

import { post } from "../core/api.js";
import { control, h } from "../core/dom.js";
import { draft, forget, keep } from "../core/drafts.js";
import { YAML, save } from "../core/saving.js";
import { redraw, reroute, route, state } from "../core/state.js";
import { button } from "../parts/controls.js";
import { withCode } from "./findings.js";

const PAUSE_MS = 350;
/** What the unsaved text gives. @type {{text?: string, findings: Finding[]}} */
let tried = { findings: [] };
/** @type {{text?: string, timer?: number}} */
let waiting = {};

/** @param {string} text */
function tryLater(text) {
  clearTimeout(waiting.timer);
  const ask = async () => {
    const answer = await post("try-text", { file: route().file }, { text }).catch(() => null);
    if (answer && waiting.text === text) tried = { text, findings: answer.findings };
    redraw();
  };
  waiting = { text, timer: setTimeout(ask, PAUSE_MS) };
}

function commit() {
  const typed = draft(YAML);
  if (typed) save({ what: "the edit of the YAML", text: typed.text, draft: YAML });
}

function discard() {
  forget(YAML);
  redraw();
}

/** @param {Event} event */
function oninput(event) {
  if (control(event).value === state.file?.text) forget(YAML);
  else keep(YAML, control(event).value);
  redraw();
}

/** @param {KeyboardEvent} event */
function onkeydown(event) {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  commit();
}

export function yaml() {
  const typed = draft(YAML);
  if (typed && waiting.text !== typed.text) tryLater(typed.text);
  const [text, all] = typed ? [typed.text, tried.findings] : [state.file?.text ?? "", state.view?.findings ?? []];
  const found = all.filter(
    ({ in_product, severity }) => severity === "error" || (in_product && severity === "warning"),
  );
  const lines = text.split("\n");
  const number = (/** @type {string} */ _, /** @type {number} */ index) => {
    const here = found.find(({ in_product, line }) => in_product && line === index + 1);
    return h("div", { class: here?.severity, title: here?.message }, String(index + 1));
  };
  const cols = lines.reduce((widest, line) => Math.max(widest, line.length), 40) + 2;
  const props = { value: text, rows: lines.length + 1, cols, wrap: "off", spellcheck: "false", oninput, onkeydown };
  return [
    h(
      "div.toolbar",
      {},
      h("span.muted", {}, typed ? "Not saved yet" : route().file),
      button("Discard", discard, { disabled: !typed }),
      button("Save", commit, { disabled: !typed, class: "primary", title: "Ctrl+S" }),
    ),
    h(
      "div.editor",
      {},
      h("div.gutter", { "aria-hidden": true }, lines.map(number)),
      h("textarea", { ...props, id: "yaml", "aria-label": "The product file", "aria-describedby": "yaml-faults" }),
    ),
    h(
      "ul.faults",
      { id: "yaml-faults", "aria-live": "polite" },
      found.filter(({ severity }) => severity === "error").map(fault),
    ),
  ];
}

/** @param {Finding} finding */
function fault({ in_product, file, line, message, hint }) {
  const place = in_product && line ? button(`Line ${line}`, () => showLine(line), { class: "link" }) : file;
  return h("li", {}, place, place && ": ", withCode(hint ? `${message}; ${hint}` : message));
}

/** @param {number} line From 1. */
export function showLine(line) {
  reroute({ side: "yaml" });
  const editor = document.getElementById("yaml");
  if (!(editor instanceof HTMLTextAreaElement)) return;
  const lines = editor.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  editor.focus({ preventScroll: true });
  editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  editor.previousElementSibling?.children[line - 1]?.scrollIntoView({ block: "center" });
}
