// Dash controls whose value is part of the study: a change becomes an edit, and a reply sets them.
import { getProps } from "./compat.js";
import { byId, onField, setProps, sleep } from "./dom.js";
import { Signal } from "./signal.js";
import { controlsReceived, edit, flushEdits, isQueued, savedKey, timingOf } from "./study.js";
import { editors, LIST_SEARCH, TEXT_FIELD } from "./typing.js";

const TYPING_PAUSE_MS = 350;
const ERASING_PAUSE_MS = 900; // While "250" is being erased, it should not leave a study of 2 t.

/** The user has given a control a new value. @type {Signal<[control: string]>} */
export const valueChanged = new Signal();
/** Anything that is still being typed should be sent now. */
export const committing = new Signal();

/** The JSON of each property that a control shows, by its id. @type {Map<string, Map<string, string>>} */
const shownProps = new Map();
/** Text fields that have been typed in since Dash last reported their value. @type {Map<string, Field>} */
const unreportedFields = new Map();
let isErasing = false;

/** @param {string} id */
const hasValue = (id) => shownProps.get(id)?.has("value") ?? false;

/** Records a property, and returns whether it has changed. @param {string} id @param {string} name @param {unknown} value */
function recordProp(id, name, value) {
  const shown = shownProps.get(id) ?? new Map();
  const json = JSON.stringify(value);
  const hasChanged = shown.get(name) !== json;
  shownProps.set(id, shown.set(name, json));
  return hasChanged;
}

/** Sets only the properties that have changed. @param {string} id @param {Props} properties */
export function updateControl(id, properties) {
  const changed = Object.entries(properties).filter(([name, value]) => recordProp(id, name, value));
  if (changed.some(([name]) => name === "value")) unreportedFields.delete(id);
  if (changed.length) setProps(id, Object.fromEntries(changed));
}

/**
 * Dash calls this for every new value of a wired control, including those that `updateControl` sets.
 * The pauses are made here because Mantine's own debounce echoes stale values back.
 * @param {string} control @param {unknown} value
 */
export function controlChanged(control, value) {
  if (unreportedFields.get(control)?.value === value) unreportedFields.delete(control);
  if (!hasValue(control) || !recordProp(control, "value", value)) return;
  valueChanged.emit(control);
  edit(control, value, { pauseMs: pauseMsFor(timingOf(control)) });
}

/** @param {Timing} timing */
function pauseMsFor(timing) {
  if (timing !== "at-once" && isErasing) return ERASING_PAUSE_MS;
  return timing === "typed" ? TYPING_PAUSE_MS : 0;
}

/** Sends all that is still being typed, and resolves to the key of the study that has it. */
export async function commitInput() {
  const field = document.activeElement;
  // Most fields make their edit when they are left.
  if (field instanceof HTMLElement && field.matches(`:is(${TEXT_FIELD}, select):not(${LIST_SEARCH}, dialog *)`)) {
    field.blur();
    field.focus({ preventScroll: true });
  }
  await sleep(0); // React must pass on the last click.
  for (const id of [...shownProps.keys()].filter(hasValue).filter(byId)) {
    const value = unreportedFields.get(id)?.value ?? getProps(id)?.value;
    if (value !== undefined) controlChanged(id, value);
  }
  committing.emit();
  flushEdits();
  await Promise.all(editors.map((editor) => editor.whenSent()));
  return savedKey();
}

// A control that the user is still changing must not be set back to an earlier value.
controlsReceived.listen((propsById, edits) => {
  const lastControl = edits.at(-1)?.control;
  for (const [id, properties] of Object.entries(propsById)) {
    if (isQueued(id)) continue;
    const keepsValue = id === lastControl && (timingOf(id) !== "at-once" || properties.error);
    updateControl(id, keepsValue ? { error: properties.error } : properties);
  }
});

/** @param {Event} event */
function noteErasing(event) {
  isErasing = event instanceof InputEvent && event.inputType.startsWith("delete");
}

/** @param {Field} field */
function noteTyping(field) {
  if (hasValue(field.id)) unreportedFields.set(field.id, field);
}

// These listen on the window, so that they run before any listener that makes an edit.
for (const type of ["input", "keydown", "pointerdown"]) window.addEventListener(type, noteErasing, true);
onField("input", ".mantine-TextInput-input", noteTyping, { capture: true });
