// Requests to the program.

import { state } from "./state.js";

/** @typedef {Record<string, string | null | undefined>} Query */

export class Refusal extends Error {
  /** @param {number} status 0 where the program did not answer. @param {string} text */
  constructor(status, text) {
    super(text);
    this.status = status;
  }
}

/** @param {string} path @param {Query} query */
export function address(path, query = {}) {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `${path}?${new URLSearchParams(given)}`;
}

/** @param {string} route @param {Query} query @param {RequestInit} [options] */
async function ask(route, query, options) {
  const response = await fetch(address(`/api/${route}`, query), options).catch(() => {
    throw new Refusal(0, "mpe did not answer, so nothing was changed. See that it is still running.");
  });
  if (response.ok) return response;
  /** @type {{faults: Finding[]}} */
  const { faults } = await response.json();
  const sentence = (/** @type {Finding} */ { message, hint }) =>
    `${message[0].toUpperCase()}${message.slice(1)}${hint ? `: ${hint}` : ""}.`;
  throw new Refusal(response.status, faults.slice(0, 3).map(sentence).join("\n"));
}

/** @param {string} route @param {Query} [query] */
export async function get(route, query = {}) {
  return (await ask(route, query)).json();
}

/** @param {string} route @param {Query} query @param {object | Blob} [content] @returns {Promise<any>} */
export async function post(route, query, content = {}) {
  const body = content instanceof Blob ? content : JSON.stringify(content);
  const token = state.lab?.token ?? "";
  try {
    return await (await ask(route, query, { method: "POST", body, headers: { "X-Mpe-Token": token } })).json();
  } catch (error) {
    // The program may have been started again. In another lab, the same names are other files.
    /** @type {Lab | null} */
    const lab = error instanceof Refusal && error.status === 403 ? await get("lab") : null;
    if (!lab || lab.token === token || lab.folder !== state.lab?.folder) throw error;
    state.lab = lab;
    return post(route, query, content);
  }
}

/** @param {Query} query */
export async function download(query) {
  const response = await ask("download", query);
  const link = document.createElement("a");
  link.download = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? "report");
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
