// Clicking on the map to lay out a route, to carry one on, or to outline an area.
import { byId, findAll, on } from "../../runtime/dom.js";
import { showError } from "../../runtime/messages.js";
import { partsDrawn, screenMounted } from "../../runtime/screen.js";
import { Signal } from "../../runtime/signal.js";
import { edit, tryEdit } from "../../runtime/study.js";
import { distance } from "./route-geometry.js";
import { isOnMap, placeOf, shownRoute } from "./route-points.js";
import { mapScale, pointerPx } from "./view.js";

const CLICK_PX = 5; // A press that moves further pans the map.
const MIN_CORNERS = 3;

/**
 * @typedef {object} Tool
 * @property {string} name "route", "extend" or "area".
 * @property {Point[]} places Those that have been clicked. A route's are sent one by one.
 * @property {Point} [pointer]
 */

/** The sketch must be painted again. */
export const toolChanged = new Signal();

/** @type {Tool | null} */
let tool = null;
/** @type {Point | null} */
let pressedPx = null;

/** What the tool in use has drawn so far, or null if none is. @returns {import("./route-overlay.js").Sketch | null} */
export function toolSketch() {
  if (!tool) return null;
  const isClosed = tool.name === "area";
  const places = [...(isClosed ? tool.places : tool.places.slice(-1)), ...(tool.pointer ? [tool.pointer] : [])];
  return { points: places.map((place) => ({ ...place, radius: 0, transition: 0 })), isClosed };
}

function showTool() {
  for (const id of ["map-board", "route-tools"]) byId(id)?.setAttribute("data-tool", tool?.name ?? "");
  for (const button of findAll("[data-map-tool]")) button.ariaPressed = String(button.dataset.mapTool === tool?.name);
  toolChanged.emit();
}

/** @param {HTMLElement} button */
function toggleTool({ dataset: { mapTool: name = "" } }) {
  const wasInUse = tool?.name === name;
  finish();
  if (wasInUse) return;
  tool = { name, places: name === "extend" ? (shownRoute()?.points.slice(-1) ?? []) : [] };
  byId("map-board")?.scrollIntoView({ block: "nearest" });
  byId("map-board")?.focus({ preventScroll: true });
  showTool();
}

function finish() {
  if (tool?.name === "area" && tool.places.length >= MIN_CORNERS) {
    edit("add-area", { points: tool.places.map(({ x, y }) => [x, y]) });
  }
  stop();
}

function stop() {
  tool = null;
  showTool();
}

/** A second click on the last place finishes, which a double click does too. @param {Tool} used @param {MouseEvent} event */
async function addPlace(used, event) {
  const last = used.places.at(-1);
  const lastPx = last && mapScale()?.toPx(last.x, last.y);
  if (lastPx && distance(lastPx, pointerPx(event)) <= CLICK_PX) {
    finish();
    return;
  }
  const place = placeOf(event);
  used.places.push(place);
  toolChanged.emit();
  if (used.name === "area" || !last) return;
  const isFirstLeg = used.name === "route" && used.places.length === 2;
  const error = await (isFirstLeg
    ? tryEdit("start-route", [[last.x, last.y], [place.x, place.y]])
    : tryEdit("extend-route", { after: [last.x, last.y], place: [place.x, place.y] }));
  if (!error) return;
  showError(error);
  used.places = isFirstLeg ? [] : used.places.filter((each) => each !== place);
  toolChanged.emit();
}

on("click", "[data-map-tool]", toggleTool);
on("pointerdown", "#map-board", (_, event) => {
  pressedPx = tool && event.button === 0 && isOnMap(event) ? pointerPx(event) : null;
}, { capture: true });

// Plotly covers the page while a button is down, so the release does not reach the map.
document.addEventListener("pointerup", (event) => {
  if (tool && pressedPx && distance(pressedPx, pointerPx(event)) <= CLICK_PX) addPlace(tool, event);
  pressedPx = null;
}, true);

on("pointermove", "#map-board", (_, event) => {
  if (!tool || !mapScale()) return;
  tool.pointer = placeOf(event);
  toolChanged.emit();
});

document.addEventListener("keydown", ({ key, target }) => {
  if (tool && key === "Escape") stop();
  if (tool && key === "Enter" && target === byId("map-board")) finish();
});

partsDrawn.listen(() => byId("map-board") && showTool());
screenMounted.listen(stop);
