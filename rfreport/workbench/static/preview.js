// The exhibit beside the input. Its frame runs no script, and in WebKit not even our handlers.
import { byId } from "./live.js";

const frame = byId("exhibit");
let scrolled = 0;

// In this frame "#top" would mean the workbench's own page, so name the frame's page in full.
function keepLinksInside(page) {
  for (const link of page.querySelectorAll("a[href]")) {
    const href = link.getAttribute("href");
    if (href.startsWith("#")) link.setAttribute("href", `about:srcdoc${href}`);
    else link.removeAttribute("href");
  }
}

// Only what differs is replaced, so the browser keeps the fonts and most of its layout.
function update(old, now) {
  if (old.isEqualNode(now)) return;
  const isAlike = old.cloneNode().isEqualNode(now.cloneNode());
  if (!isAlike || old.childNodes.length !== now.childNodes.length) return old.replaceWith(now);
  const children = [...now.childNodes];
  [...old.childNodes].forEach((child, index) => update(child, children[index]));
}

export function showExhibit(html) {
  const page = frame.contentDocument;
  if (!frame.hidden) scrolled = frame.contentWindow.scrollY;
  frame.hidden = !html;
  if (!html) return page.body.replaceChildren();
  const next = new DOMParser().parseFromString(html, "text/html");
  keepLinksInside(next);
  update(page.head, next.head);
  update(page.body, next.body);
  page.documentElement.lang = next.documentElement.lang;
  frame.contentWindow.scrollTo(0, scrolled);
}
