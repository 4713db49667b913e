// What the map shows. The view belongs to the browser, so that no edit moves it; the server is told
// of it once it has settled, and then letters the map for that scale.
import { plotIn } from "../../runtime/compat.js";
import { byId, on, setProps } from "../../runtime/dom.js";
import { currentQuery, partsDrawn, propsReceivers, screenMounted, setQuery } from "../../runtime/screen.js";
import { Signal } from "../../runtime/signal.js";

const CHART = "map-chart";
const SETTLE_MS = 180;
/** Found routes that would fit the map at this many times its scale are too small to be read. */
const TOO_SMALL_RATIO = 2;

/** At each step of a pan or a zoom, and after each redraw. */
export const viewChanged = new Signal();
/** The view has stopped changing. */
export const viewSettled = new Signal();

/** @type {MapFigure | null} */
let figure = null;
/** The key of the study that the figure is of, once that is known. @type {string | null} */
let studyKey = null;
/** @type {MapView | null} */
let view = null;
/** Plotly is in the middle of a pan or a zoom, which a new figure would upset. */
let isMoving = false;
let hasFigureWaiting = false;
/** The user has pressed on the map, to pan it or to lay out a route. */
let wasPressed = false;
/** The view was fitted to the lines, or to the terrain for want of any, and the user has not moved it. */
let isFitted = false;
/** A search was started here, and the user has not touched the map since. */
let followsRoutes = false;
let settleTimer = 0;
/** @type {PlotlyElement | null} */
let watchedPlot = null;

export const board = () => byId("map-board");
export const drawnStudy = () => studyKey;
export const mapMeta = () => figure?.layout.meta ?? null;

/** Converts between the map and pixels from the board's corner. It is null until there is a map. */
export function mapScale() {
  const { clientWidth: width = 0, clientHeight: height = 0 } = board() ?? {};
  if (!view || !width || !mapMeta()) return null;
  const { east: middleEast, north: middleNorth, metresPerPx } = view;
  return {
    ...view,
    width,
    height,
    /** @param {number} east @param {number} north */
    toPx: (east, north) => ({ x: width / 2 + (east - middleEast) / metresPerPx, y: height / 2 - (north - middleNorth) / metresPerPx }),
    /** @param {number} x @param {number} y */
    toMap: (x, y) => ({ east: middleEast + (x - width / 2) * metresPerPx, north: middleNorth - (y - height / 2) * metresPerPx }),
  };
}

/** @param {MouseEvent} event */
export function pointerPx({ clientX, clientY }) {
  const { left = 0, top = 0 } = board()?.getBoundingClientRect() ?? {};
  return { x: clientX - left, y: clientY - top };
}

/** As `MapView.parse` in pages/map/view.py reads it. @param {MapView & { width: number, height: number }} shown */
export const viewText = ({ east, north, metresPerPx, width, height }) =>
  [east.toFixed(2), north.toFixed(2), metresPerPx.toPrecision(6), width, height].join();

/** @param {MapView} wanted */
export function showView(wanted) {
  [view, isFitted, followsRoutes] = [withinLimits(wanted), false, false];
  draw();
  viewChanged.emit();
}

/** @param {"lines" | "terrain"} what */
export function fitView(what) {
  const meta = mapMeta();
  const fitted = meta && fitting(meta, what);
  if (!fitted) return;
  showView(fitted);
  isFitted = what === "lines";
}

/** Keeps the routes of a search in view as they are found, until the user moves the map. */
export function followRoutes() {
  followsRoutes = true;
}

/** The view stays if it shows them well enough, so that it does not shift at each improvement. @param {MapMeta} meta */
function bringRoutesIntoView(meta) {
  const [wanted, shown] = [fitting(meta, "routes"), boundsInView(0.75 * meta.lines_margin_px)];
  if (!wanted || !shown || !view || !meta.found) return;
  if (contains(shown, meta.found) && view.metresPerPx < TOO_SMALL_RATIO * wanted.metresPerPx) return;
  [view, isFitted] = [withinLimits(wanted), true];
}

/** @param {MapMeta} meta @param {"lines" | "routes" | "terrain"} what @returns {MapView | null} */
function fitting(meta, what) {
  const bounds = { lines: meta.fitted, routes: meta.found, terrain: meta.terrain?.bounds }[what];
  const { clientWidth = 0, clientHeight = 0 } = board() ?? {};
  if (!bounds || !clientWidth) return null;
  const [west, south, east, north] = bounds;
  const [margins, above] = what === "terrain" ? [0, 0] : [2 * meta.lines_margin_px, meta.cautions_px];
  const metresPerPx = Math.max((east - west) / (clientWidth - margins), (north - south) / (clientHeight - margins - above));
  return { east: (west + east) / 2, north: (south + north + above * metresPerPx) / 2, metresPerPx };
}

/** @param {MapView} wanted */
function withinLimits({ east, north, metresPerPx }) {
  const [least, most] = mapMeta()?.scale_range ?? [0, Infinity];
  return { east, north, metresPerPx: Math.min(Math.max(metresPerPx, least), most) };
}

/** @param {MapBounds | null | undefined} a @param {MapBounds | null | undefined} b */
const overlap = (a, b) => Boolean(a && b && a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3]);

/** @param {MapBounds} outer @param {MapBounds} inner */
const contains = (outer, inner) => outer[0] <= inner[0] && outer[1] <= inner[1] && inner[2] <= outer[2] && inner[3] <= outer[3];

/** @returns {MapBounds | null} */
function boundsInView(marginPx = 0) {
  const scale = mapScale();
  if (!scale) return null;
  const [low, high] = [scale.toMap(marginPx, scale.height - marginPx), scale.toMap(scale.width - marginPx, marginPx)];
  return [low.east, low.north, high.east, high.north];
}

/** @param {Props} props */
function receive(props) {
  const before = mapMeta();
  figure = /** @type {MapFigure} */ (props.figure);
  studyKey = null;
  const meta = mapMeta();
  const areLinesElsewhere = meta?.lines && !overlap(meta.lines, before?.lines) && !overlap(meta.lines, boundsInView());
  const isFirstLineDropped = meta?.lines && !before?.lines && !wasPressed;
  if (meta?.subject !== before?.subject) [view, wasPressed] = [null, false];
  const hasBoardChanged = meta?.is_searching !== before?.is_searching;
  if (areLinesElsewhere || isFirstLineDropped || (isFitted && hasBoardChanged)) view = null;
  if (hasBoardChanged) followsRoutes = false;
  if (meta && followsRoutes) bringRoutesIntoView(meta);
  draw();
}

function draw() {
  hasFigureWaiting = isMoving;
  const meta = mapMeta();
  if (!figure || isMoving) return;
  board()?.classList.toggle("is-blank", !meta);
  const first = !view && meta && (fitting(meta, "lines") ?? fitting(meta, "terrain"));
  if (first) [view, isFitted] = [withinLimits(first), true];
  const [west, south, east, north] = boundsInView() ?? [];
  const { xaxis, yaxis } = figure.layout;
  const ranges = west === undefined ? {} : { xaxis: { ...xaxis, range: [west, east] }, yaxis: { ...yaxis, range: [south, north] } };
  // Plotly has no use for the course in `meta`, and would take a third of its time to copy it.
  const layout = { ...figure.layout, ...ranges, meta: meta && { subject: meta.subject } };
  setProps(CHART, { figure: { data: figure.data, layout } });
  watchPlot();
}

/** Dash loads Plotly late, and makes a new plot each time that the screen is opened. */
function watchPlot() {
  const plot = plotIn(board());
  if (!board() || (plot && plot === watchedPlot)) return;
  if (!plot?.on) {
    requestAnimationFrame(watchPlot);
    return;
  }
  watchedPlot = plot;
  plot.on("plotly_afterplot", announce);
  plot.on("plotly_relayouting", (change) => follow(change, true));
  plot.on("plotly_relayout", (change) => follow(change, false));
  resizeObserver.disconnect();
  resizeObserver.observe(plot);
}

/** @param {RelayoutData} change @param {boolean} isUnderWay */
function follow(change, isUnderWay) {
  const [west, east] = [change["xaxis.range[0]"], change["xaxis.range[1]"]];
  const [south, north] = [change["yaxis.range[0]"], change["yaxis.range[1]"]];
  const scale = mapScale();
  isMoving = isUnderWay;
  if (!scale || west === undefined || east === undefined || south === undefined || north === undefined) return;
  const reached = { east: (west + east) / 2, north: (south + north) / 2, metresPerPx: (east - west) / scale.width };
  [isFitted, followsRoutes] = [false, false];
  view = isUnderWay ? reached : withinLimits(reached);
  if (hasFigureWaiting || view.metresPerPx !== reached.metresPerPx) draw();
  announce();
}

function announce() {
  viewChanged.emit();
  clearTimeout(settleTimer);
  settleTimer = setTimeout(settle, SETTLE_MS);
}

function settle() {
  const [scale, meta] = [mapScale(), mapMeta()];
  if (!scale || !meta || isMoving) return;
  const text = `${meta.subject} ${viewText(scale)}`;
  if (currentQuery().view !== text) setQuery({ view: text });
  viewSettled.emit();
}

// The scale stays as it is when the window changes, or when the board is first shown.
const resizeObserver = new ResizeObserver(() => {
  if (!board()?.clientWidth) return;
  draw();
  announce();
});

on("pointerdown", "#map-board", () => { [wasPressed, followsRoutes] = [true, false]; }, { capture: true });
propsReceivers.set(CHART, receive);
partsDrawn.listen((key, ids) => {
  if (!ids.includes(CHART)) return;
  studyKey = key;
  announce();
});
screenMounted.listen(() => { isMoving = false; });
