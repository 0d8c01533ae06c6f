// Changes go to the disk one after another, each against the file that it was made on.

import { conflictDialog } from "../dialogs/conflict.js";
import { Refusal, get, post } from "./api.js";
import { draft, forget, keep, unsaved } from "./drafts.js";
import { notify, report, route, set, state } from "./state.js";
import { adopt, refresh } from "./sync.js";
import { remember, stillFit } from "./versions.js";

/**
 * @typedef {object} Change
 * @property {string} what What to call it beside Undo.
 * @property {Edit[]} [edits]
 * @property {string} [text] The whole file, in place of edits.
 * @property {string} [draft] The name of the typing that it saves.
 * @property {string} [seen] The digest of the file that it was made on, if that may not be the one shown.
 */

/** The draft of the whole text. */
export const YAML = "yaml";
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
/** What the page's own edits have made of each digest, while others wait behind them. @type {Map<string, string>} */
const successors = new Map();

/** @param {() => Promise<unknown>} work */
function inTurn(work) {
  set({ saving: state.saving + 1 });
  queue = queue.then(work).catch(report);
  return (queue = queue.then(() => {
    if (state.saving === 1) successors.clear();
    set({ saving: state.saving - 1 });
    refresh();
  }));
}

/** Resolves once all that was asked for is on the disk, or has been refused. */
export function settled() {
  return queue;
}

/** @param {Change} change */
export function save(change) {
  const file = route().file;
  remember();
  const typed = change.draft ? draft(change.draft) : null;
  const madeOn = change.seen ?? typed?.seen ?? state.file?.digest ?? "";
  return inTurn(async () => {
    // A whole text would undo the edits before it, so it is never carried over them.
    const seen = (change.edits && successors.get(madeOn)) || madeOn;
    try {
      const saved = await post("edit", { file }, { ...change, seen });
      if (change.draft && draft(change.draft, file)?.text === typed?.text) forget(change.draft, file);
      if (file === route().file) carryOver(change, seen, saved);
    } catch (error) {
      if (!(error instanceof Refusal && error.status === 409) || file !== route().file) throw error;
      adopt(await get("file", { file }));
      const now = state.file?.digest;
      const drop = () => change.draft && forget(change.draft);
      const insist = () => save({ ...change, seen: now });
      conflictDialog(change, stillFit(change.edits ?? [], madeOn) ? insist : null, drop);
    }
  });
}

/** @param {Change} change @param {string} seen @param {ProductFile} saved */
function carryOver(change, seen, saved) {
  if (state.notice?.isError) set({ notice: null });
  // Once an item has gone, the positions in other changes may mean its neighbours.
  if (change.edits?.some(({ path, value }) => value === null && typeof path.at(-1) === "number")) {
    notify(`Done: ${change.what}. Undo takes it back.`);
    return adopt(saved);
  }
  for (const [earlier, later] of successors) if (later === seen) successors.set(earlier, saved.digest);
  successors.set(seen, saved.digest);
  for (const name of unsaved()) {
    const waiting = draft(name);
    if (waiting?.seen === seen && (name !== YAML || change.draft === YAML)) keep(name, waiting.text, saved.digest);
  }
  adopt(saved);
}

export function undo() {
  const file = route().file;
  return inTurn(async () => {
    const what = state.file?.undo;
    const restored = await post("undo", { file });
    if (file === route().file) adopt(restored);
    notify(`Undone: ${what}.`);
  });
}
