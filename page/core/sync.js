// Keeps the state as the lab's folder is.

import { Refusal, get } from "./api.js";
import { redraw, reroute, route, set, state } from "./state.js";

const POLL_MS = 500;
/** What is shown is of this product, document and look. */
let shown = { file: "", product: "", client: "" };
/** The stamp of the view that the sheets and the standings were last read for. */
const readFor = { sheets: "", standings: "" };
/** Counts the page's own writes, so that an answer from before one is not taken for the present. */
let writes = 0;
/** @type {Promise<void> | null} */
let running = null;
let isWantedAgain = false;

/** @param {ProductFile} file What a write has answered. */
export function adopt(file) {
  writes += 1;
  set({ file });
}

/** One round at a time; a wish during it is met by another. */
export function refresh() {
  isWantedAgain = true;
  running ??= (async () => {
    while (isWantedAgain) {
      isWantedAgain = false;
      await round();
    }
    running = null;
  })();
  return running;
}

export async function poll() {
  await refresh();
  setTimeout(poll, document.hidden ? 10 * POLL_MS : POLL_MS);
}

export function follow() {
  const { file = "", product = "", client = "" } = route();
  if (file !== shown.file)
    Object.assign(state, { file: null, sheets: null, standings: null, trouble: "", dialog: null });
  if (file !== shown.file || product !== shown.product || client !== shown.client) {
    Object.assign(readFor, { sheets: "", standings: "" });
    [state.view, shown] = [null, { file, product, client }];
  }
  redraw();
  refresh();
}

async function round() {
  const asked = shown;
  try {
    if (!state.lab?.is_lab || !state.isOnline) await readLab();
    await (asked.file ? readProduct(asked) : readList());
    if (!state.isOnline || state.trouble) set({ isOnline: true, trouble: "" });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (asked === shown) set(error.status ? { trouble: error.message } : { isOnline: false });
  }
}

async function readLab() {
  /** @type {Lab} */
  const lab = await get("lab");
  // Another lab is served here now, where the same names are other files.
  if (state.lab && state.lab.folder !== lab.folder) location.replace("/");
  else set({ lab });
}

async function readList() {
  const list = await get("products", { seen: state.list.stamp });
  if (list.products) set({ list });
  const owner = state.list.products?.find((one) => one.documents.some(({ name }) => name === route().product));
  if (owner && !route().file) reroute({ file: owner.file });
}

/** @param {{file: string, product: string, client: string}} asked */
async function readProduct(asked) {
  const before = writes;
  const file = await get("file", { file: asked.file, seen: state.file?.digest });
  if (asked !== shown || before !== writes || state.saving) return;
  if (file.text !== undefined || file.undo !== state.file?.undo) set({ file: { ...state.file, ...file } });

  const view = await get("view", { ...asked, seen: state.view?.stamp });
  if (asked !== shown) return;
  if (view.findings) set({ view });

  if (state.file?.tables.length && readFor.sheets !== view.stamp) {
    const sheets = await get("sheets", { file: asked.file });
    if (asked !== shown) return;
    readFor.sheets = view.stamp;
    set({ sheets });
  }
  if (route().tab === "issues" && readFor.standings !== view.stamp) {
    const standings = state.view?.outcome ? await get("issues", { file: asked.file }) : null;
    if (asked !== shown) return;
    readFor.standings = view.stamp;
    set({ standings });
  }
}
