// A plain text area. Behind it stands a copy of its lines, with numbers, colours and marks.
import { byId } from "./live.js";
import { makeWayFor, remember, reversal } from "./undo.js";

export const area = byId("text");
const lines = byId("lines");
const PARTS = /^([ -]*)([\w.-]+(?=:(?: |$)))?((?:"(?:\\.|[^"\\])*"|[^#]|(?<=\S)#)*)(#.*)?$/;
let drawn = [];

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function line(text) {
  const row = element("div", ""), isYaml = lines.parentNode.matches(".yaml");
  const [, indent, key, value, comment] = (isYaml && text.length < 2000 && PARTS.exec(text)) || [, text];
  row.append(indent, element("b", key), value ?? "", element("i", comment));
  return row;
}

// The first and last items in which two texts, or lists of lines, agree.
function alike(old, now) {
  const most = Math.min(old.length, now.length);
  let head = 0, tail = 0;
  while (head < most && old[head] === now[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return [head, tail];
}

function stepBetween(old, now) {
  const [at, tail] = alike(old, now);
  return { at, old: old.slice(at, old.length - tail), now: now.slice(at, now.length - tail) };
}

const apply = ({ at, old, now }, caret) => area.setRangeText(now, at, at + old.length, caret);

function draw() {
  const now = area.value.split("\n"), [head, tail] = alike(drawn, now), rows = [...lines.children];
  rows.slice(head, drawn.length - tail).forEach((row) => row.remove());
  const next = rows[drawn.length - tail] ?? null;
  now.slice(head, now.length - tail).forEach((text) => lines.insertBefore(line(text), next));
  drawn = now;
  area.scrollTop = 0;
}

// The caret stays with the text that it was in.
export function setText(text) {
  if (area.value !== text) {
    const change = stepBetween(area.value, text);
    apply(change, "preserve");
    makeWayFor(change);
  }
  area.readOnly = false;
  draw();
}

export function mark(marks) {
  for (const old of lines.querySelectorAll(".mark")) {
    old.parentNode.className = "";
    old.remove();
  }
  for (const { line, kind, message } of marks) {
    const row = lines.children[line - 1] ?? lines.lastChild;
    if (!row || row.className) continue;
    row.className = kind;
    row.append(element("span", ["note", "answered"].includes(kind) ? "" : message, "mark"));
  }
  const spans = [...lines.querySelectorAll(".mark")], starts = spans.map((span) => span.offsetLeft);
  spans.forEach((span, index) => { span.style.maxWidth = `calc(100% - ${starts[index] + 8}px)`; });
}

export function goTo(number) {
  const end = drawn.slice(0, number).join("\n").length;
  area.focus({ preventScroll: true });
  area.setSelectionRange(end, end);
  lines.children[number - 1]?.scrollIntoView({ block: "center" });
}

const caretLine = () => lines.children[area.value.slice(0, area.selectionEnd).split("\n").length - 1];

// The list of errors grows over the foot of the editor.
export function keepCaretInSight() {
  if (document.activeElement === area) caretLine()?.scrollIntoView({ block: "nearest" });
}

function explainKey() {
  const key = caretLine()?.querySelector("b").textContent;
  const terms = [...document.querySelectorAll("#keys dt")].filter((term) => term.textContent === key);
  byId("key-help").textContent =
    terms.length === 1 ? `${key}: ${terms[0].nextSibling.textContent}` : "What you type is saved at once.";
}

// A new line starts under the key above it. Tab is left alone, so that it leaves the editor.
function indent(event) {
  if (event.inputType !== "insertLineBreak" || !lines.parentNode.matches(".yaml")) return;
  const above = area.value.slice(0, area.selectionStart).split("\n").at(-1);
  const width = /^ *(- +)?/.exec(above)[0].length + (/^[^#]*:$/.test(above) ? 2 : 0);
  if (width && document.execCommand("insertText", false, "\n" + " ".repeat(width))) event.preventDefault();
}

// What stands after the caret was not typed, however like the typed text it is.
function typed() {
  const old = drawn.join("\n"), now = area.value, rest = now.slice(area.selectionEnd);
  const tail = old.endsWith(rest) ? rest.length : 0;
  const step = stepBetween(old.slice(0, old.length - tail), now.slice(0, now.length - tail));
  if (old !== now) remember(step);
  draw();
}

// From the keys, or from the browser's menu.
function undo(event) {
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key?.toLowerCase();
  const redo = key === "y" || (key === "z" && event.shiftKey) || event.inputType === "historyRedo";
  if (!(redo || key === "z" || event.inputType === "historyUndo")) return;
  event.preventDefault();
  const step = reversal(redo);
  if (!step) return;
  apply(step, "end");
  draw();
  area.dispatchEvent(new Event("input"));
}

area?.addEventListener("input", typed);
for (const name of ["keydown", "beforeinput"]) area?.addEventListener(name, undo);
area?.addEventListener("beforeinput", indent);
for (const name of ["keyup", "click"]) area?.addEventListener(name, explainKey);
