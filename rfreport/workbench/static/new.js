import { byId, forgetDrafts, restoreDrafts } from "./live.js";

// After an error, the server sends the form back as it was filled in.
if (!document.querySelector(".fault")) restoreDrafts(document);
document.forms[0].addEventListener("submit", () => forgetDrafts(document));
byId("cancel").addEventListener("click", () => forgetDrafts(document));
