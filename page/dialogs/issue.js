// Issuing: the changes, the reason, and the record.

import { Refusal, get, post } from "../core/api.js";
import { control, h } from "../core/dom.js";
import { draft, forget, keep, unsaved } from "../core/drafts.js";
import { settled } from "../core/saving.js";
import { notify, redraw, report, reroute, route } from "../core/state.js";
import { sinceLastIssue } from "../panes/issues.js";
import { aside, counted, labelled, tick, verdictBadge } from "../parts/controls.js";
import { openDialog } from "./dialog.js";

const REASON = "reason";

/** The names of what was typed for the product file, and is not in it. */
export function unsavedEdits() {
  return unsaved().filter((name) => name !== REASON);
}

export async function issue() {
  const file = route().file;
  await settled();
  /** @type {Standings} */
  let shown = await get("issues", { file }).catch(report);
  if (!shown) return;
  const [leftOut, form] = [new Set(), { date: "" }];
  const due = () => shown.documents.filter(({ next }) => next);
  const chosen = () => due().filter(({ name }) => !leftOut.has(name));
  const act = async () => {
    const wish = {
      seen: shown.stamp,
      reason: draft(REASON)?.text,
      date: form.date || null,
      documents: chosen().flatMap(({ id }) => id ?? []),
    };
    /** @type {{issued: {name: string, revision: string}[]}} */
    const { issued } = await post("issue", { file }, wish).catch(async (error) => {
      if (error instanceof Refusal && error.status === 409) shown = await get("issues", { file });
      throw error;
    });
    forget(REASON);
    notify(`Issued: ${issued.map(({ name, revision }) => `${name}, revision ${revision}`).join("; ")}.`);
    reroute({ tab: "issues", client: "" });
  };
  const entry = (/** @type {DocumentStanding} */ document) => {
    const { name, next, now, warnings } = document;
    const toggle = (/** @type {boolean} */ on) => (on ? leftOut.delete(name) : leftOut.add(name)) && redraw();
    const title = `${name}, revision ${next}`;
    return [
      h(
        "h3",
        {},
        due().length > 1 ? tick("checkbox", title, !leftOut.has(name), toggle) : title,
        h("span", {}, verdictBadge(now), ` ${now.share ?? ""}`),
      ),
      now.verdict !== "complies" && h("p.banner", {}, "This report does not pass, and says so on its first page."),
      warnings > 0 && h("p.caution", {}, `It has ${counted(warnings, "open warning")}.`),
      sinceLastIssue(document),
    ];
  };
  const onreason = (/** @type {Event} */ event) => keep(REASON, control(event).value);
  const ondate = (/** @type {Event} */ event) => (form.date = control(event).value);
  const paperwork = () => {
    const required = chosen().some(({ needs_reason }) => needs_reason);
    return [
      required &&
        labelled(
          "Reason for the re-issue",
          h("input", { value: draft(REASON)?.text ?? "", oninput: onreason, required, autofocus: true }),
        ),
      labelled(
        "Date of issue; if blank, today or a new date in the product file",
        h("input", { type: "date", oninput: ondate }),
      ),
      unsavedEdits().length > 0 && h("p.caution", {}, "Some typing is not saved, and will not be in the report."),
      route().client && h("p.caution", {}, "It is issued in its own look, not in the one that you are trying."),
      aside("An issue is kept with its inputs, and cannot be undone."),
    ];
  };
  openDialog(() => {
    if (!due().length)
      return {
        title: "Nothing to issue",
        content: h("p", {}, "Every document is as it was last issued."),
        cancel: "Close",
      };
    return {
      title: "Issue",
      content: [due().map(entry), paperwork()],
      action: { text: "Issue", act, isBarred: !chosen().length },
    };
  });
}
