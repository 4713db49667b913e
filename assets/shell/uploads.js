// Files that the user chooses or drops. Those dropped outside any upload zone go where the side
// panel's would, because the browser would otherwise show them in place of the page.
import { byId, closest, setProps } from "../runtime/dom.js";
import { describeFailure, jsonOf, request } from "../runtime/http.js";
import { showError, showNotice } from "../runtime/messages.js";
import { edit, savingChanged } from "../runtime/study.js";

const MAIN_ZONE_ID = "upload";
const ZONE = ":has(> input[type=file])";
// The main zone takes every kind of file, so these go to it from any other.
const TERRAIN = /\.(tiff?|hgt|asc|grd|xyz|gml|xml|zip|prj)$/i;
// Only terrain may be larger than the limit on a file, and XML is always read whole.
const LARGE_TERRAIN = /\.(tiff?|hgt|asc|grd|xyz|zip)$/i;
const TERRAIN_LIMIT_BYTES = 500e6;

let fileLimitBytes = Infinity;
let isZoneBarred = false; // The zone's last files were refused, or are sent in another way.

/** @param {number} bytes */
export function setFileLimit(bytes) {
  fileLimitBytes = bytes;
}

/** Sends files to the edit of a zone. @param {string[] | null} dataUrls @param {string[]} names */
export function uploadFiles(dataUrls, names, zoneId = MAIN_ZONE_ID) {
  if (!dataUrls) return;
  setProps(zoneId, { contents: null }); // This lets the same file be dropped again.
  if (isZoneBarred) return;
  const control = names.some((name) => TERRAIN.test(name)) ? MAIN_ZONE_ID : zoneId;
  edit(control, dataUrls.map((url, i) => ({ name: names[i], data_url: url })));
}

/** @param {File[]} files */
const totalBytes = (files) => files.reduce((sum, file) => sum + file.size, 0);

/** Whether the files are too large to go inside an edit, but only because of terrain. @param {File[]} files */
function isLargeTerrain(files) {
  const isTile = (/** @type {File} */ file) => LARGE_TERRAIN.test(file.name) || file.name.startsWith("FG-GML");
  return totalBytes(files) > fileLimitBytes && totalBytes(files.filter((file) => !isTile(file))) <= fileLimitBytes;
}

/** Sends each file ahead as it is, and then the edit that names them. @param {File[]} files */
async function uploadLargeTerrain(files) {
  if (totalBytes(files) > TERRAIN_LIMIT_BYTES) {
    showError(`A study may have at most ${TERRAIN_LIMIT_BYTES / 1e6} MB of terrain. In a GIS, cut it to the study's area.`);
    return;
  }
  const uploads = [];
  for (const file of files) {
    showNotice(`Sending ${file.name} (${uploads.length + 1} of ${files.length})…`);
    const headers = { "Content-Type": "application/octet-stream" };
    const response = await request("_terrain", { method: "POST", body: file, headers });
    const reply = /** @type {{ held: string } | null} */ (await jsonOf(response));
    if (!reply) {
      showError(await describeFailure(response, `${file.name} was not added`));
      return;
    }
    uploads.push({ name: file.name, held: reply.held });
  }
  edit(MAIN_ZONE_ID, uploads);
  showNotice("Reading the terrain. The largest takes a minute or two.");
}

/** Tells the user of files that are too large, and returns whether all are small enough. @param {File[]} files */
function checkSizes(files) {
  let sizeError = files
    .filter((file) => file.size > fileLimitBytes)
    .map((file) => `${file.name}: a file may have at most ${fileLimitBytes / 1e6} MB.`)
    .join("\n");
  const totalLimitBytes = 2 * fileLimitBytes; // As text, this fits in what the server takes at once.
  if (!sizeError && totalBytes(files) > totalLimitBytes) {
    sizeError = `These files have more than ${totalLimitBytes / 1e6} MB together. Drop fewer at a time.`;
  }
  if (sizeError) showError(sizeError);
  isZoneBarred = Boolean(sizeError);
  return !sizeError;
}

/** @param {File} file @returns {Promise<string>} */
function readDataUrl(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it is a folder, drop the files in it.`));
    reader.readAsDataURL(file);
  });
}

/** @param {File[]} files */
function uploadStrayFiles(files) {
  if (isLargeTerrain(files)) {
    uploadLargeTerrain(files);
    return;
  }
  if (!files.length || !checkSizes(files)) return;
  Promise.all(files.map(readDataUrl)).then(
    (dataUrls) => uploadFiles(dataUrls, files.map((file) => file.name)),
    (error) => showError(error.message),
  );
}

/** @param {DragEvent} event */
const isStray = (event) => !closest(event, ZONE) && !document.querySelector("dialog[open]");
/** @param {boolean} isOn */
const highlightMainZone = (isOn) => byId(MAIN_ZONE_ID)?.classList.toggle("awaited", isOn);

window.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  highlightMainZone(isStray(event));
});

window.addEventListener("dragleave", (event) => {
  if (!event.relatedTarget) highlightMainZone(false);
});

window.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  highlightMainZone(false);
  if (isStray(event)) uploadStrayFiles([...event.dataTransfer.files]);
});

/** Dash's zone turns a large file away without saying why. @param {Event} event */
function checkZoneFiles(event) {
  if (!closest(event, ZONE)) return;
  const source = event instanceof DragEvent ? event.dataTransfer : /** @type {HTMLInputElement} */ (event.target);
  const files = [...(source?.files ?? [])];
  if (!isLargeTerrain(files)) {
    checkSizes(files);
    return;
  }
  isZoneBarred = true;
  uploadLargeTerrain(files);
}

for (const type of ["drop", "change"]) document.addEventListener(type, checkZoneFiles, true);
savingChanged.listen((isSaving) => byId(MAIN_ZONE_ID)?.classList.toggle("saving", isSaving));
