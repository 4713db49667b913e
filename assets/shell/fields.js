// How the shared kinds of field behave: number fields, settings, and lists.
import { controlChanged } from "../runtime/controls.js";
import { get, isCheckbox, on, onField, setProps } from "../runtime/dom.js";
import { showError } from "../runtime/messages.js";
import { isBeingEdited, resetField } from "../runtime/morph.js";
import { tryEdit } from "../runtime/study.js";

/** @type {Record<string, number | undefined>} */
const STEPS_BY_KEY = { ArrowUp: 1, ArrowDown: -1 };
const WITH_THOUSANDS = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const LIST_STEPPING_KEY = /^(Arrow|Page|Home|End|\S$)/;

/** Steps a number field of pages/widgets/fields.py. @param {Field} field @param {number} steps */
function stepNumber(field, steps) {
  const text = field.value.trim();
  const value = Number(WITH_THOUSANDS.test(text) ? text.replaceAll(",", "") : text.replace(",", "."));
  if (Number.isNaN(value)) return;
  const next = Number((value + steps * Number(field.dataset.step)).toFixed(6));
  const stepped = String(value < 0 ? next : Math.max(next, 0));
  setProps(field.id, { value: stepped });
  controlChanged(field.id, stepped);
}

onField("keydown", "[data-step]", (field, event) => {
  const steps = STEPS_BY_KEY[event.key];
  if (!steps) return;
  event.preventDefault();
  stepNumber(field, steps);
});

on("click", ".number-field", (wrapper, { target }) => {
  if (!(target instanceof HTMLElement && target.dataset.steps)) return;
  /** @type {Field} */
  const field = get("input", wrapper);
  field.focus();
  stepNumber(field, Number(target.dataset.steps));
});

// A field of pages/widgets/settings.py makes its edit when it is left, or on Enter.
onField("change", "[data-setting]", async (field) => {
  const { setting = "", key } = field.dataset;
  let value = field.value;
  if (isCheckbox(field)) value = field.checked ? "on" : "off";
  const error = await tryEdit(setting, { key, value });
  field.ariaInvalid = error ? "true" : null;
  if (error) showError(error);
  else if (field.matches("input:not([type])") && !isBeingEdited(field)) resetField(field);
});

/**
 * Calls back when the user has settled on a field's value. The arrow keys change a closed list at
 * every step, so such a choice is settled only by Enter or by leaving the list.
 * @param {string} selector @param {(field: Field, how: "change" | "enter" | "leave") => unknown} listener
 */
export function onChoice(selector, listener) {
  let isStepping = false;
  /** @type {Field | null} */
  let steppedList = null;

  /** @type {typeof listener} */
  const settle = (field, how) => {
    steppedList = null;
    listener(field, how);
  };

  onField("keydown", selector, (field, event) => {
    isStepping = field.matches("select") && LIST_STEPPING_KEY.test(event.key) && !event.altKey;
    if (event.key !== "Enter" || field !== steppedList) return;
    event.preventDefault();
    settle(field, "enter");
  });
  onField("keyup", selector, () => { isStepping = false; });
  onField("pointerdown", selector, () => { isStepping = false; });
  onField("change", selector, (field) => {
    if (isStepping) steppedList = field;
    else settle(field, "change");
  });
  onField("focusout", selector, (field) => {
    isStepping = false;
    if (field === steppedList && field.isConnected) settle(field, "leave");
  });
}
