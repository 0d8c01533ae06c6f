// The report's files, singly or as the whole set.

import { download } from "../core/api.js";
import { h } from "../core/dom.js";
import { settled } from "../core/saving.js";
import { redraw, route, state } from "../core/state.js";
import { FORMATS } from "../panes/issues.js";
import { aside, button, table } from "../parts/controls.js";
import { openDialog } from "./dialog.js";

export function downloads() {
  const { file, client } = route();
  let fault = "";
  const take = (/** @type {string} */ format, /** @type {string} */ product) => async () => {
    await settled();
    fault = await download({ file, client, product, format }).then(
      () => "",
      (error) => error.message,
    );
    redraw();
  };
  const line = (/** @type {{name: string}} */ { name }) => {
    const buttons = Object.entries(FORMATS).map(([format, text]) =>
      button(text, take(format, name), { "aria-label": `${text} of ${name}` }),
    );
    return [name, h("span.ticks", {}, buttons)];
  };
  openDialog(() => ({
    title: "Download",
    content: [
      table(["Document", "As it is now"], (state.file?.documents ?? []).map(line)),
      h("p", {}, button("The whole set, as a zip file", take("zip", ""))),
      aside(
        client
          ? `In the look ${client}, which you are trying.`
          : "One that has changed since its issue is marked as a draft.",
      ),
      fault && h("p.banner", { role: "alert" }, fault),
    ],
    cancel: "Close",
  }));
}
