// What stands over the map: its buttons, north, the scale bar, and the place under the pointer.
import { byId, closest, on } from "../../runtime/dom.js";
import { morph } from "../../runtime/morph.js";
import { screenMounted, setQuery } from "../../runtime/screen.js";
import { groundAt, interpolate } from "./relief.js";
import { fitView, mapMeta, mapScale, pointerPx, showView, viewChanged } from "./view.js";

const MAX_BAR_PX = 170;
const ZOOM_STEP = 2;
const PAN_STEP_PX = 100;
/** @type {Record<string, [number, number] | undefined>} */
const PANS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** @type {Record<string, number | undefined>} */
const ZOOMS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };
const BUTTONS = {
  in: { label: "Zoom in", icon: "M3 8h10M8 3v10" },
  out: { label: "Zoom out", icon: "M3 8h10" },
  lines: { label: "Fit the lines", icon: "M2 5V2h3M11 2h3v3M14 11v3h-3M5 14H2v-3M4.5 11c4 0 3-6 7-6" },
  terrain: { label: "Fit the terrain", icon: "M1.5 13l4.5-9 3 5.5 2-2.5L14.5 13z" },
};

/** The colouring that the user has chosen, which outlasts a visit to another screen. */
let colour = "";

/** @param {string} type @param {HtmlNode["props"]} props @param {HtmlContent[]} children @returns {HtmlNode} */
export const node = (type, props, ...children) => ({ type, props: { ...props, children } });

/** @param {number} value @param {number} decimals */
const number = (value, decimals) =>
  value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).replace("-", "−");

/** @param {MapMeta} meta */
function buttons(meta) {
  const shown = Object.entries(BUTTONS).filter(([name]) => (name !== "lines" || meta.fitted) && (name !== "terrain" || meta.terrain));
  return node(
    "div",
    { className: "map-control map-buttons", role: "group", "aria-label": "View of the map" },
    shown.map(([name, { label, icon }]) =>
      node("button", { type: "button", title: label, "aria-label": label, "data-key": name }, node("svg", { viewBox: "0 0 16 16" }, node("path", { d: icon }))),
    ),
  );
}

/** @param {MapMeta} meta */
function north({ north_deg }) {
  const label = north_deg === null ? "Grid north" : "True north";
  return node(
    "svg",
    { className: "map-north", viewBox: "-22 -40 44 62", role: "img", "aria-label": label },
    node(
      "g",
      { transform: `rotate(${north_deg ?? 0})` },
      node("path", { d: "M0-18L-7 16L0 9z", className: "solid" }),
      node("path", { d: "M0-18L7 16L0 9z" }),
      node("text", { y: -23 }, north_deg === null ? "Grid N" : "N"),
    ),
  );
}

/** @param {MapMeta} meta @param {number} metresPerPx */
function scaleBar(meta, metresPerPx) {
  const roomM = MAX_BAR_PX * metresPerPx;
  const unit = roomM >= meta.distance.size ? meta.distance : meta.length;
  const power = 10 ** Math.floor(Math.log10(roomM / unit.size));
  const length = power * ([4, 2].find((n) => n * power * unit.size <= roomM) ?? 1);
  const widthPx = (length * unit.size) / metresPerPx;
  const texts = [0, length / 2, length].map((each) => each.toLocaleString("en"));
  texts[2] += ` ${unit.symbol}`;
  return node(
    "svg",
    { className: "map-scale", viewBox: "-20 -20 230 32", role: "img", "aria-label": `Scale bar of ${texts[2]}` },
    [0, 1, 2, 3].map((i) => node("rect", { x: (i * widthPx) / 4, width: widthPx / 4, height: 5, className: i % 2 ? "" : "solid" })),
    texts.map((text, i) => node("text", { x: (i * widthPx) / 2, y: -5 }, text)),
  );
}

function paint() {
  const [scale, meta, holder] = [mapScale(), mapMeta(), byId("map-furniture")];
  if (!holder) return;
  if (!scale || !meta) {
    holder.replaceChildren();
    return;
  }
  const readout = node("div", { id: "map-readout" }, byId("map-readout")?.textContent);
  morph(holder, [buttons(meta), north(meta), scaleBar(meta, scale.metresPerPx), readout]);
}

/** @param {MapPlace} place @param {MapMeta} meta @param {number} metresPerPx */
function describePlace(place, { coordinate, length, nodes }, metresPerPx) {
  const [east, north] = [place.east, place.north].map((metres) => number(metres / coordinate.size, metresPerPx < 0.5 ? 1 : 0));
  const texts = [`${east} ${coordinate.symbol} E, ${north} ${coordinate.symbol} N`];
  const latitude = nodes ? interpolate(nodes, nodes.latitudes, place) : Number.NaN;
  if (nodes && Number.isFinite(latitude)) {
    const longitude = ((interpolate(nodes, nodes.longitudes, place) + 540) % 360) - 180;
    /** @param {number} degrees @param {string} letters */
    const angle = (degrees, letters) => `${number(Math.abs(degrees), metresPerPx < 10 ? 5 : 4)}° ${letters[Number(degrees < 0)]}`;
    texts.push(`${angle(latitude, "NS")}, ${angle(longitude, "EW")}`);
  }
  const ground = groundAt(place);
  if (Number.isFinite(ground)) texts.push(`ground ${number(ground / length.size, 0)} ${length.symbol}`);
  return texts.join("  ·  ");
}

on("pointermove", "#map-board", (_, event) => {
  const [scale, meta, readout] = [mapScale(), mapMeta(), byId("map-readout")];
  if (!scale || !meta || !readout) return;
  const { x, y } = pointerPx(event);
  readout.textContent = describePlace(scale.toMap(x, y), meta, scale.metresPerPx);
}, { capture: true });

/** @param {number} factor */
function zoomBy(factor) {
  const scale = mapScale();
  if (scale) showView({ ...scale, metresPerPx: scale.metresPerPx / factor });
}

on("click", ".map-buttons button", ({ dataset: { key } }) => {
  if (key === "lines" || key === "terrain") fitView(key);
  else zoomBy(key === "in" ? ZOOM_STEP : 1 / ZOOM_STEP);
});

// The window hears a key after the route's editor, which may have used it to move a point.
window.addEventListener("keydown", (event) => {
  const [scale, pan, zoom] = [mapScale(), PANS[event.key], ZOOMS[event.key]];
  const isTaken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
  if (!scale || isTaken || !(pan || zoom) || !closest(event, "#map-board")) return;
  event.preventDefault();
  const stepM = PAN_STEP_PX * scale.metresPerPx;
  if (pan) showView({ ...scale, east: scale.east + pan[0] * stepM, north: scale.north + pan[1] * stepM });
  else if (zoom) zoomBy(zoom);
});

on("click", "#map-colours button", ({ dataset }) => { colour = JSON.parse(dataset.ask ?? "").colour; });
screenMounted.listen(() => colour && byId("map-board") && setQuery({ colour }));
viewChanged.listen(paint);
