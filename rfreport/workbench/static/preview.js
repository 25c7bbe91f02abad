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

function copyAttributes(old, now) {
  for (const { name } of [...old.attributes]) if (!now.hasAttribute(name)) old.removeAttribute(name);
  for (const attribute of now.attributes) {
    if (old.getAttribute(attribute.name) !== attribute.value) old.setAttributeNode(attribute.cloneNode());
  }
}

// Only what differs is replaced, so the browser keeps the fonts and most of its layout.
// An element whose attributes change is kept too: those of the body change with every edit.
function update(old, now) {
  if (old.isEqualNode(now)) return;
  const isAlike = old.nodeType === Node.ELEMENT_NODE && old.nodeName === now.nodeName;
  if (!isAlike || old.childNodes.length !== now.childNodes.length) return old.replaceWith(now);
  copyAttributes(old, now);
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
  // Setting the language, even to the same one, makes the browser style every element again.
  const { lang } = next.documentElement;
  if (page.documentElement.lang !== lang) page.documentElement.lang = lang;
  frame.contentWindow.scrollTo(0, scrolled);
}
