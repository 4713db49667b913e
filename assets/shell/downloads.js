// Files that the server makes of the study. They are fetched, because a link that fails says nothing.
import { commitInput } from "../runtime/controls.js";
import { findAll, get, on } from "../runtime/dom.js";
import { describeFailure, request } from "../runtime/http.js";
import { showError } from "../runtime/messages.js";
import { createElement } from "../runtime/morph.js";
import { currentQuery, currentZoom } from "../runtime/screen.js";

/** @param {Response} response */
function fileNameOf(response) {
  const header = response.headers.get("Content-Disposition") ?? "";
  const encoded = header.match(/filename\*=UTF-8''([^;]+)/)?.[1];
  if (encoded) return decodeURIComponent(encoded);
  return header.match(/filename="?([^";]+)/)?.[1] ?? "";
}

/** Resolves to what went wrong, or to an empty string. @param {string} route */
async function saveFile(route) {
  const query = new URLSearchParams({ study: String(await commitInput()) });
  if (route.startsWith("_chart/")) {
    query.set("zoom", JSON.stringify(currentZoom()));
    query.set("query", JSON.stringify(currentQuery()));
  }
  if (route === "_report.html") {
    for (const box of findAll("dialog[open] [data-section]:not(:checked)")) query.append("without", box.dataset.section ?? "");
  }
  const separator = route.includes("?") ? "&" : "?";
  const response = await request(route + separator + query);
  const blob = response?.ok ? await response.blob().catch(() => null) : null;
  if (!response || !blob) return describeFailure(response, "nothing was downloaded");
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: fileNameOf(response) }).click();
  setTimeout(URL.revokeObjectURL, 60_000, href);
  return "";
}

/** @param {string} route @param {HTMLElement} [button] */
export async function download(route, button) {
  if (button?.ariaBusy === "true") return;
  button?.setAttribute("aria-busy", "true");
  const problem = await saveFile(route);
  button?.removeAttribute("aria-busy");
  const dialog = button?.closest("dialog");
  if (!dialog?.open) {
    showError(problem);
    return;
  }
  get(".refusal", dialog).textContent = problem;
  if (!problem) dialog.close();
}

on("click", "[data-download]", (button) => download(button.dataset.download ?? "", button));

// Each chart gets its button here, because every component that Dash holds slows every change.
// Dash replaces a chart's element once Plotly has loaded, and only an animation in frame.css shows that.
on("animationstart", ".chart", (chart, { animationName }) => {
  if (animationName !== "chart-arrives" || chart.querySelector(".save-chart")) return;
  const label = "Download this chart";
  const props = {
    type: "button",
    className: "save-chart",
    title: label,
    "aria-label": label,
    "data-ask-dialog": "chart",
    "data-about": chart.id,
    children: { type: "span", props: { className: "glyph glyph-download" } },
  };
  chart.append(createElement({ type: "button", props }));
});
