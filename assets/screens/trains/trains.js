// The train's form, from pages/trains/editor.py, and the catalogue's Compare buttons.
import { findAll, get, isCheckbox, on, onField, setProps } from "../../runtime/dom.js";
import { drawnValue, resetField } from "../../runtime/morph.js";
import { partsDrawn } from "../../runtime/screen.js";
import { edit, problemOfEdits } from "../../runtime/study.js";
import { onChoice } from "../../shell/fields.js";

const FIELDS = "#train-form [data-op]:not(button)";

/** @type {string | undefined} */
let shownTrain;

/** @param {HTMLElement} control @param {string | boolean} value */
function editTrain({ dataset }, value) {
  edit("train-form", { op: dataset.op, path: JSON.parse(dataset.path ?? ""), value });
}

/** Text that is refused stays in its field, marked, so that it can be corrected. @param {Field} field */
async function submit(field) {
  const isPaste = field.dataset.op === "paste";
  if (isPaste && !field.value.trim()) {
    resetField(field);
    return;
  }
  editTrain(field, isCheckbox(field) ? field.checked : field.value);
  const problem = await problemOfEdits();
  if (problem && field.matches("textarea, input:not([type])")) field.ariaInvalid = "true";
  else if (problem || isPaste || field.matches(".adder")) resetField(field);
  else field.ariaInvalid = null;
}

onChoice(FIELDS, (field, how) => {
  if (how === "leave" && field.matches(".adder")) resetField(field);
  else if (how === "change" || field.value !== drawnValue(field)) submit(field);
});

on("click", "#train-form button", (button) => editTrain(button, ""));

onField("input", "#train-form [data-op=paste]", (area, event) => {
  if (event instanceof InputEvent && event.inputType === "insertFromPaste") area.blur();
});

// What was entered for one train must not stay in the form of another.
partsDrawn.listen((_studyKey, partIds) => {
  if (!partIds.includes("train-form")) return;
  const train = findAll("#train-form [data-train]")[0]?.dataset.train;
  if (train === shownTrain) return;
  shownTrain = train;
  for (const field of /** @type {Field[]} */ (findAll(FIELDS))) {
    if (field !== document.activeElement) resetField(field);
  }
});

on("click", "#catalogue [data-edit=compare-train]", () => {
  setProps("tabs", { value: "curves-and-editor" });
  get("main").scrollTo(0, 0);
});
