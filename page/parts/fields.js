// Controls that are bound to a place in the product file. Typing is saved on Enter, or on leaving the field.

import { control, h } from "../core/dom.js";
import { draft, forget, keep } from "../core/drafts.js";
import { save } from "../core/saving.js";
import { redraw, state } from "../core/state.js";
import { TEXT, isMapping, isText } from "./codecs.js";
import { labelled, removeButton, select } from "./controls.js";

/** @param {Path} path @returns {Tree} */
export function valueAt(path) {
  return path.reduce(
    (node, step) => (node && !isText(node) && Object.hasOwn(node, step) ? node[step] : undefined),
    state.file?.tree,
  );
}

/**
 * @typedef {object} Binding
 * @property {Path} path
 * @property {string} label
 * @property {string} [example]
 * @property {import("./codecs.js").Codec} [codec]
 * @property {string} [shortFor] Its parent may be a lone text, which then stands for this key of it.
 * @property {(text: string) => Edit[]} [edits] In place of setting the value at its path.
 * @property {string} [shown] In place of the value at its path.
 * @property {Record<string, any>} [props]
 */

/** @param {Binding} binding */
function saved({ path, shortFor }) {
  const parent = valueAt(path.slice(0, -1));
  return shortFor && isText(parent) ? (path.at(-1) === shortFor ? parent : undefined) : valueAt(path);
}

/** @param {Binding} binding @param {Tree} value @returns {Edit[]} */
function setting({ path, shortFor }, value) {
  const [above, key] = [path.slice(0, -1), path.at(-1) ?? ""];
  if (!shortFor || isMapping(valueAt(above))) return [{ path, value }];
  if (key === shortFor) return [{ path: above, value }];
  const lone = valueAt(above);
  return value === null ? [] : [{ path: above, value: { ...(lone && { [shortFor]: lone }), [key]: value } }];
}

/** @param {Binding} binding */
export function input(binding) {
  const { path, label, example, codec = TEXT } = binding;
  const [name, value] = [JSON.stringify([...path, ...(binding.edits ? [label] : [])]), saved(binding)];
  const text = binding.shown ?? (value == null ? "" : codec.show(value));
  if (text === null) {
    return h("input", { readonly: true, value: "Set in the YAML", title: JSON.stringify(value), "aria-label": label });
  }
  const commit = () => {
    const typed = draft(name)?.text.trim();
    if (typed === undefined) return;
    if (typed === text && !state.saving) return discard();
    const edits = binding.edits?.(typed) ?? setting(binding, typed ? codec.read(typed) : null);
    save({ what: label, edits, draft: name });
  };
  const discard = () => {
    forget(name);
    redraw();
  };
  return h("input", {
    value: draft(name)?.text ?? text,
    class: draft(name) && "unsaved",
    placeholder: example,
    "aria-label": label,
    spellcheck: "false",
    autocomplete: "off",
    oninput(/** @type {Event} */ event) {
      keep(name, control(event).value);
      redraw();
    },
    // Going to another window is not leaving the field.
    onblur: () => document.hasFocus() && queueMicrotask(commit),
    onkeydown(/** @type {KeyboardEvent} */ event) {
      if (event.isComposing) return;
      if (event.key === "Enter") commit();
      if (event.key === "Escape") discard();
    },
    ...binding.props,
  });
}

/** @param {Binding} binding @param {[string, string][]} options */
export function choice(binding, options) {
  const choose = (/** @type {string} */ value) => save({ what: binding.label, edits: setting(binding, value || null) });
  return select(TEXT.show(saved(binding) ?? "") ?? "Set in the YAML", options, choose, { "aria-label": binding.label });
}

/** @param {Binding} binding @param {[string, string][]} [options] */
export function field(binding, options) {
  return labelled(binding.label, options ? choice(binding, options) : input(binding));
}

/** @param {string} what @param {Path} path */
export function remover(what, path) {
  return removeButton(what, () => save({ what: `removing ${what}`, edits: [{ path, value: null }] }));
}

/** @param {Child[]} content */
export function fields(...content) {
  return h("div.fields", {}, content);
}
