// A newer table: what it would move is shown before it is accepted.

import { post } from "../core/api.js";
import { h } from "../core/dom.js";
import { settled } from "../core/saving.js";
import { notify, redraw, report, route, state } from "../core/state.js";
import { adopt, refresh } from "../core/sync.js";
import { item } from "../panes/findings.js";
import { aside, changeList, labelled, select, verdictBadge } from "../parts/controls.js";
import { openDialog } from "./dialog.js";

/** @param {File} upload */
export function dropTable(upload) {
  const tables = state.file?.tables ?? [];
  let chosen = tables.length === 1 ? tables[0] : tables.find((name) => name.split(/[\\/]/).at(-1) === upload.name);
  if (chosen) return replaceTable(upload, chosen);
  const choose = (/** @type {string} */ name) => (chosen = name) && redraw();
  openDialog(() => ({
    title: `Which table does ${upload.name} replace?`,
    content: labelled(
      "Table",
      select(
        (chosen ??= tables[0]),
        tables.map((name) => [name, name]),
        choose,
      ),
    ),
    action: { text: "Compare", act: () => replaceTable(upload, chosen ?? "") },
  }));
}

/** @param {File} upload @param {string} table */
export async function replaceTable(upload, table) {
  const query = { file: route().file, table, upload: upload.name };
  try {
    // Read once, so that what is saved is what was compared.
    const bytes = new Blob([await upload.arrayBuffer()]);
    await settled();
    /** @type {Comparison} */
    const { stamp, documents, findings } = await post("try-table", query, bytes);
    const act = async () => {
      adopt(await post("table", { ...query, seen: stamp }, bytes));
      notify(`${table} was replaced. Undo brings the old one back.`);
      refresh();
    };
    openDialog(() => ({
      title: table === upload.name ? `Replace ${table} with the newer one?` : `Replace ${table} with ${upload.name}?`,
      content: [
        documents.map(moved),
        findings.length > 0 &&
          h(
            "h3",
            {},
            documents.length ? "It brings these findings" : "With it, the product has no result until these are mended",
          ),
        h(
          "ul",
          {},
          findings.map((finding) => item(finding, false)),
        ),
      ],
      action: { text: "Replace", act },
    }));
  } catch (error) {
    report(error);
  }
}

/** @param {Comparison["documents"][0]} document */
function moved({ name, old, new: now, changes }) {
  const headline = (/** @type {Headline} */ one) => h("span", {}, verdictBadge(one), ` ${one.share ?? ""}`);
  return [
    h("h3", {}, name, h("span.ticks", {}, old && headline(old), old && "→", headline(now))),
    changes?.length
      ? changeList(changes)
      : aside(changes ? "No result moves." : "There is no earlier result to compare it with."),
  ];
}
