// A product's page. The server decides everything; this sends what is typed and shows the reply.
import { area, goTo, keepCaretInSight, mark, setText } from "./editor.js";
import { ask, byId, inTurn, show, whenFilesChange } from "./live.js";

const { spec, file } = document.querySelector("main").dataset;
const at = (action, more) => `${action}?${new URLSearchParams({ spec, ...more })}`;
const frame = byId("exhibit");
let base = null, stamp = "", remedy = null, last = {}, scrolled = 0;

// Only what differs is replaced, so the fonts and the scroll position stay.
function showExhibit(html) {
  const page = frame.contentDocument, next = new DOMParser().parseFromString(html, "text/html");
  byId("download-fault").hidden = true;
  if (!frame.hidden) scrolled = frame.contentWindow.scrollY;
  frame.hidden = !html;
  if (!html) return page.body.replaceChildren();
  const old = [...page.head.children];
  old.slice(next.head.children.length).forEach((each) => each.remove());
  [...next.head.children].forEach((each, index) => {
    if (!old[index]) page.head.append(each);
    else if (!old[index].isEqualNode(each)) old[index].replaceWith(each);
  });
  page.body.replaceWith(next.body);
  page.documentElement.lang = next.documentElement.lang;
  page.onclick = (event) => {
    const link = event.target.closest("a");
    if (link) event.preventDefault();
    if (link) page.getElementById(link.hash.slice(1))?.scrollIntoView();
  };
  frame.contentWindow.scrollTo(0, scrolled);
}

// A choice that is not yet in the spec holds back the verdict, as unsaved typing does.
// It cannot count at once, since the arrow keys pass through every role on the way.
const CHOICES = ".columns select, .sheets [type=checkbox]";
function holdWhileChoosing() {
  const isPending = (each) => (each.options ? each.value : each.checked !== each.defaultChecked);
  document.body.classList.toggle("pending", [...document.querySelectorAll(CHOICES)].some(isPending));
}

const follow = inTurn(async () => {
  const text = area?.value ?? "", sent = { file, base, text, stamp, remedy };
  remedy = null;
  last = await (await ask(at("follow"), JSON.stringify(sent))).json();
  if ("text" in last && base === sent.base) {
    // If typing went on, the next turn merges that with whatever else changed.
    const paused = area.value === text;
    base = paused ? last.text : text;
    if (paused) setText(last.text);
  }
  if (area) mark(last.marks);
  for (const [id, html] of Object.entries(last.parts)) show(id, html);
  holdWhileChoosing();
  if (area && text !== sent.base && sent.base !== null) keepCaretInSight();
  if (last.stamp !== stamp) showExhibit(last.exhibit);
  stamp = last.stamp;
  document.title = `${last.title} · rfreport`;
});

async function attempt(work, output) {
  output.hidden = true;
  try {
    await work();
  } catch (error) {
    Object.assign(output, { textContent: error.message, hidden: false });
  }
}

const inForm = (form, work) => attempt(work, form.querySelector("output"));

function useTable(form, content) {
  return inForm(form, async () => {
    const heading = form.closest("section").querySelector("h2").id;
    await ask(at("table", { radio: form.dataset.radio, name: content.name ?? "" }), content);
    const section = byId(heading).parentNode;
    section.querySelector(".intake").reset();
    section.querySelector("details")?.removeAttribute("open");
    await follow();
    byId(heading)?.focus();
  }).finally(() => { form.querySelector("[type=file]").value = ""; });
}

async function download(link) {
  link.ariaBusy = true;
  await attempt(async () => {
    await follow();
    if (!stamp) return;
    const response = await ask(link.href);
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }, byId("download-fault"));
  link.ariaBusy = false;
}

function goToHash() {
  if (area && /^#L\d+$/.test(location.hash)) goTo(Number(location.hash.slice(2)));
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const form = event.target, fields = new URLSearchParams(new FormData(form, event.submitter));
  if (form.matches(".intake")) return useTable(form, form.querySelector("textarea").value);
  inForm(form, async () => {
    await follow();
    await ask(at(form.dataset.action), fields);
    await follow();
    byId(form.querySelector(CHOICES)?.id)?.form.reset();
    holdWhileChoosing();
  });
});

document.addEventListener("click", (event) => {
  const target = event.target.closest("a, button");
  if (target?.matches(".downloads a")) {
    event.preventDefault();
    if (target.ariaBusy !== "true") download(target);
  } else if (target?.hash) {
    setTimeout(goToHash);
  } else if (target?.matches("[data-side], [data-remedy]")) {
    remedy = target.dataset.remedy;
    if (target.dataset.side) {
      base = last.theirs;
      setText(last.choices[target.dataset.side]);
    }
    area.focus();
    follow();
  }
});

// Only the HTML tells which cells are merged, and where a cell's own lines break.
document.addEventListener("paste", (event) => {
  const box = event.target.closest?.(".intake textarea"), html = event.clipboardData.getData("text/html");
  if (!box || !/<t[dh][\s>]/i.test(html)) return;
  event.preventDefault();
  inForm(box.form, async () => {
    const text = await (await ask("clipboard", html)).text(), now = byId(box.id);
    now.setRangeText(text, now.selectionStart, now.selectionEnd, "end");
  });
});

// A file that is dropped anywhere else must not take the page's place.
for (const name of ["dragover", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    const form = event.target.closest("section.radio")?.querySelector(".intake");
    event.dataTransfer.dropEffect = form ? "copy" : "none";
    if (!form || name !== "drop") return;
    form.closest("details")?.setAttribute("open", "");
    const [first, second] = event.dataTransfer.files;
    if (second) inForm(form, () => { throw new Error("Drop one file at a time."); });
    else useTable(form, first);
  });
}

document.addEventListener("change", ({ target }) => {
  if (target.files?.length) useTable(target.form, target.files[0]);
  holdWhileChoosing();
});
area?.addEventListener("input", follow);
addEventListener("beforeunload", (event) => {
  if (base !== null && area.value !== base) event.preventDefault();
});
// The frame's own empty page must be there before it is filled.
addEventListener("load", () => follow().then(goToHash).then(() => whenFilesChange(follow)));
