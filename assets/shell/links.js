// Copying a study's link, and following one without loading the page again.
import { notifyDashOfAddress } from "../runtime/compat.js";
import { commitInput } from "../runtime/controls.js";
import { get, on } from "../runtime/dom.js";
import { openAddress } from "../runtime/study.js";
import { dialogOpened } from "./dialogs.js";

const FEEDBACK_MS = 2000;

/** Resolves to whether the text was copied. @param {string} text @param {HTMLElement} button */
async function copyText(text, button) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Browsers offer the clipboard only over HTTPS and on localhost. The old command works anywhere.
    const focused = document.activeElement;
    const field = Object.assign(document.createElement("input"), { value: text });
    button.after(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return isCopied;
  }
}

/** Copies the button's own text, or else that of the field beside it. @param {HTMLElement} button */
async function copyFrom(button) {
  button.dataset.label ??= button.textContent;
  const { label, copy } = button.dataset;
  const text = copy || (button.parentElement?.querySelector("input")?.value ?? "");
  button.textContent = (await copyText(text, button)) ? "Copied" : "Not copied";
  setTimeout(() => button.replaceChildren(label), FEEDBACK_MS);
}

on("click", "[data-copy]", copyFrom);

on("click", "a[data-opens]", async (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const address = new URL(/** @type {HTMLAnchorElement} */ (link).href); // A redraw may change it.
  const key = await commitInput();
  if ("sameStudy" in link.dataset) address.search = `?study=${key}`;
  history.pushState(null, "", address);
  notifyDashOfAddress();
  openAddress({ isByLink: true });
  get("main").focus();
});

// This is for a link that is copied, or opened in another tab.
for (const type of /** @type {const} */ (["pointerdown", "focusin"])) {
  on(type, "a[data-same-study]", (link) => Object.assign(link, { search: location.search }));
}

// The link to share is of the screen that is open, and is copied at once.
dialogOpened.listen(async (dialog) => {
  const field = dialog.querySelector("#share-link");
  if (!(field instanceof HTMLInputElement)) return;
  field.value = `${location.origin}${location.pathname}?study=${await commitInput()}${location.hash}`;
  field.select();
  copyFrom(get("[data-copy]", dialog));
});
