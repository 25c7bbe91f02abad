// What every page that follows the files needs.

export const byId = (id) => document.getElementById(id);

const shown = new Map();

// Replaces a part of the page. What was typed, opened or focused in it stays so.
export function show(id, html) {
  if (shown.get(id) === html) return;
  shown.set(id, html);
  const part = byId(id), focused = document.activeElement, hadFocus = part.contains(focused);
  const kept = [...part.querySelectorAll("input[id]:not([type=file]), textarea[id], details[id], select[id]")];
  part.innerHTML = html;
  for (const old of kept) {
    const now = byId(old.id);
    if (now && old.matches("details")) now.open = old.open;
    else if (now && !now.matches("[type=checkbox]") && now.ariaLabel === old.ariaLabel) now.value = old.value;
    if (now?.selectedIndex < 0) now.selectedIndex = 0;
  }
  if (!hadFocus || focused === part) return;
  const same = focused.id ? byId(focused.id) : null;
  const now = (same?.offsetParent ? same : same?.form?.querySelector("select")) ?? part;
  now.focus({ preventScroll: true });
  if (focused.selectionStart != null) now.setSelectionRange?.(focused.selectionStart, focused.selectionEnd);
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
