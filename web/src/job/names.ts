// The names of a job's points, for suggesting and counting.
import type { Catalogue } from "../engine";
import { named, type Sheet } from "./model";
import { unescaped } from "./text";

const known = new WeakMap<Sheet, string[]>();

/** The names in a sheet's point cells and options, in order, each once. */
export function namesIn(sheet: Sheet, catalogue: Catalogue): string[] {
  let names = known.get(sheet);
  if (!names) {
    const kind = named(catalogue.kinds, sheet.kind);
    const options = sheet.options.filter((o) => named(kind?.options, o.key)?.keypad === "point");
    const isPoint = sheet.columns.map((name) => named(kind?.columns, name)?.keypad === "point");
    const cells = sheet.rows.flatMap((row) => row.cells.filter((_, i) => isPoint[i]));
    names = [...new Set([...options.map((o) => unescaped(o.value)), ...cells])].filter(Boolean);
    known.set(sheet, names);
  }
  return names;
}

/** At most so many names that begin with a text, in the order of the sheets. */
export function namesLike(sheets: Sheet[], catalogue: Catalogue, start: string, most: number): string[] {
  const [found, lower] = [new Set<string>(), start.toLowerCase()];
  for (const sheet of sheets) {
    for (const name of namesIn(sheet, catalogue)) {
      if (name !== start && name.toLowerCase().startsWith(lower)) found.add(name);
      if (found.size === most) return [...found];
    }
  }
  return [...found];
}

/** Counts a name up, keeping its zeros, to the first that is not taken: 099 gives 100, and A gives nothing. */
export function countedUp(name: string, taken: Set<string>): string {
  const [, stem = "", digits] = /^(.*?)(\d{1,15})$/s.exec(name) ?? [];
  if (!digits) return "";
  for (let n = Number(digits) + 1; ; n++) {
    const next = stem + String(n).padStart(digits.length, "0");
    if (!taken.has(next)) return next;
  }
}
