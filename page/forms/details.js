// What the product is, the report's details, and the lab's own fields.

import { h } from "../core/dom.js";
import { save } from "../core/saving.js";
import { state } from "../core/state.js";
import { isMapping, listOf } from "../parts/codecs.js";
import { aside, section, table, tick } from "../parts/controls.js";
import { field, fields, input, remover, valueAt } from "../parts/fields.js";

/** @param {string} group @param {string[][]} all Each key, its label, and perhaps an example. */
function plain(group, all) {
  return all.map(([key, label, example]) => field({ path: [group, key], label, example }));
}

/** @param {Path} path @param {string} label @param {string} more The key that goes with a name. */
function named(path, label, more) {
  return [
    field({ path: [...path, "name"], label, shortFor: "name" }),
    field({ path: [...path, more], label: `${label}, ${more}`, shortFor: "name" }),
  ];
}

export function details() {
  /** @type {[string, string][]} */
  const clients = (state.lab?.clients ?? []).map((name) => [name, name]);
  return [
    section(
      "Product",
      fields(
        plain("product", [
          ["name", "Name"],
          ["brand", "Brand"],
          ["model", "Model"],
          ["serial", "Serial number"],
        ]),
        plain("product", [
          ["fcc_id", "FCC ID"],
          ["ic_id", "IC number"],
        ]),
        named(["product", "applicant"], "Applicant", "address"),
        named(["product", "manufacturer"], "Manufacturer", "address"),
      ),
    ),
    section(
      "Report",
      fields(
        plain("report", [
          ["number", "Report number"],
          ["title", "Title"],
          ["appendix", "Appendix letter"],
        ]),
        plain("report", [
          ["received", "Date of receipt", "YYYY-MM-DD"],
          ["tested", "Date of test", "YYYY-MM-DD to YYYY-MM-DD"],
        ]),
        field({ path: ["report", "site", "name"], label: "Test site", shortFor: "name" }),
        field({ path: ["report", "client"], label: "Look" }, [["", "The lab's own"], ...clients]),
        field({ path: ["report", "layout"], label: "Layout" }, [
          ["", "As the look says"],
          ["appendix", "Appendix"],
          ["report", "With a cover"],
        ]),
        [
          ["prepared_by", "Prepared by"],
          ["reviewed_by", "Reviewed by"],
          ["approved_by", "Approved by"],
        ].map(([key, label]) => field({ path: ["report", key, "name"], label, shortFor: "name" })),
      ),
      aside("The revision and the date of issue are set when you issue it."),
    ),
    section("Fields of the lab's form", ownFields()),
  ];
}

function ownFields() {
  const line = (/** @type {string} */ label) => {
    const path = ["fields", label];
    const edits = (/** @type {string} */ rename) => (rename ? [{ path, rename }] : []);
    return [
      input({ path, label: `Label of ${label}`, shown: label, edits }),
      answer(label),
      remover(`the field ${label}`, path),
    ];
  };
  const edits = (/** @type {string} */ label) =>
    label && valueAt(["fields", label]) === undefined ? [{ path: ["fields", label], value: "" }] : [];
  const adding = input({
    path: ["fields"],
    label: "Label of a new field",
    shown: "",
    example: "Add one, such as Hardware version",
    edits,
  });
  const labels = isMapping(valueAt(["fields"])) ? Object.keys(valueAt(["fields"])) : [];
  return table(["Label", "Value", ""], [...labels.map(line), [adding, "", ""]], "grid");
}

/** @param {string} label */
function answer(label) {
  const [path, value] = [["fields", label], valueAt(["fields", label])];
  const boxes = isMapping(value) ? Object.entries(value) : [];
  if (!boxes.length || !boxes.every(([, text]) => /^(true|false|yes|no)$/i.test(text))) {
    return input({ path, label, codec: Array.isArray(value) ? listOf("; ") : undefined });
  }
  const box = (/** @type {[string, string]} */ [name, text]) =>
    tick("checkbox", name, /^(true|yes)$/i.test(text), (on) =>
      save({ what: label, edits: [{ path: [...path, name], value: String(on) }] }),
    );
  return h("div.ticks", { role: "group", "aria-label": label }, boxes.map(box));
}
