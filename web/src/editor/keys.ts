// The grid's keys, as in a spreadsheet.
import type { Cell, Workbook } from "../job/workbook";
import type { Table } from "./table";

/** What the keys remember from one to the next. */
export interface KeyState {
  /** Left and Right move the caret, because the cell was opened to be corrected. */
  correcting: boolean;
  /** The column in which a run of Tabs began; Enter returns to it. */
  runStart?: number;
  /** Escape was the last key, so Tab leaves the grid. */
  leaving?: boolean;
}

const FAR = Number.POSITIVE_INFINITY;
const PAGE = 12;

const commanded = (event: KeyboardEvent) => (event.ctrlKey || event.metaKey) && !event.altKey; // AltGr is both

/** Undoes or redoes if the key says so. */
export function undoKey(event: KeyboardEvent, book: Workbook): boolean {
  const key = commanded(event) ? event.key.toLowerCase() : "";
  if (key === "y" || (key === "z" && event.shiftKey)) book.redo();
  else if (key === "z") book.undo();
  else return false;
  event.preventDefault();
  return true;
}

function command(event: KeyboardEvent, table: Table): (() => void) | undefined {
  const { book } = table;
  if (event.altKey) return { ArrowUp: () => table.moveRows(-1), ArrowDown: () => table.moveRows(1) }[event.key];
  const idle = !book.typing.value;
  if (!commanded(event)) return idle && /^(Delete|Backspace)$/.test(event.key) ? () => table.clear() : undefined;
  const always = {
    Enter: () => table.insertRow(event.shiftKey ? "above" : "below"),
    "/": () => table.toggle(),
    d: () => table.fillDown(),
  };
  const whenIdle = {
    Delete: () => table.deleteRows(),
    Backspace: () => table.deleteRows(),
    a: () => book.select({ row: 0, column: 0 }, { row: table.length - 1, column: FAR }),
  };
  return { ...always, ...(idle && whenIdle) }[event.key];
}

function destination(event: KeyboardEvent, table: Table, { row, column }: Cell): Cell | undefined {
  const far = commanded(event);
  const last = table.length - 1;
  return {
    ArrowUp: { row: far ? 0 : row - 1, column },
    ArrowDown: { row: far ? last : row + 1, column },
    ArrowLeft: { row, column: far ? 0 : column - 1 },
    ArrowRight: { row, column: far ? FAR : column + 1 },
    PageUp: { row: row - PAGE, column },
    PageDown: { row: row + PAGE, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? last : row, column: FAR },
  }[event.key];
}

function tab(event: KeyboardEvent, table: Table, state: KeyState, runStart: number | undefined): boolean {
  const { row, column } = table.cursor;
  const width = table.book.columns.value.length;
  const next = row * width + column + (event.shiftKey ? -1 : 1);
  if (next < 0 || next >= table.height * width) return false;
  table.book.select({ row: Math.floor(next / width), column: next % width });
  state.runStart = next % width === 0 ? 0 : Math.min(runStart ?? column, next % width);
  return true;
}

/** Acts on a key, and says whether it was the grid's. */
export function gridKey(event: KeyboardEvent, table: Table, state: KeyState): boolean {
  const { book, cursor } = table;
  const { runStart, leaving } = state;
  const typing = book.typing.value;
  const within = (cell: Cell) => ({ ...cell, row: Math.min(cell.row, table.height - 1) });
  if (!typing) state.correcting = false;
  if (event.key !== "Shift") state.leaving = event.key === "Escape";
  const run = command(event, table);
  if (run) {
    run();
    return true;
  }
  if (event.key === "Tab") return !leaving && tab(event, table, state, runStart);
  if (event.key === "Escape") {
    if (typing) book.abandon(typing);
    book.select(cursor);
    return !!typing;
  }
  const from = (event.shiftKey && book.reach.value) || cursor;
  const down = { row: cursor.row + (event.shiftKey ? -1 : 1), column: runStart ?? cursor.column };
  const to = event.key === "Enter" ? down : destination(event, table, from);
  const forCaret = typing && (state.correcting || event.shiftKey) && /Left|Right|Home|End/.test(event.key);
  if (!to || forCaret || event.altKey) return false;
  state.runStart = undefined;
  if (event.shiftKey && to !== down) book.select(cursor, within(to));
  else book.select(within(to));
  return true;
}
