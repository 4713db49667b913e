// The parts of the open screen: which are out of date, and putting the server's drawing in place.
import { getProps, plotIn } from "./compat.js";
import { byId, get, setProps } from "./dom.js";
import { morph } from "./morph.js";
import { unpack } from "./pieces.js";
import { Signal } from "./signal.js";

const MAX_PLOT_MS = 600;
const MAX_FRAME_MS = 50;

/**
 * @typedef {object} PartState
 * @property {string} [stamp] Names all that the part was last drawn for.
 * @property {Zoom | null} [zoom]
 * @property {PackedPart} [packed]
 * @property {boolean} [hasFailed]
 * @property {boolean} [isDraft] It has more to show.
 */

/** Some parts may need drawing again. */
export const screenChanged = new Signal();
/** Dash has laid out a screen, whose parts are still empty. */
export const screenMounted = new Signal();
/** @type {Signal<[studyKey: string | null, partIds: string[]]>} */
export const partsDrawn = new Signal();
/** A script that draws a component itself takes its properties here, in place of Dash.
 * @type {Map<string, (props: Props) => unknown>} */
export const propsReceivers = new Map();

/** @type {Map<string, PartState>} */
let parts = new Map();
/** This is in metres, so that it survives a change of settings or units. @type {Zoom | null} */
let zoom = null;
/** What the user has asked of this screen, such as a search. @type {View["query"]} */
let query = {};
/** Parts that must stay as they are, such as a chart during a drag. @type {string[]} */
let frozenIds = [];
let shownPath = "";
/** Raising this makes every part stale. */
let revision = 0;
/** The study for which this screen's drafts have been drawn in full. @type {string | null} */
let completedKey = null;

const theme = () => document.documentElement.dataset.mantineColorScheme ?? "light";
/** @param {string} id */
const followsZoom = (id) => byId(id)?.matches(".chart:not(.side-chart), .follows") ?? true;
/** @param {string} id @param {string | null} studyKey */
const stampOf = (id, studyKey) => JSON.stringify([studyKey, revision, theme(), followsZoom(id) ? zoom : null]);

const openingObserver = new ResizeObserver((entries) => {
  if (!entries.some((entry) => entry.contentRect.width)) return; // It also reports when it starts to observe.
  openingObserver.disconnect();
  screenChanged.emit();
});

/** A part within an element of class `when-opened` waits until that is shown. @param {string} id */
function isDrawable(id) {
  const panel = byId(id)?.closest(".when-opened");
  if (panel && !panel.getClientRects().length) {
    openingObserver.observe(panel);
    return false;
  }
  return !frozenIds.includes(id);
}

/** Dash calls this when a screen has been laid out. @param {string[]} partIds */
export function mountScreen(partIds) {
  parts = new Map(partIds.map((id) => [id, {}]));
  query = {};
  completedKey = null;
  if (!isScreenOfAddress()) {
    shownPath = location.pathname;
    zoom = null;
    get("main").classList.remove("is-zoomed");
    window.scrollTo({ top: 0 });
    get("main").scrollTo({ top: 0 });
  }
  screenMounted.emit();
  screenChanged.emit();
}

export const isScreenOfAddress = () => shownPath === location.pathname;
export const currentZoom = () => zoom;
export const currentQuery = () => query;
export const packedParts = () => [...parts.values()].map((part) => part.packed);
export const drawableParts = () => [...parts.keys()].filter(isDrawable);

/** @param {string} studyKey */
export const staleParts = (studyKey) => drawableParts().filter((id) => parts.get(id)?.stamp !== stampOf(id, studyKey));

export const draftParts = () => drawableParts().filter((id) => parts.get(id)?.isDraft);

/** After that a zoom needs no draft, which would take away what is shown. @param {string | null} studyKey */
export const isCompleted = (studyKey) => studyKey === completedKey;

/** @param {string} id */
export function isInView(id) {
  const box = byId(id)?.getBoundingClientRect();
  return !box || (box.bottom > 0 && box.top < innerHeight);
}

/** @param {string[]} ids */
export function freezeParts(ids) {
  frozenIds = ids;
}

/** The view to ask for, and the state that a reply must still match. @param {string[]} ids @param {boolean} draft */
export function snapshot(ids, draft) {
  /** @type {View} */
  const view = { parts: ids, draft, theme: theme(), zoom, query };
  return { view, revision, mount: parts };
}

/**
 * Puts a reply in place. The charts are painted before anything else is touched, apart from
 * the parts of class `drawn-first`.
 * @param {ReturnType<typeof snapshot>} asked @param {string | null} studyKey
 * @param {Pick<ScreenReply, "parts" | "drafts">} reply @param {() => void} [afterCharts]
 */
export async function drawParts(asked, studyKey, { parts: packedById, drafts }, afterCharts) {
  const ids = asked.view.parts;
  const chartIds = ids.filter((id) => isChart(packedById[id]));
  /** @param {string} id */
  const draw = (id) => isStillWanted(id, asked) && drawPart(id, studyKey, packedById[id], drafts.includes(id));
  if (!asked.view.draft && asked.mount === parts) completedKey = studyKey;
  const firstIds = ids.filter((id) => byId(id)?.matches(".drawn-first"));
  if (firstIds.filter(draw).length && chartIds.length) await nextPaint();
  await Promise.all(chartIds.filter(draw).map(whenPainted));
  afterCharts?.();
  for (const id of ids) {
    if (!chartIds.includes(id) && !firstIds.includes(id)) draw(id);
  }
  for (const [id, part] of parts) {
    const isStale = part.hasFailed || part.stamp !== stampOf(id, studyKey);
    byId(id)?.setAttribute("aria-busy", String(Boolean(isStale || part.isDraft) && isDrawable(id)));
    byId(id)?.toggleAttribute("data-draft", Boolean(part.isDraft) && !isStale);
  }
  partsDrawn.emit(studyKey, ids);
}

/** @param {PackedPart | undefined} packed */
const isChart = (packed) => packed !== undefined && "props" in packed && "figure" in packed.props;

/** @param {string} id @param {ReturnType<typeof snapshot>} asked */
function isStillWanted(id, asked) {
  if (asked.mount !== parts || asked.revision !== revision || asked.view.theme !== theme()) return false;
  return !frozenIds.includes(id) && (asked.view.zoom === zoom || !followsZoom(id));
}

/**
 * Returns whether it changed the page.
 * @param {string} id @param {string | null} studyKey @param {PackedPart | undefined} packed @param {boolean} isDraft
 */
function drawPart(id, studyKey, packed, isDraft) {
  const before = parts.get(id) ?? {};
  parts.set(id, { stamp: stampOf(id, studyKey), zoom, packed: packed ?? before.packed, hasFailed: !packed, isDraft });
  // A screen is gone for some time before the next one says which parts it has.
  if (!packed || !getProps(id)) return false;
  // Even an unchanged figure must be drawn again if the user has dragged the view off the line.
  const wasDragged = isChart(packed) && followsZoom(id) && before.zoom !== zoom;
  if (!wasDragged && JSON.stringify(packed) === JSON.stringify(before.packed)) return false;

  const receiver = propsReceivers.get(id);
  if ("html" in packed) morph(get(`#${id}`), unpack(packed.html));
  else if (receiver) receiver(unpack(packed.props));
  else setProps(id, unpack(packed.props));
  return true;
}

/** A tab that is hidden paints nothing, so this does not wait long. @returns {Promise<void>} */
function nextPaint() {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, MAX_FRAME_MS);
  });
}

/** Resolves once Plotly has redrawn the chart and the browser has painted it. @param {string} id @returns {Promise<void>} */
function whenPainted(id) {
  const plot = plotIn(byId(id));
  if (!plot?.once) return Promise.resolve();
  return new Promise((resolve) => {
    plot.once?.("plotly_afterplot", () => requestAnimationFrame(() => setTimeout(resolve)));
    setTimeout(resolve, MAX_PLOT_MS);
  });
}

/** Draws every part again, for when the server has more to show of the same study. */
export function refreshScreen() {
  revision += 1;
  screenChanged.emit();
}

/** @param {View["query"]} changes */
export function setQuery(changes) {
  query = { ...query, ...changes };
  refreshScreen();
}

/** @param {Zoom} stretch */
export function setZoom(stretch) {
  zoom = { ...stretch, at: Date.now() };
  get("main").classList.toggle("is-zoomed", stretch.from_m !== undefined);
  screenChanged.emit();
}

/** Dash calls this when Plotly's view changes. @param {RelayoutData | null} change @param {ZoomableFigure | null} figure */
export function chartZoomed(change, figure) {
  if (!change || !figure?.layout?.meta) return;
  const { meta, xaxis } = figure.layout;
  const [from, to] = change["xaxis.range"] ?? [change["xaxis.range[0]"], change["xaxis.range[1]"]];
  if (change["xaxis.autorange"]) {
    setZoom({});
  } else if (from !== undefined || to !== undefined) {
    const from_m = (from ?? xaxis.range[0]) * meta.metres_per_unit;
    const to_m = (to ?? xaxis.range[1]) * meta.metres_per_unit;
    setZoom({ subject: meta.subject, from_m, to_m });
  }
}

// The theme can follow the system's, and Dash does not hear of that.
const themeObserver = new MutationObserver(() => screenChanged.emit());
themeObserver.observe(document.documentElement, { attributeFilter: ["data-mantine-color-scheme"] });
