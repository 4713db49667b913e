// The shown route's points, as pages/map/route_tools.py gives them, and places on the map.
import { closest, on } from "../../runtime/dom.js";
import { distance } from "./route-geometry.js";
import { mapScale, pointerPx } from "./view.js";

const SNAP_PX = 8;
export const CLICK_PX = 5; // A press that moves further pans the map.
export const NUDGE_PX = 2;
/** @type {Record<string, Point | undefined>} */
export const NUDGES = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: 1 }, ArrowDown: { x: 0, y: -1 } };

/** @typedef {{ id: number, points: import("./route-geometry.js").Intersection[], crowded: number[] }} Route */

/** @type {{ text?: string, route: Route | null }} */
let parsed = { route: null };

export function shownRoute() {
  const holder = document.querySelector("#route-tools [data-points]");
  const text = holder?.getAttribute("data-points") ?? undefined;
  if (text !== parsed.text) parsed = { text, route: text ? routeFrom(JSON.parse(text)) : null };
  return parsed.route;
}

/** @param {{ id: number, rows: number[][], crowded: number[] }} given @returns {Route} */
function routeFrom({ id, rows, crowded }) {
  return { id, crowded, points: rows.map(([x, y, radius, transition]) => ({ x, y, radius, transition })) };
}

/** Whether an event is on the map itself, and not on one of its controls. @param {Event} event */
export const isOnMap = (event) => Boolean(closest(event, "#map-board")) && !closest(event, ".map-control");

/** The place at a pixel, to the roundest step that is finer than one. @param {Point} px @returns {Point} */
export function placeAt(px) {
  const scale = mapScale();
  if (!scale) throw new Error("The map is not drawn.");
  const { east, north } = scale.toMap(px.x, px.y);
  const step = 10 ** Math.floor(Math.log10(scale.metresPerPx));
  return { x: Math.round(east / step) * step, y: Math.round(north / step) * step };
}

/**
 * The same, unless the end of another line is near, so that routes can join the same places.
 * @param {Point} px @param {number} [ownId] The alternative whose ends are passed over.
 */
export function endPlaceAt(px, ownId) {
  const scale = mapScale();
  /** @type {(Point & { id: number })[]} */
  const ends = JSON.parse(document.querySelector("#route-tools [data-ends]")?.getAttribute("data-ends") ?? "[]");
  const near = ends.find(({ id, x, y }) => id !== ownId && scale && distance(scale.toPx(x, y), px) <= SNAP_PX);
  return near ? { x: near.x, y: near.y } : placeAt(px);
}

/** From the keyboard, places go in the middle of the map, which the arrow keys pan. */
export function middlePx() {
  const scale = mapScale();
  return { x: (scale?.width ?? 0) / 2, y: (scale?.height ?? 0) / 2 };
}

/** Listens for a click on the map that does not pan it. @param {(px: Point) => unknown} listener */
export function onMapClick(listener) {
  /** @type {Point | null} */
  let pressedPx = null;
  on("pointerdown", "#map-board", (_, event) => {
    pressedPx = event.button === 0 && isOnMap(event) ? pointerPx(event) : null;
  }, { capture: true });

  // Plotly covers the page while a button is down, so the release does not reach the map.
  document.addEventListener("pointerup", (event) => {
    if (pressedPx && distance(pressedPx, pointerPx(event)) <= CLICK_PX) listener(pointerPx(event));
    pressedPx = null;
  }, true);
}
