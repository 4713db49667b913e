// The shown route's points, as pages/map/route_tools.py gives them, and places on the map.
import { closest } from "../../runtime/dom.js";
import { distance } from "./route-geometry.js";
import { mapScale } from "./view.js";

const SNAP_PX = 8;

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
