// The tables of a line, from core/display/line_grid.py, in one AG Grid.
// What is typed is laid over what is saved until the server accepts it, so a refusal loses nothing.
import { byId, findAll, get, on } from "../../runtime/dom.js";
import { propsReceivers } from "../../runtime/screen.js";
import { Signal } from "../../runtime/signal.js";
import { tryEdit } from "../../runtime/study.js";
import { editors } from "../../runtime/typing.js";
import { CellEditor } from "./cell-editor.js";

/** @import { ColDef, GridApi } from "ag-grid-community" */

/** New rows are numbered from here, and keep their numbers as others are added. */
const FIRST_NEW_ROW = 1e7;

/** @type {Signal<[row: number | null]>} */
export const pointSelected = new Signal();
/** @type {Signal<[line: LineTables]>} */
export const lineOpened = new Signal();

/** This is set once the grid has been drawn; see `isConnected`. @type {GridApi<GridRow>} */
let api;
/** AG Grid's code loads late, and what waits for it goes on in order. @type {Promise<GridApi> | null} */
let connecting = null;
/** @type {LineTables} */
let line;
let tableName = "points";
let shownHeadings = "";
/** @type {GridRow[]} */
let shownRows = [];
/** @type {Record<string, Map<number, PendingRow>>} */
let pendingByTable = {};
let nextNewRow = FIRST_NEW_ROW;
let sending = Promise.resolve();

const editor = new CellEditor({ enterCell, leaveCells: sendNewRows, setText, discardInput, focusCell, elementOf, neighbour });

const table = () => line.tables[tableName];
const isConnected = () => byId("line-grid") !== null && api !== undefined && !api.isDestroyed();
const hasFocus = () => isConnected() && get("#line-grid").contains(document.activeElement);
const tickedRows = () => api.getSelectedRows().sort((a, b) => a.row - b.row);
/** @param {number} row */
const isNew = (row) => row >= FIRST_NEW_ROW;
/** @param {number} row */
const indexOf = (row) => shownRows.findIndex((shown) => shown.row === row);
/** @param {string | undefined} error */
const showGridError = (error) => byId("grid-refusal")?.replaceChildren(error ?? "");
/** @param {Map<number, PendingRow>} pending */
const firstError = (pending) => [...pending.values()].find((entry) => entry.error)?.error;

function pendingRows() {
  pendingByTable[tableName] ??= new Map();
  return pendingByTable[tableName];
}

function hasUnsavedRows() {
  const entries = Object.values(pendingByTable).flatMap((pending) => [...pending.values()]);
  return entries.some((entry) => entry.error || !entry.isSent);
}

// Drawing

function updateRows() {
  const { rows, first, columns } = table();
  const newRows = [...pendingRows().keys()].filter(isNew).sort((a, b) => a - b);
  nextNewRow = Math.max(nextNewRow, (newRows.at(-1) ?? 0) + 1);
  shownRows = [...rows.map((_, i) => first + i), ...newRows, nextNewRow].map((row) => {
    const { cells = {}, error } = pendingRows().get(row) ?? {};
    /** @type {CellTexts} */
    const savedCells = isNew(row) ? columns.map(() => "") : rows[row - first];
    const refusedColumns = error ? Object.keys(cells) : [];
    return { ...savedCells, ...cells, id: `${tableName} ${row}`, row, isNew: isNew(row), refusedColumns };
  });
  api.setGridOption("rowData", shownRows);
}

/** @param {GridColumn} column @param {number} index @returns {ColDef<GridRow>} */
function columnDefinition({ heading, isText, isNeeded }, index) {
  const numberFlex = index === 0 ? 1.15 : 1;
  const textFlex = isNeeded ? 2 : 0.6; // a name, or else one short word
  return {
    field: `${index}`,
    headerName: heading,
    flex: isText ? textFlex : numberFlex,
    minWidth: 48,
    wrapHeaderText: true,
    autoHeaderHeight: true,
    suppressKeyboardEvent: ({ event }) => event.key === "Enter",
    cellDataType: false,
    type: isText ? undefined : "rightAligned",
    cellClassRules: { refused: ({ data }) => data?.refusedColumns.includes(String(index)) ?? false },
  };
}

function updateColumns() {
  const { columns, total } = table();
  const numberWidth = total > 999 ? 60 : 42;
  const headings = JSON.stringify([columns, numberWidth]);
  if (headings === shownHeadings) return;
  shownHeadings = headings;
  /** @type {ColDef<GridRow>} */
  const rowNumber = {
    colId: "number",
    headerName: "No.",
    width: numberWidth,
    minWidth: 42,
    cellClass: "row-number",
    suppressNavigable: true,
    valueGetter: ({ data }) => (!data || data.isNew ? "new" : data.row + 1),
  };
  const definitions = [rowNumber, ...columns.map(columnDefinition)];
  api.setGridOption("columnDefs", definitions.map((column) => ({ sortable: false, resizable: false, ...column })));
}

function describeExtent() {
  const { rows, first, total } = table();
  if (rows.length >= total) return line.breaks || "Type over a cell, or paste from a spreadsheet.";
  const [from, to, all] = [first + 1, first + rows.length, total].map((count) => count.toLocaleString("en"));
  return `Rows ${from} to ${to} of ${all}. Zoom the chart for others.`;
}

function redraw() {
  if (!isConnected()) return;
  updateColumns();
  updateRows();
  get("#grid-extent").textContent = describeExtent();
  for (const tab of findAll("[data-table]")) tab.ariaPressed = String(tab.dataset.table === tableName);
  showSelection();
  if (!editor.cell || editor.hasNewText) return;
  if (indexOf(editor.cell.row) >= 0) editor.open(editor.cell);
  else editor.close();
}

function showSelection() {
  const rows = tickedRows();
  get("[data-action=delete-rows]").toggleAttribute("disabled", rows.length === 0);
  pointSelected.emit(tableName === "points" && rows.length === 1 ? rows[0].row : null);
}

/** @param {string} name */
function openTable(name) {
  if (name === tableName) return;
  api.deselectAll();
  tableName = name;
  showGridError(firstError(pendingRows()));
  redraw();
}

/** @param {LineTables} received */
async function showLine(received) {
  const isAnotherLine = received.id !== line?.id;
  /** @param {LineTables} of */
  const unitsOf = (of) => JSON.stringify(of.tables.points.columns);
  if (isAnotherLine || unitsOf(received) !== unitsOf(line)) {
    showGridError(hasUnsavedRows() ? "A row that was unfinished or refused has been dropped." : "");
    pendingByTable = {};
  }
  for (const [name, pending] of Object.entries(pendingByTable)) {
    const isRenumbered = received.tables[name].total !== line.tables[name].total;
    for (const [row, { error }] of pending) {
      if (isRenumbered && error && !isNew(row)) pending.delete(row);
    }
  }
  if (isAnotherLine) lineOpened.emit(received);
  line = received;
  if (!isConnected()) {
    connecting ??= window.dash_ag_grid.getApiAsync("line-grid").finally(() => { connecting = null; });
    connect(await connecting);
  }
  if (isAnotherLine) api.deselectAll();
  redraw();
}

/** @param {GridApi<GridRow>} gridApi */
function connect(gridApi) {
  if (gridApi === api) return;
  api = gridApi;
  shownHeadings = "";
  api.updateGridOptions({
    rowSelection: { mode: "multiRow", isRowSelectable: ({ data }) => !data?.isNew, hideDisabledCheckboxes: true },
    selectionColumnDef: { width: 30 },
    // The arrow keys move within the grid. Tab leaves it, which a thousand rows would prevent.
    tabToNextCell: () => false,
    tabToNextHeader: () => false,
  });
  api.addEventListener("cellDoubleClicked", ({ data, colDef }) => {
    if (data && colDef.field) editor.open({ row: data.row, column: Number(colDef.field) });
  });
  api.addEventListener("selectionChanged", showSelection);
}

/** @param {number} row */
export async function selectPoint(row) {
  // Just after its rows have come, the grid puts back the selection that it had before.
  if (connecting) await connecting.then(() => new Promise((resolve) => setTimeout(resolve)));
  if (!isConnected()) return;
  openTable("points");
  const node = api.getRowNode(`points ${row}`);
  if (!node) return;
  node.setSelected(true, true);
  api.ensureNodeVisible(node);
}

// Sending

/** Batches go one at a time, because an edit may renumber the rows of the next. @param {Batch} batch */
function sendBatch(batch) {
  const target = { id: line.id, table: tableName };
  const pending = pendingRows();
  const entries = [...pending].filter(([, entry]) => entry.batch === batch);
  for (const [, entry] of entries) entry.isSent = true;
  sending = sending.then(async () => {
    let nextRow = line.tables[target.table].total;
    const cells = Object.fromEntries(entries.map(([row, entry]) => [isNew(row) ? nextRow++ : row, entry.cells]));
    const error = await tryEdit("line-cells", { ...target, cells, headings: batch.headings });
    for (const [row, entry] of entries) {
      if (pending.get(row) !== entry) continue; // The row has been typed in again meanwhile.
      if (error) entry.error = `${error} Mend it, or press Esc.`;
      else pending.delete(row);
    }
    showGridError(error ? entries[0][1].error : firstError(pending));
    redraw();
  });
}

/** A new row waits until the cursor leaves it, because saving sorts it into place. @param {number} [rowOfCursor] */
function sendNewRows(rowOfCursor) {
  for (const [row, { cells, batch, isSent }] of pendingRows()) {
    const isComplete = table().columns.every(({ isNeeded }, i) => !isNeeded || cells[i]);
    if (isNew(row) && row !== rowOfCursor && isComplete && !isSent) sendBatch(batch);
  }
}

/** @param {string} name @param {number[]} rows @param {string} errorElementId */
export async function removeRows(name, rows, errorElementId) {
  api.deselectAll();
  const error = await tryEdit("line-rows-removed", { id: line.id, table: name, rows });
  byId(errorElementId)?.replaceChildren(error);
}

// Cells

/** @param {Cell} cell */
function enterCell({ row, column }) {
  sendNewRows(row);
  api.clearFocusedCell();
  api.ensureIndexVisible(indexOf(row));
  return { ...table().columns[column], text: shownRows[indexOf(row)][column] };
}

/** @param {Cell} cell @param {string} text */
function setText({ row, column }, text) {
  const { cells = {}, batch = {} } = pendingRows().get(row) ?? {};
  pendingRows().set(row, { cells: { ...cells, [column]: text }, batch });
  if (!isNew(row)) sendBatch(batch);
  updateRows();
}

function discardInput() {
  pendingRows().clear();
  showGridError("");
  redraw();
}

/** @param {Cell} cell */
function focusCell({ row, column }) {
  if (indexOf(row) >= 0) api.setFocusedCell(indexOf(row), String(column));
}

/** @param {Cell} cell */
function elementOf({ row, column }) {
  return document.querySelector(`#line-grid [row-id="${tableName} ${row}"] [col-id="${column}"]`);
}

/** Moving across wraps to the next row. @param {Cell} cell @param {number} down @param {number} across */
function neighbour({ row, column }, down, across) {
  const width = table().columns.length;
  const position = (indexOf(row) + down) * width + column + across;
  const next = shownRows[Math.floor(position / width)];
  if (!next) return null;
  return { row: next.row, column: down && next.isNew ? 0 : position % width };
}

/** @returns {Cell | null} */
function focusedCell() {
  const focus = hasFocus() ? api.getFocusedCell() : null;
  const field = focus?.column.getColDef().field;
  if (!focus || !field || !shownRows[focus.rowIndex]) return null;
  return { row: shownRows[focus.rowIndex].row, column: Number(field) };
}

// The keyboard and the clipboard

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key } = event;
  const cell = focusedCell();
  if (key === "Escape" && hasFocus()) discardInput();
  if (!cell || event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "Delete" || key === "Backspace") setText(cell, "");
  const isCharacter = (key.length === 1 && key !== " ") || key === "Process";
  if (!isCharacter && key !== "Enter" && key !== "F2") return;
  if (!isCharacter) event.preventDefault();
  event.stopPropagation();
  editor.open(cell);
}

/** Whether the first pasted row holds headings. @param {string[]} texts @param {boolean} isColumnOfNames */
function areHeadings(texts, isColumnOfNames) {
  const text = texts.join(" ").trim();
  if (isColumnOfNames) return /^(name|station)s?$/i.test(text);
  return !/\p{Nd}|^(l|level|straight|)$/iu.test(text.replace(/1 in(?! \d)/, ""));
}

/** @param {ClipboardEvent} event */
function onPaste(event) {
  const corner = editor.cell ?? focusedCell();
  if (!corner || !event.clipboardData) return;
  const lines = event.clipboardData.getData("text").replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  const hasTabs = lines.some((text) => text.includes("\t"));
  if (editor.cell && lines.length < 2 && !hasTabs) return; // One value goes into the editor's field.
  event.preventDefault();

  const { columns, total } = table();
  const width = columns.length - corner.column;
  const block = lines.filter((text) => !hasTabs || text.trim()).map((text) => text.split("\t"));
  if (block.some((texts) => texts.slice(width).join("").trim())) {
    showGridError("That is more columns than fit from here. For a whole table, use Paste above.");
    return;
  }
  const rows = block.map((texts) => Object.fromEntries(texts.slice(0, width).map((text, i) => [corner.column + i, text])));
  const hasHeadings = block.length > 1 && areHeadings(block[0], columns[corner.column].isText && !hasTabs);
  const batch = { headings: hasHeadings ? rows.shift() : {} };
  for (const [i, cells] of rows.entries()) {
    const row = isNew(corner.row) || corner.row + i < total ? corner.row + i : nextNewRow++;
    pendingRows().set(row, { cells: { ...pendingRows().get(row)?.cells, ...cells }, batch });
  }
  sendBatch(batch);
  editor.close();
  redraw();
  focusCell(corner);
}

/** @param {ClipboardEvent} event */
function onCopy(event) {
  if (!hasFocus()) return;
  const rows = tickedRows().map((row) => table().columns.map((_, i) => row[i]).join("\t"));
  event.clipboardData?.setData("text/plain", rows.join("\n") || (document.activeElement?.textContent ?? ""));
  event.preventDefault();
}

document.addEventListener("keydown", onKey, true);
document.addEventListener("paste", onPaste);
document.addEventListener("copy", onCopy);

on("click", "[data-table], [data-action]", ({ dataset }) => {
  if (!isConnected()) return;
  if (dataset.table) openTable(dataset.table);
  if (dataset.action === "add-row") editor.open({ row: nextNewRow, column: 0 });
  if (dataset.action === "delete-rows") removeRows(tableName, tickedRows().map(({ row }) => row), "grid-refusal");
});

propsReceivers.set("line-grid", (props) => showLine(/** @type {LineTables & Props} */ (props)));
editors.push({ hasUnsavedInput: () => byId("line-grid") !== null && hasUnsavedRows(), whenSent: () => sending });
