// The values of the file as changes were begun on it, to tell whether a position still means the same item.

import { state } from "./state.js";

const MOST_KEPT = 20;
/** By digest. @type {Map<string, Tree>} */
const trees = new Map();

export function remember() {
  if (state.file) trees.set(state.file.digest, state.file.tree);
  for (const digest of [...trees.keys()].slice(0, -MOST_KEPT)) trees.delete(digest);
}

/** Whether each item of a list that the edits touch is now as it was then. @param {Edit[]} edits @param {string} seen */
export function stillFit(edits, seen) {
  return edits.every(({ path }) => {
    const item = path.slice(0, path.findLastIndex((step) => typeof step === "number") + 1);
    const within = (/** @type {Tree} */ tree) => JSON.stringify(item.reduce((node, step) => node?.[step], tree));
    return item.length === 0 || (trees.has(seen) && within(trees.get(seen)) === within(state.file?.tree));
  });
}
