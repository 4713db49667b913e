// The pictures under the map: the whole terrain, and over it the view in detail, with contours.
// They are fetched when the view has settled, and never for an edit.
import { urlPrefix } from "../../runtime/compat.js";
import { byId, findAll } from "../../runtime/dom.js";
import { request } from "../../runtime/http.js";
import { drawnStudy, mapMeta, mapScale, viewChanged, viewSettled, viewText } from "./view.js";

const MARGIN_PX = 120; // round the view, so that a short pan needs nothing new
const OVERVIEW_PX = 700;
const HEAD_BYTES = 40; // of the heights; see pages/map/routes.py

/** @typedef {MapView & { width: number, height: number }} Extent */

/** The key of the terrain that the pictures are of. */
let shownTerrain = "";
/** What each picture shows. @type {WeakMap<Element, Extent>} */
const extents = new WeakMap();
/** The last that was asked for. @type {{ look: string, holder: Element, extent: Extent } | null} */
let asked = null;
/** @type {(MapNodes & { values: Float32Array }) | null} */
let heights = null;

/** The ground at a place, or NaN. @param {MapPlace} place */
export const groundAt = (place) => (heights ? interpolate(heights, heights.values, place) : Number.NaN);

/** Bilinear, and NaN outside the grid. @param {MapNodes} nodes @param {ArrayLike<number>} values @param {MapPlace} place */
export function interpolate({ bounds: [west, south, east, north], columns }, values, place) {
  const rows = values.length / columns;
  const x = ((place.east - west) / (east - west)) * (columns - 1);
  const y = ((north - place.north) / (north - south)) * (rows - 1);
  if (!(x >= 0 && x < columns - 1 && y >= 0 && y < rows - 1)) return Number.NaN;
  const first = Math.floor(y) * columns + Math.floor(x);
  /** @param {number} i */
  const along = (i) => values[i] + (x % 1) * (values[i + 1] - values[i]);
  return along(first) + (y % 1) * (along(first + columns) - along(first));
}

function placePictures() {
  const [scale, holder] = [mapScale(), byId("map-relief")];
  if (!scale || !holder) return;
  for (const picture of findAll("img", holder)) {
    const extent = extents.get(picture);
    if (!extent) continue;
    const { x, y } = scale.toPx(extent.east, extent.north);
    const zoom = extent.metresPerPx / scale.metresPerPx;
    picture.style.transform = `translate(${x - extent.width / 2}px, ${y - extent.height / 2}px) scale(${zoom})`;
  }
}

/** Whether the extent holds all that is in view, at the same scale. @param {Extent} extent @param {Extent} shown */
function serves(extent, { east, north, metresPerPx, width, height }) {
  return (
    Math.abs(extent.metresPerPx / metresPerPx - 1) < 1e-4 &&
    Math.abs(extent.east - east) / metresPerPx <= (extent.width - width) / 2 &&
    Math.abs(extent.north - north) / metresPerPx <= (extent.height - height) / 2
  );
}

/** @param {MapBounds} bounds @returns {Extent} */
function wholeOf([west, south, east, north]) {
  const metresPerPx = Math.max(Math.max(east - west, north - south) / OVERVIEW_PX, mapMeta()?.scale_range[0] ?? 0);
  const [width, height] = [east - west, north - south].map((side) => Math.max(Math.ceil(side / metresPerPx), 16));
  return { east: (west + east) / 2, north: (south + north) / 2, metresPerPx, width, height };
}

async function fetchPictures() {
  const study = drawnStudy();
  const [scale, meta, holder] = [mapScale(), mapMeta(), byId("map-relief")];
  if (!scale || !meta || !holder || !study) return;
  const { terrain, units } = meta;
  if (shownTerrain !== (terrain?.key ?? "")) {
    shownTerrain = terrain?.key ?? "";
    holder.replaceChildren();
    [asked, heights] = [null, null];
  }
  if (!terrain) return;
  const theme = document.documentElement.dataset.mantineColorScheme ?? "light";
  const [look, query] = [`${theme} ${units}`, `study=${study}&theme=${theme}`];
  const isSameLook = asked?.look === look && asked.holder === holder;
  if (asked && isSameLook && serves(asked.extent, scale)) return;

  const { east, north, metresPerPx } = scale;
  const extent = { east, north, metresPerPx, width: scale.width + 2 * MARGIN_PX, height: scale.height + 2 * MARGIN_PX };
  const mine = { look, holder, extent };
  asked = mine;
  const detail = await loadPicture(extent, `${query}&density=${devicePixelRatio > 1.2 ? 2 : 1}`);
  if (asked !== mine) return;
  if (!detail) {
    asked = null; // It is tried again after the next move or edit.
    return;
  }
  holder.replaceChildren(...findAll(".overview", holder).filter((each) => each.dataset.look === look), detail);
  placePictures();
  const loaded = await loadHeights(extent, study);
  if (asked !== mine) return;
  heights = loaded;
  if (!holder.querySelector(".overview")) await addOverview(mine, terrain.bounds, query);
}

/**
 * It shows at the edges during a pan or a zoom.
 * @param {NonNullable<typeof asked>} mine @param {MapBounds} bounds @param {string} query
 */
async function addOverview(mine, bounds, query) {
  const overview = await loadPicture(wholeOf(bounds), `${query}&contours=no`);
  if (!overview || asked !== mine) return;
  overview.className = "overview";
  overview.dataset.look = mine.look;
  mine.holder.prepend(overview);
  placePictures();
}

/** Resolves once it can be shown without a flicker. @param {Extent} extent @param {string} query */
async function loadPicture(extent, query) {
  const picture = new Image(extent.width, extent.height);
  picture.alt = "";
  picture.src = `${urlPrefix()}_map/relief.webp?${query}&view=${viewText(extent)}`;
  extents.set(picture, extent);
  return await picture.decode().then(() => picture, () => null);
}

/** @param {Extent} extent @param {string} study @returns {Promise<typeof heights>} */
async function loadHeights(extent, study) {
  const response = await request(`_map/heights?study=${study}&view=${viewText(extent)}`);
  const content = response?.ok ? await response.arrayBuffer().catch(() => null) : null;
  if (!content) return null;
  const [west, south, east, north, columns] = new Float64Array(content, 0, 5);
  const half = (east - west) / columns / 2; // The heights are those of the cells' centres.
  return { bounds: [west + half, south + half, east - half, north - half], columns, values: new Float32Array(content, HEAD_BYTES) };
}

viewChanged.listen(placePictures);
viewSettled.listen(fetchPictures);
