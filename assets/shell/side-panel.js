// The few controls of the side panel that need more than to make an edit.
import { committing, controlChanged, updateControl, valueChanged } from "../runtime/controls.js";
import { byId, get, on, onField, setProps } from "../runtime/dom.js";
import { controlsReceived, edit } from "../runtime/study.js";

/** The study does not hold these fields, so it cannot convert them to other units. */
const SCRATCH_FIELDS = ["ruling-grade", "mean-speed", "stop-spacing"];

/** @type {number | null} */
let idBeingRenamed = null;

valueChanged.listen((control) => {
  if (control !== "units") return;
  for (const id of SCRATCH_FIELDS) setProps(id, { value: "" });
});

// The load is redrawn at every key. A Dash callback would take longer than the server does.
onField("input", "input#load", (field) => controlChanged("load", field.value), { capture: true });

on("focusin", ".link-field input, #new-name, #train", (field) => {
  if (field instanceof HTMLInputElement) field.select();
});

on("click", "#more-settings", (button) => {
  const showsMore = Boolean(button.closest(".side-panel")?.classList.toggle("shows-more"));
  setProps(button.id, { children: showsMore ? "Fewer settings" : "More settings", "aria-expanded": String(showsMore) });
});

on("click", "[data-edit=rename]", ({ dataset }) => {
  // The dialog gives the focus back to where it was, and the menu's item will have gone by then.
  get("#alternatives [aria-haspopup]").focus();
  idBeingRenamed = Number(dataset.id);
  updateControl("new-name", { error: null });
  setProps("new-name", { value: dataset.name });
  setProps("rename-dialog", { opened: true });
});

/** The name is read from the field, since Dash may not yet have heard of the last key. */
export function renameAlternative() {
  const field = byId("new-name");
  if (!(field instanceof HTMLInputElement && field.checkVisibility())) return;
  edit("new-name", { id: idBeingRenamed, name: field.value });
}

committing.listen(renameAlternative);

controlsReceived.listen((propsById, edits) => {
  const wasRenamed = edits.some(({ control }) => control === "new-name");
  if (wasRenamed && !propsById["new-name"].error) setProps("rename-dialog", { opened: false });
});
