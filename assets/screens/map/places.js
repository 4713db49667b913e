// The ends of a search and its places to pass: setting them by a click on the map, and moving them.
import { byId, findAll, on } from "../../runtime/dom.js";
import { showError } from "../../runtime/messages.js";
import { createElement, morph } from "../../runtime/morph.js";
import { partsDrawn, screenMounted } from "../../runtime/screen.js";
import { hasPendingEdits, tryEdit } from "../../runtime/study.js";
import { node } from "./furniture.js";
import { distance } from "./route-geometry.js";
import { CLICK_PX, endPlaceAt, middlePx, NUDGE_PX, NUDGES, onMapClick } from "./route-points.js";
import { toolChanged, toolSketch } from "./route-tools.js";
import { board, mapMeta, mapScale, pointerPx, viewChanged } from "./view.js";

/** The place whose button is pressed: "start", "end", or "via" with a number. */
let picked = "";
/** A place stays where it is dragged until the server has drawn it there. @type {{ key: string, fromPx: Point, to?: Point } | null} */
let drag = null;
let isHeld = false;
let clicks = Promise.resolve();

/** The place that a click on the map sets. An end that is missing needs no button. */
function wantedKey() {
  const places = mapMeta()?.places;
  if (!places || toolSketch()) return "";
  return picked || (["start", "end"].find((key) => places.every((place) => place.key !== key)) ?? "");
}

/** @param {MapSearchPlace} place @param {NonNullable<ReturnType<typeof mapScale>>} scale */
function handle({ key, name, east, north }, scale) {
  const moved = drag?.key === key ? drag.to : undefined;
  const { x, y } = scale.toPx(moved?.x ?? east, moved?.y ?? north);
  return node("div", {
    className: `map-control place ${key.split(" ")[0]}`,
    role: "button",
    tabindex: 0,
    title: `${name}. Drag it, or press the arrow keys. Delete removes it.`,
    "data-key": key,
    style: { translate: `${x}px ${y}px` },
  });
}

function paint() {
  const [scale, holder, wanted] = [mapScale(), board(), wantedKey()];
  if (!holder) return;
  const layer = byId("map-places") ?? holder.appendChild(createElement(node("div", { id: "map-places" })));
  morph(layer, scale ? (mapMeta()?.places ?? []).map((place) => handle(place, scale)) : []);
  holder.toggleAttribute("data-picks", Boolean(wanted));
  for (const button of findAll("[data-picks-place]")) {
    const isWanted = button.dataset.picksPlace === wanted;
    button.ariaPressed = String(isWanted);
    if (isWanted) layer.append(createElement(node("p", { role: "status" }, button.dataset.prompt)));
  }
}

/** @param {string} key @param {Point | null} place Null removes it. */
async function send(key, place) {
  const error = await tryEdit("put-search-place", { key, place: place && [place.x, place.y] });
  if (error) showError(error);
  return !error;
}

/** Each click waits for the answer to the one before, which decides what it sets. @param {Point} px */
function click(px) {
  if (!mapMeta()?.places || toolSketch()) return;
  const place = endPlaceAt(px);
  clicks = clicks.then(async () => {
    const key = wantedKey();
    if (key && (await send(key, place))) picked = "";
    paint();
  });
}

onMapClick(click);

on("click", "[data-picks-place]", ({ dataset: { picksPlace: key = "" } }) => {
  picked = picked === key ? "" : key;
  if (picked) board()?.focus();
  paint();
});

on("pointerdown", "#map-places .place", (mark, event) => {
  if (event.button !== 0) return;
  mark.setPointerCapture(event.pointerId);
  [drag, isHeld] = [{ key: mark.dataset.key ?? "", fromPx: pointerPx(event) }, true];
});

on("pointermove", "#map-places .place", (_, event) => {
  if (!drag || !isHeld || (!drag.to && distance(pointerPx(event), drag.fromPx) < CLICK_PX)) return;
  drag.to = endPlaceAt(pointerPx(event));
  paint();
});

/** @param {"drop" | "cancel"} ending */
async function endDrag(ending) {
  const ended = drag;
  if (!ended || !isHeld) return;
  isHeld = false;
  if (ended.to && ending === "drop") await send(ended.key, ended.to);
  if (drag === ended) drag = null;
  paint();
}

document.addEventListener("pointerup", () => endDrag("drop"));
document.addEventListener("pointercancel", () => endDrag("cancel"));

on("keydown", "#map-places .place", ({ dataset: { key = "" } }, event) => {
  const [scale, direction] = [mapScale(), NUDGES[event.key]];
  const place = mapMeta()?.places?.find((each) => each.key === key);
  const isRemoval = event.key === "Delete" || event.key === "Backspace";
  if (!scale || !place || !(direction || isRemoval)) return;
  event.preventDefault(); // The map must not pan.
  if (hasPendingEdits()) return;
  const stepM = NUDGE_PX * (event.shiftKey ? 10 : 1) * scale.metresPerPx;
  if (isRemoval) board()?.focus();
  send(key, direction ? { x: place.east + direction.x * stepM, y: place.north + direction.y * stepM } : null);
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && (picked || isHeld)) {
    picked = "";
    endDrag("cancel");
    paint();
  } else if (event.key === " " && event.target === board() && wantedKey()) {
    event.preventDefault();
    click(middlePx());
  }
});

toolChanged.listen(paint);
viewChanged.listen(paint);
partsDrawn.listen(paint);
screenMounted.listen(() => { picked = ""; });
