// Dragging, adding and removing a route's points of intersection on the map.
// The line follows the pointer at once, as a sketch, while the server's figures catch up.
import { byId, closest, on } from "../../runtime/dom.js";
import { showError } from "../../runtime/messages.js";
import { freezeParts, partsDrawn, screenChanged, screenMounted, setQuery } from "../../runtime/screen.js";
import { edit, hasPendingEdits, tryEdit } from "../../runtime/study.js";
import { cancelStepAfter, currentStepKey } from "../../shell/undo.js";
import { distance } from "./route-geometry.js";
import { handlesOf, paintSketch } from "./route-overlay.js";
import { endPlaceAt, isOnMap, NUDGE_PX, NUDGES, placeAt, shownRoute } from "./route-points.js";
import { toolChanged, toolSketch } from "./route-tools.js";
import { mapScale, pointerPx, viewChanged } from "./view.js";

const REACH_PX = 10;
const MIN_MOVE_PX = 3;
const FROZEN_PARTS = ["map-chart", "map-key", "route-tools", "route-table"];
/** @type {Record<string, number | undefined>} */
const STEPS = { "[": -1, "]": 1, PageUp: -1, PageDown: 1 };

/**
 * @typedef {object} Drag
 * @property {import("./route-points.js").Route} route As it was before the drag.
 * @property {number} index The point that is dragged, or for a new point the one after it.
 * @property {boolean} isNew
 * @property {Point} fromPx
 * @property {Point} [to] Its place on the map, once it has moved.
 * @property {number} gesture
 * @property {string} [keyBefore]
 */

/** @type {Drag | null} */
let drag = null;
/** A drag that is over, whose sketch stays until the server's line is drawn. @type {Drag | null} */
let dropped = null;
/** @type {number | null} */
let chosen = null;

/** @param {Drag} drag @param {Point} to */
function draggedPoints({ route: { points }, index, isNew }, to) {
  if (!isNew) return points.with(index, { ...points[index], ...to });
  return points.toSpliced(index, 0, { ...to, radius: 0, transition: 0 });
}

function paint() {
  const moving = drag ?? dropped;
  const route = shownRoute();
  if (moving?.to) paintSketch({ points: draggedPoints(moving, moving.to), chosen: moving.index });
  else paintSketch(toolSketch() ?? (route && { ...route, chosen }));
}

/** @param {number | null} index */
function choose(index) {
  if (index === chosen) return;
  chosen = index;
  setQuery({ point: index === null ? "" : String(index) });
  paint();
}

/** The nearest point or middle of a leg, if it is within reach. @param {MouseEvent} event */
function hitTest(event) {
  const [route, scale] = [shownRoute(), mapScale()];
  if (!route || !scale || toolSketch() || dropped || !isOnMap(event)) return null;
  const px = pointerPx(event);
  const near = handlesOf(scale, { ...route, chosen }).filter((handle) => distance(handle.px, px) <= REACH_PX);
  const [nearest] = near.sort((a, b) => distance(a.px, px) - distance(b.px, px));
  return nearest ? { route, index: nearest.index, isNew: nearest.isNew } : null;
}

/** @param {Drag} drag @param {Point} to */
function dragEdit({ route, index, isNew }, to) {
  return { id: route.id, count: route.points.length, index, is_new: isNew, place: [to.x, to.y] };
}

/** @param {HTMLElement} board @param {PointerEvent} event */
function startDrag(board, event) {
  const hit = event.button === 0 ? hitTest(event) : null;
  if (!hit) return;
  event.preventDefault(); // The map must not pan.
  event.stopPropagation();
  board.focus({ preventScroll: true });
  board.setPointerCapture(event.pointerId);
  drag = { ...hit, fromPx: pointerPx(event), gesture: Date.now(), keyBefore: currentStepKey() };
}

/** @param {Drag} drag @param {PointerEvent} event */
function moveDrag(drag, event) {
  if (!drag.to && distance(pointerPx(event), drag.fromPx) < MIN_MOVE_PX) return;
  const isEnd = !drag.isNew && [0, drag.route.points.length - 1].includes(drag.index);
  drag.to = isEnd && !event.altKey ? endPlaceAt(pointerPx(event), drag.route.id) : placeAt(pointerPx(event));
  byId("map-board")?.classList.add("dragging");
  freezeParts(FROZEN_PARTS);
  paint();
  edit("drag-route-point", dragEdit(drag, drag.to), { gesture: drag.gesture });
}

/** @param {"drop" | "cancel"} ending */
async function endDrag(ending) {
  const ended = drag;
  if (!ended) return;
  drag = null;
  freezeParts([]);
  byId("map-board")?.classList.remove("dragging");
  if (!ended.to) {
    if (ending === "drop") click(ended);
    return;
  }
  if (ending === "drop") dropped = ended;
  const error = dropped ? await tryEdit("drag-route-point", dragEdit(ended, ended.to), ended.gesture) : "";
  if (error || ending === "cancel") await cancelStepAfter(ended.keyBefore);
  dropped = null;
  if (error) showError(error);
  else if (ending === "drop" && (ended.isNew || chosen !== null)) choose(ended.index);
  screenChanged.emit();
  paint();
}

/** A click chooses a point, or adds one. @param {Drag} press */
function click({ route, index, isNew }) {
  if (isNew) edit("add-route-point", { id: route.id, count: route.points.length, index: index - 1 });
  choose(index);
}

/** @param {number} index */
function remove(index) {
  const route = shownRoute();
  if (route) edit("remove-route-point", { id: route.id, count: route.points.length, index });
  choose(null);
}

/** Moves the chosen point by a few pixels. @param {number} index @param {Point} direction @param {boolean} isFar */
async function nudge(index, direction, isFar) {
  const [route, scale] = [shownRoute(), mapScale()];
  if (!route || !scale || hasPendingEdits()) return;
  const stepM = NUDGE_PX * (isFar ? 10 : 1) * scale.metresPerPx;
  const { x, y } = route.points[index];
  const place = [x + direction.x * stepM, y + direction.y * stepM];
  const error = await tryEdit("drag-route-point", { id: route.id, count: route.points.length, index, place });
  if (error) showError(error);
}

/** Returns whether the key was one for the points. @param {KeyboardEvent} event */
function pressKey({ key, shiftKey }) {
  const count = shownRoute()?.points.length;
  const [step, direction] = [STEPS[key], NUDGES[key]];
  if (!count || toolSketch()) return false;
  if (step) choose(((chosen ?? (step > 0 ? -1 : 0)) + step + count) % count);
  else if (chosen === null || chosen >= count) return false;
  else if (direction) nudge(chosen, direction, shiftKey);
  else if (key === "Delete" || key === "Backspace") remove(chosen);
  else if (key === "Escape") choose(null);
  else return false;
  return true;
}

/** Tells the style sheet what is under the pointer. @param {PointerEvent} event */
function showHover(event) {
  const hit = event.buttons ? null : hitTest(event);
  const kind = hit?.isNew ? "leg" : "point";
  byId("map-board")?.setAttribute("data-over", hit ? kind : "");
}

/** @param {KeyboardEvent} event */
function keyPressed(event) {
  if (drag && event.key === "Escape") {
    endDrag("cancel");
  } else if (event.target === byId("map-board") && pressKey(event)) {
    event.preventDefault();
    event.stopPropagation();
  }
}

on("pointerdown", "#map-board", startDrag, { capture: true });
document.addEventListener("touchstart", (event) => drag && event.stopPropagation(), true);
document.addEventListener("pointerup", () => endDrag("drop"));
document.addEventListener("pointercancel", () => endDrag("cancel"));
document.addEventListener("keydown", keyPressed, true);
document.addEventListener("pointermove", (event) => {
  if (drag) moveDrag(drag, event);
  else if (closest(event, "#map-board")) showHover(event);
});
on("click", "[data-edit=remove-route-point], [data-edit=map-task], [data-map-tool], #alternatives button", () => choose(null));


toolChanged.listen(paint);
viewChanged.listen(paint);
partsDrawn.listen(paint);
screenMounted.listen(() => { chosen = null; });
