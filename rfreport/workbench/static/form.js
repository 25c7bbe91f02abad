// The form. It only collects edits: the server writes them into the YAML, and sends the form back.
import { byId } from "./live.js";

export const form = byId("form");
// Edits that the server has not yet made, in order.
export const edits = [];
// The fields that the user asked for. See FormBuilder in form_view.py.
const memory = `shown ${location.search}`;
export const shown = new Set(JSON.parse(sessionStorage.getItem(memory)) ?? []);
const CONTROLS = "input, select, textarea, button";
let goal = null;

function ask(name) {
  shown.delete(name); // the latest request for a page of a list wins
  shown.add(name);
  sessionStorage.setItem(memory, JSON.stringify([...shown]));
}

// Shows a field, such as radios[0].gain, and moves the focus there once it has come.
export function goToField(name) {
  ask(name);
  goal = name;
}

const fieldId = (name) => `f-${encodeURIComponent(name).replaceAll("%2F", "/")}`;

function reachGoal() {
  const target = goal && byId(fieldId(goal));
  goal = null;
  if (!target) return;
  const control = target.matches(CONTROLS) ? target : target.querySelector("input, select, textarea");
  (control ?? target).focus({ preventScroll: true });
  (control ?? target).scrollIntoView({ block: "center" });
}

const tidied = (text) => text.split("\n").map((line) => line.trim()).filter(Boolean).join("\n");

function updateElement(old, now) {
  if (!old.matches(CONTROLS) && !old.querySelector(CONTROLS)) {
    if (!old.isEqualNode(now)) old.replaceWith(now);
    return;
  }
  const { value, checked } = now;
  for (const { name } of [...old.attributes]) if (!now.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of now.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  if (!old.matches(CONTROLS)) return updateChildren(old, now);
  if (old.matches("select, button") && old.innerHTML !== now.innerHTML) old.innerHTML = now.innerHTML;
  if (old.matches("[type=checkbox], [type=radio]")) old.checked = checked;
  else if (old.matches("button, [type=file]") || old.value === value) return;
  // The spec drops a space at the end, but the next word needs it.
  else if (old !== document.activeElement || tidied(old.value) !== tidied(value)) old.value = value;
}

// Makes `parent` like `next`, but keeps the controls, with their focus, caret and undo history.
function updateChildren(parent, next) {
  const wanted = [...next.children];
  wanted.forEach((now, index) => {
    const same = now.id && [...parent.children].slice(index).find((child) => child.id === now.id);
    while (same && parent.children[index] !== same) parent.children[index].remove();
    const old = parent.children[index];
    if (old?.tagName === now.tagName && old.id === now.id) updateElement(old, now);
    else parent.insertBefore(now, old ?? null);
  });
  while (parent.children.length > wanted.length) parent.lastElementChild.remove();
}

export function showForm(html) {
  const next = document.createElement("template");
  next.innerHTML = html;
  updateChildren(form, next.content);
  form.disabled = false;
  reachGoal();
}

const ticked = (group) => [...group.querySelectorAll("[type=checkbox]:checked")].map((box) => box.value);

function valueOf(control) {
  if (control.dataset.control === "ticks") return ticked(control);
  if (control.dataset.control !== "combinations") return control.value;
  const choice = control.querySelector("[type=radio]:checked").value;
  return choice === "some" ? [...control.querySelectorAll(".combination")].map(ticked) : choice;
}

// Queues a field's new value. It replaces one that is still waiting.
export function setField(control, value) {
  const edit = { action: "set", path: JSON.parse(control.dataset.path), value, name: control.dataset.name };
  if (edits.at(-1)?.action === "set" && edits.at(-1).name === edit.name) edits.pop();
  edits.push(edit);
  ask(edit.name); // so that it stays when it is cleared
}

function pressEditButton(button) {
  const { edit: action, path, name } = button.dataset;
  edits.push({ action, path: JSON.parse(path), name, label: button.getAttribute("aria-label") });
  if (action === "add") {
    const list = byId(fieldId(name)), pages = byId(`${fieldId(name)}-page`);
    const count = pages ? Number(pages.dataset.count) : list?.querySelectorAll(":scope > .item").length ?? 0;
    goToField(`${name}[${count}]`);
    return;
  }
  const list = name.replace(/\[\d+\]$/, "");
  for (const old of shown) if (old === list || old.startsWith(`${list}[`) || old.startsWith(`${list}.`)) shown.delete(old);
  // The later items get new numbers, so nothing may be typed until they are back.
  button.closest(".block").parentNode.closest(".block, #form").focus({ preventScroll: true });
  form.disabled = true;
}

// Calls `changed` whenever there is something to send.
export function watchForm(changed) {
  form.addEventListener("input", ({ target }) => {
    const control = target.closest("[data-path]");
    if (target.matches("[data-page]")) ask(target.value);
    else if (target.matches("[type=file]")) return;
    else setField(control, valueOf(control));
    changed();
  });
  form.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (!button) return;
    const { edit, show, expand } = button.dataset;
    if (edit) pressEditButton(button);
    if (show) goToField(show);
    if (expand && !shown.delete(expand)) ask(expand);
    changed();
  });
}
