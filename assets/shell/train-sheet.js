// An account opens over the train's sheet, which is a Mantine modal that knows nothing of it.
import { on, setProps } from "../runtime/dom.js";
import { dialogOpened } from "./dialogs.js";

/** Mantine leaves its modal open if Escape is pressed on such an element. @param {EventTarget | null} element */
function keepEscape(element) {
  if (element instanceof Element) element.setAttribute("data-mantine-stop-propagation", "true");
}

dialogOpened.listen((dialog) => {
  if (!dialog.matches(".account")) return;
  keepEscape(document.activeElement);
  dialog.addEventListener("focusin", ({ target }) => keepEscape(target));
  // The modal cancels all scrolling outside itself that reaches the document.
  for (const type of ["wheel", "touchmove"]) {
    dialog.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
});

on("click", "dialog.account a[data-opens]", () => setProps("train-sheet", { opened: false }));
