// The author's `show` and `edit`.

import type { Catalogue, Kind } from "../engine/protocol";
import { cellAt, type Job, named, positionOf, type Sheet, same } from "../job/model";
import { unescaped } from "../job/text";

export const PARTS = ["table", "verdict", "plot", "results", "steps"] as const;
export type Part = (typeof PARTS)[number];

/** Words are parted by spaces or commas; a backslash keeps either within a word. */
const wordsOf = (list: string) => (list.match(/(?:\\.|[^\s,\\])+/gs) ?? []).map(unescaped);

/** The parts to show, which are all if none is named, and the words that name no part. */
export function readShow(list: string): { parts: Set<Part>; unknown: string[] } {
  const words = wordsOf(list);
  const parts = PARTS.filter((part) => words.some((word) => same(word, part)));
  return {
    parts: new Set(parts.length > 0 ? parts : PARTS),
    unknown: words.filter((word) => !PARTS.some((part) => same(word, part))),
  };
}

/** A column or option that may be changed: in every row, or in those of one point. */
export interface Permit {
  field: string;
  point?: string;
}

export function readEdit(list: string): Permit[] {
  return wordsOf(list).map((word) => {
    const at = word.indexOf("@");
    return at < 0 ? { field: word } : { field: word.slice(0, at), point: word.slice(at + 1) };
  });
}

/** The point that a row is about: that in the first of its kind's point columns that the sheet has. */
export function pointOfRow(sheet: Sheet, kind: Kind | undefined, row: number): string {
  const column = kind?.columns.find(({ keypad, name }) => keypad === "point" && positionOf(sheet, name) >= 0);
  return column ? cellAt(sheet, row, positionOf(sheet, column.name)) : "";
}

export const permits = (list: Permit[], field: string, point: string) =>
  list.some((permit) => same(permit.field, field) && (permit.point === undefined || permit.point === point));

/** The permits that unlock nothing in a job, as they were written. They are most likely slips. */
export function idlePermits(list: Permit[], job: Job, catalogue: Catalogue): string[] {
  const unlocks = ({ field, point }: Permit, sheet: Sheet) => {
    const kind = named(catalogue.kinds, sheet.kind);
    if (positionOf(sheet, field) >= 0) {
      return point === undefined || sheet.rows.some((_, row) => pointOfRow(sheet, kind, row) === point);
    }
    return point === undefined && (named(kind?.options, field) || sheet.options.some(({ key }) => same(key, field)));
  };
  return list
    .filter((permit) => !same(permit.field, "none") && !job.sheets.some((sheet) => unlocks(permit, sheet)))
    .map(({ field, point }) => (point === undefined ? field : `${field}@${point}`));
}
