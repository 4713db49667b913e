// What the user has entered that is not in the study: text being typed, and values that were refused.
import { findAll, get } from "./dom.js";
import { isBeingEdited } from "./morph.js";

export const TEXT_FIELD = "textarea, input:not([type=checkbox], [type=radio], [type=file])";
/** The text of such a field only finds a choice in a list. */
export const LIST_SEARCH = "[aria-haspopup=listbox]";

/**
 * Editors that hold input of their own, outside any field. A screen adds its own here.
 * @type {{ hasUnsavedInput(): boolean, whenSent(): Promise<void> }[]}
 */
export const editors = [];

/** Whether loading the page again would lose any text. */
export const wouldLoseInput = () => isTyping() || hasFilledDialog() || hasRefusedInput(get("main"));

/** @param {ParentNode} within */
export function hasRefusedInput(within) {
  const isMarked = findAll("[aria-invalid=true]", within).some((field) => field.checkVisibility());
  return isMarked || editors.some((editor) => editor.hasUnsavedInput());
}

function isTyping() {
  // A number field is sent as it is typed, and a search is not worth keeping.
  const exempt = `.number-field input, [data-search], ${LIST_SEARCH}`;
  return findAll(TEXT_FIELD).some((field) => isBeingEdited(field) && !field.matches(exempt));
}

function hasFilledDialog() {
  /** @type {HTMLInputElement[]} */
  const fields = findAll(`dialog[open] :is(${TEXT_FIELD})`);
  return fields.some((field) => !field.readOnly && field.value !== field.defaultValue);
}
