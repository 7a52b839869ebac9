// Writes a job as the core's job.String does. It lives in the page because the job crosses to the core as
// text on every key, and because a backup must be possible with every worker dead.
import type { Job, Options, Sheet, SheetRow } from "./model";

/** Keeps one long note from padding a whole column. */
const WIDEST_ALIGNED = 24;

// What needs a backslash: itself, a blank at either end, and whatever would end the text in its place.
const special = {
  value: /\\|^[\s\x85]|[\s\x85]$|\n/g,
  kind: /[\\\]]|^[\s\x85]|[\s\x85]$|\n/g,
  heading: /[\\|:\t]|^[\s\x85]|[\s\x85]$|\n/g,
  cell: /[\\|]|^[\s\x85]|[\s\x85]$|\n/g,
  name: /[\\\s]/g,
};

/** Protects a text for its place in a job. */
export function escaped(text: string, place: keyof typeof special = "value"): string {
  return text.replace(/\r\n?/g, "\n").replace(special[place], (c) => (c === "\n" ? "\\n" : `\\${c}`));
}

export function unescaped(raw: string): string {
  return raw.replace(/\\(.)/gs, (_, c: string) => (c === "n" ? "\n" : c));
}

const lines = (list: string[] = []) => list.map((line) => `${line}\n`).join("");

const spaced = (first: string, second: string) => (first && second ? `${first} ${second}` : first || second);

function optionLines(options: Options): string {
  return lines(options.flatMap((o) => [...(o.comments ?? []), spaced(o.key && `${o.key}:`, o.value)]));
}

function rowLine(cells: string[], widths: number[], place: "heading" | "cell"): string {
  const last = cells.findLastIndex(Boolean);
  if (last < 0) return "|\n"; // a blank line would not count as a row
  const texts = cells.slice(0, last + 1).map((cell, i) => {
    const text = (i === 0 && /^[#[]/.test(cell) ? "\\" : "") + escaped(cell, place);
    return i < last ? text.padEnd(widths[i] ?? 0) : text;
  });
  return `${texts.join(" | ")}\n`;
}

const writtenRows = new WeakMap<SheetRow, { layout: string; text: string }>();

function tableLines(sheet: Sheet): string {
  const widths: number[] = [];
  for (const { cells } of [{ cells: sheet.columns }, ...sheet.rows]) {
    cells.forEach((cell, i) => {
      widths[i] = Math.max(widths[i] ?? 0, Math.min(cell.length, WIDEST_ALIGNED));
    });
  }
  const layout = widths.join();
  const rows = sheet.rows.map((row) => {
    let written = writtenRows.get(row);
    if (written?.layout !== layout) {
      written = { layout, text: lines(row.comments) + rowLine(row.cells, widths, "cell") };
      writtenRows.set(row, written);
    }
    return written.text;
  });
  return lines(sheet.headerComments) + rowLine(sheet.columns, widths, "heading") + rows.join("");
}

/** Remembers a function's value for each sheet or job, for as long as that lives. */
export function memoised<Key extends object, Value>(make: (key: Key) => Value, known = new WeakMap<Key, Value>()) {
  return (key: Key): Value => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

export const sheetText = memoised((sheet: Sheet) => {
  const heading = spaced(`[${escaped(sheet.kind, "kind")}]`, escaped(sheet.title));
  const hasTable = sheet.columns.length > 0 || sheet.rows.length > 0 || sheet.headerComments;
  return `\n${lines(sheet.comments)}${heading}\n${optionLines(sheet.options)}${hasTable ? tableLines(sheet) : ""}`;
});

/** Jobs that came from text keep that very text until they are edited. */
export const sources = new WeakMap<Job, string>();

export const jobText = memoised(
  (job: Job) => optionLines(job.settings) + job.sheets.map(sheetText).join("") + lines(job.comments),
  sources,
);
