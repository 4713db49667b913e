// Buttons that say what they do in a `data-` attribute.
import { closest, get, on } from "../runtime/dom.js";
import { setQuery, setZoom } from "../runtime/screen.js";
import { editOnce } from "../runtime/study.js";

const REPEATABLE = "[data-action=undo], [data-action=redo], #theme, .modebar *";

on("click", "[data-ask]", ({ dataset }) => setQuery(JSON.parse(dataset.ask ?? "")));
on("click", "#skip", () => get("main").focus());

on("click", "[data-edit]", ({ dataset: { edit = "", value, id } }) => {
  if (edit === "rename") return; // This opens a dialog first; see side-panel.js.
  editOnce(edit, value ? JSON.parse(value) : Number(id));
});

on("click", "[data-zoom]", ({ dataset }) => {
  get("main").scrollTo({ top: 0 });
  get(".main-chart").scrollIntoView({ block: "nearest" });
  setZoom(JSON.parse(dataset.zoom ?? ""));
});

/**
 * A double click on a button counts as one click. Its second half would repeat the edit, or land on
 * whatever has moved under the pointer meanwhile.
 * @param {MouseEvent} event
 */
function dropSecondClick(event) {
  const button = closest(event, "button, a, [data-edit]");
  if (event.detail < 2 || !button || button.matches(REPEATABLE)) return;
  event.preventDefault();
  event.stopPropagation();
}

window.addEventListener("click", dropSecondClick, true);
