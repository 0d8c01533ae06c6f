// Starts the page, and takes files that are dropped on it.

import { draw, h } from "./core/dom.js";
import { drawWith, notify, route, set, state } from "./core/state.js";
import { follow, poll } from "./core/sync.js";
import { newProduct } from "./dialogs/new-product.js";
import { dropTable } from "./dialogs/replace-table.js";
import { withCode } from "./panes/findings.js";
import { button } from "./parts/controls.js";
import { home } from "./screens/home.js";
import { nameOfProduct, product } from "./screens/product.js";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));

function drawAll() {
  const { lab, notice } = state;
  const isOpen = !!route().file;
  document.title = isOpen ? `${nameOfProduct()} – mpe` : "mpe";
  const close = button("×", () => set({ notice: null }), { class: "icon", "aria-label": "Close this message" });
  draw(root, [
    !state.isOnline &&
      h("p.banner", { role: "alert" }, "mpe has stopped. Start it again, and this page goes on where it was."),
    h("div.screen", {}, lab && (isOpen ? product() : home(lab))),
    h(
      "div.notices",
      { "aria-live": "polite" },
      notice && h("div.notice", { class: notice.isError && "error" }, h("span", {}, withCode(notice.text)), close),
    ),
    state.dialog?.(),
  ]);
}

/** @param {DragEvent} event */
function ondrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  root.classList.toggle("dropping", event.type === "dragover");
  const [file, another] = event.dataTransfer.files;
  if (event.type !== "drop" || !file) return;
  if (another) notify("Drop one file at a time.", true);
  else if (!state.lab?.is_lab) notify("Make this folder a lab first.", true);
  else if (route().file && state.file?.tables.length) dropTable(file);
  else newProduct(file);
}

drawWith(drawAll);
addEventListener("hashchange", follow);
for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(name, ondrag);
follow();
poll();
