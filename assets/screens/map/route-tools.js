// Clicking on the map to lay out a route, to carry one on, or to outline an area.
import { byId, findAll, on } from "../../runtime/dom.js";
import { showError } from "../../runtime/messages.js";
import { partsDrawn, screenMounted } from "../../runtime/screen.js";
import { Signal } from "../../runtime/signal.js";
import { edit, tryEdit } from "../../runtime/study.js";
import { distance } from "./route-geometry.js";
import { CLICK_PX, endPlaceAt, middlePx, onMapClick, placeAt, shownRoute } from "./route-points.js";
import { mapScale, pointerPx, viewChanged } from "./view.js";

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
let clicks = Promise.resolve();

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

/** @param {Tool} used @param {Point} px */
function placeFor(used, px) {
  if (used.name === "area") return placeAt(px);
  const isLaid = used.name === "extend" || used.places.length > 1;
  return endPlaceAt(px, isLaid ? shownRoute()?.id : undefined);
}

/** Resolves to the server's refusal, if any. @param {Tool} used @param {Point} place @param {Point} [last] */
function sendPlace(used, place, last) {
  const here = [place.x, place.y];
  if (!last) return tryEdit("check-route-start", here);
  if (used.name === "route" && used.places.length === 2) return tryEdit("start-route", [[last.x, last.y], here]);
  return tryEdit("extend-route", { after: [last.x, last.y], place: here });
}

/** A second click on the last place finishes, which a double click does too. @param {Tool} used @param {Point} px */
async function addPlace(used, px) {
  const last = used.places.at(-1);
  const lastPx = last && mapScale()?.toPx(last.x, last.y);
  if (lastPx && distance(lastPx, px) <= CLICK_PX) {
    finish();
    return;
  }
  const place = placeFor(used, px);
  used.places.push(place);
  toolChanged.emit();
  const error = used.name === "area" ? "" : await sendPlace(used, place, last);
  if (!error) return;
  showError(error);
  used.places = used.places.filter((each) => each !== place);
  toolChanged.emit();
}

/** Each click waits for the answer to the one before, which may have been refused. @param {Tool} used @param {Point} px */
function click(used, px) {
  clicks = clicks.then(() => (tool === used ? addPlace(used, px) : undefined));
}

/** @param {KeyboardEvent} event */
function keyPressed(event) {
  if (tool && event.key === "Escape") stop();
  if (!tool || event.target !== byId("map-board")) return;
  if (event.key === "Enter") clicks = clicks.then(finish);
  if (event.key === " ") {
    event.preventDefault();
    click(tool, middlePx());
  }
}

on("click", "[data-map-tool]", toggleTool);
onMapClick((px) => tool && click(tool, px));

on("pointermove", "#map-board", (_, event) => {
  if (!tool || !mapScale()) return;
  tool.pointer = placeFor(tool, pointerPx(event));
  toolChanged.emit();
});

document.addEventListener("keydown", keyPressed);
on("click", "#alternatives button, [data-edit=map-task], [data-picks-place]", stop);
viewChanged.listen(() => {
  if (!tool || !mapScale() || byId("map-board")?.matches(":hover")) return;
  tool.pointer = placeFor(tool, middlePx());
  toolChanged.emit();
});
partsDrawn.listen(() => byId("map-board") && showTool());
screenMounted.listen(stop);
