// One product: its forms and findings on the left, and what they give on the right.

import { h } from "../core/dom.js";
import { forget } from "../core/drafts.js";
import { undo } from "../core/saving.js";
import { redraw, reroute, route, state } from "../core/state.js";
import { downloads } from "../dialogs/download.js";
import { issue, unsavedEdits } from "../dialogs/issue.js";
import { antennas } from "../forms/antennas.js";
import { details } from "../forms/details.js";
import { rules } from "../forms/rules.js";
import { transmitters } from "../forms/transmitters.js";
import { findings } from "../panes/findings.js";
import { issues } from "../panes/issues.js";
import { headroom, pages } from "../panes/pages.js";
import { sheets } from "../panes/sheets.js";
import { yaml } from "../panes/yaml.js";
import { isMapping } from "../parts/codecs.js";
import { aside, button, select, standingBadge, tabs, verdictBadge } from "../parts/controls.js";

/** @typedef {Record<string, [string, () => Child]>} Panes */

/** @param {() => Child} form */
function ifValid(form) {
  const mend = button("Mend it in the YAML", () => reroute({ side: "yaml" }), { class: "link" });
  return () => (isMapping(state.file?.tree) ? form() : aside("The file is not valid YAML, so it has no forms. ", mend));
}

/** @type {Panes} */
const LEFT = {
  details: ["Details", ifValid(details)],
  rules: ["Rules", ifValid(rules)],
  antennas: ["Antennas", ifValid(antennas)],
  transmitters: ["Transmitters", ifValid(transmitters)],
  tables: ["Tables", sheets],
  issues: ["Issues", issues],
};
/** @type {Panes} */
const RIGHT = { pages: ["Pages", pages], headroom: ["Headroom", headroom], yaml: ["YAML", yaml] };

/** @param {string} label @param {Panes} panes @param {string} key Its name in the address. */
function tabbed(label, panes, key) {
  const current = Object.keys(panes).find((name) => name === route()[key]) ?? Object.keys(panes)[0];
  /** @type {[string, string][]} */
  const all = Object.entries(panes).map(([name, [text]]) => [name, text]);
  return tabs(label, all, current, (name) => reroute({ [key]: name }), panes[current][1]());
}

export function nameOfProduct() {
  return (
    route()
      .file.replace(/(\/product)?\.ya?ml$/i, "")
      .split("/")
      .at(-1) ?? ""
  );
}

export function product() {
  const content = state.file && [
    h("div.side.inputs", {}, tabbed("What to edit", LEFT, "tab"), findings()),
    h("div.side", {}, tabbed("What to show", RIGHT, "side")),
  ];
  const trouble = state.trouble && h("p.banner", { role: "alert" }, state.trouble);
  return [header(), trouble, h("main.product", { key: route().file }, content || (!trouble && aside("Opening…")))];
}

function header() {
  const { file, view } = state;
  const [documents, outcome] = [file?.documents ?? [], view?.outcome];
  /** @type {[string, string][]} */
  const options = documents.map(({ name, id }) => [name, `Document: ${id}`]);
  const isBehind = state.saving > 0 || (view && view.digest !== file?.digest);
  const hasNoReport = !outcome || view?.is_stale;
  return h(
    "header",
    {},
    h("a.back", { href: "#" }, h("img.logo", { src: "/icon.svg", alt: "" }), "Products"),
    h("h1", {}, nameOfProduct()),
    documents.length > 1 &&
      select(view?.name ?? route().product ?? documents[0].name, options, (product) => reroute({ product }), {
        "aria-label": "Document",
      }),
    h(
      "div.verdict.grows",
      { role: "status", "aria-label": "Verdict", "aria-busy": !!isBehind },
      verdictBadge(outcome ?? { verdict: view && "invalid", share: null }),
      outcome && standingBadge(outcome.standing),
      outcome?.share &&
        h("span.share", { title: outcome.governing }, outcome.share, h("span.muted", {}, ` · ${outcome.governing}`)),
    ),
    savingState(),
    button("Undo", undo, { disabled: !file?.undo, title: file?.undo && `Undo: ${file.undo}` }),
    button("Download", downloads, { disabled: hasNoReport }),
    button("Issue", issue, { disabled: hasNoReport, class: "primary" }),
  );
}

function savingState() {
  const typed = unsavedEdits();
  const discard = () => {
    typed.forEach((name) => forget(name));
    redraw();
  };
  if (state.saving || !typed.length) return h("span.muted.saving", {}, state.saving ? "Saving…" : "Saved");
  // Pressing it must not take the focus, or leaving the field would save what is to be dropped.
  const props = { class: "link", onmousedown: (/** @type {Event} */ event) => event.preventDefault() };
  return h("span.caution.saving", {}, "Unsaved typing ", button("Drop it", discard, props));
}
