// One question at a time, over the page.

import { h } from "../core/dom.js";
import { redraw, set, state } from "../core/state.js";
import { button } from "../parts/controls.js";

/**
 * @typedef {object} Dialog
 * @property {string} title
 * @property {Child} content
 * @property {{text: string, act: () => unknown, isBarred?: boolean}} [action] It closes when this is done, and shows why if it fails.
 * @property {string} [cancel]
 * @property {() => unknown} [oncancel] For its button only: Escape decides nothing.
 */

/** @param {() => Dialog} describe It is asked at each drawing. */
export function openDialog(describe) {
  const opener = document.activeElement;
  let [isBusy, fault] = [false, ""];
  const close = () => {
    if (state.dialog === dialog) set({ dialog: null });
    if (opener instanceof HTMLElement && !state.dialog && !(opener instanceof HTMLInputElement)) opener.focus();
  };
  const onsubmit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (isBusy) return;
    [isBusy, fault] = [true, ""];
    redraw();
    try {
      await describe().action?.act();
      close();
    } catch (error) {
      [isBusy, fault] = [false, error instanceof Error ? error.message : String(error)];
      redraw();
    }
  };
  const dialog = () => {
    const { title, content, action, cancel = "Cancel", oncancel } = describe();
    const drawn = (/** @type {HTMLDialogElement} */ element) => element.open || element.showModal();
    const leave = () => {
      oncancel?.();
      close();
    };
    const actions = [
      button(cancel, leave),
      action && h("button.primary", { disabled: isBusy || action.isBarred }, isBusy ? "Working…" : action.text),
    ];
    return h(
      "dialog",
      { "aria-labelledby": "dialog-title", key: dialog, oncancel: close, drawn },
      h(
        "form",
        { onsubmit },
        h("h2", { id: "dialog-title" }, title),
        h("div.content", {}, content),
        fault && h("p.banner", { role: "alert" }, fault),
        h("div.actions", {}, actions),
      ),
    );
  };
  set({ dialog });
}
