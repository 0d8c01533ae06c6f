// The lab's products, or the offer to make this folder a lab.

import { post } from "../core/api.js";
import { control, h } from "../core/dom.js";
import { redraw, report, set, state } from "../core/state.js";
import { refresh } from "../core/sync.js";
import { newProduct } from "../dialogs/new-product.js";
import { aside, button, counted, standingBadge, verdictBadge } from "../parts/controls.js";

const AT_A_TIME = 100;
const SEARCHED_STATES = { unissued: "draft", issued: "issued", changed: "changed" };
let most = AT_A_TIME;

/** @param {Lab} lab */
export function home(lab) {
  const header = h(
    "header",
    {},
    h("img.logo", { src: "/icon.svg", alt: "" }),
    h("h1", {}, "mpe"),
    h("span.muted.grows", {}, lab.folder),
    h("span.muted", {}, lab.version),
  );
  return [header, h("main.home", {}, lab.is_lab ? products() : welcome(lab))];
}

/** @param {Lab} lab */
function welcome({ folder }) {
  const start = () =>
    post("init", {})
      .then((lab) => set({ lab }))
      .then(refresh, report);
  return h(
    "section.card.welcome",
    {},
    h("h2", {}, "This folder is not a lab yet"),
    h("p", {}, h("code", {}, folder)),
    h(
      "p",
      {},
      "A lab's folder holds its products, its form and the record of what it has issued, all as plain files. Making one adds an example product and a form to start from, and replaces nothing.",
    ),
    button("Make this folder a lab", start, { class: "primary" }),
    aside("For another folder, start mpe there."),
  );
}

/** Each word of the search must be somewhere in its names, numbers, verdicts or states. @param {Listed} product */
function isFound({ name, documents }) {
  const texts = documents.flatMap((one) => [one.name, ...one.about, one.verdict, SEARCHED_STATES[one.standing.state]]);
  const all = [name, ...texts].join(" ").toLowerCase();
  return state.search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}

function products() {
  const all = state.list.products;
  const found = all?.filter(isFound) ?? [];
  const oninput = (/** @type {Event} */ event) => set({ search: control(event).value });
  const more = () => (most += AT_A_TIME) && redraw();
  const headings = ["Product", "Document", "Verdict", "Share", "State"].map((text) => h("th", { scope: "col" }, text));
  return [
    h(
      "div.toolbar",
      {},
      h("h2", {}, "Products"),
      h(
        "span.muted.grows",
        { role: "status" },
        all && (found.length < all.length ? `${found.length} of ${all.length}` : counted(all.length, "product")),
      ),
      h("input.search", {
        type: "search",
        value: state.search,
        oninput,
        "aria-label": "Search",
        placeholder: "Name, number, verdict or state",
      }),
      button("New product", () => newProduct(), { class: "primary" }),
    ),
    found.length > 0 &&
      h("table.plain.products", {}, h("thead", {}, h("tr", {}, headings)), found.slice(0, most).map(product)),
    found.length > most && h("p", {}, button(`Show more of the ${found.length}`, more)),
    all && all.length > 0 && found.length === 0 && aside("No product matches."),
    h("p.dropzone", {}, "Drop a workbook or a CSV file here to start a product from it."),
  ];
}

/** @param {Listed} listed */
function product({ file, name, documents }) {
  const link = (/** @type {string} */ text, /** @type {Record<string, string>} */ more = {}) =>
    h("a", { href: `#${new URLSearchParams({ file, ...more })}` }, text);
  const line = (/** @type {ListedDocument} */ one, /** @type {number} */ index) => {
    const isKnown = one.verdict && one.verdict !== "invalid";
    const about =
      documents.length > 1
        ? one.about.filter((text) => documents.every((other) => other.about.includes(text)))
        : one.about;
    return h(
      "tr",
      {},
      index === 0 &&
        h("th", { scope: "rowgroup", rowspan: documents.length }, link(name), h("small", {}, about.join(" · "))),
      h(
        "td",
        {},
        documents.length > 1 && link(one.document ?? one.name, { product: one.name }),
        h("span.muted", {}, ` ${one.about.filter((text) => !about.includes(text)).join(" · ")}`),
      ),
      h("td", {}, verdictBadge(one)),
      h("td.number", {}, one.share),
      h("td", {}, isKnown && standingBadge(one.standing)),
    );
  };
  return h("tbody", {}, documents.map(line));
}
