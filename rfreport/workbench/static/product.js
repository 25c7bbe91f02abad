// What the buttons, links and drops of a product's page do.
import { area, goTo } from "./editor.js";
import { form, goToField, setField, watchForm } from "./form.js";
import { ask, attempt, byId, forgetDrafts, onFileDrop, whenFilesChange, withProgress } from "./live.js";
import { CHOICES, at, file, follow, followSoon, hasExhibit, holdWhileChoosing, isUnsaved, resolveTrouble } from "./sync.js";

const inForm = (holder, work) => attempt(holder.querySelector("output"), work);

function useTable(intake, content) {
  return inForm(intake, async () => {
    const heading = intake.closest("section").querySelector("h2").id;
    await ask(at("table", { radio: intake.dataset.radio, name: content.name ?? "" }), content);
    const section = byId(heading).parentNode;
    forgetDrafts(section);
    section.querySelector(".intake").reset();
    section.querySelector("details")?.removeAttribute("open");
    await follow();
    byId(heading)?.focus();
  });
}

function useImage(field, image) {
  return inForm(field, async () => {
    const name = await (await ask(at("image", { file, name: image.name }), image)).text();
    setField(field.querySelector("[type=file]"), name);
    follow();
  });
}

function compareWith(drop, pdf) {
  byId("comparison").replaceChildren();
  return inForm(drop, async () => {
    const reply = await withProgress(`Reading ${pdf.name}`, () => ask(at("comparison", { name: pdf.name }), pdf));
    byId("comparison").innerHTML = await reply.text();
  });
}

const FILE_TAKERS = ".intake, #filed, .field:has([type=file])";
function useFile(taker, chosen) {
  taker.closest("details")?.setAttribute("open", "");
  const use = taker.matches(".intake") ? useTable : taker.matches("#filed") ? compareWith : useImage;
  use(taker, chosen).finally(() => { taker.querySelector("[type=file]").value = ""; });
}

async function download(link) {
  link.ariaBusy = true;
  byId("download-warnings").hidden = true;
  await attempt(byId("download-fault"), async () => {
    await follow();
    if (!hasExhibit()) return;
    const what = link.href.includes("kind=pdf") ? "PDF" : "Word file";
    const response = await withProgress(`Making the ${what}`, () => ask(link.href));
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
    const warnings = JSON.parse(response.headers.get("X-Warnings")).join("\n");
    Object.assign(byId("download-warnings"), { textContent: warnings, hidden: !warnings });
  });
  link.ariaBusy = false;
}

// The hash is a line of the editor, a field of the form, or a radio among the tables.
async function goToHash() {
  const name = decodeURIComponent(location.hash.slice(1));
  if (area && /^L\d+$/.test(name)) goTo(Number(name.slice(1)));
  else if (form && name && name !== "notes") {
    goToField(name);
    await follow();
  } else byId(name)?.focus();
}

async function leaveFor(address) {
  const url = new URL(address, location), isHere = url.href.split("#")[0] === location.href.split("#")[0];
  if (isUnsaved()) await follow();
  if (!isHere) return location.assign(url);
  history.replaceState(null, "", url);
  goToHash();
}

function submit(sender, fields) {
  return inForm(sender, async () => {
    await follow();
    const reply = await ask(at(sender.dataset.action), fields);
    forgetDrafts(sender);
    if (reply.status === 200) return leaveFor((await reply.json()).go);
    await follow();
    byId(sender.querySelector(CHOICES)?.id)?.form.reset();
    holdWhileChoosing();
  });
}

document.addEventListener("submit", (event) => {
  const sender = event.target;
  if (event.submitter?.formMethod === "dialog") return;
  event.preventDefault();
  if (sender.matches(".intake")) useTable(sender, sender.querySelector("textarea").value);
  else submit(sender, new URLSearchParams(new FormData(sender, event.submitter)));
});

function togglePanel(button) {
  const opens = button.getAttribute("aria-expanded") !== "true";
  for (const other of button.parentNode.querySelectorAll("[aria-expanded]")) other.setAttribute("aria-expanded", false);
  button.setAttribute("aria-expanded", opens);
  if (opens) button.nextElementSibling.querySelector("input:not([type=hidden]), a")?.focus();
}

document.addEventListener("click", (event) => {
  const target = event.target.closest("a, button");
  if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (target.matches(".downloads a[download]")) {
    event.preventDefault();
    if (target.ariaBusy !== "true") download(target);
  } else if (target.matches("a:not([target])")) {
    event.preventDefault();
    leaveFor(target.href);
  } else if (target.matches("[data-side], [data-remedy]")) resolveTrouble(target.dataset);
  else if (target.matches("[data-dialog]")) byId(target.dataset.dialog).showModal();
  else if (target.matches(".choices > [aria-expanded]")) togglePanel(target);
  else if (target.id === "unlock") {
    document.body.classList.add("unlocked");
    area.readOnly = false;
    area.focus();
  }
});

byId("tabs").addEventListener("keydown", ({ key, target }) => {
  ({ ArrowLeft: target.previousElementSibling, ArrowRight: target.nextElementSibling })[key]?.focus();
});

// Only the HTML tells which cells are merged, and where a cell's own lines break.
document.addEventListener("paste", (event) => {
  const box = event.target.closest?.(".intake textarea"), html = event.clipboardData.getData("text/html");
  if (!box || !/<t[dh][\s>]/i.test(html)) return;
  event.preventDefault();
  inForm(box.form, async () => {
    const text = await (await ask("clipboard", html)).text(), now = byId(box.id);
    now.setRangeText(text, now.selectionStart, now.selectionEnd, "end");
    now.dispatchEvent(new Event("input", { bubbles: true }));
  });
});

onFileDrop(
  (target) => target.closest(FILE_TAKERS) ?? target.closest("section.radio")?.querySelector(".intake") ?? byId("filed"),
  useFile,
);
document.addEventListener("change", ({ target }) => {
  if (target.files?.length) useFile(target.closest(FILE_TAKERS), target.files[0]);
  holdWhileChoosing();
});
// A file may have been chosen while this script was loading.
for (const early of byId("filed")?.querySelector("[type=file]").files ?? []) useFile(byId("filed"), early);
byId("tools").inert = false;
area?.addEventListener("input", follow);
if (form) watchForm(follow);
addEventListener("beforeunload", (event) => {
  if (isUnsaved()) event.preventDefault();
});
// The frame's own empty page must be there before it is filled.
addEventListener("load", () => follow().then(goToHash).then(() => whenFilesChange(followSoon)));
