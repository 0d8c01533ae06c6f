// What went out of each document, and what has changed since.

import { download, get } from "../core/api.js";
import { h } from "../core/dom.js";
import { report, route, state } from "../core/state.js";
import { openDialog } from "../dialogs/dialog.js";
import { aside, button, changeList, standingBadge, table } from "../parts/controls.js";

export const FORMATS = { pdf: "PDF", docx: "Word", xlsx: "Excel" };

export function issues() {
  if (state.view && !state.view.outcome) return aside("The issues are shown once the errors are mended.");
  return state.standings?.documents.map(record) ?? aside("Reading…");
}

/** @param {DocumentStanding} document */
export function sinceLastIssue({ standing, changes }) {
  if (standing.state !== "changed") return null;
  return changes?.length
    ? changeList(changes)
    : aside("The results are the same, but the report differs in its look or in its other text.");
}

/** @param {DocumentStanding} document */
function record(document) {
  const query = { file: route().file, product: document.name };
  const line = (/** @type {Issue} */ { revision, date, reason, formats }, /** @type {number} */ index) => {
    const kept = Object.entries(FORMATS).filter(([format]) => formats.includes(format));
    const file = (/** @type {string[]} */ [format, text]) =>
      button(text, () => download({ ...query, format, revision }).catch(report), {
        class: "link",
        "aria-label": `${text} of revision ${revision}`,
      });
    const old = document.issues[index - 1]?.revision;
    const compare =
      old && button(`Since ${old}`, () => showChanges({ ...query, old, new: revision }), { class: "link" });
    return [revision, date, reason ?? "First issue", h("span.ticks", {}, kept.map(file)), compare];
  };
  return h(
    "section.card",
    { "aria-label": document.name },
    h("h3", {}, document.name, standingBadge(document.standing)),
    document.issues.length
      ? table(["Rev.", "Date", "Reason", "As it went out", "Changes"], document.issues.map(line))
      : aside("It has not been issued."),
    document.standing.state === "changed" && h("h4", {}, "Since then"),
    sinceLastIssue(document),
  );
}

/** @param {Record<string, string>} query */
async function showChanges(query) {
  try {
    const { changes } = await get("compare", query);
    openDialog(() => ({
      title: `From revision ${query.old} to ${query.new}`,
      content: changes.length ? changeList(changes) : aside("No result changed."),
      cancel: "Close",
    }));
  } catch (error) {
    report(error);
  }
}
