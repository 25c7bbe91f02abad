// Keeps a product's page and its files in step. The server decides everything.
import { area, keepCaretInSight, mark, setText } from "./editor.js";
import { edits, form, showForm, shown } from "./form.js";
import { ask, byId, inTurn, restoreDrafts, show } from "./live.js";
import { showExhibit } from "./preview.js";

export const { spec, file, view } = document.querySelector("main").dataset;
export const at = (action, more) => `${action}?${new URLSearchParams({ spec, ...more })}`;
const RETRY_MS = 3000, SLOW_MS = 500;

// `base` is the saved text that the page's own text started from. The form has no text area.
let base = null, formText = "", stamp = "", remedy = null, last = {}, failedAt = 0, retry = null;
// Keys in one field are all applied to the text before the first. So clearing a value and typing
// another keeps its line and its comment, and a radio's old name is still known.
let run = null;
let beforeRemoval = null;

const pageText = () => area?.value ?? formText;
export const hasExhibit = () => Boolean(stamp);
export const isUnsaved = () => edits.length > 0 || (base !== null && pageText() !== base);

function replaceText(text) {
  if (text !== pageText()) run = beforeRemoval = null;
  if (area) setText(text);
  else formText = text;
}

// A choice that is not yet in the spec holds back the verdict, as unsaved typing does.
// It cannot count at once, since the arrow keys pass through every role on the way.
export const CHOICES = ".columns select, .sheets [type=checkbox]";
export function holdWhileChoosing() {
  const isPending = (choice) => (choice.options ? choice.value : choice.checked !== choice.defaultChecked);
  document.body.classList.toggle("pending", [...document.querySelectorAll(CHOICES)].some(isPending));
}

function nextRequest() {
  const edit = edits[0];
  if (edit && (edit.action !== "set" || run?.name !== edit.name)) run = { name: edit.name, text: formText };
  const text = edit ? run.text : pageText();
  return { view, file, base, text, stamp, remedy, edit, is_followed: edits.length > 1, shown: [...shown] };
}

function takeText(sent) {
  if ("edited" in last) {
    if (edits[0] === sent.edit) edits.shift();
    beforeRemoval = sent.edit.action === "remove" ? formText : null;
    byId("removed").textContent = sent.edit.label?.replace("Remove", "Removed") ?? "";
    formText = last.edited;
    if (sent.edit.action !== "set") run = null;
  }
  if (!("text" in last) || base !== sent.base) return;
  // If typing went on, the next turn merges that with whatever else changed.
  const typed = last.edited ?? sent.text, hasPaused = pageText() === typed && !edits.length;
  base = hasPaused ? last.text : typed;
  if (hasPaused) replaceText(last.text);
}

function showReply(sent) {
  const { form: formHtml, ...parts } = last.parts;
  for (const [id, html] of Object.entries(parts)) if (show(id, html)) restoreDrafts(byId(id));
  // A reply to an older request must not undo what was typed or asked for since.
  if (form && !edits.length && String(sent.shown) === String([...shown])) showForm(formHtml);
  if (form) byId("undo").hidden = beforeRemoval === null;
  if (area) {
    mark(last.marks);
    area.readOnly = base === null || Boolean(byId("unlock")?.offsetParent);
  }
  holdWhileChoosing();
  if (area && sent.text !== sent.base && sent.base !== null) keepCaretInSight();
  if (last.stamp !== stamp) showExhibit(last.exhibit);
  stamp = last.stamp;
  document.title = `${last.title} · rfreport`;
}

async function exchange() {
  let sent;
  do {
    sent = nextRequest();
    remedy = null;
    last = await (await ask(at("follow"), JSON.stringify(sent))).json();
    takeText(sent);
  } while (!last.parts);
  showReply(sent);
  failedAt = file && !("text" in last) ? Date.now() : 0;
  if (failedAt) followSoon();
  if (edits.length && "edited" in last) follow();
}

export const follow = inTurn(async () => {
  const slow = setTimeout(() => document.body.classList.add("updating"), SLOW_MS);
  let isBehind = false;
  try {
    await exchange();
    // If typing went on, the verdict that has just come is already old.
    isBehind = isUnsaved() && !failedAt;
  } finally {
    clearTimeout(slow);
    if (!isBehind) document.body.classList.remove("updating");
  }
});

// A file that cannot be saved, perhaps because Excel has locked it, is tried only now and then.
export function followSoon() {
  if (!failedAt) return follow();
  retry ??= setTimeout(() => { retry = null; follow(); }, RETRY_MS);
}

// Does what a button about unsaved text offers.
export function resolveTrouble({ side, remedy: chosen }) {
  if (chosen === "discard") edits.shift();
  else if (chosen === "undo") replaceText(beforeRemoval);
  else remedy = chosen;
  if (side) {
    base = last.theirs;
    replaceText(last.choices[side]);
  }
  (area ?? form).focus({ preventScroll: true });
  follow();
}
