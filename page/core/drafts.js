// Typing that is not saved yet. The browser keeps it, so that a reload loses nothing.

import { remember } from "./versions.js";
import { route, state } from "./state.js";

/** @typedef {{text: string, seen: string}} Draft `seen` is the digest of the file when the typing began. */

/** Serves where the browser's storage is full or forbidden. @type {Map<string, Draft | null>} */
const known = new Map();

/** @param {string} name @param {string} file */
function keyOf(name, file) {
  return JSON.stringify(["mpe", state.lab?.folder, file, name]);
}

/** @param {string} name @returns {Draft | null} */
export function draft(name, file = route().file) {
  const key = keyOf(name, file);
  if (!known.has(key))
    known.set(
      key,
      attempt(() => JSON.parse(localStorage.getItem(key) ?? "null")),
    );
  return known.get(key) ?? null;
}

/** @param {string} name @param {string} text */
export function keep(name, text, seen = draft(name)?.seen ?? state.file?.digest ?? "") {
  const key = keyOf(name, route().file);
  remember();
  known.set(key, { text, seen });
  attempt(() => localStorage.setItem(key, JSON.stringify({ text, seen })));
}

/** @param {string} name */
export function forget(name, file = route().file) {
  known.set(keyOf(name, file), null);
  attempt(() => localStorage.removeItem(keyOf(name, file)));
}

/** The names of those of the open product. */
export function unsaved() {
  const keys = new Set([...known.keys(), ...(attempt(() => Object.keys(localStorage)) ?? [])]);
  const names = [...keys].flatMap((key) => attempt(() => JSON.parse(key).slice(3, 4)) ?? []);
  return [...new Set(names)].filter((name) => draft(name));
}

/** @template T @param {() => T} work */
function attempt(work) {
  try {
    return work();
  } catch {
    return null;
  }
}
