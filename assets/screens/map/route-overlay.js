// What is drawn over the map while a route is edited: its points, its tangents and its curves.
import { byId, svgElement } from "../../runtime/dom.js";
import { curvesOf, distance, isOverlapping, midway } from "./route-geometry.js";
import { mapScale } from "./view.js";

const MIN_LEG_FOR_PLUS_PX = 44;
const MIN_SPACING_PX = 12;

/** @typedef {import("./route-geometry.js").Intersection} Intersection */
/** @typedef {NonNullable<ReturnType<typeof mapScale>>} Scale */
/**
 * @typedef {object} Sketch
 * @property {Intersection[]} points
 * @property {number[]} [crowded] The points whose curves overlap. Without it they are worked out, and the line is drawn too.
 * @property {number | null} [chosen]
 * @property {boolean} [isClosed] It is the outline of an area.
 */

/** @param {Scale} scale @param {Point} place */
const toPx = (scale, place) => scale.toPx(place.x, place.y);

/** @param {Scale} scale @param {Point[]} places @param {string} className */
function path(scale, places, className, tag = "polyline") {
  const points = places.map((place) => toPx(scale, place)).map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`);
  return svgElement(tag, { points: points.join(" "), class: className });
}

/**
 * The points that can be grabbed, and the middles of the legs, in pixels. Points that would bury the
 * line are left out until the user zooms in.
 * @param {Scale} scale @param {Pick<Sketch, "points" | "chosen">} sketch
 */
export function handlesOf(scale, { points, chosen }) {
  const placesPx = points.map((point) => toPx(scale, point));
  /** @param {{ px: Point }} handle */
  const isInView = ({ px }) => px.x >= 0 && px.y >= 0 && px.x <= scale.width && px.y <= scale.height;
  /** @param {{ px: Point, index: number }} handle */
  const hasRoom = ({ px, index }) =>
    index === chosen ||
    index === 0 ||
    index === points.length - 1 ||
    Math.min(distance(px, placesPx[index - 1]), distance(px, placesPx[index + 1])) >= MIN_SPACING_PX;
  const corners = placesPx.map((px, index) => ({ px, index, isNew: false })).filter(isInView).filter(hasRoom);
  const middles = placesPx
    .slice(1)
    .map((px, i) => ({ px: midway(placesPx[i], px), index: i + 1, isNew: true }))
    .filter((handle) => isInView(handle) && distance(handle.px, placesPx[handle.index]) > MIN_LEG_FOR_PLUS_PX / 2);
  return [...middles, ...corners];
}

/** @param {ReturnType<typeof handlesOf>[number]} handle @param {Sketch} sketch @param {number[]} crowded */
function handleMark({ px, index, isNew }, { chosen }, crowded) {
  const at = `translate(${px.x.toFixed(1)} ${px.y.toFixed(1)})`;
  if (isNew) return svgElement("path", { d: "M-4 0H4M0 -4V4", transform: at, class: "plus" });
  const classes = ["corner", index === chosen ? "chosen" : "", crowded.includes(index) ? "overlapping" : ""];
  return svgElement("circle", { r: index === chosen ? 6 : 4.5, transform: at, class: classes.join(" ") });
}

/** @param {Scale} scale @param {Sketch} sketch */
function shapesOf(scale, sketch) {
  const { points } = sketch;
  const isLive = !sketch.crowded;
  const curves = isLive || sketch.crowded?.length ? curvesOf(points) : [];
  const crowded = sketch.crowded ?? [...points.keys()].filter((i) => isOverlapping(points, curves, i));
  const handles = handlesOf(scale, sketch).filter((handle) => !(isLive && handle.isNew));
  const marks = handles.map((handle) => handleMark(handle, sketch, crowded));
  if (sketch.isClosed) return [path(scale, points, "outline", "polygon"), ...marks];
  const line = isLive ? curves.flatMap((curve, i) => (crowded.includes(i) ? [points[i]] : curve.places)) : [];
  return [
    path(scale, points, "tangents"),
    path(scale, line, "casing"),
    path(scale, line, "line"),
    ...crowded.map((i) => path(scale, curves[i].places, "overlapping")),
    ...marks,
  ];
}

/** @param {Sketch | null} sketch */
export function paintSketch(sketch) {
  const board = byId("map-board");
  const scale = mapScale();
  if (!board) return;
  const layer = board.querySelector(".sketch") ?? board.appendChild(svgElement("svg", { class: "sketch", "aria-hidden": "true" }));
  layer.replaceChildren(...(sketch && scale ? shapesOf(scale, sketch) : []));
}
