// Copying a study's link, and following one without loading the page again.
(() => {
  const app = () => window.gradeline;
  const SAID_MS = 2000;

  // Browsers offer the clipboard only over HTTPS and on localhost. The old command works anywhere.
  async function copy(text, near) {
    if (await navigator.clipboard?.writeText(text).then(() => true, () => false)) return true;
    const [field, focused] = [app().element("input", { value: text }), document.activeElement];
    near.after(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    focused.focus();
    return isCopied;
  }

  async function copyFrom(button) {
    const label = (button.dataset.label ??= button.textContent);
    const text = button.dataset.copy || button.parentElement.querySelector("input").value;
    button.textContent = (await copy(text, button)) ? "Copied" : "Not copied";
    setTimeout(() => (button.textContent = label), SAID_MS);
  }

  document.addEventListener("click", async (event) => {
    const button = event.target.closest("[data-copy]");
    if (button) return copyFrom(button);
    const link = event.target.closest("a[data-opens]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    await app().typing.handIn();
    history.pushState(null, "", link.href);
    window.dispatchEvent(new CustomEvent("_dashprivate_pushstate"));
    app().openAddress({ isByLink: true });
    document.querySelector("main").focus();
  });

  // The link to share is of the screen that is open, and is copied at once.
  document.addEventListener("dialog-opened", async ({ target }) => {
    const field = target.querySelector("#share-link");
    if (!field) return;
    field.value = await app().link();
    field.select();
    copyFrom(target.querySelector("[data-copy]"));
  });
})();
