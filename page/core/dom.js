// The page is drawn from its state, and only what differs is touched, so that focus and typing survive.
// Users' text enters it only as text nodes and attribute values.

/** These follow the user, so they are compared with the element and not with the last drawing. */
const LIVE = ["value", "checked"];
/** @type {WeakMap<Node, Drawn>} */
const drawnAs = new WeakMap();

/**
 * A child that is left out keeps its place, so that those after it stay the same elements.
 * @param {string} selector A tag, and any classes after dots.
 * @param {Record<string, any>} props Attributes, `on…` handlers, `style`, a `key`, and `drawn`, which gets the element.
 * @param {Child[]} children
 * @returns {Drawn}
 */
export function h(selector, props = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const className = [...classes, props.class].filter(Boolean).join(" ");
  return { tag, props: { ...props, class: className || null }, children: children.flatMap(flat) };
}

/** @param {Child} child @returns {(Drawn | string)[]} */
function flat(child) {
  return Array.isArray(child) ? child.flatMap(flat) : [child || ""];
}

/** @param {Element} parent @param {Child} content */
export function draw(parent, content) {
  const wanted = flat(content);
  wanted.forEach((child, index) => {
    let node = parent.childNodes[index];
    if (!node || !fits(node, child)) {
      const made = typeof child === "string" ? new Text() : document.createElement(child.tag);
      if (node) node.replaceWith(made);
      else parent.append(made);
      node = made;
    }
    if (typeof child !== "string") update(/** @type {HTMLElement} */ (node), child);
    else if (node.nodeValue !== child) node.nodeValue = child;
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
}

/** @param {Node} node @param {Drawn | string} child */
function fits(node, child) {
  const last = drawnAs.get(node);
  return typeof child === "string"
    ? node instanceof Text
    : last?.tag === child.tag && last.props.key === child.props.key;
}

/** @param {HTMLElement} element @param {Drawn} wanted */
function update(element, wanted) {
  const last = drawnAs.get(element)?.props ?? {};
  drawnAs.set(element, wanted);
  for (const name of Object.keys({ ...last, ...wanted.props })) {
    const value = wanted.props[name];
    if (value === last[name] || [...LIVE, "key", "drawn"].includes(name)) continue;
    if (name.startsWith("on")) Reflect.set(element, name, value);
    else if (name === "style") Object.assign(element.style, value);
    else if (value == null || (value === false && !name.startsWith("aria-"))) element.removeAttribute(name);
    else element.setAttribute(name, value === true && !name.startsWith("aria-") ? "" : value);
  }
  draw(element, wanted.children);
  for (const name of LIVE) {
    const isAsWanted = wanted.tag !== "option" && Reflect.get(element, name) === wanted.props[name];
    if (name in wanted.props && !isAsWanted) Reflect.set(element, name, wanted.props[name]);
  }
  wanted.props.drawn?.(element);
}

/** @param {Event} event */
export function control(event) {
  return /** @type {HTMLInputElement} */ (event.currentTarget);
}
