// Every use of something that Dash or Plotly does not document. Each has a test in
// tests/browser/test_compat.py, so that an upgrade which breaks one says which.

const NAVIGATION_EVENT = "_dashprivate_pushstate";

/** The path under which the app is served, with a slash at each end. @returns {string} */
export function urlPrefix() {
  const config = document.getElementById("_dash-config")?.textContent ?? "";
  return JSON.parse(config).requests_pathname_prefix;
}

/** Makes Dash show the screen that the address names. */
export function notifyDashOfAddress() {
  window.dispatchEvent(new CustomEvent(NAVIGATION_EVENT));
}

/** Calls back when a link changes the address. @param {() => void} listener */
export function onDashNavigation(listener) {
  window.addEventListener(NAVIGATION_EVENT, listener);
}

/** A component's properties, or undefined if it is not in the layout. @param {string} id */
export function getProps(id) {
  try {
    return window.dash_component_api.getLayout(id)?.props;
  } catch {
    return undefined; // Dash throws for a component of a screen that has just been left.
  }
}

/** The element that Plotly draws in. @param {Element | null} holder @returns {PlotlyElement | null} */
export function plotIn(holder) {
  return holder?.querySelector(".js-plotly-plot") ?? null;
}

/** The `meta` and the first two axes of a plot, once it is drawn. @param {PlotlyElement} plot */
export function drawnLayout(plot) {
  const layout = plot._fullLayout;
  if (!layout?.meta) return null;
  return { meta: layout.meta, x: pixelScale(layout.xaxis), y: pixelScale(layout.yaxis) };
}

/** Converts between an axis's values and pixels from the plot's corner. @param {PlotlyAxis} axis */
function pixelScale(axis) {
  return {
    startPx: axis._offset,
    endPx: axis._offset + axis._length,
    toPx: (/** @type {number} */ value) => axis.l2p(value) + axis._offset,
    toValue: (/** @type {number} */ px) => axis.p2l(px - axis._offset),
  };
}
