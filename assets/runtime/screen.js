// The parts of the open screen: which are out of date, and putting the server's drawing in place.
(() => {
  const set = (id, properties) => window.dash_clientside.set_props(id, properties);
  const theme = () => document.documentElement.dataset.mantineColorScheme ?? "light";
  const LONGEST_PLOT_MS = 600;

  let parts = new Map(); // element id -> what it was last drawn for, and from which pieces
  let zoom = null; // in metres, so that it survives a change of settings or units
  let query = {}; // what the user has asked of this screen, such as a search
  let path = null; // of the screen that is shown
  let edition = 0;
  let held = []; // parts that must stay as they are, such as a chart under the user's hand

  const follows = (id) => document.getElementById(id)?.matches(".chart:not(.side-chart), .follows") ?? true;
  const free = () => [...parts.keys()].filter((id) => !held.includes(id));
  const stampOf = (id, key) => JSON.stringify([key, edition, theme(), follows(id) && zoom]);

  function isInView(id) {
    const box = document.getElementById(id)?.getBoundingClientRect();
    return !box || (box.bottom > 0 && box.top < innerHeight);
  }

  // A screen is gone some time before the next says which parts it has. Dash can only throw.
  function isGone(id) {
    try {
      return !window.dash_component_api.getLayout(id);
    } catch {
      return true;
    }
  }

  // Settles once Plotly has redrawn the chart and the browser has painted it.
  function painted(id) {
    const plot = document.getElementById(id)?.querySelector(".js-plotly-plot");
    return new Promise((done) => {
      if (!plot?.once) return done();
      plot.once("plotly_afterplot", () => requestAnimationFrame(() => setTimeout(done)));
      setTimeout(done, LONGEST_PLOT_MS);
    });
  }

  function markStale(key) {
    for (const [id, part] of parts) {
      const element = document.getElementById(id);
      element?.setAttribute("aria-busy", !held.includes(id) && (part.failed || part.stamp !== stampOf(id, key)));
    }
  }

  const screen = {
    mounted(ids) {
      parts = new Map(ids.map((id) => [id, {}]));
      query = {};
      if (path !== location.pathname) {
        [path, zoom] = [location.pathname, null];
        for (const each of [window, document.querySelector("main")]) each.scrollTo({ top: 0 });
      }
      window.gradeline.redraw();
    },

    isOfAddress: () => path === location.pathname,
    hold: (ids) => (held = ids),
    stale: (key) => free().filter((id) => parts.get(id).stamp !== stampOf(id, key)),
    inView: (ids = free()) => ids.filter(isInView),
    packed: () => [...parts.values()].map((part) => part.packed),
    view: (ids) => ({ parts: ids, theme: theme(), zoom, query, edition, mount: parts }),

    // Charts come first and are painted before anything else is touched. A part is passed over
    // if the screen, the theme or its zoom has changed since it was asked for.
    async draw(view, key, packedById, unpack, afterCharts) {
      const isCurrent = (id) =>
        view.mount === parts && view.edition === edition && view.theme === theme() && (view.zoom === zoom || !follows(id));
      const place = (id) => {
        if (!isCurrent(id) || held.includes(id)) return;
        const [before, packed] = [parts.get(id), packedById[id]];
        const isSame = JSON.stringify(packed) === JSON.stringify(before.packed);
        const drawn = packed ?? before.packed;
        parts.set(id, { stamp: stampOf(id, key), zoom, packed: drawn, failed: !packed });
        // The same figure must be drawn again if the user has dragged the view off the line.
        const wasDragged = packed?.figure && follows(id) && before.zoom !== zoom;
        if (!packed || (isSame && !wasDragged) || isGone(id)) return;
        if ("plain" in packed) return window.gradeline.fill(document.getElementById(id), unpack(packed).plain);
        if ("patched" in packed) return window.gradeline.patch(document.getElementById(id), unpack(packed).patched);
        if ("tables" in packed) return window.gradeline.grid.draw(unpack(packed));
        set(id, unpack(packed));
        return packed.figure && painted(id);
      };
      const charts = view.parts.filter((id) => packedById[id]?.figure);
      await Promise.all(charts.map(place));
      afterCharts?.();
      view.parts.filter((id) => !charts.includes(id)).forEach(place);
      markStale(key);
      document.dispatchEvent(new CustomEvent("drawn", { detail: { key, parts: view.parts } }));
    },

    // For when the server has more to show of the same study.
    refresh() {
      edition += 1;
      window.gradeline.redraw();
    },

    ask(more) {
      query = { ...query, ...more };
      screen.refresh();
    },

    // To a place that the server has named; an empty one is the whole line.
    zoomTo(place) {
      zoom = { ...place, at: Date.now() };
      document.querySelector("main").scrollTo({ top: 0 });
      document.querySelector(".main-chart").scrollIntoView({ block: "nearest" });
      window.gradeline.redraw();
    },

    zoomed(change, figure) {
      const meta = figure?.layout?.meta;
      if (!change || !meta) return;
      const ends = change["xaxis.range"] ?? [change["xaxis.range[0]"], change["xaxis.range[1]"]];
      if (change["xaxis.autorange"]) zoom = { at: Date.now() };
      else if (ends.some((end) => end !== undefined)) {
        const [from_m, to_m] = ends.map(
          (end, i) => (end ?? figure.layout.xaxis.range[i]) * meta.metres_per_unit,
        );
        zoom = { subject: meta.subject, from_m, to_m, at: Date.now() };
      } else return;
      window.gradeline.redraw();
    },
  };

  // The theme also follows the system's, of which Dash hears nothing.
  const themed = { attributeFilter: ["data-mantine-color-scheme"] };
  new MutationObserver(() => window.gradeline.redraw()).observe(document.documentElement, themed);

  window.gradeline = { ...window.gradeline, screen };
})();
