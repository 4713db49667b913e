// The dialogs of pages/widgets/plain.py, and their forms.
import { commitInput } from "../runtime/controls.js";
import { findAll, get, on } from "../runtime/dom.js";
import { describeFailure, jsonOf, post } from "../runtime/http.js";
import { showError } from "../runtime/messages.js";
import { createElement } from "../runtime/morph.js";
import { Signal } from "../runtime/signal.js";
import { tryEdit, wasLastEditAnswered } from "../runtime/study.js";
import { lastSavedKey } from "./undo.js";
import { describeUnsavedInput } from "./unsaved.js";

const DIALOGS_OF_OPEN_STUDY = ["save", "share", "download"];

/** @type {Signal<[dialog: HTMLDialogElement]>} */
export const dialogOpened = new Signal();

let isFetching = false;

/** Opens a dialog that the server makes on request. The server may have nothing to show. @param {string} name */
async function fetchDialog(name, { about = "", error = "" } = {}) {
  if (isFetching || document.querySelector("dialog[open]")) return;
  isFetching = true;
  const study = await commitInput();
  const response = await post("_dialog", { study, name, about: name === "save" ? lastSavedKey() : about });
  const node = /** @type {HtmlNode | null} */ (await jsonOf(response));
  isFetching = false;
  if (!response?.ok) {
    const consequence = name === "save" ? "the study was not saved" : "the dialog could not be opened";
    showError(await describeFailure(response, consequence));
  } else if (node) {
    showDialog(name, /** @type {HTMLDialogElement} */ (createElement(node)), error);
  } else if (error) {
    showError(error);
  }
}

/** @param {string} name @param {HTMLDialogElement} dialog @param {string} error */
function showDialog(name, dialog, error) {
  get("#asked-dialog").replaceChildren(dialog);
  const refusal = dialog.querySelector(".refusal");
  if (refusal) refusal.textContent = DIALOGS_OF_OPEN_STUDY.includes(name) ? describeUnsavedInput() : error;
  dialog.showModal();
  dialog.onclose = () => {
    // The button that opened it may have been replaced meanwhile.
    if (document.activeElement === document.body) findAll(`[data-ask-dialog=${name}]`)[0]?.focus();
  };
  dialogOpened.emit(dialog);
}

// Closing comes first, so that one button can close its dialog and ask for another.
on("click", "dialog :is([data-close], a[data-opens])", (control) => control.closest("dialog")?.close());
on("click", "[data-ask-dialog]", ({ dataset }) => fetchDialog(dataset.askDialog ?? "", { about: dataset.about }));
// An account holds nothing that could be lost, so a click on its backdrop closes it.
on("pointerdown", "dialog.account", (dialog, event) => {
  if (event.target === dialog) /** @type {HTMLDialogElement} */ (dialog).close();
});

// This kind of dialog is already in the page.
on("click", "[data-dialog]", ({ dataset }) => {
  /** @type {HTMLDialogElement} */
  const dialog = get(`#${dataset.dialog}-dialog`);
  get(".refusal", dialog).textContent = "";
  for (const [name, value] of Object.entries(JSON.parse(dataset.typed ?? "{}"))) {
    /** @type {Field} */
    const field = get(`[name="${name}"]`, dialog);
    field.value = value;
  }
  dialog.showModal();
});

on("submit", "form[data-form]", async (form, event) => {
  event.preventDefault();
  if (form.ariaBusy === "true") return;
  const { form: control = "", then: nextDialog, renews } = form.dataset;
  const fields = new FormData(/** @type {HTMLFormElement} */ (form), event.submitter);
  form.ariaBusy = "true";
  const error = await tryEdit(control, Object.fromEntries(fields));
  form.ariaBusy = null;
  get(".refusal", form).textContent = error;
  const isOutOfDate = renews !== undefined && wasLastEditAnswered();
  if (error && !isOutOfDate) return;
  form.closest("dialog")?.close();
  if (error) fetchDialog(control, { error });
  else if (nextDialog) fetchDialog(nextDialog);
});

document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key?.toLowerCase() !== "s") return;
  event.preventDefault();
  fetchDialog("save");
});

// Back and Forward change the study, and a dialog would then act on one that it was not made for.
window.addEventListener("popstate", () => {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
});
