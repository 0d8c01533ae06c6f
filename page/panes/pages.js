// The report's pages, and its headroom.

import { address } from "../core/api.js";
import { h } from "../core/dom.js";
import { reroute, route, state } from "../core/state.js";
import { aside, changeList, section, select, table } from "../parts/controls.js";

/** A page is fetched when it comes into view, and again after a change only if it is still there. */
const inView = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      target.toggleAttribute("data-near", isIntersecting);
      if (target.isConnected) fetchIfNear(target);
      else inView.unobserve(target);
    }
  },
  { rootMargin: "200px" },
);

/** @param {Element} image */
function fetchIfNear(image) {
  const wanted = image.getAttribute("data-src") ?? "";
  if (image.hasAttribute("data-near") && image.getAttribute("src") !== wanted) image.setAttribute("src", wanted);
}

/** @param {Element} image */
function drawn(image) {
  inView.observe(image);
  fetchIfNear(image);
}

export function pages() {
  const { view } = state;
  const { file, client = "" } = route();
  const query = { file, client, product: view?.name, revision: view?.revision };
  const page = (/** @type {unknown} */ _, /** @type {number} */ index) => {
    const source = address("/page", { ...query, page: String(index + 1) });
    return h("img", { alt: `Page ${index + 1}`, "data-src": source, style: { aspectRatio: view?.aspect }, drawn });
  };
  /** @type {[string, string][]} */
  const looks = ["default", ...(state.lab?.clients ?? [])].map((name) => [name, `Try the look ${name}`]);
  const stale = view?.pages
    ? "These are the last pages that could be made. Mend the errors to see the present ones."
    : "There are no pages until the errors are mended.";
  return [
    h(
      "div.toolbar",
      {},
      select(client, [["", "In its own look"], ...looks], (client) => reroute({ client }), {
        "aria-label": "Look to try",
      }),
      !!view?.pages && !view.is_stale && h("a", { href: address("/pdf", query), target: "_blank" }, "Open as PDF"),
    ),
    view?.is_stale && h("p.banner", { role: "alert" }, stale),
    h(
      "div.paper",
      { class: view?.is_stale && "stale", tabindex: 0, role: "group", "aria-label": "Pages" },
      view ? Array.from({ length: view.pages }, page) : aside("Setting the pages…"),
    ),
  ];
}

export function headroom() {
  const outcome = state.view?.outcome;
  if (!outcome) return aside(state.view ? "There is no result until the errors are mended." : "Working…");
  const ofEntry = (/** @type {Outcome["headroom"][0]} */ { title, headings, lines }) => {
    const turned = headings.slice(1).map((heading, index) => [heading, ...lines.map((cells) => cells[index + 1])]);
    return section(`Still passes: ${title}`, h("div.scrolls", {}, table(["", ...lines.map(([id]) => id)], turned)));
  };
  return [
    outcome.advice.length > 0 && section("Advice", changeList(outcome.advice)),
    outcome.headroom.map(ofEntry),
    aside(
      outcome.headroom.length
        ? "Each bound holds with all else unchanged."
        : "For so many transmitters, run mpe check --headroom.",
    ),
    outcome.conditions.length > 0 && section("The result rests on", changeList(outcome.conditions)),
  ];
}
