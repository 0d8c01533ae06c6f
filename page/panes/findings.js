// Errors, warnings and notes, each with the answers that would settle it.

import { h } from "../core/dom.js";
import { save } from "../core/saving.js";
import { state } from "../core/state.js";
import { aside, button, counted, select } from "../parts/controls.js";
import { field } from "../parts/fields.js";
import { showCell } from "./sheets.js";
import { showLine } from "./yaml.js";

export function findings() {
  const all = state.view?.findings;
  const counts = ["error", "warning", "note"].flatMap((severity) => {
    const count = all?.filter((finding) => finding.severity === severity).length;
    return count ? [counted(count, severity)] : [];
  });
  return h(
    "section.findings",
    { "aria-label": "Findings" },
    h("h2", {}, "Findings ", h("span.muted", { role: "status" }, counts.join(", "))),
    all?.length
      ? h(
          "ul",
          { tabindex: 0 },
          all.map((finding) => item(finding, true)),
        )
      : aside(all ? "None." : "Working…"),
  );
}

/** @param {Finding} finding */
function placeOf({ file, line, sheet, cell, count }) {
  const within = cell ? `sheet ${sheet}, cell ${cell}` : line && `line ${line}`;
  return [file, within, count > 1 && `and ${count - 1} more`].filter(Boolean).join(", ");
}

/** @param {Finding} finding @param {boolean} isLive It is of the product as it is saved, so its place can be shown. */
export function item(finding, isLive) {
  const { severity, message, hint, line, in_product, question } = finding;
  const isInATable = state.file?.tables.some((name) => name.replaceAll("\\", "/") === finding.file);
  const show = line && (in_product ? () => showLine(line) : isInATable && (() => showCell(finding)));
  const hasAnswers = question.choices.length + question.blanks.length > 0;
  // An answer takes the place of the line that the hint would have one type.
  const advice = hasAnswers ? /if it is ([^;`]+), write/.exec(hint ?? "")?.[1] : hint;
  return h(
    "li.finding",
    { class: severity },
    h("p", {}, h("strong", {}, `${severity[0].toUpperCase()}${severity.slice(1)}: `), withCode(message)),
    h(
      "p.muted",
      {},
      isLive && show ? button(placeOf(finding), show, { class: "link" }) : placeOf(finding),
      ` [${finding.code}]`,
    ),
    advice && h("p", {}, withCode(hasAnswers ? `Is it ${advice}?` : `${advice[0].toUpperCase()}${advice.slice(1)}`)),
    hasAnswers && answers(question),
  );
}

/** @param {string} text */
export function withCode(text) {
  return text.split("`").map((part, index) => (index % 2 ? h("code", {}, part) : part));
}

/** @param {Finding["question"]} question */
function answers({ choices, other_choices, blanks }) {
  const take = (/** @type {Choice} */ { label, edits }) => save({ what: label, edits, seen: state.view?.digest });
  /** @type {[string, string][]} */
  const others = other_choices.map(({ label }, index) => [String(index), label]);
  const label = "Or use it as something else";
  // The view follows the file by a moment, in which its answers are for the file before.
  const disabled = state.view?.digest !== state.file?.digest || state.saving > 0;
  return h(
    "div.answers",
    {},
    choices.map((choice) => button(choice.label, () => take(choice), { disabled })),
    others.length > 0 &&
      select("", [["", `${label}…`], ...others], (index) => take(other_choices[Number(index)]), {
        "aria-label": label,
        disabled,
      }),
    blanks.map((blank) => field(blank)),
  );
}
