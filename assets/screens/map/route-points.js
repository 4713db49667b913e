// The shown route's points, as pages/map/route_tools.py gives them, and places on the map.
import { closest } from "../../runtime/dom.js";
import { mapScale, pointerPx } from "./view.js";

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

/** The place under the pointer, to the roundest step that is finer than a pixel. @param {MouseEvent} event @returns {Point} */
export function placeOf(event) {
  const scale = mapScale();
  if (!scale) throw new Error("The map is not drawn.");
  const px = pointerPx(event);
  const { east, north } = scale.toMap(px.x, px.y);
  const step = 10 ** Math.floor(Math.log10(scale.metresPerPx));
  return { x: Math.round(east / step) * step, y: Math.round(north / step) * step };
}
