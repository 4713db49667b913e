// Files that the server makes of the study. They are fetched, as a link that fails says nothing.
(() => {
  const app = () => window.gradeline;

  function nameIn(response) {
    const told = response.headers.get("Content-Disposition") ?? "";
    const encoded = told.match(/filename\*=UTF-8''([^;]+)/)?.[1];
    return encoded ? decodeURIComponent(encoded) : (told.match(/filename="?([^";]+)/)?.[1] ?? "");
  }

  // Gives what went wrong, if anything did.
  async function fetchFile(route) {
    const query = new URLSearchParams({ study: await app().typing.handIn() });
    if (route.startsWith("_chart/")) query.set("zoom", JSON.stringify(app().screen.view().zoom));
    const response = await app().request(`${route}${route.includes("?") ? "&" : "?"}${query}`);
    const blob = response?.ok && (await response.blob().catch(() => null));
    if (!blob) return app().failure(response, "nothing was downloaded");
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: nameIn(response) }).click();
    setTimeout(URL.revokeObjectURL, 60_000, href);
    return "";
  }

  async function download(route, button = null) {
    if (button?.ariaBusy === "true") return;
    button?.setAttribute("aria-busy", true);
    const problem = await fetchFile(route);
    button?.removeAttribute("aria-busy");
    const dialog = button?.closest("dialog[open]");
    if (!dialog) return app().controls.complain(problem);
    dialog.querySelector(".refusal").textContent = problem;
    if (!problem) dialog.close();
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-download]");
    if (button) download(button.dataset.download, button);
  });

  // Added here, as every component that Dash holds slows every change. Dash makes a chart's element
  // anew once Plotly has loaded, and only the animation in frame.css tells of that.
  document.addEventListener("animationstart", ({ animationName, target: chart }) => {
    if (animationName !== "chart-arrives" || chart.querySelector(".save-chart")) return;
    const label = "Download this chart";
    const glyph = app().element("span", { class: "glyph glyph-download" });
    const opens = { "data-ask-dialog": "chart", "data-about": chart.id };
    chart.append(app().element("button", { type: "button", class: "save-chart", title: label, "aria-label": label, ...opens }, glyph));
  });

  window.gradeline = { ...window.gradeline, download };
})();
