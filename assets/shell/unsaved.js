// Warnings that something which the user entered is not in the study.
import { onDashNavigation } from "../runtime/compat.js";
import { get } from "../runtime/dom.js";
import { showNotice } from "../runtime/messages.js";
import { hasPendingEdits, wasLastEditAnswered } from "../runtime/study.js";
import { hasRefusedInput, wouldLoseInput } from "../runtime/typing.js";

const LEFT_OUT = "A value that was refused, or a row that is unfinished, is not in the study and is left out.";

/** A warning for a dialog that saves or sends the study, or an empty string. */
export function describeUnsavedInput() {
  if (!wasLastEditAnswered()) return "Your last change did not reach the study, and is left out.";
  return hasRefusedInput(document) ? LEFT_OUT : "";
}

window.addEventListener("beforeunload", (event) => {
  if (wouldLoseInput() || hasPendingEdits()) event.preventDefault();
});

onDashNavigation(() => {
  if (hasRefusedInput(get("main"))) showNotice(LEFT_OUT);
});
