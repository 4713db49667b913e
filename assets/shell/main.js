// The one global: what Dash's clientside callbacks call. They are strings in the Python source,
// and cannot import a module.
import { controlChanged } from "../runtime/controls.js";
import { chartZoomed, mountScreen, setQuery } from "../runtime/screen.js";
import { edit, startStudy } from "../runtime/study.js";
import { download } from "./downloads.js";
import { renameAlternative } from "./side-panel.js";
import { setFileLimit, uploadFiles } from "./uploads.js";

/** @param {{ file_limit_bytes: number, timings: Record<string, Timing> }} config */
function start(config) {
  setFileLimit(config.file_limit_bytes);
  startStudy(config.timings);
}

Object.assign(window, {
  gradeline: { start, mountScreen, edit, controlChanged, chartZoomed, setQuery, uploadFiles, renameAlternative, download },
});
