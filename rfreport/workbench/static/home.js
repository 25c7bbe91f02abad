// The list of products: its search and order, and the import of a dropped report.
import { ask, attempt, byId, inTurn, onFileDrop, restoreDrafts, show, whenFilesChange, withProgress } from "./live.js";

const order = JSON.parse(sessionStorage.getItem("order")) ?? { column: "name", sign: 1 };
const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

function compare(first, second) {
  const [one, other] = [first, second].map((product) => product.dataset[order.column]);
  if (!one || !other) return !one - !other; // blanks come last either way
  return order.sign * (order.column === "margin" ? one - other : collator.compare(one, other));
}

function arrange() {
  const products = [...document.querySelectorAll(".products tbody")];
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const product of products) {
    product.hidden = !words.every((word) => product.dataset.words.toLowerCase().includes(word));
  }
  const sorted = products.toSorted(compare), focused = document.activeElement;
  if (sorted.some((product, index) => product !== products[index])) {
    products[0].parentNode.append(...sorted);
    focused.focus({ preventScroll: true });
  }
  for (const button of document.querySelectorAll("[data-sort]")) {
    const direction = order.sign > 0 ? "ascending" : "descending";
    button.parentNode.setAttribute("aria-sort", button.dataset.sort === order.column ? direction : "none");
  }
  const matching = products.filter((product) => !product.hidden).length;
  byId("found").textContent = words.length ? `${matching} of ${products.length}` : "";
  if (location.hash === "#deleted" && byId("deleted")) byId("deleted").open = true;
}

function importReport(file) {
  const form = byId("import");
  if (!byId("progress").hidden) return;
  attempt(form.querySelector("output"), async () => {
    const query = new URLSearchParams({ name: file.name, pages: byId("pages").value });
    const step = async () => (await ask("progress")).text();
    const reply = await withProgress(`Importing ${file.name}`, () => ask(`import?${query}`, file), step);
    location.assign((await reply.json()).go);
  }).finally(() => { byId("report").value = ""; });
}

document.addEventListener("click", ({ target }) => {
  const column = target.dataset.sort;
  if (!column) return;
  Object.assign(order, { column, sign: column === order.column ? -order.sign : 1 });
  sessionStorage.setItem("order", JSON.stringify(order));
  arrange();
});
byId("search").addEventListener("input", arrange);
byId("report").addEventListener("change", ({ target }) => target.files.length && importReport(target.files[0]));
byId("import").addEventListener("submit", (event) => event.preventDefault());
onFileDrop(() => byId("import"), (_, file) => importReport(file));
// A file may have been chosen while this script was loading.
if (byId("report").files.length) importReport(byId("report").files[0]);

if (location.hash !== "#deleted") restoreDrafts(document);
arrange();
whenFilesChange(inTurn(async () => {
  show("list", await (await ask("list")).text());
  arrange();
}));
