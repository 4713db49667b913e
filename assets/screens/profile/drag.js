// Dragging, adding and deleting grade points on the profile's chart.
// The chart holds still during a drag, under a rubber band, while the figures follow.
import { drawnLayout, plotIn } from "../../runtime/compat.js";
import { byId, closest, on, svgElement } from "../../runtime/dom.js";
import { freezeParts, screenChanged } from "../../runtime/screen.js";
import { edit, tryEdit } from "../../runtime/study.js";
import { cancelStepAfter, currentStepKey } from "../../shell/undo.js";
import { lineOpened, pointSelected, removeRows, selectPoint } from "./grid.js";

const REACH_PX = 9;
const MIN_MOVE_PX = 3;
const MAX_POINTS_LIVE = 5000; // Each move is stored, so a longer line waits for the drop.
const FROZEN_PARTS = ["profile-chart", "line-grid", "profile-hint", "profile-reading"];

/** @typedef {NonNullable<ReturnType<typeof currentChart>>} Chart */
/**
 * @typedef {object} Drag
 * @property {Chart} chart
 * @property {number} index The handle that is dragged, or for a new point the handle after it.
 * @property {boolean} isNew
 * @property {Point} fromPx
 * @property {Point} [to] The point's new place in the chart's units, once it has moved.
 * @property {number} gesture
 * @property {string} [keyBefore]
 * @property {boolean} [isSent]
 */

/** @type {Drag | null} */
let drag = null;
/** A row of the table of points. @type {number | null} */
let selectedRow = null;
/** @type {PlotlyElement | null} */
let watchedPlot = null;

const board = () => byId("profile-board");
const drawButton = () => document.querySelector("[data-action=draw]");
const isDrawing = () => drawButton()?.ariaPressed === "true";
/** @param {boolean} isOn */
const setDrawing = (isOn) => drawButton()?.setAttribute("aria-pressed", String(isOn));
/** @param {Point} a @param {Point} b */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
/** @param {Chart} chart @param {Point} point */
const toPx = (chart, point) => ({ x: chart.x.toPx(point.x), y: chart.y.toPx(point.y) });
/** @param {Chart} chart @param {number} index */
const handleAt = ({ handles }, index) => ({ x: handles.x[index], y: handles.y[index] });

/** The chart's handles and scales, or null if it has no handles. */
function currentChart() {
  const plot = plotIn(board());
  if (plot?.on && plot !== watchedPlot) {
    watchedPlot = plot;
    plot.on("plotly_afterplot", paintUnlessDragging);
  }
  const layout = plot && drawnLayout(plot);
  if (!plot || !layout) return null;
  const { handles, metres_per_unit } = /** @type {{ handles?: Handles, metres_per_unit: number }} */ (layout.meta);
  return handles ? { plot, handles, metresPerUnit: metres_per_unit, x: layout.x, y: layout.y } : null;
}

/** @param {Chart} chart @param {PointerEvent} event */
function pointerPx({ plot }, { clientX, clientY }) {
  const box = plot.getBoundingClientRect();
  return { x: clientX - box.left, y: clientY - box.top };
}

/** The point under the pointer, or the place for a new one. @param {PointerEvent} event */
function hitTest(event) {
  const chart = closest(event, "#profile-board") && currentChart();
  if (!chart || closest(event, ".modebar")) return null;
  const px = pointerPx(chart, event);
  /** @param {"x" | "y"} axis */
  const isWithin = (axis) => px[axis] > chart[axis].startPx - REACH_PX && px[axis] < chart[axis].endPx + REACH_PX;
  if (!isWithin("x") || !isWithin("y")) return null;

  const distances = chart.handles.x.map((_, i) => distance(px, toPx(chart, handleAt(chart, i))));
  const nearest = distances.indexOf(Math.min(...distances));
  if (distances[nearest] <= REACH_PX) return { chart, index: nearest, isNew: false };

  const x = chart.x.toValue(px.x);
  const index = chart.handles.x.findIndex((handleX) => handleX > x);
  if (index < 1) return null;
  const before = handleAt(chart, index - 1);
  const after = handleAt(chart, index);
  const y = before.y + ((x - before.x) / (after.x - before.x)) * (after.y - before.y);
  const isOnLine = distance(px, toPx(chart, { x, y })) <= REACH_PX / 1.5;
  return isOnLine || isDrawing() ? { chart, index, isNew: true } : null;
}

/**
 * Moves a value along an axis, and rounds it to the roundest step that is finer than a pixel.
 * @param {number} value @param {number} byPx @param {Chart["x"]} scale @param {number} gearing
 */
function moveValue(value, byPx, scale, gearing) {
  const perPixel = gearing * (scale.toValue(scale.startPx + 1) - scale.toValue(scale.startPx));
  const step = 10 ** Math.floor(Math.log10(Math.abs(perPixel)));
  return Math.round((value + byPx * perPixel) / step) * step;
}

/** Shift keeps the chainage, and Alt moves the point a tenth as far. @param {Drag} drag @param {PointerEvent} event */
function destination({ chart, index, isNew, fromPx }, event) {
  const { x: xs, low, high } = chart.handles;
  const px = pointerPx(chart, event);
  const from = isNew ? { x: chart.x.toValue(fromPx.x), y: chart.y.toValue(fromPx.y) } : handleAt(chart, index);
  const gearing = event.altKey ? 0.1 : 1;
  const keepsChainage = event.shiftKey || Math.abs(px.x - fromPx.x) < MIN_MOVE_PX;
  let x = from.x;
  if (isNew || !keepsChainage) x = moveValue(from.x, keepsChainage ? 0 : px.x - fromPx.x, chart.x, gearing);
  const oneMetre = 1 / chart.metresPerUnit;
  const minX = isNew ? xs[index - 1] + oneMetre : low[index];
  const maxX = isNew ? xs[index] - oneMetre : high[index];
  return { x: Math.min(Math.max(x, minX), maxX), y: moveValue(from.y, px.y - fromPx.y, chart.y, gearing) };
}

/** @param {Drag} drag @param {Point} to */
function pointEdit({ chart, index, isNew }, to) {
  const { id, count, first, x, metres_per_height } = chart.handles;
  const keepsChainage = !isNew && to.x === x[index];
  return {
    id,
    count,
    row: isNew ? null : first + index,
    along_m: keepsChainage ? null : Number((to.x * chart.metresPerUnit).toFixed(4)),
    height_m: Number((to.y * metres_per_height).toFixed(4)),
  };
}

/** @param {Point} px */
const ring = (px) => svgElement("circle", { cx: px.x, cy: px.y, r: 8 });

/** @param {Chart} chart @param {Point} a @param {Point} b */
function gradeText({ handles, metresPerUnit }, a, b) {
  const slope = ((b.y - a.y) * handles.metres_per_height) / ((b.x - a.x) * metresPerUnit);
  const isMetric = handles.metres_per_height === 1;
  const text = isMetric ? `${(1000 * slope).toFixed(1)} ‰` : `${(100 * slope).toFixed(2)} %`;
  return text.replace("-", "−");
}

/** Lines from the dragged point to its neighbours, each with its grade. @param {Drag} drag @param {Point} to */
function rubberBand({ chart, index, isNew }, to) {
  const here = toPx(chart, to);
  const neighbours = [index - 1, isNew ? index : index + 1].filter((i) => i in chart.handles.x);
  const shapes = neighbours.flatMap((i) => {
    const there = toPx(chart, handleAt(chart, i));
    const side = Math.sign(there.x - here.x);
    const label = { x: here.x + 14 * side, y: here.y - 12, "text-anchor": side < 0 ? "end" : "start" };
    return [
      svgElement("line", { x1: here.x, y1: here.y, x2: there.x, y2: there.y }),
      svgElement("text", label, gradeText(chart, to, handleAt(chart, i))),
    ];
  });
  return [...shapes, ring(here)];
}

/** @param {Chart | null} chart */
function selectionRing(chart) {
  if (!chart || selectedRow === null) return [];
  const index = selectedRow - chart.handles.first;
  return index in chart.handles.x ? [ring(toPx(chart, handleAt(chart, index)))] : [];
}

function paint() {
  const chart = drag?.chart ?? currentChart();
  const holder = board();
  const deleteButton = document.querySelector("[data-action=delete-point]");
  if (!holder || !deleteButton) return;
  deleteButton.toggleAttribute("disabled", selectedRow === null);
  const layer = holder.querySelector(".band") ?? holder.appendChild(svgElement("svg", { class: "band" }));
  layer.replaceChildren(...(drag?.to ? rubberBand(drag, drag.to) : selectionRing(chart)));
}

function paintUnlessDragging() {
  if (!drag) paint();
}

/** @param {HTMLElement} holder @param {PointerEvent} event */
function startDrag(holder, event) {
  const hit = event.button === 0 ? hitTest(event) : null;
  if (!hit) return;
  event.preventDefault(); // Plotly must not start a zoom.
  event.stopPropagation();
  holder.focus({ preventScroll: true });
  holder.setPointerCapture(event.pointerId);
  holder.classList.add("dragging");
  drag = { ...hit, fromPx: pointerPx(hit.chart, event), gesture: Date.now(), keyBefore: currentStepKey() };
  if (hit.isNew && isDrawing()) drag.to = destination(drag, event);
  if (!hit.isNew) {
    selectedRow = hit.chart.handles.first + hit.index;
    selectPoint(selectedRow);
  }
  freezeParts(FROZEN_PARTS);
  paint();
}

/** Tells the style sheet what is under the pointer. @param {PointerEvent} event */
function showHover(event) {
  const hit = event.buttons ? null : hitTest(event);
  const kind = hit?.isNew ? "line" : "point";
  board()?.setAttribute("data-over", hit ? kind : "");
}

/** @param {Drag} drag @param {PointerEvent} event */
function moveDrag(drag, event) {
  if (!drag.to && distance(pointerPx(drag.chart, event), drag.fromPx) < MIN_MOVE_PX) return;
  drag.to = destination(drag, event);
  paint();
  if (drag.isNew || drag.chart.handles.count > MAX_POINTS_LIVE) return;
  drag.isSent = true;
  edit("point", pointEdit(drag, drag.to), { gesture: drag.gesture });
}

/** @param {"drop" | "cancel"} ending */
async function endDrag(ending) {
  const ended = drag;
  if (!ended) return;
  drag = null;
  freezeParts([]);
  board()?.classList.remove("dragging");
  const to = ending === "drop" ? ended.to : undefined;
  const error = to ? await tryEdit("point", pointEdit(ended, to), ended.gesture) : "";
  if (ended.isSent && (error || ending === "cancel")) await cancelStepAfter(ended.keyBefore);
  if (ended.isNew && to && !error) selectPoint(ended.chart.handles.first + ended.index);
  byId("chart-refusal")?.replaceChildren(error);
  screenChanged.emit();
  paintUnlessDragging();
}

function deleteSelectedPoint() {
  if (selectedRow !== null) removeRows("points", [selectedRow], "chart-refusal");
}

/** @param {TouchEvent} event */
function keepTouchFromPlotly(event) {
  if (drag) event.stopPropagation();
}

on("pointerdown", "#profile-board", startDrag, { capture: true });
document.addEventListener("touchstart", keepTouchFromPlotly, true);
document.addEventListener("pointermove", (event) => (drag ? moveDrag(drag, event) : showHover(event)));
document.addEventListener("pointerup", () => endDrag("drop"));
document.addEventListener("pointercancel", () => endDrag("cancel"));

document.addEventListener("keydown", ({ key, target }) => {
  if (drag) {
    if (key === "Escape") endDrag("cancel");
  } else if (target === board()) {
    if (key === "Escape") setDrawing(false);
    if (key === "Delete" || key === "Backspace") deleteSelectedPoint();
  }
});

on("click", "[data-action=draw]", () => setDrawing(!isDrawing()));
on("click", "[data-action=delete-point]", deleteSelectedPoint);
lineOpened.listen((line) => setDrawing(line.isBlank));

pointSelected.listen((row) => {
  if (drag) return;
  selectedRow = row;
  paint();
});
