// One text field that moves from cell to cell of the grid, within the key press that moves it.
// AG Grid's own editors open a moment later, and lose what a quick typist enters meanwhile.
(() => {
  const STEPS = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };
  const grid = () => window.gradeline.grid;
  const field = Object.assign(document.createElement("input"), { id: "cell-editor", autocomplete: "off" });

  let cell = null; // { row, column }
  let shown = "";

  function follow() {
    if (!cell) return;
    const box = grid().elementOf(cell)?.getBoundingClientRect();
    const frame = field.parentElement.getBoundingClientRect();
    const { left, top, width, height } = box ?? frame;
    const place = { left: left - frame.left, top: top - frame.top, width, height: Math.min(height, 26) };
    for (const [side, px] of Object.entries(place)) field.style[side] = `${px}px`;
    field.style.opacity = box && top >= frame.top + 20 && top + height <= frame.bottom + 1 ? 1 : 0;
    const own = cell;
    requestAnimationFrame(() => cell === own && follow());
  }

  function open(wanted) {
    const holder = document.getElementById("line-grid").parentElement;
    if (field.parentElement !== holder) holder.append(field);
    cell = wanted;
    const { text, heading, isText } = grid().visit(cell);
    field.value = shown = text;
    field.ariaLabel = heading;
    field.className = isText ? "untouched" : "untouched number";
    follow();
    field.focus({ preventScroll: true });
    field.select();
  }

  function commit() {
    if (cell && field.value !== shown) grid().type(cell, (shown = field.value));
  }

  function close() {
    if (!cell) return;
    cell = null;
    field.remove();
    grid().visit(null);
  }

  field.addEventListener("input", () => field.classList.remove("untouched"));
  field.addEventListener("blur", () => (commit(), close()));
  field.addEventListener("keydown", (event) => {
    const { key, shiftKey, isComposing } = event;
    if (isComposing || !(key in STEPS || key === "Tab" || key === "Escape")) return;
    event.preventDefault();
    const last = cell;
    if (key === "Escape" && field.value === shown) grid().discard();
    if (key !== "Escape") commit();
    const next = key !== "Escape" && grid().beside(last, STEPS[key] ?? 0, key === "Tab" ? (shiftKey ? -1 : 1) : 0);
    if (next) return open(next);
    close();
    grid().focus(last);
  });

  const editor = {
    open,
    close,
    cell: () => cell,
    refresh: () => cell && field.value === shown && (grid().has(cell) ? open(cell) : close()),
  };

  window.gradeline = { ...window.gradeline, editor };
})();
