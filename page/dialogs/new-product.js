// A new product: of a kind, as a copy, or from a workbook.

import { post } from "../core/api.js";
import { control, h } from "../core/dom.js";
import { redraw, state } from "../core/state.js";
import { aside, labelled, select, tableButton, tick } from "../parts/controls.js";
import { openDialog } from "./dialog.js";

/** @type {[string, string][]} */
const KINDS = [
  ["mobile", "Used 20 cm or more from the body"],
  ["distance", "The least distance is the answer"],
  ["gain", "The highest antenna gain is the answer"],
  ["portable", "Worn or held"],
  ["evaluated", "Portable, with a SAR from another report"],
  ["charger", "A wireless charger"],
  ["dish", "A dish"],
];

/** @param {File} file */
function nameOf(file) {
  return file.name
    .replace(/\.[^.]*$/, "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .toLowerCase();
}

/** @param {File} [dropped] */
export function newProduct(dropped) {
  const products = state.list.products ?? [];
  const form = {
    name: dropped ? nameOf(dropped) : "",
    from: dropped ? "table" : "kind",
    kind: "mobile",
    copy: products[0]?.file ?? "",
    table: dropped,
  };
  const change = (/** @type {Partial<typeof form>} */ values) => Object.assign(form, values) && redraw();
  const act = async () => {
    const { name, from, kind, copy, table } = form;
    const source = { kind: { kind }, copy: { copy }, table: { upload: table?.name } }[from];
    const { file } = await post("new", { name: name.trim(), ...source }, from === "table" ? table : undefined);
    location.hash = String(new URLSearchParams({ file, tab: from === "table" ? "tables" : "details" }));
  };
  const way = (/** @type {string} */ from, /** @type {string} */ text) =>
    tick("radio", text, form.from === from, () => change({ from }), { name: "from" });
  const source = () => {
    if (form.from === "kind") {
      return [
        labelled(
          "Kind",
          select(form.kind, KINDS, (kind) => change({ kind })),
        ),
        aside("It starts with an example's values, for you to replace."),
      ];
    }
    if (form.from === "copy") {
      const originals = select(
        form.copy,
        products.map(({ file, name }) => [file, name]),
        (copy) => change({ copy }),
      );
      return [
        labelled("Product to copy", originals),
        aside("The copy has its own tables, and no report number or history."),
      ];
    }
    const choose = tableButton("Choose a table…", (table) => change({ table, name: form.name || nameOf(table) }));
    return [h("p.ticks", {}, choose, form.table?.name), aside("It is copied into the product's folder.")];
  };
  const oninput = (/** @type {Event} */ event) => change({ name: control(event).value });
  openDialog(() => ({
    title: "New product",
    content: [
      labelled(
        "Name of its files",
        h("input", { value: form.name, oninput, required: true, placeholder: "router-200", autofocus: true }),
      ),
      h(
        "div.ticks",
        { role: "radiogroup", "aria-label": "Start from" },
        way("kind", "From a kind"),
        way("table", "From a workbook"),
        products.length > 0 && way("copy", "As a copy"),
      ),
      source(),
    ],
    action: { text: "Create", act, isBarred: form.from === "table" && !form.table },
  }));
}
