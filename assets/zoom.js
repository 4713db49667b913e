// Tells the server which stretch of a chart is in view, in metres, so that a zoom survives a
// change of settings or units and is drawn in full detail.
window.gradeline = {
  ...window.gradeline,

  zoomed(change, figure) {
    const meta = figure?.layout?.meta;
    if (!change || !meta) return;
    const show = (data) => window.dash_clientside.set_props("zoom", { data });
    if (change["xaxis.autorange"]) return show({ resetAt: Date.now() });

    const ends = change["xaxis.range"] ?? [change["xaxis.range[0]"], change["xaxis.range[1]"]];
    if (ends.every((end) => end === undefined)) return;
    const [from_m, to_m] = ends.map(
      (end, i) => (end ?? figure.layout.xaxis.range[i]) * meta.metres_per_unit,
    );
    show({ subject: meta.subject, from_m, to_m });
  },
};
