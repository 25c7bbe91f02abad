// What every page that follows the files needs.

export const byId = (id) => document.getElementById(id);

const shown = new Map();

// Replaces a part of the page. What was typed, opened or focused in it stays so.
// Returns whether the part changed.
export function show(id, html) {
  if (shown.get(id) === html) return false;
  shown.set(id, html);
  const part = byId(id), focused = document.activeElement, hadFocus = part.contains(focused);
  const kept = [...part.querySelectorAll("input[id]:not([type=file]), textarea[id], details[id], select[id]")];
  const expanded = [...part.querySelectorAll("[aria-expanded=true]")];
  part.innerHTML = html;
  for (const old of expanded) byId(old.id)?.setAttribute("aria-expanded", true);
  for (const old of kept) {
    const now = byId(old.id);
    if (now && old.matches("details")) now.open = old.open;
    else if (now && !now.matches("[type=checkbox]") && now.ariaLabel === old.ariaLabel) now.value = old.value;
    if (now?.selectedIndex < 0) now.selectedIndex = 0;
  }
  if (!hadFocus || focused === part) return true;
  const same = focused.id ? byId(focused.id) : null;
  const now = (same?.offsetParent ? same : same?.form?.querySelector("select")) ?? part;
  now.focus({ preventScroll: true });
  if (focused.selectionStart != null) now.setSelectionRange?.(focused.selectionStart, focused.selectionEnd);
  return true;
}

// While this page may be out of date, it shows no verdict, exhibit or download.
export function outOfTouch(message) {
  byId("offline").textContent = message ?? "";
  byId("offline").hidden = !message;
  document.body.classList.toggle("stale", Boolean(message));
}

const STOPPED = "The workbench does not answer, so nothing is being saved. " +
  "If it was stopped, copy what you last typed, run “rfreport serve” and open the new address.";

export async function ask(address, body) {
  const response = await fetch(address, body === undefined ? {} : { method: "POST", body })
    .catch(() => { throw new Error(STOPPED); });
  if (response.ok) return response;
  if (response.status === 400) throw new Error(await response.text());
  throw new Error(response.status === 403 ? STOPPED : "rfreport failed. The terminal has the details.");
}

// Runs `work` one at a time; and again if it was asked for meanwhile, or failed.
export function inTurn(work) {
  let running, again, retry;
  async function run() {
    do {
      again = false;
      await work().then(() => outOfTouch(null), (error) => outOfTouch(error.message));
    } while (again);
    running = null;
    if (document.body.matches(".stale")) retry ??= setTimeout(() => { retry = null; start(); }, 2000);
  }
  function start() {
    again = true;
    return (running ??= run());
  }
  return start;
}

// A browser allows only six connections to one server, so a hidden tab gives up its own.
export function whenFilesChange(refresh) {
  let events;
  function listen() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("events");
    events.onmessage = events.onerror = refresh;
  }
  document.addEventListener("visibilitychange", listen);
  addEventListener("focus", refresh); // a network drive may not tell of its changes
  listen();
}

// Runs `work`, and shows in `output` why it failed.
export async function attempt(output, work) {
  output.hidden = true;
  try {
    await work();
  } catch (error) {
    Object.assign(output, { textContent: error.message, hidden: false });
  }
}

// Shows that long work is going on, and for how long. `step` may fetch how far it has come.
export async function withProgress(task, work, step = async () => "") {
  const line = byId("progress"), start = Date.now(), detail = document.createElement("span");
  const bar = document.createElement("progress");
  bar.setAttribute("aria-label", task);
  detail.setAttribute("aria-hidden", true); // a screen reader would read it out each second
  line.replaceChildren(bar, ` ${task}… `, detail);
  line.hidden = false;
  const timer = setInterval(async () => {
    detail.textContent = `${Math.round((Date.now() - start) / 1000)} s. ${await step().catch(() => "")}`;
  }, 1000);
  return work().finally(() => {
    clearInterval(timer);
    line.hidden = true;
  });
}

// Hands a dropped file to the element that `takerAt` finds. It must never take the page's place.
export function onFileDrop(takerAt, take) {
  for (const name of ["dragover", "drop"]) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      const taker = takerAt(event.target), [first, second] = event.dataTransfer.files;
      event.dataTransfer.dropEffect = taker ? "copy" : "none";
      if (!taker || name !== "drop") return;
      if (second) attempt(taker.querySelector("output"), () => { throw new Error("Drop one file at a time."); });
      else take(taker, first);
    });
  }
}

// What is typed into a field marked `data-keep` outlasts a reload, until it is sent.
const draftKey = (field) => `draft ${location.search} ${field.id}`;
const isTick = (field) => field.matches("[type=checkbox], [type=radio]");

document.addEventListener("input", ({ target }) => {
  if (!target.matches("[data-keep]")) return;
  for (const field of target.form?.querySelectorAll("[data-keep]") ?? [target]) {
    try {
      sessionStorage.setItem(draftKey(field), JSON.stringify(isTick(field) ? field.checked : field.value));
    } catch {
      sessionStorage.removeItem(draftKey(field)); // too large to keep; an older draft must not return
    }
  }
});

export function restoreDrafts(part) {
  for (const field of part.querySelectorAll("[data-keep]")) {
    const draft = JSON.parse(sessionStorage.getItem(draftKey(field))), key = isTick(field) ? "checked" : "value";
    if (draft !== null && field[key] !== draft) field[key] = draft;
  }
}

export function forgetDrafts(part) {
  for (const field of part.querySelectorAll("[data-keep]")) sessionStorage.removeItem(draftKey(field));
}

byId("no-script").remove();
