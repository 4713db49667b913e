// Dragging, adding and deleting grade points on the chart of pages/profile/section_chart.py.
// The chart holds still during a drag, under a rubber band, while the figures follow.
(() => {
  const REACH_PX = 9;
  const MOVED_PX = 3;
  const MAX_POINTS_LIVE = 5000; // each move is stored, so a longer line waits for the drop
  const HELD = ["profile-chart", "line-grid", "profile-hint", "profile-reading"];

  const app = () => window.gradeline;
  const board = () => document.getElementById("profile-board");
  const button = (action) => document.querySelector(`[data-action=${action}]`);
  const isDrawing = () => button("draw")?.ariaPressed === "true";

  let drag = null;
  let selected = null; // a row of the table of points
  let watched = null;

  // The handles, and the ways between their units and the board's pixels.
  function chart() {
    const plot = board()?.querySelector(".js-plotly-plot");
    const { meta, xaxis, yaxis } = plot?._fullLayout ?? {};
    if (plot?.on && plot !== watched) (watched = plot).on("plotly_afterplot", () => drag || paint());
    if (!meta?.handles) return null;
    return {
      ...meta,
      xaxis,
      yaxis,
      px: (x, y) => [xaxis.l2p(x) + xaxis._offset, yaxis.l2p(y) + yaxis._offset],
      under({ clientX, clientY }) {
        const box = plot.getBoundingClientRect();
        const [left, top] = [clientX - box.left - xaxis._offset, clientY - box.top - yaxis._offset];
        const within = (at, length) => at > -REACH_PX && at < length + REACH_PX;
        const isInside = within(left, xaxis._length) && within(top, yaxis._length);
        return { x: xaxis.p2l(left), y: yaxis.p2l(top), px: [left + xaxis._offset, top + yaxis._offset], isInside };
      },
    };
  }

  // The point under the pointer, or the grade that it is on; `index` is the one after that.
  function hit(view, event) {
    const { x: xs, y: ys } = view.handles;
    const at = view.under(event);
    if (!at.isInside || event.target.closest(".modebar")) return null;
    const away = (x, y) => Math.hypot(...view.px(x, y).map((px, i) => px - at.px[i]));
    const distances = xs.map((x, i) => away(x, ys[i]));
    const nearest = distances.indexOf(Math.min(...distances));
    if (distances[nearest] <= REACH_PX) return { index: nearest, isNew: false };
    const index = xs.findIndex((x) => x > at.x);
    if (index < 1) return null;
    const share = (at.x - xs[index - 1]) / (xs[index] - xs[index - 1]);
    const isOnLine = away(at.x, ys[index - 1] + share * (ys[index] - ys[index - 1])) <= REACH_PX / 1.5;
    return isOnLine || isDrawing() ? { index, isNew: true } : null;
  }

  // To the roundest step that is finer than a pixel.
  function rounded(value, perPixel) {
    const step = 10 ** Math.floor(Math.log10(Math.abs(perPixel)));
    return Math.round(value / step) * step;
  }

  function placeOf(event) {
    const { view, index, isNew, from } = drag;
    const { x, y, low, high } = view.handles;
    const at = view.under(event);
    const margin = 1 / view.metres_per_unit;
    const [least, most] = isNew ? [x[index - 1] + margin, x[index] - margin] : [low[index], high[index]];
    const [ownX, ownY] = isNew ? [from.x, from.y] : [x[index], y[index]];
    const isKept = event.shiftKey || Math.abs(at.px[0] - from.px[0]) < MOVED_PX;
    const gear = event.altKey ? 0.1 : 1;
    const moved = (own, by, axis) => rounded(own + gear * by, gear * (axis.p2l(1) - axis.p2l(0)));
    const wanted = isKept && !isNew ? ownX : moved(ownX, isKept ? 0 : at.x - from.x, view.xaxis);
    return { x: Math.min(Math.max(wanted, least), most), y: moved(ownY, at.y - from.y, view.yaxis) };
  }

  function asEdit({ view, index, isNew, to }) {
    const { id, count, first, x, metres_per_height } = view.handles;
    const metres = (value) => Number(value.toFixed(4));
    const along_m = !isNew && to.x === x[index] ? null : metres(to.x * view.metres_per_unit);
    return { id, count, row: isNew ? null : first + index, along_m, height_m: metres(to.y * metres_per_height) };
  }

  function paint() {
    const view = drag?.view ?? chart();
    const deleter = button("delete-point");
    if (!deleter) return;
    deleter.disabled = selected === null;
    const shapes = [];
    const shape = (tag, attributes, text = "") => {
      const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
      for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
      made.textContent = text;
      shapes.push(made);
      return made;
    };
    const ring = ([cx, cy]) => shape("circle", { cx, cy, r: 8 });
    const { x, y, first } = view?.handles ?? {};
    if (drag?.to) {
      const { to, index, isNew } = drag;
      const here = view.px(to.x, to.y);
      for (const other of [index - 1, isNew ? index : index + 1].filter((i) => i in x)) {
        const there = view.px(x[other], y[other]);
        const ratio = ((y[other] - to.y) * view.handles.metres_per_height) / ((x[other] - to.x) * view.metres_per_unit);
        const grade = view.handles.metres_per_height === 1 ? `${(1000 * ratio).toFixed(1)} ‰` : `${(100 * ratio).toFixed(2)} %`;
        const side = Math.sign(there[0] - here[0]);
        shape("line", { x1: here[0], y1: here[1], x2: there[0], y2: there[1] });
        shape("text", { x: here[0] + 14 * side, y: here[1] - 12, "text-anchor": side < 0 ? "end" : "start" }, grade.replace("-", "−"));
      }
      ring(here);
    } else if (view && selected !== null && selected - first in x) {
      ring(view.px(x[selected - first], y[selected - first]));
    }
    const layer = board().querySelector(".band") ?? board().appendChild(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
    layer.setAttribute("class", "band");
    layer.replaceChildren(...shapes);
  }

  function onDown(event) {
    const view = event.button === 0 && board()?.contains(event.target) && chart();
    const found = view && hit(view, event);
    if (!found) return;
    event.preventDefault(); // so that Plotly does not start a zoom
    event.stopPropagation();
    board().focus({ preventScroll: true });
    board().setPointerCapture(event.pointerId);
    board().classList.add("dragging");
    drag = { ...found, view, from: view.under(event), gesture: Date.now(), step: app().trail.step() };
    if (found.isNew && isDrawing()) drag.to = placeOf(event);
    if (!found.isNew) app().grid.showPoint((selected = view.handles.first + found.index));
    app().screen.hold(HELD);
    paint();
  }

  function onMove(event) {
    if (!drag) {
      const view = board()?.contains(event.target) && !event.buttons && chart();
      const found = view && hit(view, event);
      return board()?.setAttribute("data-over", found ? (found.isNew ? "line" : "point") : "");
    }
    const moved = Math.hypot(...drag.view.under(event).px.map((px, i) => px - drag.from.px[i]));
    if (!drag.to && moved < MOVED_PX) return;
    drag.to = placeOf(event);
    paint();
    if (drag.isNew || drag.view.handles.count > MAX_POINTS_LIVE) return;
    drag.isSent = true;
    app().edit("point", asEdit(drag), 0, drag.gesture);
  }

  async function end(isKept) {
    const done = drag;
    if (!done) return;
    drag = null;
    app().screen.hold([]);
    board().classList.remove("dragging");
    let refusal = "";
    if (isKept && done.to) refusal = await app().tryEdit("point", asEdit(done), done.gesture);
    if (done.isSent && (refusal || !isKept)) await app().trail.cancelAfter(done.step);
    if (done.isNew && done.to && isKept && !refusal) app().grid.showPoint(done.view.handles.first + done.index);
    document.getElementById("chart-refusal")?.replaceChildren(refusal);
    app().redraw();
    if (!drag) paint();
  }

  function deleteSelected() {
    if (selected !== null) app().grid.remove("points", [selected], "chart-refusal");
  }

  document.addEventListener("pointerdown", onDown, true);
  document.addEventListener("touchstart", (event) => drag && event.stopPropagation(), true);
  document.addEventListener("pointermove", onMove);
  document.addEventListener("pointerup", () => end(true));
  document.addEventListener("pointercancel", () => end(false));
  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape") drag ? end(false) : target === board() && dragging.draw(false);
    if ((key === "Delete" || key === "Backspace") && target === board() && !drag) deleteSelected();
  });
  document.addEventListener("click", ({ target }) => {
    const action = target.closest("[data-action]")?.dataset.action;
    if (action === "draw") dragging.draw(!isDrawing());
    if (action === "delete-point") deleteSelected();
  });

  const dragging = {
    draw: (isOn) => button("draw")?.setAttribute("aria-pressed", isOn),

    select(row) {
      if (drag) return;
      selected = row;
      paint();
    },
  };

  window.gradeline = { ...window.gradeline, drag: dragging };
})();
