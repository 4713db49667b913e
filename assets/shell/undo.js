// Undo and redo, through the studies that this tab has shown on any screen.
import { closest, on } from "../runtime/dom.js";
import { isBeingEdited } from "../runtime/morph.js";
import { partsDrawn } from "../runtime/screen.js";
import { openAddress, savedKey, studyReached } from "../runtime/study.js";
import { LIST_SEARCH, TEXT_FIELD } from "../runtime/typing.js";

const MAX_STEPS = 500;

/**
 * @typedef {object} Step
 * @property {string} key
 * @property {boolean} [isFirst] This step opened another study.
 * @property {string} [saved] The key under which this tab last saved the step's study.
 */

/** @type {{ steps: Step[], at: number }} */
let { steps, at } = JSON.parse(sessionStorage.getItem("steps") ?? "null") ?? { steps: [], at: -1 };

/** @returns {string | undefined} */
export const currentStepKey = () => steps[at]?.key;
export const lastSavedKey = () => steps[at]?.saved ?? "";

/** Undoes the one step after this key, so that it cannot be redone. @param {string | undefined} key */
export async function cancelStepAfter(key) {
  await savedKey();
  if (steps[at - 1]?.key !== key) return;
  steps.splice(at);
  await move(-1);
}

/** @param {1 | -1} direction */
async function move(direction) {
  await savedKey();
  if (!steps[at + direction]) return;
  at += direction;
  history.pushState(null, "", `${location.pathname}?study=${steps[at].key}`);
  openAddress();
}

/** Goes to the nearest step with this key, or else starts afresh. @param {string} key */
function findStep(key) {
  const nearby = [at, at - 1, at + 1].find((index) => steps[index]?.key === key);
  at = nearby ?? steps.findLastIndex((step) => step.key === key);
  if (at >= 0) return;
  steps = [{ key, isFirst: true }];
  at = 0;
}

/** @param {string} key @param {import("../runtime/study.js").Arrival} how */
function addStep(key, how) {
  const current = steps[at];
  if (how === "continued" || how === "saved") steps = [...steps.slice(0, at), { ...current, key }];
  else if (how === "replaced") steps = [...steps.slice(0, at + 1), { key, isFirst: true }];
  else steps = [...steps.slice(0, at + 1), { key, saved: current?.saved }];
  steps = steps.slice(-MAX_STEPS);
  at = steps.length - 1;
  if (how !== "saved") return;
  const first = steps.findLastIndex((step) => step.isFirst);
  for (const step of steps.slice(Math.max(first, 0))) step.saved = key;
}

/** Whether the browser's own undo should act on this field's text. @param {Element} field */
function keepsUndoKeys(field) {
  if (field.matches("#new-name, [data-search]")) return true; // Their text is not in the study.
  if (!isBeingEdited(field) || field.matches(".untouched")) return false;
  return !field.matches(LIST_SEARCH) || field.matches("[data-expanded], [aria-expanded=true]");
}

studyReached.listen((key, how) => {
  if (how === "opened") findStep(key);
  else if (key !== currentStepKey()) addStep(key, how);
  sessionStorage.setItem("steps", JSON.stringify({ steps, at }));
});

partsDrawn.listen(() => {
  document.querySelector("[data-action=undo]")?.toggleAttribute("disabled", !steps[at - 1]);
  document.querySelector("[data-action=redo]")?.toggleAttribute("disabled", !steps[at + 1]);
});

on("click", "[data-action=undo]", () => move(-1));
on("click", "[data-action=redo]", () => move(1));

document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  const field = closest(event, TEXT_FIELD);
  if (closest(event, "dialog") || (field && keepsUndoKeys(field))) return;
  event.preventDefault();
  move(key === "y" || event.shiftKey ? 1 : -1);
});
