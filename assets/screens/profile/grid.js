// The tables of a line, from core/display/line_grid.py, in one AG Grid.
// What is typed is laid over what is saved until the server takes it, so a refusal loses nothing.
(() => {
  const NEW = 1e7;
  const app = () => window.gradeline;
  const byId = (id) => document.getElementById(id);

  let api = null;
  let connecting = null; // the grid's code loads late, and what waits for it goes on in order
  let saved = null;
  let name = "points";
  let headings = "";
  let listed = []; // the rows as they are shown
  // For each table: row -> { cells, batch, refusal, isSent }. The rows of a batch go together.
  let typedIn = {};
  let firstNew = NEW; // new rows have numbers of their own, which stay as others are added
  let sending = Promise.resolve();

  const table = () => saved.tables[name];
  const typed = () => (typedIn[name] ??= new Map());
  const leftOut = () => Object.values(typedIn).flatMap((own) => [...own.values()]).filter((row) => row.refusal || !row.isSent);
  const isMine = (element) => byId("line-grid")?.contains(element) && api && !api.isDestroyed();
  const tell = (refusal) => byId("grid-refusal")?.replaceChildren(refusal);

  function rowData() {
    const { rows, first, columns } = table();
    const added = [...typed().keys()].filter((row) => row >= NEW).sort((a, b) => a - b);
    firstNew = Math.max(firstNew, (added.at(-1) ?? 0) + 1);
    return [...rows.map((_, i) => first + i), ...added, firstNew].map((row) => {
      const { cells = {}, refusal } = typed().get(row) ?? {};
      const own = row < NEW ? rows[row - first] : columns.map(() => "");
      const refused = refusal ? Object.keys(cells) : [];
      return { ...own, ...cells, id: `${name} ${row}`, row, isNew: row >= NEW, refused };
    });
  }

  function columnDefs() {
    const number = {
      colId: "number",
      headerName: "No.",
      width: table().total > 999 ? 60 : 42,
      minWidth: 42,
      cellClass: "row-number",
      suppressNavigable: true,
      valueGetter: ({ data }) => (data.isNew ? "new" : data.row + 1),
    };
    const fields = table().columns.map(({ heading, isText }, i) => ({
      field: String(i),
      headerName: heading,
      flex: isText ? 2 : i ? 1 : 1.15,
      suppressKeyboardEvent: ({ event }) => event.key === "Enter",
      cellDataType: false,
      type: isText ? undefined : "rightAligned",
      cellClassRules: { refused: ({ data }) => data.refused.includes(String(i)) },
    }));
    return [number, ...fields].map((each) => ({ sortable: false, resizable: false, ...each }));
  }

  function show() {
    if (!api || api.isDestroyed() || !saved) return;
    const { columns, rows, first, total } = table();
    const wanted = JSON.stringify([columns, total > 999]);
    if (headings !== wanted) api.setGridOption("columnDefs", columnDefs());
    headings = wanted;
    api.setGridOption("rowData", (listed = rowData()));
    const count = (value) => value.toLocaleString("en");
    byId("grid-extent").textContent =
      rows.length < total
        ? `Rows ${count(first + 1)} to ${count(first + rows.length)} of ${count(total)}. Zoom the chart for others.`
        : saved.breaks || "Type over a cell, or paste from a spreadsheet.";
    for (const tab of document.querySelectorAll("[data-table]")) tab.ariaPressed = tab.dataset.table === name;
    showSelection();
    app().editor.refresh();
  }

  function open(wanted) {
    if (wanted === name) return;
    api.deselectAll();
    name = wanted;
    tell([...typed().values()].find((entry) => entry.refusal)?.refusal ?? "");
    show();
  }

  // One at a time, since an edit may renumber the rows that the next one names.
  function send(batch) {
    const [id, sentTable, own] = [saved.id, name, typed()];
    const entries = [...own].filter(([, entry]) => entry.batch === batch);
    for (const [, entry] of entries) entry.isSent = true;
    sending = sending.then(async () => {
      let next = saved.tables[sentTable].total;
      const cells = Object.fromEntries(entries.map(([row, entry]) => [row < NEW ? row : next++, entry.cells]));
      const refusal = await app().tryEdit("line-cells", { id, table: sentTable, cells, headings: batch.headings });
      for (const [row, entry] of entries.filter(([row, entry]) => own.get(row) === entry)) {
        if (refusal) entry.refusal = `${refusal} Mend it, or press Esc.`;
        else own.delete(row);
      }
      tell((refusal ? entries[0][1] : [...own.values()].find((entry) => entry.refusal))?.refusal ?? "");
      show();
    });
  }

  // A new row waits until the cursor leaves it, as saving it would move it to its place.
  function sendNewRows(except) {
    for (const [row, { cells, batch, isSent }] of typed()) {
      const isWhole = table().columns.every(({ isNeeded }, i) => !isNeeded || cells[i]);
      if (row >= NEW && row !== except && isWhole && !isSent) send(batch);
    }
  }

  const indexOf = (row) => listed.findIndex((each) => each.row === row);

  function focusedCell() {
    const focus = isMine(document.activeElement) && api.getFocusedCell();
    const column = focus && focus.column.getColDef().field;
    return column && listed[focus.rowIndex] ? { row: listed[focus.rowIndex].row, column: Number(column) } : null;
  }

  function onKey(event) {
    const [cell, { key }] = [focusedCell(), event];
    if (key === "Escape" && isMine(event.target)) grid.discard();
    if (!cell || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Delete" || key === "Backspace") return grid.type(cell, "");
    const isTyping = (key.length === 1 && key !== " ") || key === "Process";
    if (!isTyping && key !== "Enter" && key !== "F2") return;
    if (!isTyping) event.preventDefault();
    event.stopPropagation();
    app().editor.open(cell);
  }

  function areHeadings(cells, isOfNames) {
    const text = cells.join(" ").trim();
    if (isOfNames) return /^(name|station)s?$/i.test(text);
    return !/\p{Nd}|^(l|level|straight|)$/iu.test(text.replace(/1 in(?! \d)/, ""));
  }

  function onPaste(event) {
    const [edited, focus] = [app().editor.cell(), app().editor.cell() ?? focusedCell()];
    const lines = event.clipboardData.getData("text").replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
    const hasColumns = lines.some((line) => line.includes("\t"));
    if (!focus || (edited && lines.length < 2 && !hasColumns)) return;
    event.preventDefault();
    const { columns, total } = table();
    const { row: top, column: left } = focus;
    const block = lines.filter((line) => !hasColumns || line.trim()).map((line) => line.split("\t"));
    if (block.some((cells) => cells.slice(columns.length - left).join("").trim())) {
      return tell("That is more columns than fit from here. For a whole table, use Paste above.");
    }
    const byColumn = (cells) =>
      Object.fromEntries(cells.slice(0, columns.length - left).map((text, i) => [left + i, text]));
    const hasHeadings = block.length > 1 && areHeadings(block[0], columns[left].isText && !hasColumns);
    const batch = { headings: hasHeadings ? byColumn(block.shift()) : {} };
    block.forEach((cells, i) => {
      const row = top >= NEW || top + i < total ? top + i : firstNew++;
      typed().set(row, { cells: { ...typed().get(row)?.cells, ...byColumn(cells) }, batch });
    });
    send(batch);
    app().editor.close();
    show();
    grid.focus(focus);
  }

  function onCopy(event) {
    if (!isMine(document.activeElement)) return;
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
    api.deselectAll();
    const refusal = await app().tryEdit("line-rows-removed", { id: saved.id, table: tableName, rows });
    byId(refusalId)?.replaceChildren(refusal);
  }

  document.addEventListener("paste", onPaste);
  document.addEventListener("copy", onCopy);
  document.addEventListener("keydown", onKey, true);
  document.addEventListener("click", ({ target }) => {
    const { table: wanted, action } = target.closest("[data-table], [data-action]")?.dataset ?? {};
    if (!isMine(byId("line-grid"))) return;
    if (wanted) open(wanted);
    if (action === "add-row") app().editor.open({ row: firstNew, column: 0 });
    if (action === "delete-rows") remove(name, ticked().map(({ data }) => data.row), "grid-refusal");
  });

  function connect(found) {
    [api, headings] = [found, ""];
    api.updateGridOptions({
      rowSelection: { mode: "multiRow", isRowSelectable: ({ data }) => !data.isNew, hideDisabledCheckboxes: true },
      selectionColumnDef: { width: 30 },
      // The arrow keys move within the grid. Tab leaves it, which a thousand rows would prevent.
      tabToNextCell: () => false,
      tabToNextHeader: () => false,
    });
    api.addEventListener("cellDoubleClicked", ({ data, colDef }) => {
      if (colDef.field) app().editor.open({ row: data.row, column: Number(colDef.field) });
    });
    api.addEventListener("selectionChanged", showSelection);
  }

  const grid = {
    remove,
    sent: () => sending,
    hasRowsLeftOut: () => !!byId("line-grid") && leftOut().length > 0,
    has: ({ row }) => indexOf(row) >= 0,
    elementOf: ({ row, column }) => byId("line-grid").querySelector(`[row-id="${name} ${row}"] [col-id="${column}"]`),
    focus: ({ row, column }) => indexOf(row) >= 0 && api.setFocusedCell(indexOf(row), String(column)),

    // The editor has come to this cell, or with null has left the grid.
    visit(cell) {
      sendNewRows(cell?.row);
      if (!cell) return;
      api.clearFocusedCell();
      api.ensureIndexVisible(indexOf(cell.row));
      return { ...table().columns[cell.column], text: listed[indexOf(cell.row)][cell.column] };
    },

    beside({ row, column }, down, across) {
      const width = table().columns.length;
      const place = (indexOf(row) + down) * width + column + across;
      const next = listed[Math.floor(place / width)];
      return next && { row: next.row, column: down && next.isNew ? 0 : place % width };
    },

    type({ row, column }, text) {
      const { cells = {}, batch = {} } = typed().get(row) ?? {};
      typed().set(row, { cells: { ...cells, [column]: text }, batch });
      if (row < NEW) send(batch);
      api.setGridOption("rowData", (listed = rowData()));
    },

    discard() {
      typed().clear();
      tell("");
      show();
    },

    async draw(data) {
      const isOfAnother = data.id !== saved?.id;
      const unitsOf = ({ tables }) => JSON.stringify(tables.points.columns);
      if (isOfAnother || unitsOf(data) !== unitsOf(saved)) {
        tell(leftOut().length ? "A row that was unfinished or refused has been dropped." : "");
        typedIn = {};
      }
      for (const [each, own] of Object.entries(typedIn)) {
        const isRenumbered = data.tables[each].total !== saved.tables[each].total;
        for (const [row, { refusal }] of own) if (isRenumbered && refusal && row < NEW) own.delete(row);
      }
      if (isOfAnother) app().drag.draw(data.isBlank);
      saved = data;
      if (!isMine(byId("line-grid"))) {
        connecting ??= window.dash_ag_grid.getApiAsync("line-grid").finally(() => (connecting = null));
        const found = await connecting;
        if (found !== api) connect(found);
      }
      if (isOfAnother) api.deselectAll();
      show();
    },

    async showPoint(row) {
      // Just after its rows have come, the grid puts back the selection that it had before.
      if (connecting) await connecting.then(() => new Promise((done) => setTimeout(done)));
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
