// The file has changed on the disk since a change to it was begun.

import { h } from "../core/dom.js";
import { route } from "../core/state.js";
import { openDialog } from "./dialog.js";

/** @param {import("../core/saving.js").Change} change @param {() => unknown} insist @param {() => unknown} drop */
export function conflictDialog({ what, edits }, insist, drop) {
  const effect = edits
    ? `Your change (${what}) can be made in the file as it is now. Look first that no row has moved.`
    : "Saving your text would replace the file as it is now. That can be undone.";
  openDialog(() => ({
    title: "The file has changed",
    content: [
      h("p", {}, `${route().file} was saved since you began, so nothing was written.`),
      h("p", {}, effect),
      h("p.muted", {}, "Press Escape to keep your typing and decide later."),
    ],
    cancel: "Drop my change",
    oncancel: drop,
    action: { text: edits ? "Make my change" : "Replace the file", act: () => void insist() },
  }));
}
