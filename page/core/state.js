// All that the page shows. What is worth a bookmark is in the address.

export const state = {
  /** @type {Lab | null} */ lab: null,
  isOnline: true,
  /** @type {{stamp?: string, products?: Listed[]}} */ list: {},
  search: "",
  /** @type {ProductFile | null} */ file: null,
  /** @type {View | null} */ view: null,
  /** @type {Sheet[] | null} */ sheets: null,
  /** @type {Standings | null} */ standings: null,
  /** Why the open product cannot be read. */
  trouble: "",
  /** How many changes are on their way to the disk. */
  saving: 0,
  /** @type {(() => Child) | null} */ dialog: null,
  /** @type {{text: string, isError: boolean} | null} */ notice: null,
};

/** @type {() => void} */
let drawAll = () => {};

/** @param {() => void} draw */
export function drawWith(draw) {
  drawAll = draw;
}

export function redraw() {
  drawAll();
}

/** @param {Partial<typeof state>} change */
export function set(change) {
  Object.assign(state, change);
  redraw();
}

/** @returns {Record<string, string>} Any of `file`, `product`, `client`, `tab` and `side`. */
export function route() {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** Changes part of the address without a step in the browser's history. @param {Record<string, string>} change */
export function reroute(change) {
  const kept = Object.entries({ ...route(), ...change }).filter(([, value]) => value);
  history.replaceState(null, "", `#${new URLSearchParams(kept)}`);
  dispatchEvent(new Event("hashchange"));
}

const NOTICE_MS = 6000;

/** An error stays until it is closed. @param {string} text */
export function notify(text, isError = false) {
  const notice = { text, isError };
  set({ notice });
  if (!isError) setTimeout(() => state.notice === notice && set({ notice: null }), NOTICE_MS);
}

/** @param {unknown} error */
export function report(error) {
  notify(error instanceof Error ? error.message : String(error), true);
}
