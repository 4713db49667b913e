// One text field that moves from cell to cell of the grid, within the key press that moves it.
// AG Grid's own editors open a moment later, and lose what a quick typist enters meanwhile.
import { get } from "../../runtime/dom.js";

/** @type {Record<string, number | undefined>} */
const ROW_STEPS = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };
const ROW_HEIGHT_PX = 26;
const MIN_TOP_PX = 20; // Any higher, the cell is under the grid's header.

/**
 * @typedef {object} EditedGrid
 * @property {(cell: Cell) => GridColumn & { text: string }} enterCell
 * @property {() => void} leaveCells
 * @property {(cell: Cell, text: string) => void} setText
 * @property {() => void} discardInput
 * @property {(cell: Cell) => void} focusCell
 * @property {(cell: Cell) => Element | null} elementOf
 * @property {(cell: Cell, down: number, across: number) => Cell | null} neighbour
 */

export class CellEditor {
  /** @type {Cell | null} */
  cell = null;
  #field = Object.assign(document.createElement("input"), { id: "cell-editor", autocomplete: "off" });
  #committedText = "";
  #grid;

  /** @param {EditedGrid} grid */
  constructor(grid) {
    this.#grid = grid;
    this.#field.addEventListener("input", () => this.#field.classList.remove("untouched"));
    this.#field.addEventListener("keydown", (event) => this.#onKey(event));
    this.#field.addEventListener("blur", () => {
      this.#commit();
      this.close();
    });
  }

  get hasNewText() {
    return this.#field.value !== this.#committedText;
  }

  /** @param {Cell} cell */
  open(cell) {
    const field = this.#field;
    const frame = get(".grid-frame");
    if (field.parentElement !== frame) frame.append(field);
    this.cell = cell;
    const { text, heading, isText } = this.#grid.enterCell(cell);
    this.#committedText = text;
    field.value = text;
    field.ariaLabel = heading;
    field.className = isText ? "untouched" : "untouched number";
    this.#followCell(cell, frame);
    field.focus({ preventScroll: true });
    field.select();
  }

  close() {
    if (!this.cell) return;
    this.cell = null;
    this.#field.remove();
    this.#grid.leaveCells();
  }

  #commit() {
    if (!this.cell || !this.hasNewText) return;
    this.#committedText = this.#field.value;
    this.#grid.setText(this.cell, this.#committedText);
  }

  /** Keeps the field over its cell while the grid scrolls. @param {Cell} cell @param {Element} frame */
  #followCell(cell, frame) {
    if (cell !== this.cell) return;
    const cellBox = this.#grid.elementOf(cell)?.getBoundingClientRect();
    const frameBox = frame.getBoundingClientRect();
    const { left, top, width, height } = cellBox ?? frameBox;
    const isVisible = cellBox && top >= frameBox.top + MIN_TOP_PX && top + height <= frameBox.bottom + 1;
    Object.assign(this.#field.style, {
      left: `${left - frameBox.left}px`,
      top: `${top - frameBox.top}px`,
      width: `${width}px`,
      height: `${Math.min(height, ROW_HEIGHT_PX)}px`,
      opacity: isVisible ? 1 : 0,
    });
    requestAnimationFrame(() => this.#followCell(cell, frame));
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { cell } = this;
    const { key, shiftKey, isComposing } = event;
    if (!cell || isComposing || !(key in ROW_STEPS || key === "Tab" || key === "Escape")) return;
    event.preventDefault();
    let next = null;
    if (key === "Escape") {
      if (!this.hasNewText) this.#grid.discardInput();
    } else {
      this.#commit();
      const tabStep = shiftKey ? -1 : 1;
      next = this.#grid.neighbour(cell, ROW_STEPS[key] ?? 0, key === "Tab" ? tabStep : 0);
    }
    if (next) {
      this.open(next);
    } else {
      this.close();
      this.#grid.focusCell(cell);
    }
  }
}
