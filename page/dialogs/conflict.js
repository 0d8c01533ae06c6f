// The file has changed on the disk since a change to it was begun.

import { h } from "../core/dom.js";
import { route } from "../core/state.js";
import { openDialog } from "./dialog.js";

/** @param {import("../core/saving.js").Change} change
 * @param {(() => unknown) | null} insist Null where the change could land on another item.
 * @param {() => unknown} drop */
export function conflictDialog({ what, edits }, insist, drop) {
  let effect = "Saving your text would replace the file as it is now. That can be undone.";
  if (edits) effect = `Your change (${what}) can be made in the file as it is now.`;
  if (!insist) effect = `What your change (${what}) was for has changed or moved. Drop it, and make it again.`;
  openDialog(() => ({
    title: "The file has changed",
    content: [
      h("p", {}, `${route().file} was saved since you began, so nothing was written.`),
      h("p", {}, effect),
      h("p.muted", {}, "Press Escape to keep your typing and decide later."),
    ],
    cancel: "Drop my change",
    oncancel: drop,
    action: insist ? { text: edits ? "Make my change" : "Replace the file", act: () => void insist() } : undefined,
  }));
}
