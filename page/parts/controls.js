// Buttons, badges, tabs and the like.

import { control, h } from "../core/dom.js";

/** @param {string} text @param {() => unknown} act @param {Record<string, any>} [props] */
export function button(text, act, props = {}) {
  return h("button", { type: "button", onclick: act, ...props }, text);
}

/** @param {string} what @param {() => unknown} act */
export function removeButton(what, act) {
  // After the first click of two, the next item stands under the pointer.
  const onclick = (/** @type {MouseEvent} */ event) => event.detail < 2 && act();
  return button("×", act, { onclick, class: "icon", "aria-label": `Remove ${what}`, title: `Remove ${what}` });
}

/** @param {string} text @param {(file: File) => unknown} take */
export function tableButton(text, take) {
  const onchange = (/** @type {Event} */ event) => {
    const [file] = control(event).files ?? [];
    control(event).value = "";
    if (file) take(file);
  };
  const accept = ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt";
  return h("label.button", {}, text, h("input.unseen", { type: "file", accept, onchange }));
}

/**
 * A value that is none of the options is added to them, so that it is never hidden.
 * @param {string} value @param {[string, string][]} options @param {(value: string) => unknown} choose
 * @param {Record<string, any>} [props]
 */
export function select(value, options, choose, props = {}) {
  const all = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  const onchange = (/** @type {Event} */ event) => choose(control(event).value);
  return h(
    "select",
    { value, onchange, ...props },
    all.map(([value, text]) => h("option", { value }, text)),
  );
}

/** @param {string} text @param {Child} input */
export function labelled(text, input) {
  return h("label.field", {}, h("span", {}, text), input);
}

/** @param {"checkbox" | "radio"} type @param {Child} text @param {boolean} checked @param {(on: boolean) => unknown} change */
export function tick(type, text, checked, change, props = {}) {
  const onchange = (/** @type {Event} */ event) => change(control(event).checked);
  return h("label.tick", {}, h("input", { type, checked, onchange, ...props }), h("span", {}, text));
}

const VERDICTS = {
  complies: "Complies",
  "needs-evaluation": "Needs evaluation",
  exceeds: "Exceeds",
  invalid: "Has errors",
};

/** @param {Headline} headline */
export function verdictBadge({ verdict, exempt }) {
  const text = verdict === "complies" && exempt ? "Exempt" : verdict && VERDICTS[verdict];
  return h("span.badge", { class: verdict }, text ?? "Building…");
}

/** @param {Standing} standing */
export function standingBadge({ state, revision }) {
  const text = { unissued: "Draft", issued: `Issued, rev. ${revision}`, changed: `Changed since rev. ${revision}` }[
    state
  ];
  return h("span.badge.outline", { class: state }, text);
}

/**
 * @param {string} label @param {[string, string][]} all Each tab's name and text.
 * @param {string} current @param {(name: string) => void} choose @param {Child} content
 */
export function tabs(label, all, current, choose, content) {
  const id = (/** @type {string} */ name) => `tab-${name}`;
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const at = all.findIndex(([name]) => name === current);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    const [name] = all[(next + all.length) % all.length];
    event.preventDefault();
    choose(name);
    document.getElementById(id(name))?.focus();
  };
  const tab = (/** @type {[string, string]} */ [name, text]) => {
    const isCurrent = name === current;
    return button(text, () => choose(name), {
      role: "tab",
      id: id(name),
      "aria-selected": isCurrent,
      tabindex: isCurrent ? 0 : -1,
    });
  };
  return [
    h("div.tabs", { role: "tablist", "aria-label": label, onkeydown }, all.map(tab)),
    h(
      "div.panel",
      { role: "tabpanel", "aria-labelledby": id(current), key: current, class: current, tabindex: 0 },
      content,
    ),
  ];
}

/** @param {string} title @param {Child[]} content */
export function section(title, ...content) {
  return h("section.card", { "aria-label": title }, h("h3", {}, title), content);
}

/** @param {Child[]} content */
export function aside(...content) {
  return h("p.muted", {}, content);
}

/** @param {string[]} headings @param {Child[][]} lines @param {string} [kind] */
export function table(headings, lines, kind = "plain") {
  const head = h(
    "tr",
    {},
    headings.map((text) => h("th", { scope: "col" }, text)),
  );
  const body = lines.map((cells) =>
    h(
      "tr",
      {},
      cells.map((cell) => h("td", {}, cell)),
    ),
  );
  return h(`table.${kind}`, {}, h("thead", {}, head), h("tbody", {}, body));
}

/** @param {string[]} lines */
export function changeList(lines) {
  return h(
    "ul.changes",
    {},
    lines.map((line) => h("li", {}, line)),
  );
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
