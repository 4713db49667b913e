// What pages/profile sends for the grid and for the chart's handles.

interface GridColumn {
  heading: string;
  isNeeded: boolean;
  isText: boolean;
}

/** The rows of a table that are in view, as text. `first` is the number of the first of them. */
interface GridTable {
  columns: GridColumn[];
  rows: string[][];
  first: number;
  total: number;
}

interface LineTables {
  id: number;
  isBlank: boolean;
  tables: Record<string, GridTable>;
  breaks: string;
}

interface Cell {
  row: number;
  column: number;
}

/** Texts by column number. */
type CellTexts = Record<number, string>;

/** A row as AG Grid holds it. */
interface GridRow extends CellTexts {
  id: string;
  row: number;
  isNew: boolean;
  refusedColumns: string[];
}

/** Rows that go to the server in one edit. A pasted block may bring its own headings. */
interface Batch {
  headings?: CellTexts;
}

/** What was typed in a row, until the server accepts it. */
interface PendingRow {
  cells: CellTexts;
  batch: Batch;
  isSent?: boolean;
  error?: string;
}

/** The grade points that can be dragged, in the chart's units. `low` and `high` bound each `x`. */
interface Handles {
  id: number;
  first: number;
  count: number;
  metres_per_height: number;
  x: number[];
  y: number[];
  low: number[];
  high: number[];
}

interface Point {
  x: number;
  y: number;
}
