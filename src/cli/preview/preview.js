// Users' text enters the page only through textContent.
const POLL_MS = 400;
const byId = (id) => document.getElementById(id);
const chosen = () => new URLSearchParams(location.hash.slice(1));
const shown = {};

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Draws a part only when its data has changed, so that focus and open menus survive a poll.
function update(part, data, draw) {
  const text = JSON.stringify(data);
  if (shown[part] !== text) draw();
  shown[part] = text;
}

function query(view, more) {
  return new URLSearchParams({ product: view.name, client: chosen().get("client") ?? "", ...more });
}

function productItem(product, view) {
  const verdict = product.verdict?.replace("-", " ") ?? "building";
  const link = element(
    "a",
    { href: `#${query(product)}`, textContent: product.name },
    element("small", { className: product.verdict ?? "", textContent: [verdict, product.share].filter(Boolean).join(" · ") }),
  );
  if (product.name === view?.name) link.setAttribute("aria-current", "page");
  return element("li", {}, link);
}

function findingItem(finding) {
  const place = [finding.file, finding.cell ?? finding.line].filter(Boolean).join(":");
  return element(
    "li",
    {},
    element("strong", { className: finding.severity, textContent: `${finding.severity}: ${finding.code}` }),
    element("small", { textContent: place }),
    finding.message,
    element("small", { textContent: finding.hint ?? "" }),
  );
}

// The same elements get new pictures of a known shape, so the scroll position stays.
function drawPages(view) {
  const pages = byId("pages");
  while (pages.children.length > view.pages) pages.lastChild.remove();
  while (pages.children.length < view.pages) pages.append(element("img", { loading: "lazy" }));
  [...pages.children].forEach((image, index) => {
    image.alt = `Page ${index + 1}`;
    image.style.aspectRatio = view.aspect;
    image.src = `/page?${query(view, { page: index + 1, revision: view.revision })}`;
  });
}

function drawView(view) {
  const client = chosen().get("client") ?? "";
  update("name", view.name, () => {
    byId("name").textContent = view.name;
    document.title = `${view.name} – mpe preview`;
    scrollTo(0, 0);
  });
  update("clients", [view.clients, client], () => {
    const options = ["default", ...view.clients].map((name) => new Option(name, name));
    byId("client").replaceChildren(new Option("as the product says", ""), ...options);
    byId("client").value = client;
  });
  update("pages", [view.name, client, view.revision], () => drawPages(view));
  update("findings", view.findings, () => {
    const items = view.findings.map(findingItem);
    byId("findings").replaceChildren(...(items.length ? items : [element("li", { textContent: "None." })]));
  });
  update("errors", view.errors, () => (byId("error-text").textContent = view.errors.join("\n")));
  byId("errors").hidden = view.errors.length === 0;
  byId("pages").classList.toggle("stale", view.errors.length > 0);
  Object.assign(byId("pdf"), { href: `/pdf?${query(view)}`, hidden: view.pages === 0 });
}

async function refresh() {
  const asked = location.hash;
  const state = await fetch(`/state?${chosen()}`).then((response) => response.json()).catch(() => null);
  byId("offline").hidden = state !== null;
  if (state === null || asked !== location.hash) return;
  update("products", [state.products, state.view?.name, asked], () =>
    byId("products").replaceChildren(...state.products.map((product) => productItem(product, state.view))),
  );
  drawView(state.view ?? { name: "No products yet", clients: [], pages: 0, findings: [], errors: [] });
}

byId("client").addEventListener("change", (event) => {
  const choice = chosen();
  choice.set("client", event.target.value);
  location.hash = choice;
});
addEventListener("hashchange", refresh);
(async function poll() {
  await refresh();
  setTimeout(poll, POLL_MS);
})();
