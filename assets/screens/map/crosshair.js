// One place on the shown line, marked on the map and on each chart by distance, with its section.
// It stays where it was last put, so that the section can be read.
import { drawnLayout, plotIn } from "../../runtime/compat.js";
import { byId, findAll, get, on, onField } from "../../runtime/dom.js";
import { jsonOf, request } from "../../runtime/http.js";
import { createElement, morph } from "../../runtime/morph.js";
import { partsDrawn } from "../../runtime/screen.js";
import { hasPendingEdits } from "../../runtime/study.js";
import { node } from "./furniture.js";
import { board, mapMeta, mapScale, pointerPx, viewChanged } from "./view.js";

const REACH_PX = 28;
const SLIDER_STEPS = 500;
const AFTER_EDIT_MS = 150; // so that the section takes no time from a drag

/** From the start of the line. It is null until the user has pointed. @type {number | null} */
let pointedM = null;
/** The study that is drawn. @type {string | null} */
let studyKey = null;
let shownRoute = "";
let isFetching = false;
let editTimer = 0;

/** The charts on this screen that have the profile's axis, with their scales. */
function distanceCharts() {
  const charts = findAll("main .chart").flatMap((holder) => {
    const plot = plotIn(holder);
    const layout = plot && drawnLayout(plot);
    return plot && layout ? [{ holder, plot, x: layout.x, meta: /** @type {DistanceMeta} */ (layout.meta) }] : [];
  });
  const profile = charts.find(({ holder }) => holder.id === "map-profile");
  return profile ? charts.filter(({ meta }) => meta.subject === profile.meta.subject).map((chart) => ({ ...chart, meta: profile.meta })) : [];
}

const lengthM = () => mapMeta()?.course?.at_m.at(-1) ?? 0;

/** The place of the crosshair, or null if the shown line is not on the map. */
function placeM() {
  const atM = pointedM ?? distanceCharts()[0]?.meta.first_section_m;
  return atM === undefined || !lengthM() ? null : Math.min(Math.max(atM, 0), lengthM());
}

/** @param {number} atM */
function pointAt(atM) {
  pointedM = atM;
  paint();
  fetchSection();
}

/** A child of the holder, made when it is first needed. @param {Element} holder @param {string} className */
function markIn(holder, className) {
  if (!holder.querySelector(`.${className}`)) holder.append(createElement(node("div", { className })));
  return get(`.${className}`, holder);
}

function paint() {
  const [atM, holder] = [placeM(), board()];
  if (!holder) return;
  paintOnMap(markIn(holder, "map-place"), atM);
  for (const { holder, x, meta } of distanceCharts()) {
    const px = x.toPx((meta.origin_m + (atM ?? Number.NaN)) / meta.metres_per_unit);
    const mark = markIn(holder, "crosshair");
    mark.hidden = !(px >= x.startPx - 1 && px <= x.endPx + 1);
    mark.style.translate = `${px}px`;
  }
  byId("map-below")?.classList.toggle("is-blank", !lengthM());
}

/** @param {HTMLElement} mark @param {number | null} atM */
function paintOnMap(mark, atM) {
  const [scale, course] = [mapScale(), mapMeta()?.course];
  mark.hidden = !scale || !course || atM === null;
  if (!scale || !course || atM === null) return;
  const i = Math.max(course.at_m.findIndex((m) => m >= atM), 1);
  const [from, to] = [i - 1, i].map((k) => scale.toPx(course.east[k], course.north[k]));
  const share = (atM - course.at_m[i - 1]) / (course.at_m[i] - course.at_m[i - 1]) || 0;
  mark.style.translate = `${from.x + share * (to.x - from.x)}px ${from.y + share * (to.y - from.y)}px`;
  mark.style.rotate = `${Math.atan2(to.y - from.y, to.x - from.x)}rad`;
}

/** The place on the line that is nearest to the pointer, if any is within reach. @param {PointerEvent} event */
function nearestM(event) {
  const [scale, course] = [mapScale(), mapMeta()?.course];
  if (!scale || !course) return null;
  const { x, y } = pointerPx(event);
  const place = scale.toMap(x, y);
  let [leastM, atM] = [REACH_PX * scale.metresPerPx, /** @type {number | null} */ (null)];
  for (let i = 1; i < course.at_m.length; i++) {
    const [dx, dy] = [course.east[i] - course.east[i - 1], course.north[i] - course.north[i - 1]];
    const [ox, oy] = [place.east - course.east[i - 1], place.north - course.north[i - 1]];
    const share = Math.min(Math.max((ox * dx + oy * dy) / (dx * dx + dy * dy), 0), 1);
    const offsetM = Math.hypot(ox - share * dx, oy - share * dy);
    if (offsetM < leastM) [leastM, atM] = [offsetM, course.at_m[i - 1] + share * (course.at_m[i] - course.at_m[i - 1])];
  }
  return atM;
}

/** One request is out at a time, and the next is for wherever the crosshair then is. */
async function fetchSection() {
  const [atM, holder] = [placeM(), byId("map-section")];
  if (isFetching || !holder || atM === null || !studyKey) return;
  const route = `_map/section?study=${studyKey}&at=${atM.toFixed(1)}`;
  if (route === shownRoute && holder.firstChild) return;
  isFetching = true;
  const reply = /** @type {{ text: string, content: HtmlContent } | null} */ (await jsonOf(await request(route)));
  isFetching = false;
  shownRoute = route;
  showSection(holder, reply ?? { text: "", content: node("p", {}, "The section could not be fetched.") });
  await fetchSection();
}

/** @param {HTMLElement} holder @param {{ text: string, content: HtmlContent }} section */
function showSection(holder, { text, content }) {
  morph(markIn(holder, "section"), content);
  if (!holder.querySelector("input")) {
    holder.append(createElement(node("input", { type: "range", min: 0, max: SLIDER_STEPS, "aria-label": "Place of the section" })));
  }
  const slider = /** @type {HTMLInputElement} */ (get("input", holder));
  slider.valueAsNumber = Math.round((SLIDER_STEPS * (placeM() ?? 0)) / (lengthM() || 1));
  slider.ariaValueText = text;
}

on("pointermove", "#map-board", (_, event) => {
  const atM = event.buttons ? null : nearestM(event);
  if (atM !== null) pointAt(atM);
}, { capture: true });

on("pointermove", "main .chart", (element, event) => {
  const chart = board() && element.id !== "map-chart" && distanceCharts().find(({ holder }) => holder === element);
  if (!chart) return;
  const px = event.clientX - chart.plot.getBoundingClientRect().left;
  if (px >= chart.x.startPx && px <= chart.x.endPx) pointAt(chart.x.toValue(px) * chart.meta.metres_per_unit - chart.meta.origin_m);
});

onField("input", "#map-section input", (slider) => pointAt((Number(slider.value) / SLIDER_STEPS) * lengthM()));

/** The profile may be drawn after the reply has been put in place, as Plotly is loaded late. */
function followEdit() {
  if (!board() || hasPendingEdits()) return;
  paint();
  if (placeM() === null && lengthM()) editTimer = setTimeout(followEdit, AFTER_EDIT_MS);
  else fetchSection();
}

partsDrawn.listen((key) => {
  studyKey = key;
  paint();
  clearTimeout(editTimer);
  editTimer = setTimeout(followEdit, AFTER_EDIT_MS);
});
viewChanged.listen(paint);
