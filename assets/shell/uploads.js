// Files that the user chooses or drops. Those dropped outside any upload zone go where the side
// panel's would, because the browser would otherwise show them in place of the page.
import { byId, closest, setProps } from "../runtime/dom.js";
import { showError } from "../runtime/messages.js";
import { edit, savingChanged } from "../runtime/study.js";

const MAIN_ZONE_ID = "upload";
const ZONE = ":has(> input[type=file])";

let fileLimitBytes = Infinity;
let sizeError = "";

/** @param {number} bytes */
export function setFileLimit(bytes) {
  fileLimitBytes = bytes;
}

/** Sends files to the edit of a zone. @param {string[] | null} dataUrls @param {string[]} names */
export function uploadFiles(dataUrls, names, zoneId = MAIN_ZONE_ID) {
  if (!dataUrls) return;
  setProps(zoneId, { contents: null }); // This lets the same file be dropped again.
  if (!sizeError) edit(zoneId, dataUrls.map((url, i) => ({ name: names[i], data_url: url })));
}

/** Tells the user of files that are too large, and returns whether all are small enough. @param {File[]} files */
function checkSizes(files) {
  sizeError = files
    .filter((file) => file.size > fileLimitBytes)
    .map((file) => `${file.name}: a file may have at most ${fileLimitBytes / 1e6} MB.`)
    .join("\n");
  const totalLimitBytes = 2 * fileLimitBytes; // As text, this fits in what the server takes at once.
  if (!sizeError && files.reduce((sum, file) => sum + file.size, 0) > totalLimitBytes) {
    sizeError = `These files have more than ${totalLimitBytes / 1e6} MB together. Drop fewer at a time.`;
  }
  if (sizeError) showError(sizeError);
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
  checkSizes([...(source?.files ?? [])]);
}

for (const type of ["drop", "change"]) document.addEventListener(type, checkZoneFiles, true);
savingChanged.listen((isSaving) => byId(MAIN_ZONE_ID)?.classList.toggle("saving", isSaving));
