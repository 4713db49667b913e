// The tables of a line, from core/display/line_grid.py, in one AG Grid.
// What is typed is laid over what is saved until the server takes it, so a refusal loses nothing.
(() => {
  const app = () => window.gradeline;
  const byId = (id) => document.getElementById(id);

  let api = null;
  let saved = null;
  let name = "points";
  let headings = "";
  let typed = new Map(); // row number -> { cells, batch, isRefused }; a batch is sent together
  let sending = Promise.resolve();

  const table = () => saved.tables[name];
  const isMine = (element) => byId("line-grid")?.contains(element) && api && !api.isDestroyed();

  function rowData() {
    const { rows, first, total, columns } = table();
    const lastNew = Math.max(total, ...[...typed.keys()].filter((row) => typed.get(row).isRefused));
    const numbers = rows.map((_, i) => first + i);
    for (let row = total; row <= lastNew; row++) numbers.push(row);
    return numbers.map((row) => {
      const { cells = {}, isRefused } = typed.get(row) ?? {};
      const own = row < total ? rows[row - first] : columns.map(() => "");
      return { ...own, ...cells, id: `${name} ${row}`, row, isNew: row >= total, refused: isRefused ? Object.keys(cells) : [] };
    });
  }

  function columnDefs() {
    const number = { colId: "number", width: table().total > 999 ? 60 : 42, minWidth: 42, cellClass: "row-number", suppressNavigable: true, valueGetter: ({ data }) => (data.isNew ? "new" : data.row + 1) };
    const fields = table().columns.map(({ heading, isText }, i) => ({
      field: String(i),
      headerName: heading,
      flex: isText ? 2 : 1,
      editable: true,
      cellDataType: false,
      type: isText ? undefined : "rightAligned",
      cellClassRules: { refused: ({ data }) => data.refused.includes(String(i)) },
    }));
    return [number, ...fields].map((each) => ({ sortable: false, resizable: false, ...each }));
  }

  function show() {
    if (!api || api.isDestroyed() || !saved) return;
    const { columns, rows, first, total } = table();
    if (headings !== (headings = JSON.stringify([columns, total > 999]))) api.setGridOption("columnDefs", columnDefs());
    api.setGridOption("rowData", rowData());
    const count = (value) => value.toLocaleString("en");
    byId("grid-extent").textContent =
      rows.length < total
        ? `Rows ${count(first + 1)} to ${count(first + rows.length)} of ${count(total)}. Zoom the chart for others.`
        : "Type over a cell, or paste from a spreadsheet.";
    for (const tab of document.querySelectorAll("[data-table]")) tab.ariaPressed = tab.dataset.table === name;
    showSelection();
  }

  function forget(refusal = "") {
    typed = new Map();
    byId("grid-refusal")?.replaceChildren(refusal);
  }

  function open(wanted) {
    if (wanted === name) return;
    api.stopEditing();
    name = wanted;
    forget();
    show();
  }

  // One at a time, since an edit may renumber the rows that the next one names.
  function send(batch) {
    const [id, sentTable] = [saved.id, name];
    const entries = [...typed].filter(([, entry]) => entry.batch === batch);
    const cells = Object.fromEntries(entries.map(([row, entry]) => [row, entry.cells]));
    sending = sending.then(async () => {
      const refusal = await app().tryEdit("line-cells", { id, table: sentTable, cells });
      for (const [row, entry] of entries.filter(([row, entry]) => typed.get(row) === entry)) {
        if (refusal) entry.isRefused = true;
        else typed.delete(row);
      }
      const isOtherRefused = [...typed.values()].some((entry) => entry.isRefused);
      if (refusal || !isOtherRefused) byId("grid-refusal")?.replaceChildren(refusal && `${refusal} Mend it, or press Esc.`);
      show();
    });
  }

  function onEdit({ data, colDef, newValue }) {
    const { cells = {}, batch = {} } = typed.get(data.row) ?? {};
    const entry = { cells: { ...cells, [colDef.field]: String(newValue ?? "") }, batch };
    const isWhole = table().columns.every(({ isNeeded }, i) => !isNeeded || entry.cells[i]);
    typed.set(data.row, entry);
    if (!data.isNew || isWhole) send(batch);
    show();
  }

  function onPaste(event) {
    const focus = isMine(document.activeElement) && api.getFocusedCell();
    const rows = event.clipboardData.getData("text").split(/\r\n?|\n/).filter((row) => row.trim());
    const isBlock = rows.length > 1 || rows[0]?.includes("\t");
    if (!focus || !rows.length || (api.getEditingCells().length && !isBlock)) return;
    event.preventDefault();
    api.stopEditing(true);
    const [top, left] = [api.getDisplayedRowAtIndex(focus.rowIndex).data.row, Number(focus.column.getColDef().field) || 0];
    const isOfNames = table().columns[left].isText;
    if (rows.length > 1 && !isOfNames && !/[\d０-９]|^(l|level)$/i.test(rows[0])) rows.shift(); // headings
    const block = rows.map((row) => row.replace(/\t+$/, "").split("\t"));
    if (block.some((cells) => left + cells.length > table().columns.length)) {
      const cause = "That is more columns than fit from here. For a whole table, use Paste above.";
      return byId("grid-refusal").replaceChildren(cause);
    }
    const batch = {};
    block.forEach((cells, i) => {
      const before = typed.get(top + i)?.cells;
      typed.set(top + i, { cells: { ...before, ...Object.fromEntries(cells.map((text, j) => [left + j, text])) }, batch });
    });
    send(batch);
    show();
  }

  function onCopy(event) {
    if (!isMine(document.activeElement) || api.getEditingCells().length) return;
    const rows = ticked().map(({ data }) => table().columns.map((_, i) => data[i]).join("\t"));
    event.clipboardData.setData("text/plain", rows.join("\n") || document.activeElement.textContent);
    event.preventDefault();
  }

  const ticked = () => api.getSelectedNodes().sort((a, b) => a.data.row - b.data.row);

  function showSelection() {
    const rows = ticked().map(({ data }) => data.row);
    document.querySelector("[data-action=delete-rows]").disabled = !rows.length;
    app().drag.select(name === "points" && rows.length === 1 ? rows[0] : null);
  }

  async function remove(tableName, rows, refusalId) {
    const refusal = await app().tryEdit("line-rows-removed", { id: saved.id, table: tableName, rows });
    byId(refusalId)?.replaceChildren(refusal);
    if (!refusal) api.deselectAll();
  }

  function addRow() {
    const [rowIndex, colKey] = [api.getDisplayedRowCount() - 1, "0"];
    api.ensureIndexVisible(rowIndex);
    api.setFocusedCell(rowIndex, colKey);
    api.startEditingCell({ rowIndex, colKey });
  }

  document.addEventListener("paste", onPaste);
  document.addEventListener("copy", onCopy);
  document.addEventListener("click", ({ target }) => {
    const { table: wanted, action } = target.closest("[data-table], [data-action]")?.dataset ?? {};
    if (!isMine(byId("line-grid"))) return;
    if (wanted) open(wanted);
    if (action === "add-row") addRow();
    if (action === "delete-rows") remove(name, ticked().map(({ data }) => data.row), "grid-refusal");
  });
  const onEscape = ({ key, target }) => {
    if (key === "Escape" && isMine(target) && !api.getEditingCells().length) forget(), show();
  };
  document.addEventListener("keydown", onEscape, true);

  const grid = {
    remove,

    async draw(data) {
      const shape = (each) => JSON.stringify([each?.id, each?.tables[name].total, each?.tables[name].columns]);
      if (shape(data) !== shape(saved)) forget();
      const isOfAnother = data.id !== saved?.id;
      saved = data;
      const found = await window.dash_ag_grid.getApiAsync("line-grid");
      if (found !== api) {
        [api, headings] = [found, ""];
        api.updateGridOptions({
          rowSelection: { mode: "multiRow", isRowSelectable: ({ data }) => !data.isNew, hideDisabledCheckboxes: true },
          selectionColumnDef: { width: 30 },
        });
        api.addEventListener("cellEditRequest", onEdit);
        api.addEventListener("selectionChanged", showSelection);
      }
      if (isOfAnother) api.deselectAll();
      show();
    },

    showPoint(row) {
      if (!isMine(byId("line-grid"))) return;
      open("points");
      const node = api.getRowNode(`points ${row}`);
      if (!node) return;
      node.setSelected(true, true);
      api.ensureNodeVisible(node);
    },
  };

  window.gradeline = { ...window.gradeline, grid };
})();
